import { tridiagonalPairs } from '../../../numerics/eigen/tridiagonal.js';
import { addScaled, dot, norm, normalised } from '../../../numerics/vector.js';
import type { Failure } from '../../limit-state.js';
import { scatteredDirections } from '../probing.js';

/**
 * The eigenvalues of a symmetric operator that a number of Lanczos steps reveal, largest in size first. With as many
 * steps as dimensions they are all exact: the basis is kept orthogonal, and restarts when its space is used up.
 */
export function ritzValues(
  apply: (v: Float64Array) => Float64Array | Failure,
  dimension: number,
  steps: number,
): number[] | Failure {
  const starts = scatteredDirections(dimension, steps);
  const basis: Float64Array[] = [];
  const [diagonal, beside]: number[][] = [[], []];
  const orthogonalised = (v: Float64Array): Float64Array => {
    for (let pass = 0; pass < 2; pass++) for (const earlier of basis) addScaled(v, -dot(v, earlier), earlier);
    return v;
  };
  let next: Float64Array | undefined;
  for (let step = 0; step < steps; step++) {
    const v = normalised(next ?? orthogonalised(starts[2 * step]));
    const product = apply(v);
    if ('failure' in product) return product;
    const size = norm(product);
    basis.push(v);
    diagonal.push(dot(product, v));
    next = norm(orthogonalised(product)) > 1e-10 * size ? product : undefined;
    beside.push(next ? norm(next) : 0);
  }
  return tridiagonalPairs(diagonal, beside.slice(0, -1), steps)
    .map(({ value }) => value)
    .sort((a, b) => Math.abs(b) - Math.abs(a));
}
