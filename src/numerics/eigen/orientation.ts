import { givens } from './tridiagonal.js';

/** Eigenvalues this close, relatively, are one repeated root. */
const REPEATED = 1e-11;
/** Shares this close are equal but for round-off, as at the two ends of a symmetric structure. */
const TIE = 1e-6;

/**
 * Settles what the eigenproblem leaves open. Each mode is positive at the equation with the largest Mᵢᵢ φᵢ², and later
 * modes of the same root are zero there, which keeps unconnected parts of a model in modes of their own.
 */
export function orient(values: readonly number[], vectors: readonly Float64Array[], masses: Float64Array): void {
  vectors.forEach((vector, first) => {
    let end = first + 1;
    while (end < values.length && values[end] - values[first] <= REPEATED * Math.abs(values[first])) end++;
    const root = vectors.slice(first, end);
    const lead = leadingEquation(root, masses);
    for (const other of root.slice(1)) {
      const r = Math.hypot(vector[lead], other[lead]);
      if (r > 0) givens(vector, other, vector[lead] / r, -other[lead] / r);
    }
    if (vector[lead] < 0) for (let i = 0; i < vector.length; i++) vector[i] = 0 - vector[i];
  });
}

function leadingEquation(vectors: readonly Float64Array[], masses: Float64Array): number {
  const shares = new Float64Array(masses.length);
  let largest = 0;
  for (const vector of vectors) {
    for (let i = 0; i < masses.length; i++) largest = Math.max(largest, (shares[i] += masses[i] * vector[i] ** 2));
  }
  let lead = 0;
  while (shares[lead] < (1 - TIE) * largest) lead++;
  return lead;
}
