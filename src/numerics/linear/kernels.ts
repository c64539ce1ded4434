import { InputError } from '../../base/errors.js';

/** The most columns that `finishRows` takes. It must be even. */
export const BLOCK = 6;

/**
 * The inner loops of supernodal elimination. They work in one buffer, seen as reals and as integers, and their arguments
 * are indices into it. A block is rows of reals `stride` apart, of which the first `depth`, an even number, take part.
 * All implementations add in the same order, and so give the same bits.
 */
export interface Kernels {
  readonly reals: Float64Array;
  readonly integers: Int32Array;
  /**
   * reals[base + integers[rowTable + i] + integers[columnTable + j]] -= aᵢ · bⱼ for i < rows, j < columns and j ≤ i.
   * It may do the same for some j > i.
   */
  subtractProducts(
    a: number,
    b: number,
    stride: number,
    depth: number,
    rows: number,
    columns: number,
    base: number,
    rowTable: number,
    columnTable: number,
  ): void;
  /** The row at y -= Σ aᵢ reals[base + integers[rowTable + i]], over i < rows. */
  subtractRows(a: number, y: number, stride: number, depth: number, rows: number, base: number, rowTable: number): void;
  /**
   * In each row of a, for j < columns in turn: wⱼ = aⱼ − Σ aₖ bⱼₖ over k < j, and then aⱼ = wⱼ reals[reciprocals + j].
   */
  finishRows(a: number, w: number, b: number, stride: number, rows: number, columns: number, reciprocals: number): void;
}

export function plainKernels(bytes: number): Kernels {
  const reals = allocate(Math.ceil(bytes / 8));
  const integers = new Int32Array(reals.buffer);
  return {
    reals,
    integers,
    subtractProducts(a, b, stride, depth, rows, columns, base, rowTable, columnTable) {
      for (let i = 0; i < rows; i++) {
        for (let j = 0; j < columns && j <= i; j++) {
          let even = 0;
          let odd = 0;
          for (let p = a + i * stride, q = b + j * stride, end = p + depth; p < end; p += 2, q += 2) {
            even += reals[p] * reals[q];
            odd += reals[p + 1] * reals[q + 1];
          }
          reals[base + integers[rowTable + i] + integers[columnTable + j]] -= even + odd;
        }
      }
    },
    finishRows(a, w, b, stride, rows, columns, reciprocals) {
      for (let row = 0; row < rows * stride; row += stride) {
        for (let j = 0; j < columns; j++) {
          let sum = reals[a + row + j];
          for (let k = 0; k < j; k++) sum -= reals[a + row + k] * reals[b + j * stride + k];
          reals[w + row + j] = sum;
          reals[a + row + j] = sum * reals[reciprocals + j];
        }
      }
    },
    subtractRows(a, y, stride, depth, rows, base, rowTable) {
      for (let i = 0; i < rows; i++) {
        const x = reals[base + integers[rowTable + i]];
        for (let k = 0; k < depth; k++) reals[y + k] -= reals[a + i * stride + k] * x;
      }
    },
  };
}

function allocate(length: number): Float64Array {
  try {
    if (length < 2 ** 31) return new Float64Array(length);
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
  }
  throw new InputError(
    `the model is too large: factorising its stiffness needs ${(length * 8e-9).toPrecision(2)} GB of memory`,
  );
}
