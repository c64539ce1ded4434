import { type Crew, type Job, Refusal, rowsOf, type Shared } from '../../parallel/crew.js';
import type { FileLog } from '../../parallel/files.js';
import type { BatchValues, LimitState } from '../../reliability/limit-state.js';
import { toText, type Value } from '../../tcl/index.js';
import { fromPlain, toPlain } from '../../tcl/state.js';
import type { Evaluation } from '../model/evaluation.js';
import type { Session } from '../../session/session.js';
import { type Plan, planOf, type Setting } from './plan.js';
import {
  commit,
  type Probe,
  toPlainAssignments,
  type Trial,
  Trials,
  type Witness,
  witnessAt,
  type WarmStart,
} from '../model/speculation.js';

/** In milliseconds: the quickest point, the shortest batch and the shortest analysis that are worth sharing among threads. */
const LEAST = { point: 0.02, batch: 2, analysis: 20 };
/** Serial work goes in slices of this many milliseconds, between which sharing is considered again. */
const SLICE_TIME = 20;
/** After so many batches cut short, sharing must have kept more points than it wasted. */
const MOST_CUTS = 3;

/** Some of a script's limit states. Those with one `variant` are alike in all that a worker must be told. */
export interface Subject {
  readonly limitState: LimitState;
  readonly variant: unknown;
  readonly warmStart?: WarmStart;
}

/** A probe, and what it was taken under. */
interface Proof {
  readonly variant: unknown;
  readonly variables: ReadonlyMap<string, Value>;
  readonly probe: Probe;
  readonly serial: number;
}

export interface Observer {
  /** Hears how many points of a shared batch are done. */
  poll(done: number): void;
  /** How many more points the analysis expects to ask for, if it knows. */
  expected(): number;
  /** Sees each probe before its effects take place. The analysis's first point is then always one. */
  witness?(witness: Witness): void;
}

type Rows = { readonly points: Float64Array; readonly count: number };

const NO_POINTS: BatchValues = { values: new Float64Array(0), failures: new Map() };

function batchOf(trials: readonly Trial[]): BatchValues {
  const failures = new Map<number, string>();
  trials.forEach(({ failure }, k) => failure !== undefined && failures.set(k, failure));
  return { values: Float64Array.from(trials.flatMap(({ values }) => values ?? [])), failures };
}

const arrayOf = (name: string): string => name.split('(', 1)[0];
const shown = (name: string): string => name.replace(/^::/, '');
const carries = (name: string): string => `the evaluator carries the variable ${shown(name)} from one run to the next`;

/** The variable that a trial has both read and changed, as it would a counter. */
function counterIn({ reads, writes }: Trial, before: ReadonlyMap<string, Value>): string | undefined {
  return writes.find(([name]) => before.has(name) && reads.includes(name))?.[0];
}

/** Whether the probe would give the same again. */
function holds({ probe, variables }: Proof, now: ReadonlyMap<string, Value>): boolean {
  return probe.trial.reads.every((name) => toText(variables.get(name) ?? '') === toText(now.get(name) ?? ''));
}

/** Shares one analysis's points with a crew, with the results and the effects of a serial run. */
export class Sharing {
  /** In milliseconds, lately; undefined before the first point. */
  pointTime: number | undefined;
  private readonly session: Session;
  private spent = 0;
  private measured = 0;
  private proof: Proof | undefined;
  private probes = 0;
  /** That of the commands which the proof and the job know. */
  private revision = -1;
  private keptFormulas = false;
  private job: (Job<Plan> & { readonly values: ReadonlyMap<string, Value>; readonly changed: Set<string> }) | undefined;
  /** What workers on other machines are sent of our files and environment: that which the evaluator has read. */
  private readonly files: FileLog = new Map();
  private readonly seen = new Set<string>();
  private obstacle: { readonly reason: string; told: boolean } | undefined;
  private readonly tally = { cuts: 0, kept: 0, wasted: 0 };
  /** Whether the next point must be a probe, or be run in its turn. */
  private next: 'probe' | 'serial' | undefined;

  constructor(
    private readonly evaluation: Evaluation,
    private readonly crew: Crew | undefined,
    private readonly observer: Observer,
  ) {
    this.session = evaluation.session;
  }

  /** How many points are evaluated at once. */
  get width(): number {
    return this.crew && !this.obstacle ? this.crew.width : 1;
  }

  /** Evaluates the first few points, or all, or none; the caller asks again for the rest. */
  advance(subject: Subject, points: Float64Array): BatchValues {
    const rows = { points, count: points.length / subject.limitState.dimension };
    const { crew, next, obstacle } = this;
    this.next = undefined;
    this.followCommands();
    if (next === 'serial') return this.serially(subject, rows, 1);
    const repays = this.repays(rows.count);
    if (obstacle && repays && !obstacle.told) {
      obstacle.told = true;
      this.session.monitor.notice(`evaluating one point at a time, since ${obstacle.reason}`);
    }
    // The very first point is a probe, so that a slow model does not wait for two.
    if (this.measured === 0 && (crew || this.observer.witness)) return this.probe(subject, rows);
    if (!crew || obstacle) return this.serially(subject, rows);
    const isProven = this.proof !== undefined && this.proof.variant === subject.variant;
    if (next === 'probe' || (repays && !isProven)) return this.probe(subject, rows);
    return repays ? this.share(crew, subject, rows) : this.serially(subject, rows);
  }

