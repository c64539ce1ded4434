import { dot, norm, normalised, plusScaled } from '../../../numerics/vector.js';
import type { Failure } from '../../limit-state.js';
import { hessianTimes } from '../hessian/finite-difference.js';
import { scatteredDirections } from '../probing.js';
import { crossingsOf } from '../root/lockstep.js';
import { alphaOf } from '../surface.js';
import { tangentAxes, type CurvatureFinder, type CurvatureRequest } from './curvature-finder.js';

const TOLERANCES = { value: 0, step: 1e-5, maxIterations: 30, reach: 8 };
/** How often the fitting points of an axis move inwards when the surface is not found there. */
const ATTEMPTS = 4;
const LONG_STEP = 0.3;

/**
 * Der Kiureghian, Lin and Hwang (1987): a half parabola through a point of the surface on each side of each tangent
 * axis. It needs no derivatives, so noise and kinks do not disturb it, but its axes are not the principal ones.
 */
export const pointFitting: CurvatureFinder = {
  name: 'pointFitting',
  curvatures: (request) =>
    fitAlong(request, tangentAxes(alphaOf(request.point)), Math.min(3, Math.max(1, norm(request.point.u)))),
};

/**
 * Point fitting for a surface with a kink. One axis lies across the kink, or several would each count it. The points lie
 * one standard deviation out, where most of the probability is, since further out a parabola is far flatter than a kink.
 */
export function fitAcrossKink(request: CurvatureRequest): number[] | Failure {
  const { surface, point, gradient } = request;
  const axes = tangentAxes(alphaOf(point));
  const combined = (weights: Float64Array): Float64Array =>
    axes.reduce((sum, axis, i) => plusScaled(sum, weights[i], axis), new Float64Array(surface.dimension));
  const turn = hessianTimes(surface, point, gradient, combined(scatteredDirections(axes.length, 1)[0]), 0.5);
  if ('failure' in turn) return turn;
  const across = Float64Array.from(axes, (axis) => dot(axis, turn));
  const turned = norm(across) > 0 ? [normalised(across), ...tangentAxes(normalised(across))].map(combined) : axes;
  return fitAlong(request, turned, 1);
}

function fitAlong(
  { surface, point }: CurvatureRequest,
  axes: readonly Float64Array[],
  firstReach: number,
): number[] | Failure {
  const alpha = alphaOf(point);
  const beta = dot(alpha, point.u);
  const slope = -norm(point.gradient);
  const offSurface = -point.g / slope;
  const sides = axes.flatMap((axis) => [1, -1].map((sign) => ({ axis, sign, curvature: NaN })));
  let open = sides;
  for (let attempt = 0, reach = firstReach; attempt < ATTEMPTS && open.length > 0; attempt++, reach /= 2) {
    const lines = open.map(({ axis, sign }) => ({
      base: plusScaled(point.u, sign * reach, axis),
      direction: alpha,
      guess: 0,
      slope,
    }));
    crossingsOf(surface, lines, TOLERANCES).forEach(
      (crossing, k) => (open[k].curvature = (2 * ((crossing?.at ?? NaN) - offSurface)) / reach ** 2),
    );
    open = open.filter(({ curvature }) => !Number.isFinite(curvature));
  }
  if (open.length > 0) return { failure: surface.lastFailure || 'the surface was not found beside the design point' };
  return Array.from({ length: sides.length / 2 }, (_, i) =>
    equivalent(beta, sides[2 * i].curvature, sides[2 * i + 1].curvature),
  );
}

/**
 * A kink within reach of a second difference shows as a sharp curvature, which shrinks as the step grows. So where a
 * curvature matters, their sum is compared with that of second differences over a long step.
 */
export function hasKinkNearby({ surface, point }: CurvatureRequest, curvatures: readonly number[]): boolean {
  const sharpest = Math.max(...curvatures.map(Math.abs));
  if (sharpest < 0.2) return false;
  const axes = tangentAxes(alphaOf(point));
  const values = surface.values(2 * axes.length, (k) =>
    plusScaled(point.u, k % 2 === 0 ? LONG_STEP : -LONG_STEP, axes[k >> 1]),
  );
  // A g that is capped at zero has a kink of its own making, of which the curvatures have kept clear.
  if (values.includes(0)) return false;
  const sizes = axes.map((_, i) => Math.abs(values[2 * i] + values[2 * i + 1] - 2 * point.g) / LONG_STEP ** 2);
  // A kink is one curvature far above the rest. Curvatures of both signs may cancel along the axes, and say nothing.
  const trace = Math.abs(curvatures.reduce((sum, kappa) => sum + kappa));
  const isWhole = curvatures.length === axes.length;
  return (
    trace > 0.5 * sharpest &&
    sizes.reduce((sum, size) => sum + size) / norm(point.gradient) < (isWhole ? 0.6 : 0.3) * trace
  );
}

/** The one curvature that gives the same probability, by Breitung's formula, as the two halves together. */
function equivalent(beta: number, first: number, second: number): number {
  if (Math.abs(beta) < 1e-6) return (first + second) / 2;
  const factor = (1 / Math.sqrt(1 + beta * first) + 1 / Math.sqrt(1 + beta * second)) / 2;
  if (Number.isFinite(factor)) return (1 / factor ** 2 - 1) / beta;
  return beta * first < beta * second ? first : second;
}
