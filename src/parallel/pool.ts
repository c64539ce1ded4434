// How a batch of points is shared. Workers evaluate points on copies of the model. The coordinator, which is the
// session that asked, decides which outcomes to use and evaluates whatever is missing. So a slow or lost worker costs
// time, but cannot change a result.

/** What a worker needs to rebuild the model. It is plain data, sent to each worker once. */
export interface PoolJob<Plan = unknown> {
  readonly id: string;
  readonly plan: Plan;
}

/** Points for one job, row by row. `setting` is what has changed since the plan was made. */
export interface PoolTask<Plan = unknown, Setting = unknown> {
  readonly job: PoolJob<Plan>;
  readonly setting: Setting;
  readonly points: Float64Array;
  readonly count: number;
  /** What one point is expected to take, in milliseconds. */
  readonly pointTime: number;
}

/** What one point gave, as plain data. */
export interface PointOutcome {
  /** Whether the outcomes of all later points must be discarded. */
  readonly final?: boolean;
}

/** What a pool needs from the session whose batch it shares. */
export interface Coordinator<Result extends PointOutcome> {
  evaluate(point: number): Result;
  /** Called while waiting, with the count of outcomes so far. It throws after Ctrl-C. */
  poll(done: number): void;
  notice(message: string): void;
}

export interface TaskResult<Result extends PointOutcome> {
  /** By point. None is missing before the first that is final. */
  readonly outcomes: readonly (Result | undefined)[];
  /** Why a worker could not take the job. */
  readonly refusal?: string;
}

/** Threads or machines that help a session. */
export interface WorkerPool {
  /** Whether the workers are on other machines, which see neither our files nor our environment. */
  readonly remote: boolean;
  /** How many points can be evaluated at once. */
  readonly width: number;
  /**
   * Whether workers are worth starting. `spent` is the time just spent on points and `ahead` the time expected, in
   * milliseconds.
   */
  repays(spent: number, ahead: number): boolean;
  /**
   * The coordinator evaluates the last point itself, after its others if it can, so that its model ends as in a serial
   * run.
   */
  share<Result extends PointOutcome>(task: PoolTask, coordinator: Coordinator<Result>): TaskResult<Result>;
  close(): void;
}

/** A worker's copy of the model. */
export interface Replica<Setting = unknown> {
  /** Gets ready for a task's points. It throws a ReplicationError if it cannot reproduce the coordinator's results. */
  prepare(setting: Setting): void;
  evaluate(point: Float64Array): PointOutcome;
}

export class ReplicationError extends Error {}

/** The points of a task from `first` up to `end`. */
export function rowsOf(
  { points, count }: Pick<PoolTask, 'points' | 'count'>,
  first: number,
  end: number,
): Float64Array {
  const dimension = points.length / count;
  return points.subarray(first * dimension, end * dimension);
}

/** The first point whose outcome is needed and missing, from one that is known to be needed. */
export function firstMissing(outcomes: readonly (PointOutcome | undefined)[], from = 0): number | undefined {
  for (let point = from; point < outcomes.length; point++) {
    const outcome = outcomes[point];
    if (!outcome) return point;
    if (outcome.final) break;
  }
  return undefined;
}
