import { fillIrregular } from '../linear/irregular.js';
import { diagonalSlots, multiply, type SparsePattern } from '../linear/sparse.js';
import { addScaled, dot } from '../vector.js';

/** xᵀ M x is round-off when it is this small beside its diagonal terms. */
const MASSLESS = 1e-14;
const MAX_PASSES = 3;

/** The inner product of a semidefinite mass matrix. */
export class Mass {
  readonly diagonal: Float64Array;
  private readonly pattern: SparsePattern;
  private readonly values: Float64Array;
  private readonly momentum: Float64Array;

  constructor(pattern: SparsePattern, values: Float64Array) {
    this.diagonal = Float64Array.from(diagonalSlots(pattern), (s) => values[s]);
    this.momentum = new Float64Array(pattern.size);
    // Most masses are lumped, so products skip the zeros of the shared pattern.
    const rowStart = new Int32Array(pattern.size + 1);
    const slots: number[] = [];
    for (let i = 0; i < pattern.size; i++) {
      for (let s = pattern.rowStart[i]; s < pattern.rowStart[i + 1]; s++) if (values[s] !== 0) slots.push(s);
      rowStart[i + 1] = slots.length;
    }
    this.pattern = { size: pattern.size, rowStart, columns: Int32Array.from(slots, (s) => pattern.columns[s]) };
    this.values = Float64Array.from(slots, (s) => values[s]);
  }

  /** M x, in a new vector or the one given. */
  times(x: Float64Array, result: Float64Array = new Float64Array(x.length)): Float64Array {
    multiply(this.pattern, this.values, x, result);
    return result;
  }

  product(x: Float64Array, y: Float64Array): number {
    return dot(x, this.times(y, this.momentum));
  }

  /** Σ Mᵢᵢ xᵢ², which unlike xᵀ M x sees a combination of equations that moves no mass. */
  diagonalSquare(x: Float64Array): number {
    let sum = 0;
    for (let i = 0; i < x.length; i++) sum += this.diagonal[i] * x[i] * x[i];
    return sum;
  }

  /** A fixed irregular vector in which every mass, however small, has a like share. */
  irregular(seed: number): Float64Array {
    const x = fillIrregular(new Float64Array(this.diagonal.length), seed);
    return x.map((value, i) => (this.diagonal[i] > 0 ? value / Math.sqrt(this.diagonal[i]) : 0));
  }

  clearMassless(x: Float64Array): void {
    for (let i = 0; i < x.length; i++) if (this.diagonal[i] === 0) x[i] = 0;
  }

  /**
   * Takes an orthonormal basis out of x and scales the rest to length 1. Returns the length that it had, or 0 if
   * nothing with mass is left. Gram–Schmidt is repeated while it cancels much (Daniel, Gragg, Kaufman and Stewart).
   */
  orthonormalise(x: Float64Array, basis: readonly Float64Array[]): number {
    let before = this.product(x, x);
    for (let pass = 0; pass < MAX_PASSES; pass++) {
      for (const q of basis) addScaled(x, -dot(q, this.momentum), q);
      const after = this.product(x, x);
      if (!(after > MASSLESS * this.diagonalSquare(x))) return 0;
      if (after > before / 2) {
        const length = Math.sqrt(after);
        for (let i = 0; i < x.length; i++) x[i] /= length;
        return length;
      }
      before = after;
    }
    return 0;
  }
}
