// The shared cells through which threads take tasks. Each thread has a queue: of n threads, thread t has tasks t, t + n
// and so on, so that it meets the same data in each run. One whose queue is empty takes from the others.

export const MOST_THREADS = 16;
export const MOST_TASKS = 128;
/** In milliseconds: how long a thread looks for work or for results before it sleeps. */
const SPIN_TIME = 0.3;

/** Cells that different threads write lie 128 bytes apart, on separate cache lines. */
const LINE = 32;

export const enum Cell {
  /** The tasks' argument, a double. */
  Argument = 0,
  TaskCount = 2,
  ThreadCount,
  /** The address of thread 1's array to work in, and the bytes from there to the next thread's. */
  Work,
  WorkBytes,
  /** How many tasks the helpers have finished, in how many microseconds, and the `Fault`s among them. */
  Finished = 32,
  Microseconds,
  Faults,
  /** Set while the first thread sleeps on `Finished`. */
  Waiting,
  Addresses = 64,
}

export const enum Fault {
  Failed = 1,
  Crashed = 2,
}

export const enum HelperState {
  Starting,
  Awake,
  Asleep,
  Gone,
}

/** The cell that counts the tasks left in a thread's queue. It may fall below zero. */
export const queueCell = (thread: number): number => Cell.Addresses + MOST_TASKS + LINE * thread;
export const stateCell = (thread: number): number => queueCell(thread) + 1;

export interface HelperSetup {
  readonly module: object;
  readonly memory: object;
  readonly buffer: SharedArrayBuffer;
  readonly thread: number;
}

export class Queues {
  readonly cells: Int32Array;
  readonly argument: Float64Array;

  constructor(readonly buffer = new SharedArrayBuffer(4 * queueCell(MOST_THREADS))) {
    this.cells = new Int32Array(buffer);
    this.argument = new Float64Array(buffer, 4 * Cell.Argument, 1);
  }

  /** The count of tasks that are dealt to a thread. */
  lengthOf(thread: number): number {
    return Math.ceil((this.cells[Cell.TaskCount] - thread) / this.cells[Cell.ThreadCount]);
  }

  /**
   * The address of a task that is now this thread's to run, or 0. The other cells can be trusted only after a claim,
   * since a run cannot end while one of its tasks is held.
   */
  claim(thread: number): number {
    const { cells } = this;
    for (let k = 0, count = cells[Cell.ThreadCount]; k < count; k++) {
      const owner = (thread + k) % count;
      if (Atomics.load(cells, queueCell(owner)) <= 0) continue;
      const left = Atomics.sub(cells, queueCell(owner), 1);
      if (left > 0) return cells[Cell.Addresses + owner + cells[Cell.ThreadCount] * (this.lengthOf(owner) - left)];
    }
    return 0;
  }

  /** Watches a cell for a short while, and says whether it has reached a value. */
  spinUntil(cell: number, value: number): boolean {
    const end = performance.now() + SPIN_TIME;
    do {
      for (let turn = 0; turn < 64; turn++) if (Atomics.load(this.cells, cell) >= value) return true;
    } while (performance.now() < end);
    return false;
  }
}
