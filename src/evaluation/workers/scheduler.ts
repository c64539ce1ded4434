import { type WorkerPool, type PoolJob, ReplicationError, rowsOf, type TaskResult } from '../../parallel/pool.js';
import type { FileLog } from '../../parallel/files.js';
import type { BatchValues, LimitState } from '../../reliability/limit-state.js';
import { toText, type Value } from '../../tcl/index.js';
import { fromPlain, toPlain } from '../../tcl/state.js';
import type { Evaluation } from '../model/evaluation.js';
import type { Session } from '../../session/session.js';
import { type ReplicaPlan, planOf, type BatchSetting } from './plan.js';
import {
  commit,
  type ProbeRun,
  toPlainAssignments,
  type SpeculativeRun,
  Speculator,
  type TracedProbe,
  traceProbe,
  type WarmStart,
} from '../model/speculation.js';

/** In milliseconds: the quickest point, the shortest batch and the shortest analysis that are worth sharing among threads. */
const LEAST = { point: 0.02, batch: 2, analysis: 20 };
/** Serial work goes in slices of this many milliseconds, between which sharing is considered again. */
const SLICE_TIME = 20;
/** After so many batches that ended early, the scheduler stops sharing unless most outcomes were usable. */
const MOST_CUTS = 3;

/** The limit states that a batch asks for. While `variant` stays the same, workers need no new probe. */
export interface BatchTarget {
  readonly limitState: LimitState;
  readonly variant: unknown;
  readonly warmStart?: WarmStart;
}

/** The latest probe, with the variant and the Tcl variables for which it holds. */
interface Proof {
  readonly variant: unknown;
  readonly variables: ReadonlyMap<string, Value>;
  readonly probe: ProbeRun;
  readonly serial: number;
}

export interface SchedulerListener {
  /** Hears how many points of a shared batch are done. */
  poll(done: number): void;
  /** How many more points the analysis expects to ask for, if it knows. */
  expected(): number;
  /** Is shown each probe before it is committed. With this callback, the analysis's first point is always a probe. */
  onProbe?(traced: TracedProbe): void;
}

type Rows = { readonly points: Float64Array; readonly count: number };

const NO_POINTS: BatchValues = { values: new Float64Array(0), failures: new Map() };

function batchOf(outcomes: readonly SpeculativeRun[]): BatchValues {
  const failures = new Map<number, string>();
  outcomes.forEach(({ failure }, k) => failure !== undefined && failures.set(k, failure));
  return { values: Float64Array.from(outcomes.flatMap(({ values }) => values ?? [])), failures };
}

const arrayOf = (name: string): string => name.split('(', 1)[0];
const shown = (name: string): string => name.replace(/^::/, '');
const carries = (name: string): string => `the evaluator carries the variable ${shown(name)} from one run to the next`;

/** The variable that a speculative run has both read and changed, as it would a counter. */
function counterIn({ reads, writes }: SpeculativeRun, before: ReadonlyMap<string, Value>): string | undefined {
  return writes.find(([name]) => before.has(name) && reads.includes(name))?.[0];
}

/** Whether the probe would give the same again. */
function holds({ probe, variables }: Proof, now: ReadonlyMap<string, Value>): boolean {
  return probe.outcome.reads.every((name) => toText(variables.get(name) ?? '') === toText(now.get(name) ?? ''));
}

/**
 * Decides where the points of one analysis are evaluated: on this thread, or shared with a pool of workers once that
 * pays. Results and side effects are always those of a serial run.
 */
export class Scheduler {
  /** In milliseconds, lately; undefined before the first point. */
  pointTime: number | undefined;
  private readonly session: Session;
  private spent = 0;
  private measured = 0;
  private proof: Proof | undefined;
  private probes = 0;
  /** The revision of Tcl's command table when the probe and the job were made. */
  private revision = -1;
  private keptFormulas = false;
  private job:
    (PoolJob<ReplicaPlan> & { readonly values: ReadonlyMap<string, Value>; readonly changed: Set<string> }) | undefined;
  /** What workers on other machines are sent of our files and environment: that which the evaluator has read. */
  private readonly files: FileLog = new Map();
  private readonly seen = new Set<string>();
  private obstacle: { readonly reason: string; told: boolean } | undefined;
  private readonly tally = { cuts: 0, kept: 0, wasted: 0 };
  /** Set when the next point must be a probe, or must be run serially. */
  private next: 'probe' | 'serial' | undefined;

  constructor(
    private readonly evaluation: Evaluation,
    private readonly pool: WorkerPool | undefined,
    private readonly listener: SchedulerListener,
  ) {
    this.session = evaluation.session;
  }

  /** How many points are evaluated at once. */
  get width(): number {
    return this.pool && !this.obstacle ? this.pool.width : 1;
  }

