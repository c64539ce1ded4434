import { Follower } from '../../fem/analysis/trail/follower.js';
import { type Guide, NoTrail } from '../../fem/analysis/trail/guide.js';
import { Scout } from '../../fem/analysis/trail/scout.js';
import { Surveyor } from '../../fem/analysis/trail/surveyor.js';
import type { BatchValues, LimitState } from '../../reliability/limit-state.js';
import type { Evaluation } from '../model/evaluation.js';
import { Trials } from './trials.js';

/** What the runs at a centre have shown. */
interface Survey {
  readonly follower: Follower;
  /** The centre's values in a run of its own, and in one that follows that. */
  readonly plain: readonly number[];
  readonly followed: readonly number[];
}

/**
 * Limit states at points close to a centre, whose runs follow the centre's. Two runs there lay the trail, so it
 * depends on the centre alone, and each worker can lay its own. docs/methods/reruns.md gives the method.
 */
export class Neighbourhood implements LimitState {
  readonly dimension: number;
  readonly tags: readonly number[];
  private isSurveyed = false;
  private found: Survey | undefined;

  /** `scouted` are the centre's values, if the trail is already that of a run there. */
  constructor(
    private readonly evaluation: Evaluation,
    readonly limitState: LimitState,
    readonly centre: Float64Array,
    private readonly scouted?: readonly number[],
  ) {
    ({ dimension: this.dimension, tags: this.tags } = limitState);
  }

  /** Must come before `evaluate`, and outside any trial. A series of trials that is open must be given. */
  survey(open?: Trials): void {
    if (this.isSurveyed) return;
    const trials = open ?? new Trials(this.evaluation);
    try {
      this.found = this.layTrail(trials);
    } catch (thrown) {
      if (!(thrown instanceof NoTrail)) throw thrown;
    } finally {
      if (!open) trials.close();
    }
    this.isSurveyed = true;
  }

  evaluate(points: Float64Array): BatchValues {
    const { found, dimension, limitState } = this;
    if (!found) return limitState.evaluate(points);
    const { follower, plain, followed } = found;
    const values = new Float64Array((points.length / dimension) * plain.length);
    const failures = new Map<number, string>();
    for (let k = 0; k * dimension < points.length; k++) {
      const x = points.subarray(k * dimension, (k + 1) * dimension);
      follower.expect(this.evaluation.reach.between(this.centre, x));
      const one = this.evaluation.rerun.watch.guiding(follower, () => limitState.evaluate(x));
      const failure = one.failures.get(0);
      if (failure !== undefined) failures.set(k, failure);
      // The errors of two followed runs cancel, but not those of a followed and a plain one.
      for (let i = 0; i < plain.length; i++)
        values[k * plain.length + i] = follower.followed > 0 ? one.values[i] - followed[i] + plain[i] : one.values[i];
    }
    return { values, failures };
  }

  private layTrail(trials: Trials): Survey {
    const { trail, reach, session } = this.evaluation;
    const plain = this.scouted ?? this.tryCentre(trials, new Scout(trail, true));
    if (trail.length === 0) throw new NoTrail();
    const surveyor = new Surveyor(trail);
    const followed = this.tryCentre(trials, surveyor);
    if (surveyor.followed < trail.length) throw new NoTrail();
    reach.survey(session.model.domain);
    return { follower: new Follower(trail), plain, followed };
  }

  private tryCentre(trials: Trials, guide: Guide): readonly number[] {
    const { values, failure, reads, writes } = this.evaluation.rerun.watch.guiding(guide, () =>
      trials.run(this.limitState, this.centre),
    );
    // A run that carries a variable on, as it would a counter, may differ with its turn.
    if (!values || failure !== undefined || writes.some(([name]) => reads.includes(name))) throw new NoTrail();
    return values;
  }
}
