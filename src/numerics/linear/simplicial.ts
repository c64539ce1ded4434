// Left-looking elimination of single sparse columns, which beats dense panels while the columns are short.
import type { Arena } from '../../kernels/arena.js';
import { kernel } from '../../kernels/kernel.js';
import type { int, Reals } from '../../kernels/subset.js';
import { KernelTask } from '../../kernels/task.js';
import { type Columns, layOutColumns } from './columns.js';
import { Elimination, type Factors, type Plan, setPivot } from './elimination.js';
import { copiesOf, type Matrix } from './matrix.js';
import type { SparsePattern } from './sparse.js';

interface ColumnFactors extends Factors {
  readonly columns: Columns;
  /** The column under way, by step. It is zero between columns. */
  readonly sums: Reals;
}

const enum Job {
  Factor,
  Solve,
}

/**
 * Leaves column j of `own`, with its pivot, in `sums`.
 * @inline
 */
function sumColumn(factors: ColumnFactors, own: Reals, other: Reals, j: int, isMirrored: boolean): void {
  const { matrix, reciprocals, sums, columns } = factors;
  const { start, rows, firstEntry, slot, entryRow, firstUpdate, source, length, span } = columns;
  const { values, mirror } = matrix;
  for (let e = firstEntry[j], end = firstEntry[j + 1]; e < end; e++) {
    sums[entryRow[e]] = values[isMirrored ? mirror[slot[e]] : slot[e]];
  }
  for (let u = firstUpdate[j], end = firstUpdate[j + 1]; u < end; u++) {
    const k = source[u];
    const count = length[u];
    const a = start[k + 1] - count;
    const wa = reciprocals[k] * other[a];
    if (span[u] === 1) {
      for (let i = a; i < a + count; i++) sums[rows[i]] -= wa * own[i];
      continue;
    }
    const b = start[k + 2] - count - a;
    const wb = reciprocals[k + 1] * other[a + b];
    if (span[u] === 2) {
      for (let i = a; i < a + count; i++) sums[rows[i]] -= wa * own[i] + wb * own[i + b];
      continue;
    }
    const c = start[k + 3] - count - a;
    const wc = reciprocals[k + 2] * other[a + c];
    for (let i = a; i < a + count; i++) sums[rows[i]] -= wa * own[i] + wb * own[i + b] + wc * own[i + c];
  }
}

/** @inline */
function storeColumn({ sums, columns }: ColumnFactors, own: Reals, j: int): void {
  const { start, rows } = columns;
  sums[j] = 0;
  for (let i = start[j], end = start[j + 1]; i < end; i++) {
    own[i] = sums[rows[i]];
    sums[rows[i]] = 0;
  }
}

function factor(factors: ColumnFactors): void {
  const { order, lower, upper, sums } = factors;
  const { size, changed } = factors.matrix;
  const { start, rows } = factors.columns;
  for (let j = 0; j < size; j++) {
    if (changed[order[j]] === 0) continue;
    changed[order[j]] = 0;
    // Its first row is its parent in the elimination tree, through which the change reaches all that it updates.
    if (start[j] < start[j + 1]) changed[order[rows[start[j]]]] = 1;
    sumColumn(factors, upper, lower, j, false);
    setPivot(factors, j, sums[j]);
    storeColumn(factors, upper, j);
    if (factors.symmetric) continue;
    sumColumn(factors, lower, upper, j, true);
    storeColumn(factors, lower, j);
  }
}

function solve({ matrix, order, lower, upper, reciprocals, solution: x, columns }: ColumnFactors, b: Reals): void {
  const { size } = matrix;
  const { start, rows } = columns;
  for (let j = 0; j < size; j++) x[j] = b[order[j]];
  for (let j = 0; j < size; j++) {
    const known = x[j] * reciprocals[j];
    for (let i = start[j], end = start[j + 1]; i < end; i++) x[rows[i]] -= lower[i] * known;
  }
  for (let j = size - 1; j >= 0; j--) {
    let sum = x[j];
    // The latest unknown comes last, so that the other terms need not wait for it.
    for (let i = start[j + 1] - 1, end = start[j]; i >= end; i--) sum -= upper[i] * x[rows[i]];
    sum *= reciprocals[j];
    x[j] = sum;
    b[order[j]] = sum;
  }
}

function runJob(factors: ColumnFactors, job: number, b: Reals): void {
  if (job === Job.Factor) factor(factors);
  else solve(factors, b);
}

const simplicial = kernel('simplicial', runJob);

export class SimplicialPlan implements Plan {
  readonly columns: Columns;
  readonly stored: number;

  constructor(
    pattern: SparsePattern,
    readonly order: Int32Array,
  ) {
    this.columns = layOutColumns(pattern, order);
    this.stored = this.columns.rows.length;
  }

  create(arena: Arena, matrix: Matrix): Elimination {
    return new Simplicial(arena, matrix, this);
  }
}

class Simplicial extends Elimination {
  private readonly columns: Columns;
  private readonly sums: Float64Array;
  private readonly task: KernelTask<ColumnFactors>;

  constructor(arena: Arena, matrix: Matrix, plan: SimplicialPlan) {
    super(arena, matrix, plan);
    this.columns = copiesOf(arena, plan.columns);
    this.sums = arena.reals(matrix.size);
    this.task = new KernelTask(simplicial, arena);
  }

  protected bind(factors: Factors): void {
    this.task.bind({ ...factors, columns: this.columns, sums: this.sums });
  }

  protected eliminate(): void {
    this.task.run(Job.Factor);
  }

  protected substitute(b: Float64Array): void {
    this.task.run(Job.Solve, b);
  }
}