  /** Evaluates the first few points, or all, or none; the caller asks again for the rest. */
  advance(target: BatchTarget, points: Float64Array): BatchValues {
    const rows = { points, count: points.length / target.limitState.dimension };
    const { pool, next, obstacle } = this;
    this.next = undefined;
    this.followCommands();
    if (next === 'serial') return this.serially(target, rows, 1);
    const repays = this.repays(rows.count);
    if (obstacle && repays && !obstacle.told) {
      obstacle.told = true;
      this.session.monitor.notice(`evaluating one point at a time, since ${obstacle.reason}`);
    }
    // The very first point is a probe, so that a slow model does not wait for two.
    if (this.measured === 0 && (pool || this.listener.onProbe)) return this.probe(target, rows);
    if (!pool || obstacle) return this.serially(target, rows);
    const isProven = this.proof !== undefined && this.proof.variant === target.variant;
    if (next === 'probe' || (repays && !isProven)) return this.probe(target, rows);
    return repays ? this.share(pool, target, rows) : this.serially(target, rows);
  }

  /** Says once that formulas are not sent to the queue, since sending one costs more than evaluating it. */
  keepFormulas(): void {
    if (!this.pool?.remote || this.keptFormulas) return;
    this.keptFormulas = true;
    this.session.monitor.notice('evaluating formulas here, since they cost less than their trip through the queue');
  }

  /** A serial run may have defined a proc. The workers then need a new plan and a new probe. */
  private followCommands(): void {
    const { revision } = this.session.interp.commands;
    if (revision === this.revision) return;
    if (this.proof) this.cut('the evaluator defines or removes a command');
    this.revision = revision;
    this.proof = this.job = undefined;
  }

  private repays(count: number): boolean {
    const { pool, pointTime = 0 } = this;
    if (!pool || count < 2 || this.measured === 0) return false;
    if (pool.remote) return true;
    // The first runs are slow, since the code is not yet compiled.
    const ahead = this.measured < 3 ? 0 : Math.max(count, this.listener.expected()) * pointTime;
    const isWorthwhile = pointTime >= LEAST.point && count * pointTime >= LEAST.batch;
    return isWorthwhile && this.spent + ahead >= LEAST.analysis && pool.repays(0, ahead);
  }

  private timed<T>(count: number, action: () => T): T {
    const { host } = this.session;
    const start = host.now();
    const result = action();
    const time = Math.max(host.now() - start, 1e-3);
    const weight = this.measured < 3 ? 1 : Math.min(1, count / 4);
    this.pointTime = (1 - weight) * (this.pointTime ?? 0) + (weight * time) / count;
    this.measured += count;
    this.spent += time;
    this.pool?.repays(time, 0);
    return result;
  }

  private serially(
    { limitState, warmStart }: BatchTarget,
    rows: Rows,
    most = Math.ceil(SLICE_TIME / (this.pointTime ?? SLICE_TIME)),
  ): BatchValues {
    const count = Math.min(rows.count, most);
    const prepared = warmStart?.prepare() ?? limitState;
    return this.timed(count, () => prepared.evaluate(rowsOf(rows, 0, count)));
  }

  private giveUp(reason: string): void {
    this.obstacle ??= { reason, told: false };
  }

  private probe(target: BatchTarget, rows: Rows): BatchValues {
    const { limitState, warmStart } = target;
    const traced = this.timed(1, () => traceProbe(this.evaluation, limitState, rowsOf(rows, 0, 1), !warmStart));
    this.followCommands();
    const { probe, variables, files } = traced;
    const { outcome } = probe;
    this.listener.onProbe?.(traced);
    if (outcome.sideEffect) this.giveUp(`the evaluator ${outcome.sideEffect}`);
    if (!outcome.values) return this.serially(target, rows, 1);
    const counter = counterIn(outcome, variables);
    if (counter !== undefined) this.giveUp(carries(counter));
    if (this.pool?.remote) this.carry(files, outcome.reads);
    if (outcome.failure === undefined)
      this.proof = { variant: target.variant, variables, probe, serial: ++this.probes };
    // A probe has no warm start, so that a worker can repeat it at any time.
    if (warmStart) return this.serially(target, rows, 1);
    commit(this.session, outcome);
    return batchOf([outcome]);
  }

  /** Adds the files and environment variables that a probe read to those that remote workers are sent. */
  private carry(files: FileLog, reads: readonly string[]): void {
    const known = this.files.size + this.seen.size;
    for (const [question, answer] of files) this.files.set(question, answer);
    for (const name of reads) if (arrayOf(name) === '::env') this.seen.add(name);
    if (this.files.size + this.seen.size > known) this.job = undefined;
  }

