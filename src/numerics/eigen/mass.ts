import { fillIrregular } from '../linear/irregular.js';
import { multiply, slotOf, type SparsePattern } from '../linear/sparse.js';
import { dot } from '../vector.js';
import type { Basis } from './basis.js';

/** xᵀ M x is round-off when it is this small beside its diagonal terms. */
const MASSLESS = 1e-14;
const MAX_PASSES = 3;

/** The inner product of a semidefinite mass matrix. Its vectors hold only the equations that have mass, often a small part. */
export class Mass {
  /** The count of those equations. */
  readonly size: number;
  /** By equation, of all. */
  readonly diagonal: Float64Array;
  private readonly equations: number[] = [];
  private readonly pattern: SparsePattern;
  private readonly values: Float64Array;
  private readonly momentum: Float64Array;

  constructor(pattern: SparsePattern, values: Float64Array) {
    const { equations } = this;
    const diagonal = (this.diagonal = new Float64Array(pattern.size));
    const place = new Int32Array(pattern.size);
    for (let i = 0; i < pattern.size; i++) {
      diagonal[i] = values[slotOf(pattern, i, i)];
      place[i] = diagonal[i] > 0 ? equations.push(i) - 1 : -1;
    }
    const size = (this.size = equations.length);
    // Most masses are lumped, so products skip the zeros of the shared pattern.
    const rowStart = new Int32Array(size + 1);
    const [columns, entries]: number[][] = [[], []];
    equations.forEach((i, row) => {
      for (let s = pattern.rowStart[i]; s < pattern.rowStart[i + 1]; s++) {
        if (values[s] === 0 || place[pattern.columns[s]] < 0) continue;
        columns.push(place[pattern.columns[s]]);
        entries.push(values[s]);
      }
      rowStart[row + 1] = columns.length;
    });
    this.pattern = { size, rowStart, columns: new Int32Array(columns) };
    this.values = new Float64Array(entries);
    this.momentum = new Float64Array(size);
  }

  /** The part of a vector over all equations that has mass. */
  gather(whole: Float64Array): Float64Array {
    const x = new Float64Array(this.size);
    for (let k = 0; k < x.length; k++) x[k] = whole[this.equations[k]];
    return x;
  }

  /** Writes M x over all equations. */
  inertia(x: Float64Array, whole: Float64Array): void {
    const momentum = this.times(x);
    for (let i = 0; i < whole.length; i++) whole[i] = 0;
    for (let k = 0; k < x.length; k++) whole[this.equations[k]] = momentum[k];
  }

  product(x: Float64Array, y: Float64Array): number {
    return dot(x, this.times(y));
  }

  /** Σ Mᵢᵢ xᵢ², which unlike xᵀ M x sees a combination of equations that moves no mass. */
  diagonalSquare(x: Float64Array): number {
    const { diagonal, equations } = this;
    let sum = 0;
    for (let k = 0; k < x.length; k++) sum += diagonal[equations[k]] * x[k] * x[k];
    return sum;
  }

  /** A fixed irregular vector in which every mass, however small, has a like share. */
  irregular(seed: number): Float64Array {
    const x = this.gather(fillIrregular(new Float64Array(this.diagonal.length), seed));
    for (let k = 0; k < x.length; k++) x[k] /= Math.sqrt(this.diagonal[this.equations[k]]);
    return x;
  }

  /**
   * Takes an orthonormal basis out of x and scales the rest to length 1. Returns the length that it had, or 0 if
   * nothing with mass is left. Gram–Schmidt is repeated while it cancels much (Daniel, Gragg, Kaufman and Stewart).
   * `onTaken` hears the weights of each pass.
   */
  orthonormalise(x: Float64Array, basis: Basis, onTaken?: (weights: readonly number[]) => void): number {
    let before = this.product(x, x);
    for (let pass = 0; pass < MAX_PASSES; pass++) {
      const weights = basis.project(this.momentum);
      basis.subtract(x, weights);
      onTaken?.(weights);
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

  private times(x: Float64Array): Float64Array {
    multiply(this.pattern, this.values, x, this.momentum);
    return this.momentum;
  }
}
