import { addScaled } from '../vector.js';
import type { Basis } from './basis.js';
import type { Pencil } from './pencil.js';
import { tridiagonalPairs, type TridiagonalPair } from './tridiagonal.js';

/** The residual of an accepted Ritz pair, relative to its value. */
const TOLERANCE = 1e-12;
/** Ritz values below this part of the largest carry its round-off, and are left for a later run. */
const RANGE = 1e-3;
const MAX_STEPS = 120;
/** A run ends when motion without mass, which the inner product cannot restrain, has grown this much (squared). */
const DRIFT_LIMIT = 1e4;

export interface Run {
  /** Converged pairs, lowest first. The vectors hold the equations that have mass. */
  readonly converged: readonly { readonly value: number; readonly vector: Float64Array }[];
  /** An upper bound on the next eigenvalue, if the run saw one. */
  readonly next: number | undefined;
}

/**
 * Lanczos iteration on (K − σ M)⁻¹ M, fully reorthogonalised, for up to `wanted` modes just above σ that are
 * orthogonal to the known ones, which are in `basis`. Undefined if those are all that there are.
 */
export function lanczos(pencil: Pencil, shift: number, basis: Basis, wanted: number, seed: number): Run | undefined {
  const { mass } = pencil;
  const known = basis.count;
  const start = mass.irregular(seed);
  if (mass.orthonormalise(start, basis) === 0) return undefined;
  let q = mass.gather(pencil.apply(shift, start));
  if (mass.orthonormalise(q, basis) === 0) return undefined;
  const driftLimit = DRIFT_LIMIT * mass.diagonalSquare(q);

  const alpha: number[] = [];
  const beta: number[] = [];
  let count: number;
  for (let step = 0, previous = q, nextTest = 0; ; step++) {
    basis.push(q);
    const w = mass.gather(pencil.apply(shift, q));
    if (step > 0) addScaled(w, -beta[step - 1], previous);
    alpha.push(mass.product(w, q));
    addScaled(w, -alpha[step], q);
    beta.push(mass.orthonormalise(w, basis));
    [previous, q] = [q, w];

    const mustEnd = beta[step] === 0 || step === MAX_STEPS || mass.diagonalSquare(q) > driftLimit;
    if (!mustEnd && step < nextTest) continue;
    // A test costs step² rotations, and a step at least a pass over the equations. Tests take a small part of the time.
    nextTest = step + Math.min(step / 4, (4 * step * step) / mass.diagonal.length);
    const pairs = tridiagonalPairs(alpha, beta, step);
    const inRange = pairs.filter(({ value }) => value > RANGE * Math.abs(pairs[0].value));
    count = leadingConverged(inRange, beta[step]);
    if (mustEnd || count >= wanted || (count > 0 && count === inRange.length)) break;
  }

  const pairs = tridiagonalPairs(alpha, beta, 0);
  const converged = pairs.slice(0, Math.min(count, wanted)).map(({ value, tail }) => {
    const vector = new Float64Array(q.length);
    basis.subtract(vector, tail, known);
    return { value: shift + 1 / value, vector };
  });
  basis.count = known;
  const next = pairs.at(converged.length)?.value ?? 0;
  return { converged, next: next > 0 ? shift + 1 / next : undefined };
}

function leadingConverged(pairs: readonly TridiagonalPair[], beta: number): number {
  const first = pairs.findIndex(({ value, tail }) => beta * Math.abs(tail[0]) > TOLERANCE * value);
  return first < 0 ? pairs.length : first;
}
