// The path of Pinching4 from a reversal A, by way of B and C, to a target D: see the table in docs/methods/pinching.md.
// Points are pairs of strain and stress, mirrored so that the path leads in the positive sense. So are the results,
// which are pairs of stress and slope.
import { first, type Pair, pair, second } from '../../../kernels/subset.js';

export function slopeBetween(p: Pair, q: Pair): number {
  return (second(q) - second(p)) / (first(q) - first(p));
}

/** The point with a given stress on the line through p. */
export function atStress(p: Pair, slope: number, stress: number): Pair {
  return pair(first(p) + (stress - second(p)) / slope, stress);
}

function rises(p: Pair, q: Pair): boolean {
  return !(first(q) < first(p) || second(q) < second(p));
}

function onLine(strain: number, p: Pair, q: Pair): Pair {
  const slope = slopeBetween(p, q);
  return pair(second(p) + slope * (strain - first(p)), slope);
}

/** Legs of no length are passed over. */
function onLegs(strain: number, A: Pair, B: Pair, C: Pair, D: Pair): Pair {
  if (strain >= first(C) && first(D) > first(C)) return onLine(strain, C, D);
  return strain >= first(B) && first(C) > first(B) ? onLine(strain, B, C) : onLine(strain, A, B);
}

/** The path with the chosen corners, which are the same point if it has only one, unless one of its legs falls. */
function onRisingPath(strain: number, sense: number, A: Pair, B: Pair, C: Pair, D: Pair): Pair {
  if (rises(A, B) && rises(B, C) && rises(C, D)) return onLegs(strain, A, B, C, D);
  const origin = pair(0, 0);
  const slope = slopeBetween(A, D);
  const isFlat = slope > 0 && slope < slopeBetween(origin, sense > 0 ? A : D);
  return isFlat ? onLegs(strain, A, origin, origin, D) : onLine(strain, A, D);
}

/** `steepest` is the greater of the two unloading slopes. */
export function onPinchedPath(
  strain: number,
  sense: number,
  A: Pair,
  B: Pair,
  C: Pair,
  D: Pair,
  steepest: number,
): Pair {
  if (first(A) * first(D) >= 0 || first(C) < first(A)) return onLine(strain, A, D);
  if (first(B) < first(A)) return onRisingPath(strain, sense, A, C, C, D);
  if (slopeBetween(B, C) > steepest) return onLine(strain, A, D);
  if (rises(B, C)) return onRisingPath(strain, sense, A, B, C, D);
  if (first(B) > 0) return onRisingPath(strain, sense, A, C, C, D);
  if (first(C) < 0) return onRisingPath(strain, sense, A, B, B, D);
  const mean = 0.5 * (second(B) + second(C));
  const below = atStress(A, slopeBetween(A, B), mean - Math.abs(mean) / 100);
  const above = atStress(D, slopeBetween(C, D), mean + Math.abs(mean) / 100);
  return onRisingPath(strain, sense, A, below, above, D);
}
