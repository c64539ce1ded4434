import type { Assembler } from './assembler.js';

/**
 * A mass or damping matrix, held twice: over equations for the tangent, and over all degrees of freedom for forces,
 * since supports move and react too. There each block's rows stay apart. The round-off of a very stiff element then
 * cancels between its two ends, instead of loading the soft structure around it and stalling the iteration.
 */
export class BlockMatrix {
  /** Over equations, in the assembler's pattern. */
  readonly values: Float64Array;
  private rowCount = 0;
  private entryCount = 0;
  private rowDof: Int32Array = new Int32Array(0);
  private rowEnd: Int32Array = new Int32Array(0);
  private columnDof: Int32Array = new Int32Array(0);
  private entries: Float64Array = new Float64Array(0);

  constructor(private readonly assembler: Assembler) {
    this.values = assembler.newValues();
  }

  get empty(): boolean {
    return this.rowCount === 0;
  }

  clear(): void {
    if (!this.empty) this.values.fill(0);
    this.rowCount = this.entryCount = 0;
  }

  add(block: number, dofs: Int32Array, matrix: Float64Array, scale: number): void {
    if (scale === 0) return;
    this.assembler.add(block, matrix, scale, this.values);
    const n = dofs.length;
    this.reserve(n);
    for (let i = 0; i < n; i++) {
      const before = this.entryCount;
      for (let j = 0; j < n; j++) {
        if (matrix[i * n + j] === 0) continue;
        this.columnDof[this.entryCount] = dofs[j];
        this.entries[this.entryCount++] = scale * matrix[i * n + j];
      }
      if (this.entryCount === before) continue;
      this.rowDof[this.rowCount] = dofs[i];
      this.rowEnd[this.rowCount++] = this.entryCount;
    }
  }

  /** forces += scale · A x, over degrees of freedom. */
  addProduct(x: Float64Array, scale: number, forces: Float64Array): void {
    const { rowCount, rowDof, rowEnd, columnDof, entries } = this;
    for (let row = 0, s = 0; row < rowCount; row++) {
      let sum = 0;
      for (const end = rowEnd[row]; s < end; s++) sum += entries[s] * x[columnDof[s]];
      forces[rowDof[row]] += scale * sum;
    }
  }

  private reserve(n: number): void {
    if (this.rowCount + n > this.rowDof.length) {
      const length = 2 * (this.rowCount + n);
      this.rowDof = copyInto(new Int32Array(length), this.rowDof);
      this.rowEnd = copyInto(new Int32Array(length), this.rowEnd);
    }
    if (this.entryCount + n * n > this.entries.length) {
      const length = 2 * (this.entryCount + n * n);
      this.columnDof = copyInto(new Int32Array(length), this.columnDof);
      this.entries = copyInto(new Float64Array(length), this.entries);
    }
  }
}

function copyInto<T extends Int32Array | Float64Array>(larger: T, smaller: T): T {
  larger.set(smaller);
  return larger;
}
