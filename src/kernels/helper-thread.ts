// The entry of a thread that runs kernels in one memory. It ends when it is dismissed or long idle, which frees that memory.
import { workerData } from 'node:worker_threads';
import { Cell, Fault, type HelperSetup, HelperState, queueCell, Queues, stateCell } from './queues.js';

declare const WebAssembly: {
  Instance: new (
    module: object,
    imports: object,
  ) => { exports: { runTask: (task: number, x: number, work: number) => number } };
};

/** In milliseconds. */
const LONGEST_IDLE = 5000;

function host(): never {
  throw new Error('a helper thread cannot call the host');
}

const { module, memory, buffer, thread } = workerData as HelperSetup;
const { runTask } = new WebAssembly.Instance(module, { env: { memory, host } }).exports;
const queues = new Queues(buffer);
const { cells, argument } = queues;
const [queue, state] = [queueCell(thread), stateCell(thread)];

function runClaimed(): void {
  const start = performance.now();
  let count = 0;
  for (let task = queues.claim(thread); task !== 0; task = queues.claim(thread), count++) {
    try {
      const work = cells[Cell.Work] + (thread - 1) * cells[Cell.WorkBytes];
      if (runTask(task, argument[0], work) === 0) Atomics.or(cells, Cell.Faults, Fault.Failed);
    } catch {
      Atomics.or(cells, Cell.Faults, Fault.Crashed);
    }
  }
  if (count === 0) return;
  Atomics.add(cells, Cell.Microseconds, 1000 * (performance.now() - start));
  Atomics.add(cells, Cell.Finished, count);
  if (Atomics.load(cells, Cell.Waiting) !== 0) Atomics.notify(cells, Cell.Finished);
}

/** Waits until the first thread changes the state. */
function sleep(): void {
  Atomics.compareExchange(cells, state, HelperState.Awake, HelperState.Asleep);
  const hasWork = Atomics.load(cells, queue) > 0;
  if (!hasWork) Atomics.wait(cells, state, HelperState.Asleep, LONGEST_IDLE);
  Atomics.compareExchange(cells, state, HelperState.Asleep, hasWork ? HelperState.Awake : HelperState.Gone);
}

Atomics.compareExchange(cells, state, HelperState.Starting, HelperState.Awake);
while (Atomics.load(cells, state) !== HelperState.Gone) {
  if (queues.spinUntil(queue, 1)) runClaimed();
  else sleep();
}
