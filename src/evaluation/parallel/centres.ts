import { Scout } from '../../fem/analysis/trail/scout.js';
import { same } from '../../numerics/vector.js';
import type { BatchValues, LimitState } from '../../reliability/limit-state.js';
import type { Evaluation } from '../model/evaluation.js';
import { Neighbourhood } from './neighbourhood.js';
import type { Subject } from './sharing.js';

/** Fewer points around a centre do not repay the runs there. */
const LEAST_NEIGHBOURS = 8;

/** A run that the trail is of. */
interface Scouted {
  readonly limitState: LimitState;
  readonly x: Float64Array;
  readonly variations: string;
  readonly values: readonly number[];
}

/** The centres of one analysis's finite differences. */
export class Centres {
  private count = 0;
  private scouted: Scouted | undefined;

  constructor(private readonly evaluation: Evaluation) {}

  /** What Sharing needs for so many points around a centre, if they are to follow its run. */
  around(limitState: LimitState, centre: Float64Array, points: number): Subject['near'] {
    const { evaluation, scouted } = this;
    if (points < LEAST_NEIGHBOURS || !evaluation.rerun.watch.sawAnalysis) return undefined;
    const isKnown =
      scouted?.limitState === limitState && scouted.variations === this.variations && same(scouted.x, centre);
    this.scouted = undefined;
    return {
      limitState: new Neighbourhood(evaluation, limitState, centre.slice(), isKnown ? scouted.values : undefined),
      serial: ++this.count,
    };
  }

  /** Evaluates a lone point. A search that has had a centre will likely make this its next, so the run is scouted. */
  alone(limitState: LimitState, x: Float64Array, evaluate: () => BatchValues): BatchValues {
    if (this.count === 0) return evaluate();
    const scout = new Scout(this.evaluation.trail, false);
    this.scouted = undefined;
    const batch = this.evaluation.rerun.watch.guiding(scout, evaluate);
    if (scout.hasRun && batch.failures.size === 0)
      this.scouted = { limitState, x: x.slice(), variations: this.variations, values: Array.from(batch.values) };
    return batch;
  }

  private get variations(): string {
    return [...this.evaluation.variations].join();
  }
}
