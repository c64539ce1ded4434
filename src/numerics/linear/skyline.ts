// Crout elimination within the profile of a matrix. Entry (i, j) of a triangle lies at base[i] + j.
import type { Arena } from '../../kernels/arena.js';
import { kernel } from '../../kernels/kernel.js';
import type { int, Ints, Reals } from '../../kernels/subset.js';
import { KernelTask } from '../../kernels/task.js';
import { placesIn } from '../ordering/graph.js';
import { Elimination, type Factors, type Plan, setPivot } from './elimination.js';
import { copyOf, type Matrix } from './matrix.js';
import type { SparsePattern } from './sparse.js';

interface Profile {
  /** The first column of each row. */
  readonly first: Ints;
  readonly base: Ints;
  /** The step of each equation. */
  readonly place: Ints;
}

interface SkylineFactors extends Factors {
  readonly profile: Profile;
}

const enum Job {
  Factor,
  Solve,
}

function loadRow({ matrix, order, symmetric, lower, upper, profile }: SkylineFactors, i: int): void {
  const { rowStart, columns, mirror, values } = matrix;
  const { first, place } = profile;
  const row = profile.base[i];
  for (let j = first[i]; j < i; j++) {
    lower[row + j] = 0;
    upper[row + j] = 0;
  }
  for (let s = rowStart[order[i]], end = rowStart[order[i] + 1]; s < end; s++) {
    const j = place[columns[s]];
    if (j >= i) continue;
    lower[row + j] = values[s];
    if (!symmetric) upper[row + j] = values[mirror[s]];
  }
}

/** Turns row i of `own` into that of L D, given the finished rows of the other factor. */
function reduceRow({ first, base }: Profile, own: Reals, other: Reals, i: int): void {
  const from = first[i];
  const row = base[i];
  for (let j = from + 1; j < i; j++) {
    const column = base[j];
    let sum = own[row + j];
    for (let k = Math.max(from, first[j]); k < j; k++) sum -= own[row + k] * other[column + k];
    own[row + j] = sum;
  }
}

function factor(factors: SkylineFactors): void {
  const { matrix, order, lower, upper, reciprocals, profile } = factors;
  const { size, changed } = matrix;
  let start: int = 0;
  while (start < size && changed[order[start]] === 0) start++;
  for (let i = start; i < size; i++) {
    changed[order[i]] = 0;
    loadRow(factors, i);
    reduceRow(profile, lower, upper, i);
    if (!factors.symmetric) reduceRow(profile, upper, lower, i);
    const row = profile.base[i];
    let pivot = matrix.values[matrix.diagonal[order[i]]];
    for (let j = profile.first[i]; j < i; j++) {
      const u = upper[row + j];
      const l = lower[row + j] * reciprocals[j];
      upper[row + j] = u * reciprocals[j];
      lower[row + j] = l;
      pivot -= l * u;
    }
    setPivot(factors, i, pivot);
  }
}

function solve({ matrix, order, lower, upper, reciprocals, solution: x, profile }: SkylineFactors, b: Reals): void {
  const { size } = matrix;
  const { first, base } = profile;
  for (let i = 0; i < size; i++) {
    const row = base[i];
    let sum = b[order[i]];
    for (let j = first[i]; j < i; j++) sum -= lower[row + j] * x[j];
    x[i] = sum;
  }
  for (let i = 0; i < size; i++) x[i] *= reciprocals[i];
  for (let i = size - 1; i >= 0; i--) {
    const row = base[i];
    const known = x[i];
    b[order[i]] = known;
    for (let j = first[i]; j < i; j++) x[j] -= upper[row + j] * known;
  }
}

function runJob(factors: SkylineFactors, job: number, b: Reals): void {
  if (job === Job.Factor) factor(factors);
  else solve(factors, b);
}

const skyline = kernel('skyline', runJob);

export class SkylinePlan implements Plan {
  readonly profile: Profile;
  readonly stored: number = 0;
  /** Multiplications in a symmetric factorisation. */
  readonly work: number = 0;

  constructor(
    { size, rowStart, columns }: SparsePattern,
    readonly order: Int32Array,
  ) {
    const [first, base, place] = [new Int32Array(size), new Int32Array(size), placesIn(order)];
    for (let i = 0; i < size; i++) {
      first[i] = i;
      for (let s = rowStart[order[i]]; s < rowStart[order[i] + 1]; s++)
        first[i] = Math.min(first[i], place[columns[s]]);
      base[i] = this.stored - first[i];
      this.stored += i - first[i];
      this.work += (i - first[i]) ** 2 / 2;
    }
    this.profile = { first, base, place };
  }

  create(arena: Arena, matrix: Matrix): Elimination {
    return new Skyline(arena, matrix, this);
  }
}

class Skyline extends Elimination {
  private readonly profile: Profile;
  private readonly task: KernelTask<SkylineFactors>;

  constructor(arena: Arena, matrix: Matrix, plan: SkylinePlan) {
    super(arena, matrix, plan);
    const { first, base, place } = plan.profile;
    this.profile = { first: copyOf(arena, first), base: copyOf(arena, base), place: copyOf(arena, place) };
    this.task = new KernelTask(skyline, arena);
  }

  protected bind(factors: Factors): void {
    this.task.bind({ ...factors, profile: this.profile });
  }

  protected eliminate(): void {
    this.task.run(Job.Factor);
  }

  protected substitute(b: Float64Array): void {
    this.task.run(Job.Solve, b);
  }
}
