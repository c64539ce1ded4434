import { distance, dot, norm, plusScaled } from '../../numerics/vector.js';
import { KINK_REACH } from './kink.js';
import { Lineariser } from './lineariser.js';
import { adkZhang } from './merit/adk-zhang.js';
import { besideSaddle, leavePlateau, nearerCrossing, scatteredDirections, skippedCrossing } from './probing.js';
import type { SearchState } from './search-state.js';
import { MOST_RETREATS, type SearchRay, type ChosenStep } from './step/step-size-rule.js';
import { alphaOf, FARTHEST, type Iterate, type Surface, type Trial, valueAtOrigin } from './surface.js';
import type { SearchTools } from './tools.js';

/** A point on a search's path. */
export interface SearchStep {
  readonly u: readonly number[];
  readonly x: readonly number[];
  readonly g: number;
  /** ‖u‖ */
  readonly distance: number;
  readonly alpha: readonly number[];
  readonly criteria: readonly [number, number];
  /** The size of the step that led here; 0 at a start. */
  readonly stepSize: number;
}

export type SearchFailure = 'iterationLimit' | 'stalled' | 'zeroGradient' | 'evaluationFailed';

export type SearchOutcome = { readonly history: readonly SearchStep[]; readonly warnings: readonly string[] } & (
  | { readonly status: 'converged'; readonly point: Iterate; readonly onKink: boolean }
  | { readonly status: SearchFailure; readonly message: string }
);

/** The swappable tool: it finds a point of the surface that is, locally, nearest the origin. */
export type DesignPointSearch = (surface: Surface, tools: SearchTools) => SearchOutcome;

/** Steps along the tools' direction, by the tools' step size, until their convergence check passes. */
export const stepSearch: DesignPointSearch = (surface, tools) => new StepSearch(surface, tools).run();

/** A tangent plane this far away says that the point is on a plateau, a ridge or a saddle of G. */
const FLAT_DISTANCE = 100;
/** After so many steps, shortened below this length, that leave the criteria no better, the gradient is suspect. */
const PATIENCE = 5;
const CRAWL = 0.1;
/** A step that the merit check refused is still taken if the rule stopped shortening it above this size. */
const SHORT_STEP = 0.02;
/** Close to the design point, noise hides a step's merit. As a last resort, a few steps this short go unchecked. */
const BLIND = { steps: 20, length: 0.5, size: 0.5 };
/** How often a point that has converged may give way to a slightly nearer one, beside a saddle or on a ridge. */
const MOST_REFINEMENTS = 4;
const FRESH_STARTS = 2;
const RIDGE_GAP = 3e-4;

const SEVERAL_CROSSINGS =
  'the surface crosses the line to the origin more than once, so the failure domain is not the half-space that FORM assumes; check the probability by sampling';

class Stop {
  constructor(
    readonly status: SearchFailure,
    readonly message: string,
  ) {}
}

/** One run of the search. */
class StepSearch {
  private readonly history: SearchStep[] = [];
  private lineariser: Lineariser;
  private earlier: readonly Iterate[] = [];
  /** Those of the latest line. */
  private trials: Trial[] = [];
  private nearestBeyond = Infinity;
  private scale = 0;
  private stepSize = 0;
  private bestResidual = Infinity;
  private idleSteps = 0;
  private blindSteps = 0;
  private refinements = 0;
  private freshStarts = 0;
  private crossesTwice = false;
  private origin?: Trial;

  constructor(
    private readonly surface: Surface,
    private readonly tools: SearchTools,
  ) {
    this.lineariser = new Lineariser(surface, tools.gradient);
  }

  run(): SearchOutcome {
    const { history } = this;
    const { maxIterations } = this.tools;
    const before = this.surface.evaluations;
    let point = this.begin();
    while (!(point instanceof Stop)) {
      const converged = this.record(point);
      const next = converged ? this.doubt(point) : point;
      if (!next) {
        const { onKink, warnings } = this.lineariser.verdict(point);
        return {
          status: 'converged',
          point,
          onKink,
          history,
          warnings: this.crossesTwice ? [...warnings, SEVERAL_CROSSINGS] : warnings,
        };
      }
      if (history.length > maxIterations)
        point = this.stop('iterationLimit', `the search did not converge in ${maxIterations} steps`, point);
      else if (this.isOverBudget(this.surface.evaluations - before))
        point = this.stop('iterationLimit', 'the search had spent its share of the evaluations', point);
      else point = converged ? this.restart(next) : this.advance(point);
    }
    return { ...point, history, warnings: this.lineariser.warnings() };
  }

