// The symbolic factorisation by single columns.
import type { Ints } from '../../kernels/subset.js';
import { placesIn } from '../ordering/graph.js';
import type { SparsePattern } from './sparse.js';

/** The most columns that one update takes together. Those of one node mostly have the same rows. */
const WIDEST_SPAN = 3;

/** L below its diagonal, by columns. Rows and columns are counted by their steps. */
export interface Columns {
  readonly start: Ints;
  readonly rows: Ints;
  /** Where each column's entries of A are listed, from the diagonal on, with their slots and rows. */
  readonly firstEntry: Ints;
  readonly slot: Ints;
  readonly entryRow: Ints;
  /** Where its updates are listed. Each comes from the last `length` entries of `span` columns from `source` on. */
  readonly firstUpdate: Ints;
  readonly source: Ints;
  readonly length: Ints;
  readonly span: Ints;
}

export function layOutColumns(pattern: SparsePattern, order: Int32Array): Columns {
  const { size, rowStart, columns } = pattern;
  const place = placesIn(order);
  const [start, firstEntry, firstUpdate] = [0, 0, 0].map(() => new Int32Array(size + 1));
  const [slot, entryRow] = [0, 0].map(() => new Int32Array((columns.length + size) / 2));
  const parent = new Int32Array(size).fill(-1);
  const reachedBy = new Int32Array(size);
  // Row i of L holds the tree's paths from its entries in A up to i.
  let reached = new Int32Array(slot.length + size);
  let count = 0;
  const rowEnd = new Int32Array(size + 1);
  for (let i = 0, e = 0; i < size; i++) {
    reachedBy[i] = i;
    if (count + i > reached.length) {
      const larger = new Int32Array(2 * (count + i));
      larger.set(reached);
      reached = larger;
    }
    for (let s = rowStart[order[i]]; s < rowStart[order[i] + 1]; s++) {
      let j = place[columns[s]];
      if (j >= i) {
        slot[e] = s;
        entryRow[e++] = j;
      }
      for (; j < i && reachedBy[j] !== i; j = parent[j]) {
        reachedBy[j] = i;
        reached[count++] = j;
        start[j + 1]++;
        if (parent[j] < 0) parent[j] = i;
      }
    }
    firstEntry[i + 1] = e;
    rowEnd[i + 1] = count;
  }
  for (let j = 0; j < size; j++) start[j + 1] += start[j];

  const rows = new Int32Array(start[size]);
  const next = start.slice();
  const [source, length, span] = [0, 0, 0].map(() => new Int32Array(rows.length));
  let u = -1;
  for (let i = 0; i < size; i++) {
    for (let r = rowEnd[i]; r < rowEnd[i + 1]; r++) {
      const k = reached[r];
      const left = start[k + 1] - next[k];
      rows[next[k]++] = i;
      const follows = u >= firstUpdate[i] && source[u] + span[u] === k && parent[k - 1] === k;
      if (follows && length[u] === left && span[u] < WIDEST_SPAN) span[u]++;
      else {
        source[++u] = k;
        length[u] = left;
        span[u] = 1;
      }
    }
    firstUpdate[i + 1] = u + 1;
  }
  const updates = {
    source: source.subarray(0, u + 1),
    length: length.subarray(0, u + 1),
    span: span.subarray(0, u + 1),
  };
  return { start, rows, firstEntry, slot, entryRow, firstUpdate, ...updates };
}
