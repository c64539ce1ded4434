import { placesIn } from '../ordering/graph.js';
import { lostPivot, type Elimination } from './elimination.js';
import type { SparsePattern } from './sparse.js';

/** The first column of each row of the reordered matrix. */
export function profileOf({ rowStart, columns }: SparsePattern, order: Int32Array): Int32Array {
  const place = placesIn(order);
  return order.map((equation, i) => {
    let first = i;
    for (let s = rowStart[equation]; s < rowStart[equation + 1]; s++) first = Math.min(first, place[columns[s]]);
    return first;
  });
}

/** Crout elimination within the profile. L is stored by rows and U by columns, entry (i, j) at base[i] + j. */
export class Skyline implements Elimination {
  readonly pivots: Float64Array;
  private readonly first: Int32Array;
  private readonly base: Int32Array;
  private readonly lower: Float64Array;
  private upper: Float64Array | undefined;
  private symmetric = true;
  private readonly reciprocals: Float64Array;
  private readonly work: Float64Array;
  /** The slots of the lower triangle, and the place of each in the profile. */
  private readonly sources: Int32Array;
  private readonly targets: Int32Array;

  constructor(
    private readonly pattern: SparsePattern,
    private readonly mirror: Int32Array,
    readonly order: Int32Array,
  ) {
    const { size, rowStart, columns } = pattern;
    const place = placesIn(order);
    this.first = profileOf(pattern, order);
    this.base = new Int32Array(size);
    this.sources = new Int32Array((rowStart[size] + size) / 2);
    this.targets = new Int32Array(this.sources.length);
    let stored = 0;
    for (let i = 0, count = 0; i < size; i++) {
      this.base[i] = stored - this.first[i];
      stored += i - this.first[i] + 1;
      for (let s = rowStart[order[i]]; s < rowStart[order[i] + 1]; s++) {
        if (place[columns[s]] > i) continue;
        this.sources[count] = s;
        this.targets[count++] = this.base[i] + place[columns[s]];
      }
    }
    this.lower = new Float64Array(stored);
    this.pivots = new Float64Array(size);
    this.reciprocals = new Float64Array(size);
    this.work = new Float64Array(size);
  }

  get stored(): number {
    return this.lower.length;
  }

  twin(): Elimination {
    return new Skyline(this.pattern, this.mirror, this.order);
  }

  factor(values: Float64Array, symmetric: boolean): void {
    const { lower, sources, targets, mirror, first, base, pivots, reciprocals } = this;
    this.symmetric = symmetric;
    const upper = symmetric ? lower : (this.upper ??= new Float64Array(lower.length));
    lower.fill(0);
    for (let e = 0; e < sources.length; e++) lower[targets[e]] = values[sources[e]];
    if (!symmetric) {
      upper.fill(0);
      for (let e = 0; e < sources.length; e++) upper[targets[e]] = values[mirror[sources[e]]];
    }

    for (let i = 0; i < pivots.length; i++) {
      this.reduce(lower, upper, i);
      if (!symmetric) this.reduce(upper, lower, i);
      const diagonal = base[i] + i;
      let pivot = lower[diagonal];
      for (let j = first[i], at = base[i] + j; at < diagonal; j++, at++) {
        const u = upper[at];
        const l = lower[at] * reciprocals[j];
        upper[at] = u * reciprocals[j];
        lower[at] = l;
        pivot -= l * u;
      }
      if (pivot === 0) pivot = lostPivot(this.pattern, values, this.order[i]);
      pivots[i] = pivot;
      reciprocals[i] = 1 / pivot;
    }
  }

  solve(b: Float64Array): void {
    const { order, first, base, lower, reciprocals, work: x } = this;
    const upper = this.symmetric ? lower : this.upper!;
    for (let i = 0; i < x.length; i++) {
      let sum = b[order[i]];
      for (let j = first[i], at = base[i] + j; j < i; j++, at++) sum -= lower[at] * x[j];
      x[i] = sum;
    }
    for (let i = 0; i < x.length; i++) x[i] *= reciprocals[i];
    for (let i = x.length - 1; i >= 0; i--) {
      const known = x[i];
      b[order[i]] = known;
      for (let j = first[i], at = base[i] + j; j < i; j++, at++) x[j] -= upper[at] * known;
    }
  }

  /** Turns row i of `own` into that of L D, given the finished rows of the other factor. */
  private reduce(own: Float64Array, other: Float64Array, i: number): void {
    const { first, base } = this;
    const from = first[i];
    const row = base[i];
    for (let j = from + 1; j < i; j++) {
      const column = base[j];
      let sum = own[row + j];
      for (let k = Math.max(from, first[j]); k < j; k++) sum -= own[row + k] * other[column + k];
      own[row + j] = sum;
    }
  }
}
