import { InputError } from '../../base/errors.js';
import type { Identity, SavedAnalysis, SavedSampling } from '../../parallel/checkpoint-format.js';
import type { Checkpoints } from '../../parallel/checkpoints.js';
import { EvaluationLog } from '../../parallel/evaluation-log.js';
import type { SamplingState } from '../../reliability/analyses/sampling/sampler.js';
import type { BatchValues, LimitState } from '../../reliability/limit-state.js';
import { changedVariables, type Snapshot, takeSnapshot, toText } from '../../tcl/index.js';
import { assignAll } from '../../tcl/variable-watch.js';
import type { Evaluation } from '../reliability/evaluation/evaluation.js';
import { areClose, describeModel, differenceOf } from './identity.js';
import type { Witness } from './trials.js';

/** The command that started an analysis. */
export type Call = Pick<Identity, 'command' | 'seed' | 'settings'>;

/** One analysis's part of the checkpoint: what it saves as it goes, and takes up again after `--resume`. */
export class Resumption {
  /** What an earlier run saved of this analysis. */
  readonly saved: SavedAnalysis | undefined;
  private readonly ordinal: number;
  private readonly log: EvaluationLog;
  private readonly samplings: SavedSampling[];
  private samplingsBegun = 0;
  /** The run whose sums stand for its evaluations. */
  private sampling: SavedSampling | undefined;
  private describe: (() => Pick<Identity, 'model' | 'witness'>) | undefined;
  private identity: Identity | undefined;
  private variables: Snapshot | undefined;
  private isLong = false;

  constructor(
    private readonly evaluation: Evaluation,
    private readonly checkpoints: Checkpoints,
    private readonly call: Call,
  ) {
    ({ ordinal: this.ordinal, saved: this.saved } = checkpoints.begin());
    this.log = new EvaluationLog(this.saved);
    this.samplings = [...(this.saved?.samplings ?? [])];
  }

  get isIdentified(): boolean {
    return this.describe !== undefined;
  }

  /** Takes note of the model, and refuses a checkpoint of another. Formulas have no witness. */
  identify(witness: Witness | undefined): void {
    const { evaluation, saved } = this;
    const { interp, monitor } = evaluation.session;
    this.describe = describeModel(evaluation, witness);
    if (witness) this.variables = takeSnapshot(interp, evaluation.scope.local);
    if (!saved) return;
    const difference = differenceOf(saved, this.identified());
    if (difference) throw this.refusal(difference);
    assignAll(
      interp,
      saved.variables.map(([name, value]) => [name, value ?? undefined]),
    );
    monitor.notice(`resuming from "${this.checkpoints.name}"`);
  }

  /** The values of the first few points, if they were saved. */
  recall({ dimension, tags }: LimitState, points: Float64Array): BatchValues | undefined {
    if (this.sampling || !this.log.isBehind) return undefined;
    const known = this.log.recall(points, dimension, tags.length);
    if (!known) throw this.refusal('was made at other points');
    return known;
  }

  /** The values are those of the first points. */
  note({ dimension, tags }: LimitState, points: Float64Array, batch: BatchValues): void {
    if (this.sampling) return;
    this.log.add(points, dimension, tags.length, batch);
    this.saveIfDue();
  }

  /** Gives the state from which the run is to go on, if one was saved. */
  beginSampling(firstPoint: Float64Array): Readonly<SamplingState> | undefined {
    const first = [...firstPoint];
    const sampling = (this.sampling = this.samplings[this.samplingsBegun++] ??= { first });
    if (!areClose(sampling.first, first)) throw this.refusal('was made from other samples');
    return sampling.state;
  }

  sampled(state: Readonly<SamplingState>): void {
    if (!this.sampling) return;
    this.sampling.state = state;
    this.saveIfDue();
  }

  endSampling(): void {
    this.sampling = undefined;
  }

  /** The analysis is complete. A long one need not be repeated if a later one is broken off. */
  finish(): void {
    if (this.isLong) this.save();
  }

  private identified(): Identity {
    return (this.identity ??= { ...this.call, ...(this.describe as () => Pick<Identity, 'model'>)() });
  }

  private refusal(difference: string): InputError {
    return new InputError(
      `the checkpoint "${this.checkpoints.name}" ${difference}; run without --resume to start again`,
    );
  }

  private saveIfDue(): void {
    if (this.isIdentified && this.checkpoints.isDue) this.save();
  }

  private save(): void {
    const { session, scope } = this.evaluation;
    const { variables: before, ordinal, samplings } = this;
    const now = before && takeSnapshot(session.interp, scope.local);
    const variables = (now ? changedVariables(before, now) : []).map((name) => {
      const value = now?.get(name);
      return [name, value === undefined ? null : toText(value)] as const;
    });
    this.isLong = true;
    this.checkpoints.save({ ordinal, ...this.identified(), samplings, ...this.log.contents, variables });
  }
}
