import { threefry } from '../../numerics/random.js';
import { bracketedRoot, type Sample } from '../../numerics/roots.js';
import { distance, dot, norm, normalised, perpendicular, plusScaled, scaled } from '../../numerics/vector.js';
import { fails } from '../limit-state.js';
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

/** The error of a gradient, as a share of its length, that is worth a warning. */
const GRADIENT_TOLERANCE = 0.03;

/** Compares the gradient with differences over a step, along α and across it. Beside a kink only one side agrees. */
export function checkGradient(surface: Surface, point: Iterate, step: number): 'agrees' | 'one side' | 'disagrees' {
  const alpha = alphaOf(point);
  const directions = surface.dimension > 1 ? [alpha, someTangent(alpha)] : [alpha];
  const slopesOver = (length: number): Float64Array =>
    surface
      .values(directions.length, (k) => plusScaled(point.u, length, directions[k]))
      .map((g) => (g - point.g) / length);
  const allowed = GRADIENT_TOLERANCE * norm(point.gradient);
  const agrees = (slope: number, k: number): boolean =>
    !(Math.abs(slope - dot(point.gradient, directions[k])) > allowed);
  const ahead = slopesOver(step);
  if (ahead.every(agrees)) return 'agrees';
  // Curvature alone spoils a forward difference, but not a central one.
  const behind = slopesOver(-step);
  if (ahead.every((slope, k) => agrees((slope + behind[k]) / 2, k))) return 'agrees';
  return ahead.every((slope, k) => agrees(slope, k) || agrees(behind[k], k)) ? 'one side' : 'disagrees';
}

function someTangent(unit: Float64Array): Float64Array {
  return normalised(perpendicular(scatteredDirections(unit.length, 1)[0], unit));
}

/** In radians, on the sphere through a design point. */
const SADDLE_TURN = 0.2;
/** How far inside the sphere the surface must come, on the average of both sides. */
const SADDLE_DEPTH = 2e-3;

/**
 * Directions among the variables that have no slope, which may yet act together, as in a product. Their signs follow
 * the bits of their places, so that any two of them move both with and against each other.
 */
function flatDirections({ gradient }: Iterate): Float64Array[] {
  const least = 1e-12 * norm(gradient);
  const flat = [...gradient.keys()].filter((i) => Math.abs(gradient[i]) <= least);
  if (flat.length < 2) return [];
  return Array.from({ length: 1 + Math.ceil(Math.log2(flat.length)) }, (_, bit) => {
    const direction = new Float64Array(gradient.length);
    flat.forEach((i, place) => (direction[i] = (place >> bit) & 1 ? -1 : 1));
    return direction;
  });
}

/**
 * A search that starts on a line of symmetry can stop where the surface comes nearer to the origin on either side.
 * Looks both ways along the sphere, towards a hint and among the flat variables, and returns the better side of a saddle.
 */
export function besideSaddle(surface: Surface, point: Iterate, hint: Float64Array): Trial | undefined {
  const beta = dot(alphaOf(point), point.u);
  if (surface.dimension === 1 || Math.abs(beta) < 0.1) return undefined;
  const radial = normalised(point.u);
  const trials = surface.atEach(
    [hint, ...flatDirections(point)].flatMap((direction) => {
      const sideways = perpendicular(direction, radial);
      const tangent = norm(sideways) > 1e-9 ? normalised(sideways) : someTangent(radial);
      const turned = (angle: number): Float64Array =>
        plusScaled(scaled(Math.cos(angle), point.u), norm(point.u) * Math.sin(angle), tangent);
      return [turned(SADDLE_TURN), turned(-SADDLE_TURN)];
    }),
  );
  const depth = ({ g }: Trial): number => (Math.sign(beta) * (point.g - g)) / norm(point.gradient);
  for (let k = 0; k < trials.length; k += 2) {
    const [a, b] = [trials[k], trials[k + 1]];
    if (a && b && depth(a) + depth(b) >= 2 * SADDLE_DEPTH) return depth(a) >= depth(b) ? a : b;
  }
  return undefined;
}

function isAcross(g: number, origin: Trial): boolean {
  return !Number.isNaN(g) && fails(g) !== fails(origin.g);
}

/** The surface between the origin and the point `beyond.at`·u. A g that is capped at zero is taken to be negative there. */
function crossingOnRay(surface: Surface, u: Float64Array, origin: Trial, beyond: Sample): Trial | undefined {
  const signed = (g: number): number => (g === 0 ? -Math.abs(origin.g - beyond.value) : g);
  const along = (t: number): number => signed(surface.at(scaled(t, u))?.g ?? NaN);
  const ends = [
    { at: 0, value: signed(origin.g) },
    { ...beyond, value: signed(beyond.value) },
  ] as const;
  return surface.at(scaled(bracketedRoot(along, ...ends, { width: 0.01 }).at, u));
}

/**
 * β must have the sign of G at the origin. If it has not, the surface crosses the ray to the point earlier: the point
 * is on the far side of a band or an island. Returns that nearer crossing.
 */
export function nearerCrossing(surface: Surface, point: Iterate, origin: Trial): Trial | undefined {
  const beta = dot(alphaOf(point), point.u);
  if (Math.abs(beta) < 0.05 || beta < 0 === fails(origin.g)) return undefined;
  for (const at of [0.5, 0.9, 0.99]) {
    const value = surface.at(scaled(at, point.u))?.g ?? NaN;
    if (isAcross(value, origin)) return crossingOnRay(surface, point.u, origin, { at, value });
  }
  return origin;
}

/** A step longer than this may have leapt over a band of failure, as around a resonance. */
const LEAP = 3.5;

/**
 * After a path with a leap, and a limit state that bent on the way, looks along the ray to the point at intervals of
 * about one. Returns the first crossing of the surface, if one comes before the point.
 */
export function skippedCrossing(surface: Surface, path: readonly Trial[], origin: Trial): Trial | undefined {
  if (path.length < 3 || !path.some(({ u }, k) => k > 0 && distance(u, path[k - 1].u) > LEAP)) return undefined;
  const { u } = path[path.length - 1];
  const parts = Math.round(norm(u));
  if (parts < 2) return undefined;
  const values = surface.values(parts - 1, (k) => scaled((k + 1) / parts, u));
  const k = values.findIndex((g) => isAcross(g, origin));
  return k < 0 ? undefined : crossingOnRay(surface, u, origin, { at: (k + 1) / parts, value: values[k] });
}
