import type { Arena } from '../../kernels/arena.js';
import { kernel } from '../../kernels/kernel.js';
import { type int, type Ints, pairAt, type Reals, setPair } from '../../kernels/subset.js';
import { KernelTask } from '../../kernels/task.js';
import { Staging } from '../../kernels/staging.js';
import { diagonalSlots, mirrorSlots, type SparsePattern } from './sparse.js';

/** Mirrored entries may differ by this part of the geometric mean of their diagonals. */
const SYMMETRY_TOLERANCE = 1e-12;

/** A sparse matrix as kernels see it. */
export interface Matrix {
  readonly size: int;
  readonly rowStart: Ints;
  readonly columns: Ints;
  readonly mirror: Ints;
  readonly diagonal: Ints;
  readonly values: Reals;
  /** Not 0 for each equation that has changed since it was eliminated. */
  readonly changed: Ints;
}

const CHANGED_ROW = 1;
const CHANGED_COLUMN = 2;

const enum Job {
  TakeValues,
  TestSymmetry,
}

function takeValues({ size, rowStart, values, changed }: Matrix, given: Reals): boolean {
  let differs = false;
  for (let i = 0; i < size; i++) {
    const end = rowStart[i + 1];
    let s = rowStart[i];
    while (s < end && given[s] === values[s]) s++;
    if (s === end) continue;
    changed[i] = CHANGED_ROW;
    differs = true;
    for (; s + 1 < end; s += 2) setPair(values, s, pairAt(given, s));
    values[end - 1] = given[end - 1];
  }
  return differs;
}

/** Elimination reads the columns of an unsymmetric matrix as well as its rows. */
function markColumns({ size, rowStart, columns, changed }: Matrix): void {
  for (let i = 0; i < size; i++) {
    if ((changed[i] & CHANGED_ROW) === 0) continue;
    for (let s = rowStart[i], end = rowStart[i + 1]; s < end; s++) changed[columns[s]] |= CHANGED_COLUMN;
  }
}

function isSymmetric({ size, rowStart, columns, mirror, diagonal, values }: Matrix): boolean {
  for (let i = 0; i < size; i++) {
    const end = diagonal[i];
    const limit = SYMMETRY_TOLERANCE * SYMMETRY_TOLERANCE * values[end];
    for (let s = rowStart[i]; s < end; s++) {
      const gap = values[s] - values[mirror[s]];
      if (!(gap * gap <= Math.abs(limit * values[diagonal[columns[s]]]))) return false;
    }
  }
  return true;
}

function runJob(matrix: Matrix, job: number, given: Reals): boolean {
  if (job === Job.TakeValues) return takeValues(matrix, given);
  if (isSymmetric(matrix)) return true;
  markColumns(matrix);
  return false;
}

const matrixKernel = kernel('matrix', runJob);

/** A solver's own copy of the matrix that it last factorised. It shares the pattern's columns, if they lie in its memory. */
export class HeldMatrix implements Matrix {
  readonly size: number;
  readonly rowStart: Int32Array;
  readonly columns: Int32Array;
  readonly mirror: Int32Array;
  readonly diagonal: Int32Array;
  readonly values: Float64Array;
  readonly changed: Int32Array;
  private readonly task: KernelTask<Matrix>;
  private readonly staging: Staging;

  constructor(arena: Arena, pattern: SparsePattern) {
    const { size, rowStart, columns } = pattern;
    this.size = size;
    this.rowStart = copyOf(arena, rowStart);
    this.columns = arena.reaches(columns) ? columns : copyOf(arena, columns);
    this.mirror = mirrorSlots(pattern, arena.integers(columns.length));
    this.diagonal = diagonalSlots(pattern, arena.integers(size));
    this.values = arena.reals(columns.length);
    this.changed = arena.integers(size);
    this.task = new KernelTask(matrixKernel, arena).bind(this);
    this.staging = new Staging(arena);
  }

  /** Copies the entries that differ, and returns whether any did. */
  take(values: Float64Array): boolean {
    return this.task.run(Job.TakeValues, this.staging.enter(values));
  }

  /** Ask this after each `take`, since the answer decides which equations count as changed. */
  isSymmetric(): boolean {
    return this.task.run(Job.TestSymmetry);
  }
}

export function copyOf(arena: Arena, table: Int32Array): Int32Array {
  const copy = arena.integers(table.length);
  copy.set(table);
  return copy;
}

/** A record like the one given, with copies of its tables. */
export function copiesOf<R extends object>(arena: Arena, record: R): R {
  const copies = { ...record };
  for (const name in record) {
    const field = record[name];
    if (field instanceof Int32Array) copies[name] = copyOf(arena, field) as typeof field;
  }
  return copies;
}
