import { LOST_PIVOT } from './elimination.js';
import type { SparsePattern } from './sparse.js';

/** The diagonal stays the pivot, and keeps the order's sparsity, while it is this part of its column's largest. */
const DIAGONAL_PREFERENCE = 0.01;

/** Sparse columns, appended one after another. */
class Columns {
  readonly start: Int32Array;
  rows = new Int32Array(64);
  values = new Float64Array(64);

  constructor(size: number) {
    this.start = new Int32Array(size + 1);
  }

  open(column: number): void {
    this.start[column + 1] = this.start[column];
  }

  append(column: number, row: number, value: number): void {
    const at = this.start[column + 1]++;
    if (at === this.rows.length) {
      const { rows, values } = this;
      (this.rows = new Int32Array(2 * at)).set(rows);
      (this.values = new Float64Array(2 * at)).set(values);
    }
    this.rows[at] = row;
    this.values[at] = value;
  }

  /** x -= factor · column */
  subtract(column: number, factor: number, x: Float64Array): void {
    const { rows, values } = this;
    for (let s = this.start[column], end = this.start[column + 1]; s < end; s++) x[rows[s]] -= factor * values[s];
  }
}

/** Left-looking sparse LU with threshold row pivoting (Gilbert and Peierls). Rows keep their original numbers. */
export class PivotedLu {
  private readonly lower: Columns;
  private readonly upper: Columns;
  private readonly pivots: Float64Array;
  private readonly pivotRow: Int32Array;
  /** The step at which each row was the pivot, or -1. */
  private readonly stepOf: Int32Array;
  private readonly work: Float64Array;
  private readonly reached: Int32Array;
  private readonly seenAt: Int32Array;
  private readonly path: Int32Array;
  private readonly resume: Int32Array;

  /** `scale` multiplies rows and columns alike; it is read at each `factor` and must then stay as it is. */
  constructor(
    private readonly pattern: SparsePattern,
    private readonly mirror: Int32Array,
    private readonly order: Int32Array,
    private readonly scale: Float64Array,
  ) {
    const { size } = pattern;
    this.lower = new Columns(size);
    this.upper = new Columns(size);
    this.pivots = new Float64Array(size);
    this.work = new Float64Array(size);
    this.pivotRow = new Int32Array(size);
    this.stepOf = new Int32Array(size);
    this.reached = new Int32Array(size);
    this.seenAt = new Int32Array(size);
    this.path = new Int32Array(size);
    this.resume = new Int32Array(size);
  }

  factor(values: Float64Array): void {
    const { pattern, mirror, order, scale, lower, upper, stepOf, reached, work: x } = this;
    const { size, rowStart, columns } = pattern;
    stepOf.fill(-1);
    this.seenAt.fill(-1);
    x.fill(0);
    for (let k = 0; k < size; k++) {
      const j = order[k];
      let top = size;
      for (let s = rowStart[j]; s < rowStart[j + 1]; s++) {
        const i = columns[s];
        x[i] = values[mirror[s]] * scale[i] * scale[j];
        if (x[i] !== 0) top = this.reachFrom(i, k, top);
      }
      for (let r = top; r < size; r++) {
        const i = reached[r];
        if (stepOf[i] >= 0) lower.subtract(stepOf[i], x[i], x);
      }

      const p = this.choosePivot(j, top);
      const pivot = x[p] === 0 ? LOST_PIVOT : x[p];
      x[p] = 0;
      lower.open(k);
      upper.open(k);
      for (let r = top; r < size; r++) {
        const i = reached[r];
        if (x[i] === 0) continue;
        if (stepOf[i] >= 0) upper.append(k, i, x[i]);
        else lower.append(k, i, x[i] / pivot);
        x[i] = 0;
      }
      this.pivots[k] = pivot;
      this.pivotRow[k] = p;
      stepOf[p] = k;
    }
  }

  solve(b: Float64Array): void {
    const { order, scale, pivotRow, pivots, work: x } = this;
    for (let i = 0; i < x.length; i++) x[i] = b[i] * scale[i];
    for (let k = 0; k < x.length; k++) this.lower.subtract(k, x[pivotRow[k]], x);
    for (let k = x.length - 1; k >= 0; k--) {
      const known = x[pivotRow[k]] / pivots[k];
      this.upper.subtract(k, known, x);
      b[order[k]] = known * scale[order[k]];
    }
  }

  determinantSign(): number {
    const { order, stepOf, pivots } = this;
    const seen = this.seenAt.fill(0);
    let sign = 1;
    for (let k = 0; k < pivots.length; k++) {
      if (pivots[k] < 0) sign = -sign;
      // A cycle of the permutation from pivot rows to their columns is one interchange fewer than its length.
      for (let i = order[stepOf[k]]; !seen[k] && i !== k; i = order[stepOf[i]]) {
        seen[i] = 1;
        sign = -sign;
      }
    }
    return sign;
  }

  /** Prepends to reached[top…] the rows that `root` updates through L, each before those that it updates. */
  private reachFrom(root: number, step: number, top: number): number {
    const { seenAt, stepOf, path, resume } = this;
    const { start, rows } = this.lower;
    if (seenAt[root] === step) return top;
    path[0] = root;
    for (let depth = 0; depth >= 0;) {
      const i = path[depth];
      const column = stepOf[i];
      const end = column < 0 ? 0 : start[column + 1];
      let s = column < 0 ? 0 : seenAt[i] === step ? resume[depth] : start[column];
      seenAt[i] = step;
      while (s < end && seenAt[rows[s]] === step) s++;
      if (s < end) {
        resume[depth] = s + 1;
        path[++depth] = rows[s];
      } else {
        this.reached[--top] = i;
        depth--;
      }
    }
    return top;
  }

  private choosePivot(diagonal: number, top: number): number {
    const { reached, stepOf, work: x } = this;
    let best = -1;
    let largest = 0;
    for (let r = top; r < reached.length; r++) {
      const i = reached[r];
      if (stepOf[i] >= 0 || Math.abs(x[i]) <= largest) continue;
      best = i;
      largest = Math.abs(x[i]);
    }
    if (stepOf[diagonal] < 0 && Math.abs(x[diagonal]) >= DIAGONAL_PREFERENCE * largest) return diagonal;
    return best >= 0 ? best : stepOf.indexOf(-1);
  }
}
