import { patternOfCliques, slotOf, type SparsePattern } from '../../numerics/linear/sparse.js';
import type { Numbering } from './numbering.js';

/** Adds dense blocks over degrees of freedom into a sparse matrix over equations, through maps made once. */
export class Assembler {
  readonly pattern: SparsePattern;
  /** Block b's contributions are those from `first[b]` to `first[b + 1]`. */
  private readonly first: Int32Array;
  private readonly entries: Int32Array;
  private readonly slots: Int32Array;
  /** Absent when all are 1, as they are without rigid links. */
  private readonly weights: Float64Array | undefined;

  /** `blocks` lists the degrees of freedom of every block that will be added. */
  constructor(
    private readonly numbering: Numbering,
    private readonly blocks: readonly Int32Array[],
  ) {
    const { start, equations, factors } = numbering;
    this.pattern = patternOfCliques(
      numbering.size,
      blocks.map((dofs) => numbering.clique(dofs)),
    );
    this.first = new Int32Array(blocks.length + 1);
    blocks.forEach((dofs, b) => {
      const terms = dofs.reduce((sum, dof) => sum + start[dof + 1] - start[dof], 0);
      this.first[b + 1] = this.first[b] + terms * terms;
    });
    const total = this.first[blocks.length];
    this.entries = new Int32Array(total);
    this.slots = new Int32Array(total);
    this.weights = factors.every((factor) => factor === 1) && !numbering.moving ? undefined : new Float64Array(total);

    const { rowStart, columns } = this.pattern;
    let at = 0;
    for (const dofs of blocks) {
      const n = dofs.length;
      for (let i = 0; i < n; i++) {
        for (let r = start[dofs[i]]; r < start[dofs[i] + 1]; r++) {
          const row = equations[r];
          const end = rowStart[row + 1];
          let slot = rowStart[row];
          for (let j = 0; j < n; j++) {
            for (let c = start[dofs[j]]; c < start[dofs[j] + 1]; c++, at++) {
              this.entries[at] = i * n + j;
              // A node's equations mostly follow each other, which spares the search.
              if (slot === end || columns[slot] !== equations[c]) slot = slotOf(this.pattern, row, equations[c]);
              this.slots[at] = slot++;
            }
          }
        }
      }
    }
    this.weigh();
  }

  /** Takes up the numbering's present factors. */
  weigh(): void {
    const { weights } = this;
    if (!weights) return;
    const { start, factors } = this.numbering;
    let at = 0;
    for (const dofs of this.blocks) {
      for (const row of dofs) {
        for (let r = start[row]; r < start[row + 1]; r++) {
          for (const column of dofs) {
            for (let c = start[column]; c < start[column + 1]; c++) weights[at++] = factors[r] * factors[c];
          }
        }
      }
    }
  }

  /** A zero matrix of the pattern. */
  newValues(): Float64Array {
    return new Float64Array(this.pattern.columns.length);
  }

  /** Zeroes all other entries. */
  keepDiagonal(values: Float64Array): void {
    const { size, rowStart, columns } = this.pattern;
    for (let i = 0; i < size; i++)
      for (let s = rowStart[i]; s < rowStart[i + 1]; s++) if (columns[s] !== i) values[s] = 0;
  }

  /** values += scale · Tᵀ matrix T */
  add(block: number, matrix: Float64Array, scale: number, values: Float64Array): void {
    const { entries, slots, weights } = this;
    const end = this.first[block + 1];
    let at = this.first[block];
    if (weights) for (; at < end; at++) values[slots[at]] += scale * weights[at] * matrix[entries[at]];
    else for (; at < end; at++) values[slots[at]] += scale * matrix[entries[at]];
  }
}
