import type { BatchValues, LimitState } from '../../reliability/limit-state.js';
import type { Evaluation } from '../reliability/evaluation/evaluation.js';
import { ScriptLimitState } from '../reliability/evaluation/script-limit-state.js';
import { Facilities } from './facilities.js';
import { Progress } from './progress.js';
import { Sharing, type Subject } from './sharing.js';

/** A batch takes about this many milliseconds, and has at least so many points for each worker. */
const BATCH_TIME = 500;
const POINTS_PER_WORKER = 4;

/** One analysis's evaluations, with the session's workers and progress line behind them. It must be closed. */
export class Workload {
  private readonly progress: Progress;
  private readonly sharing: Sharing;

  constructor(private readonly evaluation: Evaluation) {
    const { session } = evaluation;
    const { crew, showProgress } = session.part(Facilities);
    this.progress = new Progress(showProgress, () => session.host.now());
    this.sharing = new Sharing(evaluation, crew, (done) => {
      session.monitor.poll();
      this.progress.update(done);
    });
  }

  /** `prepare` runs before each batch. */
  limitState(tags: readonly number[], prepare?: () => void): LimitState {
    const { progress } = this;
    const script = new ScriptLimitState(this.evaluation, tags);
    const subject = { limitState: script, variant: prepare ?? tags.join() };
    return {
      dimension: script.dimension,
      tags,
      evaluate: (points) => {
        prepare?.();
        if (!script.isFormula) return this.evaluate(subject, points);
        const batch = script.evaluate(points);
        progress.count(points.length / script.dimension);
        return batch;
      },
      gradient(point, index) {
        prepare?.();
        const gradient = script.gradient(point, index);
        progress.count(gradient.evaluations);
        return gradient;
      },
      batchSize: () => (script.isFormula ? Infinity : this.batchSize()),
      followSampling: () => {
        progress.beginSampling(0);
        return { onProgress: (latest) => progress.sampled(latest) };
      },
    };
  }

  close(): void {
    this.progress.close();
  }

  private batchSize(): number {
    const { width, pointTime = BATCH_TIME } = this.sharing;
    return width * Math.max(width > 1 ? POINTS_PER_WORKER : 1, Math.ceil(BATCH_TIME / pointTime));
  }

  private evaluate(subject: Subject, points: Float64Array): BatchValues {
    const { dimension, tags } = subject.limitState;
    const count = points.length / dimension;
    const values = new Float64Array(count * tags.length);
    const failures = new Map<number, string>();
    for (let done = 0; done < count;) {
      // A remainder too small to share well joins the batch before it.
      const size = this.batchSize();
      const end = count - done < 2 * size ? count : done + size;
      const part = this.sharing.advance(subject, points.subarray(done * dimension, end * dimension));
      values.set(part.values, done * tags.length);
      for (const [point, cause] of part.failures) failures.set(done + point, cause);
      done += part.values.length / tags.length;
      this.progress.count(part.values.length / tags.length);
    }
    return { values, failures };
  }
}