  /** Whether another step would cost too much. */
  private isOverBudget(spent: number): boolean {
    const isClosingIn = this.idleSteps === 0 && this.bestResidual < 0.05;
    return spent + this.surface.dimension > (isClosingIn ? 1.5 : 1) * this.tools.maxEvaluations;
  }

  private begin(): Iterate | Stop {
    const { surface, tools } = this;
    const start = surface.at(tools.start(surface.transformation));
    if (!start)
      return new Stop(
        'evaluationFailed',
        `there is no value at the start point: ${surface.lastFailure || 'it is too far out'}`,
      );
    if (norm(start.u) === 0) this.origin = start;
    const first = surface.linearise(start, tools.gradient);
    if ('failure' in first)
      return new Stop('evaluationFailed', `there is no gradient at the start point: ${first.failure}`);

    const nearby = isFlat(first) ? leavePlateau(surface, start) : undefined;
    const point = (nearby && this.lineariser.at(nearby)) ?? first;
    if (norm(point.gradient) === 0) {
      return new Stop(
        'zeroGradient',
        `the gradient is zero at the start point, where g = ${brief(start.g)}, and no point around it leads towards g = 0; check that g depends on the random variables`,
      );
    }
    this.scale = Math.max(Math.abs(start.g), norm(point.gradient));
    return point;
  }

  /** Adds a point to the history, and says whether it passes the convergence check. */
  private record(point: Iterate): boolean {
    const { criteria, converged } = this.tools.convergence.check(point, this.scale);
    const { u, x, g } = point;
    this.history.push({
      u: [...u],
      x: [...x],
      g,
      distance: norm(u),
      alpha: [...alphaOf(point)],
      criteria,
      stepSize: this.stepSize,
    });
    this.stepSize = 0;
    const residual = criteria[0] + criteria[1];
    if (residual < 0.8 * this.bestResidual) [this.bestResidual, this.idleSteps] = [residual, 0];
    return converged;
  }

  /** Goes on from a point that the path so far says nothing about. */
  private restart(point: Iterate): Iterate {
    [this.earlier, this.bestResidual, this.idleSteps] = [[], Infinity, 0];
    return point;
  }

  private advance(point: Iterate): Iterate | Stop {
    const line = this.lineFrom(point);
    const length = norm(line.direction);
    if (!Number.isFinite(length)) return this.stop('stalled', 'the search direction is not finite', point);
    let step = this.tools.stepSize.choose(line);
    if (!step) return this.stop('evaluationFailed', 'every step, however short, led to a point without a value', point);

    const overshot = step.merit !== 'passed' && step.size * length < CRAWL ? this.overshoot(line) : undefined;
    if (overshot) return this.restart(overshot);

    const stuck = step.merit === 'refused' && step.size < SHORT_STEP;
    if (step.merit !== 'passed' && step.size * length < CRAWL) this.idleSteps++;
    if ((stuck || this.idleSteps > PATIENCE) && !isFlat(point)) {
      const remedied = this.lineariser.remedy(point, line.direction, step.size * length);
      if (remedied) return this.restart(remedied);
    }
    if (stuck) {
      const trial = length < BLIND.length && this.blindSteps++ < BLIND.steps ? line.at(BLIND.size) : undefined;
      if (!trial)
        return (
          this.afresh(point) ?? this.stop('stalled', 'the search stalled: no step lowers the merit function', point)
        );
      step = { size: BLIND.size, trial, merit: 'refused' };
    }
    return (
      this.arrive(line, step) ??
      this.stop('zeroGradient', 'every step, however short, led to a point without a usable gradient', point)
    );
  }

  /**
   * Past a point at which a member yields, the surface may turn towards the origin. Steps along the old tangent then end
   * well beyond it, and a merit function refuses them, though each shows that the design point is nearer than was thought.
   * This goes on from the nearest such trial, with the gradient there.
   */
  private overshoot({ state: { point } }: SearchRay): Iterate | undefined {
    const side = valueAtOrigin(point);
    const reach = Math.min(
      this.nearestBeyond,
      norm(point.u) + Math.max(0, (Math.sign(side) * point.g) / norm(point.gradient)),
    );
    const [best] = this.trials
      .filter(({ u, g }) => g * side < 0 && norm(u) < reach - 1e-4 && distance(u, point.u) > KINK_REACH)
      .sort((a, b) => norm(a.u) - norm(b.u));
    if (!best || this.lineariser.ridge) return undefined;
    this.nearestBeyond = norm(best.u);
    return this.lineariser.at(best);
  }

