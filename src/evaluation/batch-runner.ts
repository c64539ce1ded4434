import type { BatchValues, LimitState, SamplingFollower } from '../reliability/limit-state.js';
import type { Evaluation } from './model/evaluation.js';
import { ScriptLimitState } from './model/script-limit-state.js';
import { ExecutionResources } from './resources.js';
import { Progress } from './progress.js';
import { type AnalysisCall, Resumption } from './checkpoints/resumption.js';
import { Scheduler, type BatchTarget } from './workers/scheduler.js';
import { traceProbe } from './model/speculation.js';
import { ReferenceRuns } from './gradients/reference-runs.js';
import { ownGradient } from './gradients/direct.js';

/** A batch takes about this many milliseconds, and has at least so many points for each worker. */
const BATCH_TIME = 500;
const POINTS_PER_WORKER = 4;

interface Variant extends BatchTarget {
  readonly limitState: ScriptLimitState;
  readonly prepare: (() => void) | undefined;
}

/**
 * Gives an analysis its limit states, and answers their batches: from the checkpoint where that has the values, and
 * otherwise through the scheduler. It keeps the progress line too, and must be closed.
 */
export class BatchRunner {
  private readonly progress: Progress;
  private readonly scheduler: Scheduler;
  private readonly resumption: Resumption | undefined;
  private readonly references: ReferenceRuns;

  constructor(
    private readonly evaluation: Evaluation,
    call: AnalysisCall,
  ) {
    const { session } = evaluation;
    const { pool, checkpoints, showProgress } = session.part(ExecutionResources);
    const resumption = (this.resumption = checkpoints && new Resumption(evaluation, checkpoints, call));
    this.references = new ReferenceRuns(evaluation);
    this.progress = new Progress(showProgress, () => session.host.now());
    this.scheduler = new Scheduler(evaluation, pool, {
      poll: (done) => {
        session.monitor.poll();
        this.progress.update(done);
      },
      expected: () => this.progress.remaining,
      onProbe: resumption && ((traced) => resumption.isIdentified || resumption.identify(traced)),
    });
  }

  /** `prepare` runs before each batch. */
  limitState(tags: readonly number[], prepare?: () => void): LimitState {
    const limitState = new ScriptLimitState(this.evaluation, tags);
    const variant = { limitState, prepare, variant: prepare ?? tags.join() };
    return {
      dimension: limitState.dimension,
      tags,
      evaluate: (points, centre) => this.evaluate(variant, points, centre),
      gradient: (point, index) => {
        this.enter(variant);
        limitState.announce();
        const gradient = ownGradient(this.evaluation, tags[index], point);
        this.progress.count(gradient.evaluations);
        return gradient;
      },
      batchSize: () => (limitState.isFormula ? Infinity : this.batchSize()),
      followSampling: (firstPoint) => this.follow(variant, firstPoint),
    };
  }

  /** The analysis has come to its end. */
  finish(): void {
    this.resumption?.finish();
  }

  close(): void {
    this.progress.close();
    this.references.release();
    this.resumption?.close();
  }

  private enter(variant: Variant): void {
    const { resumption, evaluation } = this;
    const { limitState, prepare } = variant;
    prepare?.();
    if (!resumption || resumption.isIdentified) return;
    // In a run from the beginning, the scheduler hands us the first point as a probe.
    if (!limitState.isFormula && !resumption.saved) return;
    const x = limitState.isFormula ? undefined : resumption.saved?.witness?.x;
    resumption.identify(
      x?.length === limitState.dimension ? traceProbe(evaluation, limitState, Float64Array.from(x)) : undefined,
    );
    prepare?.();
  }

  private follow(variant: Variant, firstPoint: Float64Array | undefined): SamplingFollower {
    const { progress, resumption } = this;
    this.enter(variant);
    const resume = firstPoint && resumption?.beginSampling(firstPoint);
    progress.beginSampling(resume?.samples ?? 0);
    return {
      resume,
      onProgress(latest) {
        progress.sampled(latest);
        resumption?.sampled(latest.state);
      },
      end() {
        progress.endSampling();
        resumption?.endSampling();
      },
    };
  }

  private batchSize(): number {
    const { width, pointTime = BATCH_TIME } = this.scheduler;
    return width * Math.max(width > 1 ? POINTS_PER_WORKER : 1, Math.ceil(BATCH_TIME / pointTime));
  }

  private evaluate(variant: Variant, points: Float64Array, centre: Float64Array | undefined): BatchValues {
    const { limitState } = variant;
    const count = points.length / limitState.dimension;
    this.enter(variant);
    if (limitState.isFormula) {
      this.scheduler.keepFormulas();
      const batch = limitState.evaluate(points);
      this.progress.count(count);
      return batch;
    }
    return this.references.evaluate(limitState, points, centre, (warmStart) =>
      this.gather({ ...variant, warmStart }, points),
    );
  }

  private gather(variant: Variant, points: Float64Array): BatchValues {
    const { dimension, tags } = variant.limitState;
    const count = points.length / dimension;
    const values = new Float64Array(count * tags.length);
    const failures = new Map<number, string>();
    for (let done = 0; done < count;) {
      const part = this.advance(variant, points.subarray(done * dimension));
      values.set(part.values, done * tags.length);
      for (const [point, cause] of part.failures) failures.set(done + point, cause);
      done += part.values.length / tags.length;
      this.progress.count(part.values.length / tags.length);
    }
    return { values, failures };
  }

  /** Evaluates as many of the points as make one batch. The caller asks again for the rest. */
  private advance(variant: Variant, points: Float64Array): BatchValues {
    const { limitState } = variant;
    const known = this.resumption?.recall(limitState, points);
    if (known) return known;
    // A remainder too small to share well joins the batch before it.
    const length = this.batchSize() * limitState.dimension;
    const part = this.scheduler.advance(variant, points.length < 2 * length ? points : points.subarray(0, length));
    this.resumption?.note(limitState, points, part);
    return part;
  }
}
