import { Worker } from 'node:worker_threads';
import type { Block, KernelMemory } from './memory.js';
import { Cell, Fault, type HelperSetup, HelperState, queueCell, Queues, stateCell } from './queues.js';

/** The helper threads of one memory. The caller is thread 0: it hands tasks out, and takes all that no helper has begun. */
export class Team {
  /** The count of threads, the caller's included. */
  size = 1;
  /** The milliseconds that the helpers worked in the last run. */
  helped = 0;
  private readonly queues = new Queues();
  private work: Block | undefined;

  constructor(
    readonly memory: KernelMemory,
    private readonly entry: URL,
  ) {}

  /** Whether a helper has loaded. */
  get isReady(): boolean {
    return this.size > 1 && Atomics.load(this.queues.cells, stateCell(1)) !== HelperState.Starting;
  }

  /** Whether the helpers have ended for lack of work. */
  get isGone(): boolean {
    return Atomics.load(this.queues.cells, stateCell(1)) === HelperState.Gone;
  }

  /** Returns at once. If the thread never starts, the others do its share. */
  addHelper(): void {
    const workerData: HelperSetup = { ...this.memory.parts, buffer: this.queues.buffer, thread: this.size++ };
    try {
      // A program's own options are not for this thread, and with the last two Node makes no streams for it.
      new Worker(this.entry, { workerData, execArgv: [], stdout: true, stderr: true }).on('error', () => {}).unref();
    } catch {
      // The system, or Node's permissions, allow no further thread.
    }
  }

  dismiss(): void {
    const { cells } = this.queues;
    for (let thread = 1; thread < this.size; thread++) {
      Atomics.store(cells, stateCell(thread), HelperState.Gone);
      Atomics.notify(cells, stateCell(thread));
    }
    if (this.work) this.memory.give(this.work);
  }

  /** Gives each helper an array of this length to work in. Returns false if the memory is full. */
  reserve(length: number): boolean {
    const { cells } = this.queues;
    const bytes = Math.max(cells[Cell.WorkBytes], 128 * Math.ceil(length / 16 + 1));
    if (this.work?.size === bytes * (this.size - 1)) return true;
    if (this.work) this.memory.give(this.work);
    this.work = this.memory.take(bytes * (this.size - 1));
    cells[Cell.Work] = this.work?.start ?? 0;
    cells[Cell.WorkBytes] = bytes;
    return this.work !== undefined;
  }

  /** Deals tasks to the first `threads` threads. `takePart` and `collect` must follow. */
  deal(addresses: Int32Array, x: number, threads: number): void {
    const { queues } = this;
    const { cells } = queues;
    queues.argument[0] = x;
    cells.set(addresses, Cell.Addresses);
    cells[Cell.TaskCount] = addresses.length;
    cells[Cell.ThreadCount] = threads;
    cells[Cell.Finished] = cells[Cell.Microseconds] = cells[Cell.Faults] = 0;
    for (let thread = threads - 1; thread >= 0; thread--) {
      Atomics.store(cells, queueCell(thread), queues.lengthOf(thread));
      const state = Atomics.compareExchange(cells, stateCell(thread), HelperState.Asleep, HelperState.Awake);
      if (state === HelperState.Asleep) Atomics.notify(cells, stateCell(thread));
    }
  }

  /** Runs tasks until none is left to begin, and returns how many. `work` is an address. */
  takePart(work: number): number {
    const { queues, memory } = this;
    let count = 0;
    for (let task = queues.claim(0); task !== 0; task = queues.claim(0), count++) {
      try {
        if (memory.run(task, queues.argument[0], work) === 0) Atomics.or(queues.cells, Cell.Faults, Fault.Failed);
      } catch {
        Atomics.or(queues.cells, Cell.Faults, Fault.Crashed);
      }
    }
    return count;
  }

  /** Waits until the helpers have finished so many tasks. Returns whether all of the run's tasks succeeded. */
  collect(count: number): boolean {
    const { queues } = this;
    const { cells } = queues;
    if (!queues.spinUntil(Cell.Finished, count)) {
      Atomics.store(cells, Cell.Waiting, 1);
      for (let seen; (seen = Atomics.load(cells, Cell.Finished)) < count;) Atomics.wait(cells, Cell.Finished, seen);
      Atomics.store(cells, Cell.Waiting, 0);
    }
    this.helped = cells[Cell.Microseconds] / 1000;
    if (cells[Cell.Faults] >= Fault.Crashed) throw new Error('a kernel crashed while threads shared its list');
    return cells[Cell.Faults] === 0;
  }
}