  /** The environment may hold secrets, so remote workers get only the entries that the evaluator has read. */
  private isWithheld(name: string): boolean {
    return this.pool?.remote === true && arrayOf(name) === '::env' && !this.seen.has(name) && !this.seen.has('::env');
  }

  private taskFor(
    { limitState, warmStart }: BatchTarget,
    values: ReadonlyMap<string, Value>,
  ): { job: PoolJob<ReplicaPlan>; setting: BatchSetting } {
    const { evaluation, pool } = this;
    const files = pool?.remote ? this.files : undefined;
    const withholds = (name: string): boolean => this.isWithheld(name);
    this.job ??= { id: crypto.randomUUID(), plan: planOf(evaluation, files, withholds), values, changed: new Set() };
    const { id, plan, values: planned, changed } = this.job;
    for (const [name, value] of values) if (planned.get(name) !== value && !withholds(name)) changed.add(name);
    for (const name of planned.keys()) if (!values.has(name)) changed.add(name);
    const { loaded } = evaluation.rerun;
    const { probe, serial } = this.proof as Proof;
    const setting = {
      tags: limitState.tags,
      script: loaded && { ...loaded, script: toPlain(loaded.script) },
      variations: evaluation.variations,
      variables: toPlainAssignments([...changed].map((name) => [name, values.get(name)])),
      ...{ probe, serial },
      centre: warmStart?.centre,
    };
    return { job: { id, plan }, setting };
  }

  private share(pool: WorkerPool, target: BatchTarget, rows: Rows): BatchValues {
    const { monitor } = this.session;
    const speculator = new Speculator(this.evaluation);
    const values = speculator.variables();
    if (!holds(this.proof as Proof, values)) {
      speculator.close();
      return this.probe(target, rows);
    }
    let lastHere = -1;
    let shared: TaskResult<SpeculativeRun>;
    try {
      const task = { ...this.taskFor(target, values), ...rows, pointTime: this.pointTime as number };
      shared = pool.share(task, {
        evaluate: (point) => {
          const prepared = target.warmStart?.prepare(speculator) ?? target.limitState;
          lastHere = point;
          return this.timed(1, () => speculator.run(prepared, rowsOf(rows, point, point + 1)));
        },
        poll: this.listener.poll,
        notice: monitor.notice,
      });
    } catch (error) {
      if (!(error instanceof ReplicationError)) throw error;
      shared = { outcomes: [], refusal: error.message };
    } finally {
      speculator.close();
    }
    if (shared.refusal !== undefined) this.giveUp(shared.refusal);
    // The model's own state and its recorders must be those of the last point.
    const usable = lastHere === rows.count - 1 ? shared.outcomes : shared.outcomes.slice(0, -1);
    const taken = this.take(usable, values);
    this.tally.kept += taken.length;
    this.tally.wasted += shared.outcomes.filter(Boolean).length - taken.length;
    return taken.length > 0 ? batchOf(taken) : NO_POINTS;
  }

  /** Commits the outcomes in order, up to the first that a serial run would not have given. */
  private take(
    outcomes: readonly (SpeculativeRun | undefined)[],
    before: ReadonlyMap<string, Value>,
  ): SpeculativeRun[] {
    const changed = new Set<string>();
    const taken: SpeculativeRun[] = [];
    // Workers' recorders write to memory. That is harmless if the last point, which runs here, writes the same files.
    const usual = (this.proof as Proof).probe.outcome.recorded.join();
    for (const outcome of outcomes) {
      if (!outcome) break;
      const stale = outcome.reads.find((name) => changed.has(name));
      if (stale !== undefined) this.cut(carries(stale));
      else if (outcome.lacksFile || outcome.reads.some((name) => this.isWithheld(name))) {
        this.next = 'probe';
        this.cut('the evaluator reads other files or variables of the environment each time');
      } else if (!outcome.values) {
        this.next = 'serial';
        if (outcome.sideEffect) this.cut(`the evaluator ${outcome.sideEffect}`);
        else this.cut('the evaluator fails on the workers');
      } else if (outcome.recorded.join() !== usual) {
        this.next = 'serial';
        this.cut('the evaluator records to other files each time');
      } else {
        commit(this.session, outcome);
        taken.push(outcome);
        for (const [name, value] of outcome.writes) {
          const old = before.get(name);
          if (old === undefined || value === undefined || toText(old) !== toText(fromPlain(value)))
            changed.add(name).add(arrayOf(name));
        }
        if (!outcome.final) continue;
        this.cut('the evaluator keeps making new variables');
      }
      break;
    }
    return taken;
  }

  private cut(reason: string): void {
    const { tally } = this;
    if (++tally.cuts >= MOST_CUTS && (tally.wasted > tally.kept || tally.kept < 8 * tally.cuts)) this.giveUp(reason);
  }
}
