import { InputError } from '../../base/errors.js';
import { type Identity, NO_EFFECTS, type SavedAnalysis, type SavedSampling } from '../../parallel/checkpoint-format.js';
import type { Checkpoints } from '../../parallel/checkpoints.js';
import { EvaluationLog } from '../../parallel/evaluation-log.js';
import type { SamplingState } from '../../reliability/sampling-state.js';
import type { BatchValues, LimitState } from '../../reliability/limit-state.js';
import { flushChannels } from '../../tcl/library/index.js';
import type { Evaluation } from '../model/evaluation.js';
import { EffectTracker } from './effect-tracker.js';
import { areClose, describeModel, differenceOf } from './identity.js';
import { OUTER_FILE, type TracedProbe } from '../model/speculation.js';

/** The command that started an analysis. */
export type AnalysisCall = Pick<Identity, 'command' | 'seed' | 'settings'>;

/** One analysis's part of the checkpoint: what it saves as it goes, and takes up again after `--resume`. */
export class Resumption {
  /** What an earlier run saved of this analysis. */
  saved: SavedAnalysis | undefined;
  private readonly ordinal: number;
  private log: EvaluationLog;
  private samplings: SavedSampling[];
  private samplingsBegun = 0;
  /** The sampling run in progress. Its running sums are saved in place of its single evaluations. */
  private sampling: SavedSampling | undefined;
  private describe: (() => Pick<Identity, 'model' | 'witness'>) | undefined;
  private identity: Identity | undefined;
  private effects: EffectTracker | undefined;
  private isLong = false;

  constructor(
    private readonly evaluation: Evaluation,
    private readonly checkpoints: Checkpoints,
    private readonly call: AnalysisCall,
  ) {
    ({ ordinal: this.ordinal, saved: this.saved } = checkpoints.begin());
    this.log = new EvaluationLog(this.saved);
    this.samplings = [...(this.saved?.samplings ?? [])];
  }

  get isIdentified(): boolean {
    return this.describe !== undefined;
  }

  /**
   * Identifies the model, and resumes if the checkpoint is of the same one. It throws if not. Formulas need no probe.
   */
  identify(traced: TracedProbe | undefined): void {
    const { evaluation, saved } = this;
    const { monitor } = evaluation.session;
    this.describe = describeModel(evaluation, traced);
    const effects = (this.effects = traced && new EffectTracker(evaluation, traced));
    if (!saved) return;
    if (saved.partial && evaluation.rerun.stages?.describe().length)
      return this.startAgain('a checkpoint of version 1 was computed without the earlier stages');
    const difference = differenceOf(saved, this.identified());
    if (difference) throw this.refusal(difference);
    const change = effects?.findChange(saved);
    if (change) throw this.refusal(`was made before a change to ${change}`);
    const obstacle = this.findObstacle(saved, traced);
    if (obstacle) return this.startAgain(obstacle);
    this.restore(saved);
    const caveat = saved.partial && traced ? ', of version 1: only the inputs of its first evaluation are checked' : '';
    monitor.notice(`resuming from "${this.checkpoints.name}"${caveat}`);
  }

  /** The values of the first few points, if they were saved. */
  recall({ dimension, tags }: LimitState, points: Float64Array): BatchValues | undefined {
    if (this.sampling || !this.log.isBehind) return undefined;
    const known = this.log.recall(points, dimension, tags.length);
    if (!known) this.diverge('was made at other points');
    else this.restoreIfCaughtUp();
    return known;
  }

  /** Adds a batch to the log. It may cover only the first few of the points. */
  note({ dimension, tags }: LimitState, points: Float64Array, batch: BatchValues): void {
    if (this.sampling) return;
    this.log.add(points, dimension, tags.length, batch);
    this.saveIfDue();
  }

  /** Gives the state from which the run is to go on, if one was saved. */
  beginSampling(firstPoint: Float64Array): Readonly<SamplingState> | undefined {
    const first = [...firstPoint];
    const saved = this.samplings.at(this.samplingsBegun);
    if (saved && !areClose(saved.first, first)) this.diverge('was made from other samples');
    this.sampling = this.samplings[this.samplingsBegun++] ??= { first };
    if (this.sampling === saved) this.restoreIfCaughtUp();
    return this.sampling.state;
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
    const { saved, checkpoints } = this;
    // Runs that are not saved, such as the last one at the design point, have been made a second time.
    if (saved?.finished) this.restore(saved);
    else if (this.isLong) this.save(true);
    checkpoints.kept.release(this.ordinal);
  }

  close(): void {
    this.effects?.close();
  }

  private startAgain(reason: string): void {
    [this.saved, this.log, this.samplings] = [undefined, new EvaluationLog(), []];
    this.evaluation.session.monitor.notice(`starting this analysis from the beginning, since ${reason}`);
  }

  /** The methods have changed since version 1, so its model may be the same and its points not. */
  private diverge(difference: string): void {
    if (!this.saved?.partial) throw this.refusal(difference);
    this.log.dropRest();
    this.samplings.length = this.samplingsBegun;
    this.evaluation.session.monitor.notice(`the rest of the checkpoint ${difference}, and is computed again`);
  }

  private findObstacle(saved: SavedAnalysis, traced: TracedProbe | undefined): string | undefined {
    const altered = this.checkpoints.kept.findAltered(saved.outputs);
    if (altered !== undefined) return `"${altered}" no longer holds what the evaluator wrote`;
    if (saved.partial && traced?.probe.outcome.sideEffect === OUTER_FILE)
      return 'a checkpoint of version 1 does not tell how far the evaluator had come in its open files';
    return this.effects?.findObstacle(saved);
  }

  /** Direct gradients are not saved, so on the way here they have been computed again, with all their effects. */
  private restoreIfCaughtUp(): void {
    if (this.saved && !this.saved.partial && !this.isBehind) this.restore(this.saved);
  }

  /** Whether the analysis has yet to reach the point at which it was saved. */
  private get isBehind(): boolean {
    return this.log.isBehind || this.samplingsBegun < this.samplings.length;
  }

  private restore(saved: SavedAnalysis): void {
    const { session } = this.evaluation;
    session.flush();
    flushChannels(session.interp);
    this.checkpoints.kept.restore(this.ordinal);
    this.effects?.restore(saved);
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
    if (this.isIdentified && this.checkpoints.isDue && !this.saved?.finished && !this.isBehind) this.save(false);
  }

  private save(finished: boolean): void {
    const { ordinal, samplings, log, effects } = this;
    // Evaluations beyond the log are made again, so their effects must not be saved.
    if (log.isFull) return;
    this.isLong = true;
    this.evaluation.session.flush();
    this.checkpoints.save(() => ({
      ...{ ordinal, ...this.identified(), samplings, ...log.contents, finished },
      ...(effects?.take() ?? NO_EFFECTS),
    }));
  }
}
