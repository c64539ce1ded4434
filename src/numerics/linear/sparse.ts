import type { Heap } from '../../kernels/memory.js';
import type { SparsePattern } from '../ordering/graph.js';

export type { SparsePattern };

/** Solves A x = b for many matrices of one pattern. Arrays that lie in its heap are read in place. */
export interface LinearSolver {
  /** Factorises, leaving `values` as they are. Returns -1, or an equation at which the matrix is singular. */
  factor(values: Float64Array): number;
  /** Overwrites b with x. */
  solve(b: Float64Array): void;
  /**
   * Whether `solve` may be called. It may after every success, and also when only round-off hides a mechanism: the
   * solution then belongs to a regular matrix next to the one given, and moves the mechanism by an arbitrary amount.
   */
  canSolve(): boolean;
  /** The sign of the determinant of the matrix last factorised: 1, -1, or 0 if it was singular. */
  determinantSign(): number;
  /** Its number of negative eigenvalues. Unknown if it was singular, unsymmetric or needed pivoting. */
  negativePivots(): number | undefined;
  /** Another solver of the pattern, which spares the planning. It may outlive this one. */
  twin(heap: Heap | undefined): LinearSolver;
  /** Gives its memory back to the heap. It must not be used again. */
  release(): void;
  /** The memory that a twin takes for the matrices that this one has met. */
  readonly twinBytes: number;
}

/** Clique c has the members from `start[c]` to `start[c + 1]`. It may name one twice. */
export interface Cliques {
  readonly start: Int32Array;
  readonly members: Int32Array;
}

/**
 * The pattern in which the members of each clique are all coupled. Its columns are the start of `room`, if that is given
 * and is sure to hold them.
 */
export function patternOfCliques(size: number, { start, members }: Cliques, room?: Int32Array): SparsePattern {
  const cliqueCount = start.length - 1;
  const memberStart = new Int32Array(size + 1);
  for (let k = 0; k < start[cliqueCount]; k++) memberStart[members[k] + 1]++;
  for (let i = 0; i < size; i++) memberStart[i + 1] += memberStart[i];
  const next = memberStart.slice(0, size);
  const memberOf = new Int32Array(memberStart[size]);
  let mostEntries = 0;
  for (let i = 0; i < size; i++) if (memberStart[i + 1] === memberStart[i]) mostEntries++;
  for (let c = 0; c < cliqueCount; c++) {
    for (let k = start[c]; k < start[c + 1]; k++) memberOf[next[members[k]]++] = c;
    mostEntries += (start[c + 1] - start[c]) ** 2;
  }
  /** The rows of one node are mostly in the same cliques, and so have the same columns. */
  const repeatsLast = (i: number): boolean => {
    const count = memberStart[i + 1] - memberStart[i];
    if (i === 0 || count === 0 || count !== memberStart[i] - memberStart[i - 1]) return false;
    for (let m = memberStart[i]; m < memberStart[i + 1]; m++) if (memberOf[m] !== memberOf[m - count]) return false;
    return true;
  };

  const rowStart = new Int32Array(size + 1);
  const lastRow = new Int32Array(size).fill(-1);
  const columns = room && room.length >= mostEntries ? room : new Int32Array(mostEntries);
  let count = 0;
  for (let i = 0; i < size; i++) {
    if (repeatsLast(i)) {
      for (let s = rowStart[i - 1]; s < rowStart[i]; s++) columns[count++] = columns[s];
    } else {
      lastRow[i] = i;
      columns[count++] = i;
      for (let m = memberStart[i]; m < memberStart[i + 1]; m++) {
        for (let k = start[memberOf[m]], end = start[memberOf[m] + 1]; k < end; k++) {
          const j = members[k];
          if (lastRow[j] !== i) columns[count++] = j;
          lastRow[j] = i;
        }
      }
      columns.subarray(rowStart[i], count).sort();
    }
    rowStart[i + 1] = count;
  }
  return { size, rowStart, columns: columns.subarray(0, count) };
}

/** The place of entry (row, column) among the values. The entry must be in the pattern. */
export function slotOf({ rowStart, columns }: SparsePattern, row: number, column: number): number {
  let low = rowStart[row];
  let high = rowStart[row + 1] - 1;
  while (low < high) {
    const middle = (low + high) >> 1;
    if (columns[middle] < column) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** y = A x */
export function multiply(pattern: SparsePattern, values: Float64Array, x: Float64Array, y: Float64Array): void {
  const { size, rowStart, columns } = pattern;
  for (let i = 0; i < size; i++) {
    let sum = 0;
    for (let s = rowStart[i], end = rowStart[i + 1]; s < end; s++) sum += values[s] * x[columns[s]];
    y[i] = sum;
  }
}

/** The slot of each diagonal entry. */
export function diagonalSlots(pattern: SparsePattern, slots: Int32Array = new Int32Array(pattern.size)): Int32Array {
  for (let i = 0; i < slots.length; i++) slots[i] = slotOf(pattern, i, i);
  return slots;
}

/** For the slot of entry (i, j), the slot of entry (j, i). */
export function mirrorSlots(
  { size, rowStart, columns }: SparsePattern,
  mirror: Int32Array = new Int32Array(columns.length),
): Int32Array {
  const next = rowStart.slice(0, size);
  for (let s = 0; s < mirror.length; s++) mirror[s] = next[columns[s]]++;
  return mirror;
}
