import { Arena } from '../../kernels/arena.js';
import { copyReals } from '../../kernels/copy.js';
import { kernel } from '../../kernels/kernel.js';
import type { Heap } from '../../kernels/memory.js';
import type { int, Reals, Task } from '../../kernels/subset.js';
import { KernelTask } from '../../kernels/task.js';
import type { State } from '../state/store.js';

/** Displacement, velocity and acceleration of every degree of freedom. */
export interface Kinematics {
  readonly u: Float64Array;
  readonly v: Float64Array;
  readonly a: Float64Array;
}

interface MotionArrays {
  readonly size: int;
  readonly trial: Reals;
  readonly committed: Reals;
  readonly lastStep: Reals;
}

function commitMotion({ size, trial, committed, lastStep }: MotionArrays): void {
  for (let i = 0; i < size; i++) lastStep[i] = trial[i] - committed[i];
  copyReals(trial, committed, 3 * size);
}

const commitKernel = kernel('commit motion', commitMotion);

/** The nodes' trial motion, beside the last converged one. */
export class Motion implements Kinematics, State {
  readonly trial: Float64Array;
  readonly committed: Float64Array;
  readonly u: Float64Array;
  readonly v: Float64Array;
  readonly a: Float64Array;
  readonly last: Kinematics;
  /** What the last converged step added to the displacements. */
  readonly lastStep: Float64Array;
  /** Whether a value was set since the last step, which an integrator that looks further back must notice. */
  edited = false;

  private readonly arena: Arena;
  private commitTask: Task | undefined = undefined;

  constructor(
    readonly size: number,
    heap: Heap | undefined,
  ) {
    this.arena = new Arena(heap);
    this.trial = this.arena.reals(3 * size);
    this.committed = this.arena.reals(3 * size);
    ({ u: this.u, v: this.v, a: this.a } = thirds(this.trial));
    this.last = thirds(this.committed);
    this.lastStep = this.arena.reals(size);
  }

  /** Sets a converged value. */
  write(field: keyof Kinematics, index: number, value: number): void {
    this[field][index] = this.last[field][index] = value;
    this.edited = true;
  }

  commit(): void {
    (this.commitTask ??= new KernelTask(commitKernel, this.arena).bind(this)).run();
    this.edited = false;
  }

  /** Its successor, with room for another count of degrees of freedom. New ones are at rest. */
  resized(size: number): Motion {
    const copy = new Motion(size, this.arena.heap);
    for (const field of ['u', 'v', 'a'] as const) {
      copy[field].set(this[field].subarray(0, size));
      copy.last[field].set(this.last[field].subarray(0, size));
    }
    this.arena.release();
    return copy;
  }
}

function thirds(all: Float64Array): Kinematics {
  const n = all.length / 3;
  return { u: all.subarray(0, n), v: all.subarray(n, 2 * n), a: all.subarray(2 * n) };
}
