import { dot, norm, plusScaled } from '../../../numerics/vector.js';
import { crossingsOf } from '../root/lockstep.js';
import { alphaOf } from '../surface.js';
import { tangentAxes, type CurvatureFinder } from './curvature-finder.js';

const TOLERANCES = { value: 0, step: 1e-5, maxIterations: 30, reach: 8 };
/** How often the fitting points of an axis move inwards when the surface is not found there. */
const ATTEMPTS = 4;

/**
 * Der Kiureghian, Lin and Hwang (1987): a half parabola through a point of the surface on each side of each tangent
 * axis. It needs no derivatives, so noise and kinks do not disturb it, but its axes are not the principal ones.
 */
export const pointFitting: CurvatureFinder = {
  name: 'pointFitting',
  curvatures({ surface, point }) {
    const alpha = alphaOf(point);
    const beta = dot(alpha, point.u);
    const slope = -norm(point.gradient);
    const offSurface = -point.g / slope;
    const sides = tangentAxes(alpha).flatMap((axis) => [1, -1].map((sign) => ({ axis, sign, curvature: NaN })));
    let open = sides;
    for (
      let attempt = 0, reach = Math.min(3, Math.max(1, Math.abs(beta)));
      attempt < ATTEMPTS && open.length > 0;
      attempt++, reach /= 2
    ) {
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
  },
};

/** The one curvature that gives the same probability, by Breitung's formula, as the two halves together. */
function equivalent(beta: number, first: number, second: number): number {
  if (Math.abs(beta) < 1e-6) return (first + second) / 2;
  const factor = (1 / Math.sqrt(1 + beta * first) + 1 / Math.sqrt(1 + beta * second)) / 2;
  if (Number.isFinite(factor)) return (1 / factor ** 2 - 1) / beta;
  return beta * first < beta * second ? first : second;
}
