// A worker thread, and what it says to the thread that started it.
import { MessageChannel, type MessagePort, Worker } from 'node:worker_threads';
import { Interrupted } from '../base/errors.js';
import { type PoolJob, type PointOutcome, ReplicationError, type Replica, rowsOf } from './pool.js';

/** The shared counters of one assignment. */
export const enum Counter {
  /** The first point that nobody has claimed. */
  Next,
  /** How many workers are claiming points. */
  Joined,
  /** Nonzero once no more points are wanted. */
  Stopped,
  Count,
}

export interface WorkRequest {
  readonly serial: number;
  /** Left out when the worker has it already. */
  readonly job?: PoolJob;
  readonly setting: unknown;
  readonly points: Float64Array;
  readonly count: number;
  /** Points before this one may be claimed, so many at a time. */
  readonly end: number;
  readonly stride: number;
  readonly cells: Int32Array;
}

export type WorkReply =
  | { readonly serial: number; readonly first: number; readonly outcomes: readonly PointOutcome[] }
  | { readonly serial: number; readonly job: string; readonly refusal: string };

export interface WorkerSetup {
  readonly role: 'worker';
  readonly port: MessagePort;
  /** Counts the reports of all workers. */
  readonly messageCount: Int32Array;
  /** Set to make the worker drop its point. */
  readonly interrupt: Int32Array;
  /** Set by the worker once it has loaded. */
  readonly started: Int32Array;
  /** Whether it is kept from this machine's files. */
  readonly confined: boolean;
}

export interface WorkerThread {
  readonly worker: Worker;
  readonly port: MessagePort;
  readonly interrupt: Int32Array;
  readonly started: Int32Array;
  /** The job that it was last sent. */
  job?: string;
}

/** Room for Tcl's 1,000 levels, each with deeply nested commands. Only what is used is ever allocated. */
export const STACK_MB = 64;

export function sharedCells(count = 1): Int32Array {
  return new Int32Array(new SharedArrayBuffer(4 * count));
}

/** Returns at once; the thread loads on its own. `entry` is the built `thread.cjs`. */
export function startWorker(entry: URL, messageCount: Int32Array, confined: boolean): WorkerThread {
  const { port1, port2 } = new MessageChannel();
  const interrupt = sharedCells();
  const started = sharedCells();
  const worker = new Worker(entry, {
    workerData: { role: 'worker', port: port2, messageCount, interrupt, started, confined } satisfies WorkerSetup,
    transferList: [port2],
    resourceLimits: { stackSizeMb: STACK_MB },
    // A program's own options, such as loaders, are not for this thread.
    execArgv: [],
  });
  return { worker, port: port1, interrupt, started };
}

export function sendWork(thread: WorkerThread, job: PoolJob, assignment: Omit<WorkRequest, 'job'>): void {
  thread.port.postMessage({ ...assignment, job: thread.job === job.id ? undefined : job } satisfies WorkRequest);
  thread.job = job.id;
}

/** Claims the next points, and gives their outcomes; undefined when there are no more to claim. */
export function claim<Result extends PointOutcome>(
  { cells, stride, end }: Pick<WorkRequest, 'cells' | 'stride' | 'end'>,
  evaluate: (point: number) => Result,
): { first: number; outcomes: Result[] } | undefined {
  if (Atomics.load(cells, Counter.Stopped) !== 0) return undefined;
  const first = Atomics.add(cells, Counter.Next, stride);
  const outcomes: Result[] = [];
  for (let point = first; point < Math.min(first + stride, end); point++) {
    outcomes.push(evaluate(point));
    if (!outcomes[point - first].final) continue;
    Atomics.store(cells, Counter.Stopped, 1);
    break;
  }
  return outcomes.length > 0 ? { first, outcomes } : undefined;
}

/** The life of a worker thread. `replicate` builds a job's model, and may throw a ReplicationError. */
export function serveRequests(
  { port, messageCount, interrupt, started }: WorkerSetup,
  replicate: (plan: unknown) => Replica,
): void {
  let job: PoolJob | undefined;
  let replica: Replica | undefined;
  const report = (message: WorkReply): void => {
    port.postMessage(message);
    Atomics.add(messageCount, 0, 1);
    Atomics.notify(messageCount, 0);
  };

  Atomics.store(started, 0, 1);
  port.on('message', (assignment: WorkRequest) => {
    const { serial, cells } = assignment;
    if (assignment.job) [job, replica] = [assignment.job, undefined];
    Atomics.store(interrupt, 0, 0);
    if (!job || Atomics.load(cells, Counter.Stopped) !== 0) return;
    try {
      const ready = (replica ??= replicate(job.plan));
      ready.prepare(assignment.setting);
      Atomics.add(cells, Counter.Joined, 1);
      const evaluate = (point: number): PointOutcome => ready.evaluate(rowsOf(assignment, point, point + 1));
      for (let part = claim(assignment, evaluate); part; part = claim(assignment, evaluate))
        report({ serial, ...part });
    } catch (error) {
      replica = undefined;
      if (error instanceof Interrupted) return;
      const refusal = error instanceof ReplicationError ? error.message : `a worker failed: ${String(error)}`;
      report({ serial, job: job.id, refusal });
    }
  });
}
