import { rotate } from './tridiagonal.js';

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
      if (r > 0) rotate(vector, other, vector[lead] / r, -other[lead] / r);
    }
    if (vector[lead] < 0) vector.forEach((x, i) => (vector[i] = 0 - x));
  });
}

function leadingEquation(vectors: readonly Float64Array[], masses: Float64Array): number {
  const shares = masses.map((mass, i) => vectors.reduce((sum, vector) => sum + mass * vector[i] ** 2, 0));
  const largest = shares.reduce((a, b) => Math.max(a, b));
  return shares.findIndex((share) => share >= (1 - TIE) * largest);
}
