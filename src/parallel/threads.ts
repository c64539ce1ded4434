import { receiveMessageOnPort } from 'node:worker_threads';
import { type Crew, firstMissing, type Leader, type Outcome, type Shared, type Task } from './crew.js';
import { assign, Cell, claim, type HelperThread, type Report, sharedCells, startHelper } from './helper.js';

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

/** Helper threads. They start when the work repays them, stay for later analyses, and keep no program alive. */
export class ThreadCrew implements Crew {
  readonly remote = false;
  readonly width: number;
  /** How many outcomes the helpers have sent. */
  contributed = 0;
  /** Whether the helpers have points just now. */
  isSharing = false;
  private readonly entry: URL;
  private readonly helpers: HelperThread[] = [];
  private readonly bell = sharedCells();
  private readonly fillsCores: boolean;
  private spent = 0;
  /** How many helpers the work so far, and that in sight, has earned. */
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

  share<Result extends Outcome>(task: Task, leader: Leader<Result>): Shared<Result> {
    const { job, setting, points, count, pointTime } = task;
    this.hire(Math.min(count - 1, this.earned));
    this.callRoll(leader);
    const cells = sharedCells(Cell.Count);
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
    for (const helper of this.helpers) assign(helper, job, assignment);

    const outcomes = new Array<Result | undefined>(count).fill(undefined);
    let done = 0;
    let refusal: string | undefined;
    const place = (first: number, given: readonly Outcome[]): void => {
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
      leader.poll(done);
    };

    this.isSharing = true;
    try {
      // The leader leaves each helper one more claim while it does the last point.
      while (assignment.end - Atomics.load(cells, Cell.Next) > Atomics.load(cells, Cell.Joined) * stride) {
        const part = claim(assignment, (point) => leader.evaluate(point));
        if (!part) break;
        place(part.first, part.outcomes);
        collect();
      }
      if (Atomics.load(cells, Cell.Stopped) === 0) place(count - 1, [leader.evaluate(count - 1)]);

      // A thread that dies cannot tell a leader that never yields, so the leader takes over a point that is long overdue.
      const deadline = performance.now() + 2000 + 4 * stride * pointTime;
      for (let missing: number | undefined = 0; ;) {
        const rung = Atomics.load(this.bell, 0);
        collect();
        missing = firstMissing(outcomes, missing);
        if (missing === undefined) return { outcomes, refusal };
        if (refusal !== undefined || performance.now() > deadline) place(missing, [leader.evaluate(missing)]);
        else Atomics.wait(this.bell, 0, rung, POLL_INTERVAL);
      }
    } catch (error) {
      for (const { interrupt } of this.helpers) Atomics.store(interrupt, 0, 1);
      throw error;
    } finally {
      this.isSharing = false;
      Atomics.store(cells, Cell.Stopped, 1);
    }
  }

  close(): void {
    for (const { worker } of this.helpers.splice(0)) void worker.terminate();
  }

  private hire(wanted: number): void {
    while (this.helpers.length < wanted) {
      const helper = startHelper(this.entry, this.bell, false);
      // The leader does a lost helper's work.
      helper.worker.on('error', () => {}).unref();
      this.helpers.push(helper);
      this.dueAt = performance.now() + START_TIME;
    }
  }

  /** A thread's error would reach us only through the event loop, which an analysis never lets run. */
  private callRoll(leader: Leader<Outcome>): void {
    if (performance.now() < this.dueAt) return;
    this.dueAt = Infinity;
    const absent = this.helpers.filter(({ started }) => Atomics.load(started, 0) === 0).length;
    if (absent > 0)
      leader.notice(`${absent} of ${this.helpers.length + 1} threads did not start; the others do their work`);
  }

  private *reports(): Generator<Report> {
    for (const { port } of this.helpers) {
      for (let got = receiveMessageOnPort(port); got; got = receiveMessageOnPort(port)) yield got.message as Report;
    }
  }
}

/** Small batches are copied to each helper, since shared memory is freed only when every thread has collected it. */
function inSharedMemory(points: Float64Array): Float64Array {
  if (points.length < 1 << 16) return points.slice();
  const shared = new Float64Array(new SharedArrayBuffer(points.byteLength));
  shared.set(points);
  return shared;
}
