import { slotOf, type SparsePattern } from './sparse.js';

/** A = L D U in a fixed order, without pivoting. The caller judges whether the result can be trusted. */
export interface Elimination {
  /** The equation eliminated at each step. */
  readonly order: Int32Array;
  /** D, by step. */
  readonly pivots: Float64Array;
  /** Reads only one triangle of a symmetric matrix. */
  factor(values: Float64Array, symmetric: boolean): void;
  solve(b: Float64Array): void;
  /** The count of numbers in L. */
  readonly stored: number;
  /** Another in the same order, with factors of its own. */
  twin(isOneOfMany: boolean): Elimination;
}

/** A pivot that cancels to zero is replaced by this part of its scale, far below round-off, and work goes on. */
export const LOST_PIVOT = Number.EPSILON / 1024;

export function lostPivot(pattern: SparsePattern, values: Float64Array, equation: number): number {
  return LOST_PIVOT * values[slotOf(pattern, equation, equation)];
}
