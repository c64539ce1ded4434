import { threefry } from '../../numerics/random.js';
import { bracketedRoot } from '../../numerics/roots.js';
import { dot, norm, normalised, perpendicular, plusScaled, scaled } from '../../numerics/vector.js';
import { alphaOf, type Iterate, type Surface, type Trial } from './surface.js';

// Looks at the limit state around a point, where its gradient alone cannot be trusted.

/** Unit vectors in opposite pairs, with no symmetry that a limit state could share. The same on every run. */
export function scatteredDirections(dimension: number, pairs: number, seed = 0): Float64Array[] {
  const stream = threefry(seed, -1);
  return Array.from({ length: pairs }, (_, pair) => {
    stream.select(pair);
    const direction = normalised(Float64Array.from({ length: dimension }, () => stream.normal()));
    return [direction, scaled(-1, direction)];
  }).flat();
}

/** From a point where G is flat, the nearby point at which it has come closest to zero, on ever larger spheres. */
export function leavePlateau(surface: Surface, from: Trial): Trial | undefined {
  const { dimension } = surface;
  const directions = scatteredDirections(dimension, dimension === 1 ? 1 : 6);
  // In many dimensions a random direction moves each variable by only 1/√n.
  const stretch = Math.max(1, Math.sqrt(dimension) / 2);
  const remaining = ({ g }: Trial): number => (from.g === 0 ? -Math.abs(g) : g / from.g - 1);
  for (const radius of [0.5, 1, 2, 4, 8]) {
    const trials = surface.atEach(directions.map((direction) => plusScaled(from.u, radius * stretch, direction)));
    const [best] = trials.filter((trial) => trial !== undefined).sort((a, b) => remaining(a) - remaining(b));
    if (best && remaining(best) < (from.g === 0 ? 0 : -1e-3)) return best;
  }
  return undefined;
}

const CHECK_STEP = 0.01;
/** The error of a gradient, as a share of its length, that is worth a warning. */
const GRADIENT_TOLERANCE = 0.03;

/**
 * Compares the gradient with differences over a longer step, along α and across it. Returns the larger mismatch as
 * a share of the gradient's length, or 0 if it is too small to matter.
 */
export function gradientError(surface: Surface, point: Iterate): number {
  const alpha = alphaOf(point);
  const directions = [alpha];
  if (surface.dimension > 1)
    directions.push(normalised(perpendicular(scatteredDirections(surface.dimension, 1)[0], alpha)));
  const valuesAt = (step: number): Float64Array =>
    surface.values(directions.length, (k) => plusScaled(point.u, step, directions[k]));
  const mismatch = (slopes: Float64Array): number => {
    const errors = slopes.map((slope, k) => Math.abs(slope - dot(point.gradient, directions[k])) || 0);
    const share = Math.max(...errors) / norm(point.gradient);
    return share > GRADIENT_TOLERANCE ? share : 0;
  };
  const ahead = valuesAt(CHECK_STEP);
  if (mismatch(ahead.map((g) => (g - point.g) / CHECK_STEP)) === 0) return 0;
  // Curvature alone spoils a forward difference, but not a central one.
  const behind = valuesAt(-CHECK_STEP);
  return mismatch(ahead.map((g, k) => (g - behind[k]) / (2 * CHECK_STEP)));
}

/**
 * β must have the sign of G at the origin. If it has not, the surface crosses the ray to the point earlier: the point
 * is on the far side of a band or an island. Returns that nearer crossing.
 */
export function nearerCrossing(surface: Surface, point: Iterate, origin: Trial): Trial | undefined {
  const beta = dot(alphaOf(point), point.u);
  if (Math.abs(beta) < 0.05 || Math.sign(beta) !== -Math.sign(origin.g)) return undefined;
  const along = (t: number): number => surface.at(scaled(t, point.u))?.g ?? NaN;
  for (const at of [0.5, 0.9, 0.99]) {
    const value = along(at);
    if (!(value * origin.g < 0)) continue;
    const root = bracketedRoot(along, { at: 0, value: origin.g }, { at, value }, { width: 0.01 });
    return surface.at(scaled(root.at, point.u));
  }
  return origin;
}
