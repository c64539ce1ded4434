import { tridiagonalPairs } from '../../../numerics/eigen/tridiagonal.js';
import { addScaled, dot, norm, normalised } from '../../../numerics/vector.js';
import type { Failure } from '../../limit-state.js';
import { scatteredDirections } from '../probing.js';

/** Steps beyond twice the number of values wanted, for the last of them to settle. */
const SPARE_STEPS = 6;
/** A value has settled when its residual is below this share of it. Its error is about the square of that. */
const SETTLED = 0.03;
/** How much of an arbitrary vector is mixed into a hint, in case the hint is itself a lesser eigenvector. */
const DOUBT = 0.3;

/**
 * The `count` eigenvalues of a symmetric operator that are largest in size, by Lanczos's method; `hint` is a guess at
 * the first eigenvector. Asked for all, it is exact: the basis is kept orthogonal, and restarts when its space is spent.
 */
export function ritzValues(
  apply: (v: Float64Array) => Float64Array | Failure,
  dimension: number,
  count: number,
  hint?: Float64Array,
): number[] | Failure {
  const steps = Math.min(dimension, 2 * count + SPARE_STEPS);
  const starts = scatteredDirections(dimension, steps);
  const basis: Float64Array[] = [];
  const [diagonal, beside]: number[][] = [[], []];
  const orthogonalised = (v: Float64Array): Float64Array => {
    for (let pass = 0; pass < 2; pass++) for (const earlier of basis) addScaled(v, -dot(v, earlier), earlier);
    return v;
  };
  let next = hint && norm(hint) > 0 ? normalised(hint) : undefined;
  if (next) addScaled(next, DOUBT, starts[0]);
  for (let step = 0; ; step++) {
    const v = normalised(next ?? orthogonalised(starts[2 * step]));
    const product = apply(v);
    if ('failure' in product) return product;
    const size = norm(product);
    basis.push(v);
    diagonal.push(dot(product, v));
    next = norm(orthogonalised(product)) > 1e-10 * size ? product : undefined;
    beside.push(next ? norm(next) : 0);
    if (step < count && step + 1 < steps) continue;

    const wanted = tridiagonalPairs(diagonal, beside, step)
      .sort((a, b) => Math.abs(b.value) - Math.abs(a.value))
      .slice(0, count);
    const settled =
      next && wanted.every(({ value, tail }) => beside[step] * Math.abs(tail[0]) < SETTLED * Math.abs(value));
    if (settled || step + 1 === steps) return wanted.map(({ value }) => value);
  }
}
