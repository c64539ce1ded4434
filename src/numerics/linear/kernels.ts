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
}

export function plainKernels(bytes: number): Kernels {
  const reals = new Float64Array(Math.ceil(bytes / 8));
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
    subtractRows(a, y, stride, depth, rows, base, rowTable) {
      for (let i = 0; i < rows; i++) {
        const x = reals[base + integers[rowTable + i]];
        for (let k = 0; k < depth; k++) reals[y + k] -= reals[a + i * stride + k] * x;
      }
    },
  };
}
