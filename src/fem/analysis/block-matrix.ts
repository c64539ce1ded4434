import type { Arena } from '../../kernels/arena.js';
import type { int, Ints, Reals } from '../../kernels/subset.js';
import type { Assembler } from './assembler.js';

/** The nonzero entries of some rows. Several rows may belong to one degree of freedom. */
export interface SparseRows {
  readonly count: int;
  readonly rowDof: Ints;
  readonly rowEnd: Ints;
  readonly columnDof: Ints;
  readonly entries: Reals;
}

/** forces += scale · A x, over degrees of freedom. */
export function addRowProducts(rows: SparseRows, x: Reals, scale: number, forces: Reals): void {
  const { count, rowDof, rowEnd, columnDof, entries } = rows;
  for (let row = 0, s = 0; row < count; row++) {
    let sum = 0;
    for (const end = rowEnd[row]; s < end; s++) sum += entries[s] * x[columnDof[s]];
    forces[rowDof[row]] += scale * sum;
  }
}

const NO_INTEGERS = new Int32Array(0);

/**
 * A mass or damping matrix, held twice: over equations for the tangent, and over all degrees of freedom for forces,
 * since supports move and react too. There each block's rows stay apart. The round-off of a very stiff element then
 * cancels between its two ends, instead of loading the soft structure around it and stalling the iteration.
 */
export class BlockMatrix implements SparseRows {
  /** Over equations, in the assembler's pattern. */
  readonly values: Float64Array;
  count = 0;
  rowDof: Int32Array = NO_INTEGERS;
  rowEnd: Int32Array = NO_INTEGERS;
  columnDof: Int32Array = NO_INTEGERS;
  entries: Float64Array = new Float64Array(0);
  private entryCount = 0;

  constructor(
    private readonly arena: Arena,
    private readonly assembler: Assembler,
  ) {
    this.values = assembler.newValues(arena);
  }

  clear(): void {
    if (this.count > 0) this.values.fill(0);
    this.count = this.entryCount = 0;
  }

  add(block: number, matrix: Float64Array, scale: number): void {
    if (scale === 0) return;
    const { start, dofs } = this.assembler.map;
    const first = start[block];
    const n = start[block + 1] - first;
    this.assembler.add(block, matrix, scale, this.values);
    this.reserve(n);
    for (let i = 0; i < n; i++) {
      const before = this.entryCount;
      for (let j = 0; j < n; j++) {
        if (matrix[i * n + j] === 0) continue;
        this.columnDof[this.entryCount] = dofs[first + j];
        this.entries[this.entryCount++] = scale * matrix[i * n + j];
      }
      if (this.entryCount === before) continue;
      this.rowDof[this.count] = dofs[first + i];
      this.rowEnd[this.count++] = this.entryCount;
    }
  }

  /** forces += scale · A x, over degrees of freedom. */
  addProduct(x: Float64Array, scale: number, forces: Float64Array): void {
    addRowProducts(this, x, scale, forces);
  }

  private reserve(n: number): void {
    const { arena } = this;
    if (this.count + n > this.rowDof.length) {
      const length = 3 * (this.count + n);
      this.rowDof = copyInto(arena.integers(length), this.rowDof);
      this.rowEnd = copyInto(arena.integers(length), this.rowEnd);
    }
    if (this.entryCount + n * n > this.entries.length) {
      const length = 3 * (this.entryCount + n * n);
      this.columnDof = copyInto(arena.integers(length), this.columnDof);
      this.entries = copyInto(arena.reals(length), this.entries);
    }
  }
}

function copyInto<T extends Int32Array | Float64Array>(larger: T, smaller: T): T {
  larger.set(smaller);
  return larger;
}