  /** Several kinks close together can use up every remedy. The search then begins again, from a point nearby. */
  private afresh(point: Iterate): Iterate | undefined {
    const { surface, tools } = this;
    if (this.freshStarts === FRESH_STARTS || Math.abs(point.g) > 0.1 * norm(point.gradient)) return undefined;
    const offset = scatteredDirections(surface.dimension, FRESH_STARTS)[this.freshStarts++];
    const trial = surface.at(plusScaled(point.u, 0.1, offset));
    const lineariser = new Lineariser(surface, tools.gradient);
    const next = trial && lineariser.at(trial);
    if (!next) return undefined;
    [this.lineariser, this.blindSteps, this.nearestBeyond] = [lineariser, 0, Infinity];
    return this.restart(next);
  }

  private lineFrom(point: Iterate): SearchRay {
    const { surface, tools } = this;
    const state: SearchState = { point, earlier: this.earlier, scale: this.scale, surface };
    // The tools' own direction and merit function assume a smooth surface.
    const { ridge } = this.lineariser;
    const direction = ridge ? plusScaled(ridge, -1, point.u) : tools.direction.direction(state);
    const merit = (ridge ? adkZhang() : tools.merit).along(state, direction);
    this.trials = [];
    const present = merit.value(point);
    const roundOff = 1e-14 * (1 + dot(point.u, point.u));
    return {
      state,
      direction,
      at: (size) => {
        const trial = surface.at(plusScaled(point.u, size, direction));
        if (trial) this.trials.push(trial);
        return trial;
      },
      accepts: (trial, size) => merit.value(trial) - present <= size * merit.requiredSlope + roundOff,
    };
  }

  /** Takes a step, or a part of it if it ends where G is flat or the gradient fails. */
  private arrive(line: SearchRay, step: ChosenStep): Iterate | undefined {
    for (let retreat = 0, size = step.size; retreat <= MOST_RETREATS / 2; retreat++, size /= 2) {
      const trial = retreat === 0 ? step.trial : line.at(size);
      const next = trial && this.lineariser.at(trial);
      if (!next) continue;
      this.earlier = [...this.earlier, line.state.point];
      this.stepSize = size;
      return next;
    }
    return undefined;
  }

  /** A point from which to go on, if the one that passed the convergence check does not bear a second look. */
  private doubt(point: Iterate): Iterate | undefined {
    const { surface, lineariser } = this;
    if (!this.tools.verify) return undefined;
    const steadied = lineariser.verify(point);
    if (steadied) return steadied;
    const mayRefine = this.refinements++ < MOST_REFINEMENTS;
    const { ridge } = lineariser;
    const onRidge = mayRefine && ridge && norm(point.u) - norm(ridge) > RIDGE_GAP ? surface.at(ridge) : undefined;
    if (onRidge) return lineariser.at(onRidge) ?? point;

    this.origin ??= surface.at(new Float64Array(point.u.length));
    let better = this.origin && nearerCrossing(surface, point, this.origin);
    better ??= this.origin && skippedCrossing(surface, [...this.earlier, point], this.origin);
    this.crossesTwice ||= better !== undefined;
    // The direction in which a saddle falls away is the one that the iteration amplifies.
    const lastStep = plusScaled(point.u, -1, (this.earlier.at(-1) ?? point).u);
    if (!better && mayRefine) better = besideSaddle(surface, point, lastStep);
    if (!better) return undefined;
    lineariser.forgetKinks();
    return lineariser.at(better) ?? point;
  }

  private stop(status: SearchFailure, what: string, point: Iterate): Stop {
    const { failures, lastFailure } = this.surface;
    const parts = [`${what}; it stopped at ‖u‖ = ${brief(norm(point.u))}, where g = ${brief(point.g)}`];
    if (isFlat(point) || norm(point.u) > FARTHEST - 1) parts.push('g may never reach zero');
    if (failures > 0) parts.push(`${failures} of its trial points had no value (${lastFailure})`);
    return new Stop(status, parts.join('; '));
  }
}

function isFlat({ g, gradient }: Iterate): boolean {
  return !(Math.abs(g) < FLAT_DISTANCE * norm(gradient));
}

function brief(value: number): number {
  return Number(value.toPrecision(4));
}
