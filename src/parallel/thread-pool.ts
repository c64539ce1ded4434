import { receiveMessageOnPort } from 'node:worker_threads';
import {
  type WorkerPool,
  firstMissing,
  type Coordinator,
  type PointOutcome,
  type TaskResult,
  type PoolTask,
} from './pool.js';
import {
  sendWork,
  Counter,
  claim,
  type WorkerThread,
  type WorkReply,
  sharedCells,
  startWorker,
} from './worker-thread.js';

/** In milliseconds: each such stretch of work earns one more thread. */
const WORK_PER_THREAD = 150;
/** The same for a thread that takes the last free core, on which V8 compiles for all the others. */
const WORK_FOR_LAST_CORE = 2500;
/** Quick points are claimed several at a time, up to this many milliseconds' worth. */
const STRIDE_TIME = 0.5;
const POLL_INTERVAL = 50;
/** A thread that has not started after this long is taken to have failed. */
const START_TIME = 20_000;

export interface ThreadOptions {
  /** The count of threads in all, the caller's included. */
  readonly workers: number;
  /** Whether that many would leave no core free. */
  readonly fillsCores?: boolean;
  /** The built `thread.cjs`, which by default lies beside this bundle. */
  readonly entry?: URL;
}

/** Worker threads. They start when the work repays them, stay for later analyses, and keep no program alive. */
export class ThreadPool implements WorkerPool {
  readonly remote = false;
  readonly width: number;
  /** How many outcomes the workers have sent. */
  contributed = 0;
  /** Whether the workers have points just now. */
  isSharing = false;
  private readonly entry: URL;
  private readonly threads: WorkerThread[] = [];
  private readonly messageCount = sharedCells();
  private readonly fillsCores: boolean;
  private spent = 0;
  /** How many workers the work so far, and that in sight, has earned. */
  private earned = 0;
  private serial = 0;
  /** When the latest threads must have started. */
  private dueAt = Infinity;

  constructor({ workers, fillsCores = false, entry = new URL('./thread.cjs', import.meta.url) }: ThreadOptions) {
    this.width = workers;
    this.fillsCores = fillsCores;
    this.entry = entry;
  }

  repays(spent: number, ahead: number): boolean {
    this.spent += spent;
    const work = this.spent + ahead;
    const most = this.width - (this.fillsCores && work < WORK_FOR_LAST_CORE ? 2 : 1);
    this.earned = Math.max(this.earned, Math.min(most, Math.floor(work / WORK_PER_THREAD)));
    return this.earned > 0;
  }

  share<Result extends PointOutcome>(task: PoolTask, coordinator: Coordinator<Result>): TaskResult<Result> {
    const { job, setting, points, count, pointTime } = task;
    this.startThreads(Math.min(count - 1, this.earned));
    this.checkStarts(coordinator);
    const cells = sharedCells(Counter.Count);
    const stride = Math.max(1, Math.floor(Math.min(STRIDE_TIME / pointTime, count / (4 * this.width))));
    const assignment = {
      serial: ++this.serial,
      setting,
      points: inSharedMemory(points),
      count,
      end: count - 1,
      stride,
      cells,
    };
    for (const thread of this.threads) sendWork(thread, job, assignment);

    const outcomes = new Array<Result | undefined>(count).fill(undefined);
    let done = 0;
    let refusal: string | undefined;
    const place = (first: number, given: readonly PointOutcome[]): void => {
      given.forEach((outcome, i) => (outcomes[first + i] ??= outcome as Result));
      done += given.length;
    };
    const collect = (): void => {
      for (const report of this.reports()) {
        if ('refusal' in report) refusal = report.job === job.id ? report.refusal : refusal;
        else if (report.serial === this.serial) {
          place(report.first, report.outcomes);
          this.contributed += report.outcomes.length;
        }
      }
      coordinator.poll(done);
    };

    this.isSharing = true;
    try {
      // The coordinator leaves each worker one more claim while it does the last point.
      while (assignment.end - Atomics.load(cells, Counter.Next) > Atomics.load(cells, Counter.Joined) * stride) {
        const part = claim(assignment, (point) => coordinator.evaluate(point));
        if (!part) break;
        place(part.first, part.outcomes);
        collect();
      }
      if (Atomics.load(cells, Counter.Stopped) === 0) place(count - 1, [coordinator.evaluate(count - 1)]);

      // A thread that dies cannot tell a coordinator that never yields, so the coordinator takes over a point that is long overdue.
      const deadline = performance.now() + 2000 + 4 * stride * pointTime;
      for (let missing: number | undefined = 0; ;) {
        const seen = Atomics.load(this.messageCount, 0);
        collect();
        missing = firstMissing(outcomes, missing);
        if (missing === undefined) return { outcomes, refusal };
        if (refusal !== undefined || performance.now() > deadline) place(missing, [coordinator.evaluate(missing)]);
        else Atomics.wait(this.messageCount, 0, seen, POLL_INTERVAL);
      }
    } catch (error) {
      for (const { interrupt } of this.threads) Atomics.store(interrupt, 0, 1);
      throw error;
    } finally {
      this.isSharing = false;
      Atomics.store(cells, Counter.Stopped, 1);
    }
  }

  close(): void {
    for (const { worker } of this.threads.splice(0)) void worker.terminate();
  }

  private startThreads(wanted: number): void {
    while (this.threads.length < wanted) {
      const thread = startWorker(this.entry, this.messageCount, false);
      // The coordinator does a lost worker's work.
      thread.worker.on('error', () => {}).unref();
      this.threads.push(thread);
      this.dueAt = performance.now() + START_TIME;
    }
  }

  /** A thread's error would reach us only through the event loop, which an analysis never lets run. */
  private checkStarts(coordinator: Coordinator<PointOutcome>): void {
    if (performance.now() < this.dueAt) return;
    this.dueAt = Infinity;
    const absent = this.threads.filter(({ started }) => Atomics.load(started, 0) === 0).length;
    if (absent > 0)
      coordinator.notice(`${absent} of ${this.threads.length + 1} threads did not start; the others do their work`);
  }

  private *reports(): Generator<WorkReply> {
    for (const { port } of this.threads) {
      for (let got = receiveMessageOnPort(port); got; got = receiveMessageOnPort(port)) yield got.message as WorkReply;
    }
  }
}

/** Small batches are copied to each worker, since shared memory is freed only when every thread has collected it. */
function inSharedMemory(points: Float64Array): Float64Array {
  if (points.length < 1 << 16) return points.slice();
  const shared = new Float64Array(new SharedArrayBuffer(points.byteLength));
  shared.set(points);
  return shared;
}
