// Eliminates an element's own unknowns, which are the last of an n × n matrix. Kernels use it too.
import type { int, Reals } from '../../../kernels/subset.js';

/** Takes unknown k out of the rows and columns from `from` up to k. False if it has no stiffness. */
function eliminate(matrix: Reals, n: int, from: int, k: int): boolean {
  const compliance = 1 / matrix[k * n + k];
  if (!Number.isFinite(compliance)) return false;
  for (let i = from; i < k; i++) {
    const share = matrix[i * n + k] * compliance;
    if (share !== 0) for (let j = from; j < k; j++) matrix[i * n + j] -= share * matrix[k * n + j];
  }
  return true;
}

/** Leaves at the matrix's start the stiffness of the `outer` unknowns when the others are free. */
export function condense(matrix: Reals, n: int, outer: int): void {
  for (let k = n - 1; k >= outer; k--) eliminate(matrix, n, 0, k);
  for (let i = 1; i < outer; i++) for (let j = 0; j < outer; j++) matrix[i * outer + j] = matrix[i * n + j];
}

/** Overwrites the forces on the inner unknowns with their solution, the others held, and spoils the matrix. False if there is none. */
export function solveInner(matrix: Reals, n: int, outer: int, forces: Reals): boolean {
  for (let k = n - 1; k >= outer; k--) {
    if (!eliminate(matrix, n, outer, k)) return false;
    forces[k] /= matrix[k * n + k];
    for (let i = outer; i < k; i++) forces[i] -= matrix[i * n + k] * forces[k];
  }
  for (let k = outer + 1; k < n; k++) {
    for (let j = outer; j < k; j++) forces[k] -= (matrix[k * n + j] * forces[j]) / matrix[k * n + k];
  }
  return true;
}
