import type { Arena } from '../../kernels/arena.js';
import { copyReals } from '../../kernels/copy.js';
import { kernel } from '../../kernels/kernel.js';
import { type int, type Reals, realsFrom } from '../../kernels/subset.js';
import { KernelTask } from '../../kernels/task.js';
import type { State } from './store.js';

/** From `start` up to `end` in a snapshot of the store. */
export interface Range {
  readonly start: number;
  readonly end: number;
}

/** Consecutive slots of the store, with their place in a snapshot. */
interface Run {
  readonly trial: Reals;
  readonly committed: Reals;
  readonly count: int;
  readonly offset: int;
}

interface Runs {
  readonly runs: readonly Run[];
}

/** What is done between a packed state and the store. */
export const enum Copy {
  ToBoth,
  ToTrial,
  ToCommitted,
  FromTrial,
  FromCommitted,
  /** Copies nothing, and says whether it is the committed state. */
  Compare,
}

function copyRuns({ runs }: Runs, job: number, values: Reals): boolean {
  let at: int = 0;
  for (const { trial, committed, count } of runs) {
    const own = realsFrom(values, at);
    if (job === Copy.ToBoth || job === Copy.ToTrial) copyReals(own, trial, count);
    if (job === Copy.ToBoth || job === Copy.ToCommitted) copyReals(own, committed, count);
    else if (job === Copy.FromTrial) copyReals(trial, own, count);
    else if (job === Copy.FromCommitted) copyReals(committed, own, count);
    else if (job === Copy.Compare) for (let i = 0; i < count; i++) if (own[i] !== committed[i]) return false;
    at += count;
  }
  return true;
}

const runsKernel = kernel('packed state', copyRuns);

/** The slots of the store that lie outside some ranges. */
export class PackedLayout {
  readonly runs: Run[] = [];
  readonly size: number = 0;
  private readonly task: KernelTask<Runs>;

  /** Its states are made in `arena` too. */
  constructor(
    readonly arena: Arena,
    blocks: readonly State[],
    omitted: readonly Range[] = [],
  ) {
    const gaps = omitted.toSorted((a, b) => a.start - b.start);
    let [offset, next] = [0, 0];
    for (const { trial, committed } of blocks) {
      for (let from = 0; from < trial.length;) {
        const gap = gaps[next]?.start < offset + trial.length ? gaps[next++] : undefined;
        const to = gap ? gap.start - offset : trial.length;
        const sides = { trial: trial.subarray(from, to), committed: committed.subarray(from, to) };
        if (to > from) this.runs.push({ ...sides, count: to - from, offset: offset + from });
        this.size += to - from;
        from = gap ? gap.end - offset : to;
      }
      offset += trial.length;
    }
    this.task = new KernelTask(runsKernel, arena).bind(this);
  }

  /** `values` holds its slots side by side. The copy is fast if they lie in the same heap. */
  copy(job: Copy, values: Float64Array, isInHeap = this.arena.reaches(values)): boolean {
    return isInHeap ? this.task.run(job, values) : copyRuns(this, job, values);
  }
}

/** A copy of the slots of a Layout, side by side. */
export class PackedState {
  readonly values: Float64Array;
  private readonly isInHeap: boolean;

  constructor(readonly layout: PackedLayout) {
    this.values = layout.arena.reals(layout.size);
    this.isInHeap = layout.arena.reaches(this.values);
  }

  copy(job: Copy): boolean {
    return this.layout.copy(job, this.values, this.isInHeap);
  }

  /** Takes its values from a snapshot of the whole store. */
  pack(snapshot: Float64Array): this {
    let at = 0;
    for (const { offset, count } of this.layout.runs) {
      this.values.set(snapshot.subarray(offset, offset + count), at);
      at += count;
    }
    return this;
  }

  /** Writes its values into a snapshot of the whole store, and returns that. */
  unpack(snapshot: Float64Array): Float64Array {
    let at = 0;
    for (const { offset, count } of this.layout.runs) snapshot.set(this.values.subarray(at, (at += count)), offset);
    return snapshot;
  }

  /** Multiplies what sets it apart from a snapshot. */
  rescale(factor: number, snapshot: Float64Array): void {
    const { values } = this;
    let at = 0;
    for (const { offset, count } of this.layout.runs) {
      for (let i = offset; i < offset + count; i++, at++) {
        if (values[at] !== snapshot[i]) values[at] = snapshot[i] + factor * (values[at] - snapshot[i]);
      }
    }
  }
}
