// How a batch of points is shared. Helpers work ahead on copies of the model; the session that asked alone decides
// which of their outcomes stand, and computes whatever is missing. So a helper can be slow or lost, but never wrong.

/** What a helper needs to rebuild the model. It is plain data, sent to each helper once. */
export interface Job<Plan = unknown> {
  readonly id: string;
  readonly plan: Plan;
}

/** Points for one job, row by row. `setting` is what has changed since the plan was made. */
export interface Task<Plan = unknown, Setting = unknown> {
  readonly job: Job<Plan>;
  readonly setting: Setting;
  readonly points: Float64Array;
  readonly count: number;
  /** What one point is expected to take, in milliseconds. */
  readonly pointTime: number;
}

/** What one point gave, as plain data. */
export interface Outcome {
  /** The outcomes of later points cannot stand. */
  readonly final?: boolean;
}

/** The session's own part in a batch. */
export interface Leader<Result extends Outcome> {
  evaluate(point: number): Result;
  /** Called while waiting, with the count of outcomes so far. It throws after Ctrl-C. */
  poll(done: number): void;
  notice(message: string): void;
}

export interface Shared<Result extends Outcome> {
  /** By point. None is missing before the first that is final. */
  readonly outcomes: readonly (Result | undefined)[];
  /** Why a helper could not take the job. */
  readonly refusal?: string;
}

/** Threads or machines that help a session. */
export interface Crew {
  /** Whether the helpers are on other machines, which see neither our files nor our environment. */
  readonly remote: boolean;
  /** How many points can be evaluated at once. */
  readonly width: number;
  /** Hears how many milliseconds the session has just spent on points, and says whether those ahead repay helpers. */
  repays(spent: number, ahead: number): boolean;
  /** The leader evaluates the last point, as the last that it does if it can, so that its model ends as in a serial run. */
  share<Result extends Outcome>(task: Task, leader: Leader<Result>): Shared<Result>;
  close(): void;
}

/** A helper's copy of the model. */
export interface Replica<Setting = unknown> {
  /** Gets ready for a task's points. It throws a Refusal if it cannot reproduce the leader's results. */
  prepare(setting: Setting): void;
  evaluate(point: Float64Array): Outcome;
}

export class Refusal extends Error {}

/** The points of a task from `first` up to `end`. */
export function rowsOf({ points, count }: Pick<Task, 'points' | 'count'>, first: number, end: number): Float64Array {
  const dimension = points.length / count;
  return points.subarray(first * dimension, end * dimension);
}

/** The first point whose outcome is needed and missing, from one that is known to be needed. */
export function firstMissing(outcomes: readonly (Outcome | undefined)[], from = 0): number | undefined {
  for (let point = from; point < outcomes.length; point++) {
    const outcome = outcomes[point];
    if (!outcome) return point;
    if (outcome.final) break;
  }
  return undefined;
}
