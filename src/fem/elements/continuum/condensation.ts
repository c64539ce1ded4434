import { solveInPlace } from '../../../numerics/linear/dense.js';

/** Eliminates the last `inner` unknowns of a square matrix that has `outer` others. */
export class Condensation {
  private readonly block: Float64Array;
  private readonly coupling: Float64Array;

  constructor(
    private readonly outer: number,
    private readonly inner: number,
  ) {
    this.block = new Float64Array(inner * inner);
    this.coupling = new Float64Array(inner * outer);
  }

  /** Overwrites forces on the inner unknowns with their solution, the others held. Returns false if there is none. */
  solveInner(matrix: Float64Array, forces: Float64Array, columns = 1): boolean {
    const { outer, inner, block } = this;
    const n = outer + inner;
    for (let i = 0; i < inner; i++)
      for (let j = 0; j < inner; j++) block[i * inner + j] = matrix[(outer + i) * n + outer + j];
    return solveInPlace(block, forces, inner, columns);
  }

  /** Writes the stiffness of the outer unknowns when the inner ones are free. */
  condense(matrix: Float64Array, out: Float64Array): void {
    const { outer, inner, coupling } = this;
    const n = outer + inner;
    for (let i = 0; i < inner; i++)
      for (let j = 0; j < outer; j++) coupling[i * outer + j] = matrix[(outer + i) * n + j];
    if (!this.solveInner(matrix, coupling, outer)) coupling.fill(0);
    for (let i = 0; i < outer; i++) {
      for (let j = 0; j < outer; j++) {
        let entry = matrix[i * n + j];
        for (let k = 0; k < inner; k++) entry -= matrix[i * n + outer + k] * coupling[k * outer + j];
        out[i * outer + j] = entry;
      }
    }
  }
}