  /** A formula costs less than its trip. */
  keepFormulas(): void {
    if (!this.crew?.remote || this.keptFormulas) return;
    this.keptFormulas = true;
    this.session.monitor.notice('evaluating formulas here, since they cost less than their trip through the queue');
  }

  /** A run in its turn may have defined a proc, which the workers must then be sent. */
  private followCommands(): void {
    const { revision } = this.session.interp.commands;
    if (revision === this.revision) return;
    if (this.proof) this.cut('the evaluator defines or removes a command');
    this.revision = revision;
    this.proof = this.job = undefined;
  }

  private repays(count: number): boolean {
    const { crew, pointTime = 0 } = this;
    if (!crew || count < 2 || this.measured === 0) return false;
    if (crew.remote) return true;
    // The first runs are slow, since the code is not yet compiled.
    const ahead = this.measured < 3 ? 0 : Math.max(count, this.observer.expected()) * pointTime;
    const isWorthwhile = pointTime >= LEAST.point && count * pointTime >= LEAST.batch;
    return isWorthwhile && this.spent + ahead >= LEAST.analysis && crew.repays(0, ahead);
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
    this.crew?.repays(time, 0);
    return result;
  }

  private serially(
    { limitState, warmStart }: Subject,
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

  private probe(subject: Subject, rows: Rows): BatchValues {
    const { limitState, warmStart } = subject;
    const witness = this.timed(1, () => witnessAt(this.evaluation, limitState, rowsOf(rows, 0, 1), !warmStart));
    this.followCommands();
    const { probe, variables, files } = witness;
    const { trial } = probe;
    this.observer.witness?.(witness);
    if (trial.entanglement) this.giveUp(`the evaluator ${trial.entanglement}`);
    if (!trial.values) return this.serially(subject, rows, 1);
    const counter = counterIn(trial, variables);
    if (counter !== undefined) this.giveUp(carries(counter));
    if (this.crew?.remote) this.carry(files, trial.reads);
    if (trial.failure === undefined) this.proof = { variant: subject.variant, variables, probe, serial: ++this.probes };
    // A probe has no warm start, so that a worker can repeat it at any time.
    if (warmStart) return this.serially(subject, rows, 1);
    commit(this.session, trial);
    return batchOf([trial]);
  }

  /** Adds to what other machines are sent. */
  private carry(files: FileLog, reads: readonly string[]): void {
    const known = this.files.size + this.seen.size;
    for (const [question, answer] of files) this.files.set(question, answer);
    for (const name of reads) if (arrayOf(name) === '::env') this.seen.add(name);
    if (this.files.size + this.seen.size > known) this.job = undefined;
  }

  /** The environment may hold secrets. */
  private isWithheld(name: string): boolean {
    return this.crew?.remote === true && arrayOf(name) === '::env' && !this.seen.has(name) && !this.seen.has('::env');
  }

  private taskFor(
    { limitState, warmStart }: Subject,
    values: ReadonlyMap<string, Value>,
  ): { job: Job<Plan>; setting: Setting } {
    const { evaluation, crew } = this;
    const files = crew?.remote ? this.files : undefined;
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

  private share(crew: Crew, subject: Subject, rows: Rows): BatchValues {
    const { monitor } = this.session;
    const trials = new Trials(this.evaluation);
    const values = trials.variables();
    if (!holds(this.proof as Proof, values)) {
      trials.close();
      return this.probe(subject, rows);
    }
    let lastHere = -1;
    let shared: Shared<Trial>;
    try {
      const task = { ...this.taskFor(subject, values), ...rows, pointTime: this.pointTime as number };
      shared = crew.share(task, {
        evaluate: (point) => {
          const prepared = subject.warmStart?.prepare(trials) ?? subject.limitState;
          lastHere = point;
          return this.timed(1, () => trials.run(prepared, rowsOf(rows, point, point + 1)));
        },
        poll: this.observer.poll,
        notice: monitor.notice,
      });
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      shared = { outcomes: [], refusal: error.message };
    } finally {
      trials.close();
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
  private take(outcomes: readonly (Trial | undefined)[], before: ReadonlyMap<string, Value>): Trial[] {
    const changed = new Set<string>();
    const taken: Trial[] = [];
    // The last point writes these again, here.
    const usual = (this.proof as Proof).probe.trial.recorded.join();
    for (const trial of outcomes) {
      if (!trial) break;
      const stale = trial.reads.find((name) => changed.has(name));
      if (stale !== undefined) this.cut(carries(stale));
      else if (trial.lacksFile || trial.reads.some((name) => this.isWithheld(name))) {
        this.next = 'probe';
        this.cut('the evaluator reads other files or variables of the environment each time');
      } else if (!trial.values) {
        this.next = 'serial';
        if (trial.entanglement) this.cut(`the evaluator ${trial.entanglement}`);
        else this.cut('the evaluator fails on the workers');
      } else if (trial.recorded.join() !== usual) {
        this.next = 'serial';
        this.cut('the evaluator records to other files each time');
      } else {
        commit(this.session, trial);
        taken.push(trial);
        for (const [name, value] of trial.writes) {
          const old = before.get(name);
          if (old === undefined || value === undefined || toText(old) !== toText(fromPlain(value)))
            changed.add(name).add(arrayOf(name));
        }
        if (!trial.final) continue;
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
