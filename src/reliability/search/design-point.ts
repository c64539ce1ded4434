import { dot, norm, plusScaled } from '../../numerics/vector.js';
import { hlrf } from './direction/hlrf.js';
import type { GradientEvaluator } from './gradient/gradient-evaluator.js';
import { KINK_REACH, straddle } from './kink.js';
import { adkZhang } from './merit/adk-zhang.js';
import { gradientError, leavePlateau, nearerCrossing } from './probing.js';
import type { SearchState } from './search-state.js';
import { MOST_RETREATS, type Line, type Step } from './step/step-size-rule.js';
import { alphaOf, FARTHEST, type Iterate, type Surface, type Trial } from './surface.js';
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

/** A tangent plane this far away says that the start is on a plateau, a ridge or a saddle of G. */
const FLAT_DISTANCE = 100;
/** After so many shortened steps that leave the criteria no better, the gradient is suspect. */
const PATIENCE = 5;
/** A step that the merit check refused is still taken if the rule stopped shortening it above this size. */
const SHORT_STEP = 0.02;
/** A jump of the gradient by this share of its length is reported as a kink. */
const KINK_JUMP = 0.05;

class Stop {
  constructor(
    readonly status: SearchFailure,
    readonly message: string,
  ) {}
}

/** One run of the search. When it stalls it tries, in turn, a steadier gradient and both sides of a kink. */
class StepSearch {
  private readonly history: SearchStep[] = [];
  private readonly warnings = new Set<string>();
  private readonly remedies: ('steadier' | 'straddle')[] = ['steadier', 'straddle', 'straddle', 'steadier'];
  private earlier: Iterate[] = [];
  private evaluator: GradientEvaluator;
  /** The gradient's jump across the kink that the search follows, if it follows one. */
  private jump?: Float64Array;
  private scale = 0;
  private stepSize = 0;
  private bestResidual = Infinity;
  private idleSteps = 0;
  private origin?: Trial;

  constructor(
    private readonly surface: Surface,
    private readonly tools: SearchTools,
  ) {
    this.evaluator = tools.gradient;
  }

  run(): SearchOutcome {
    let point = this.begin();
    while (!(point instanceof Stop)) {
      const converged = this.record(point);
      const next = converged ? this.doubt(point) : point;
      if (!next) return this.success(point);
      if (this.history.length > this.tools.maxIterations)
        point = this.stop('iterationLimit', `the search did not converge in ${this.tools.maxIterations} steps`, point);
      else point = converged ? next : this.advance(point);
    }
    return { ...point, history: this.history, warnings: [...this.warnings] };
  }

  private begin(): Iterate | Stop {
    const { surface } = this;
    const start = surface.at(this.tools.start(surface.transformation));
    if (!start)
      return new Stop(
        'evaluationFailed',
        `there is no value at the start point: ${surface.lastFailure || 'it is too far out'}`,
      );
    if (norm(start.u) === 0) this.origin = start;
    const first = surface.linearise(start, this.evaluator);
    if ('failure' in first)
      return new Stop('evaluationFailed', `there is no gradient at the start point: ${first.failure}`);

    let point = norm(first.gradient) > 0 ? first : undefined;
    if (!(Math.abs(first.g) < FLAT_DISTANCE * norm(first.gradient))) {
      const nearby = leavePlateau(surface, start);
      point = (nearby && this.linearise(nearby)) ?? point;
    }
    if (!point) {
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

  private advance(point: Iterate): Iterate | Stop {
    const line = this.lineFrom(point);
    const step = this.tools.stepSize.choose(line);
    if (!step) return this.stop('evaluationFailed', 'every step, however short, led to a point without a value', point);
    const stuck = step.merit === 'refused' && step.size < SHORT_STEP;
    if (step.merit !== 'passed') this.idleSteps++;
    if (stuck || this.idleSteps > PATIENCE) {
      const remedied = this.remedy(point, line.direction, step.size);
      if (remedied) return remedied;
      if (stuck) return this.stall(point);
    }
    return (
      this.arrive(line, step) ??
      this.stop('zeroGradient', 'every step, however short, led to a point without a usable gradient', point)
    );
  }

  private lineFrom(point: Iterate): Line {
    const { surface, tools } = this;
    const state: SearchState = { point, earlier: this.earlier, scale: this.scale, surface };
    // The blended gradient on a kink is made for this direction and this merit function.
    const direction = (this.jump ? hlrf : tools.direction).direction(state);
    const { value, requiredSlope } = (this.jump ? adkZhang() : tools.merit).along(state, direction);
    const present = value(point);
    const roundOff = 1e-14 * (1 + dot(point.u, point.u));
    return {
      state,
      direction,
      at: (size) => surface.at(plusScaled(point.u, size, direction)),
      accepts: (trial, size) => value(trial) - present <= size * requiredSlope + roundOff,
    };
  }

  /** Takes a step, or a part of it if it ends where G is flat or the gradient fails. */
  private arrive(line: Line, step: Step): Iterate | undefined {
    for (let retreat = 0, size = step.size; retreat <= MOST_RETREATS / 2; retreat++, size /= 2) {
      const trial = retreat === 0 ? step.trial : line.at(size);
      const next = trial && (this.onKink(trial) ?? this.linearise(trial));
      if (!next) continue;
      this.earlier = [...this.earlier, line.state.point];
      this.stepSize = size;
      return next;
    }
    return undefined;
  }

  /** A gradient of zero may only mean that g is printed with too few digits to show a small step. */
  private linearise(trial: Trial): Iterate | undefined {
    for (let evaluator: GradientEvaluator | undefined = this.evaluator; evaluator; evaluator = evaluator.steadier?.()) {
      const point = this.surface.linearise(trial, evaluator);
      if ('failure' in point) return undefined;
      if (norm(point.gradient) === 0) continue;
      if (evaluator !== this.evaluator)
        this.warnings.add(
          'g does not change over a finite-difference step, so the gradient is noisy; longer steps were used',
        );
      this.evaluator = evaluator;
      return point;
    }
    return undefined;
  }

  private onKink(trial: Trial): Iterate | undefined {
    const found = this.jump && straddle(this.surface, this.tools.gradient, trial, this.jump);
    if (found && this.jump && norm(found.jump) > norm(this.jump) / 2) this.jump = found.jump;
    return found?.point;
  }

  /** The same point with a better gradient, by the next remedy that applies. */
  private remedy(point: Iterate, direction: Float64Array, size: number): Iterate | undefined {
    [this.bestResidual, this.idleSteps] = [Infinity, 0];
    for (let remedy = this.remedies.shift(); remedy; remedy = this.remedies.shift()) {
      this.jump = undefined;
      if (remedy === 'straddle') {
        const reach = Math.max(KINK_REACH, 2 * size * norm(direction));
        const jump = straddle(this.surface, this.tools.gradient, point, direction, reach)?.jump;
        if (jump && norm(jump) > 0) this.jump = jump;
      }
      const remedied = remedy === 'straddle' ? this.onKink(point) : this.steady(point);
      if (remedied) return remedied;
    }
    return undefined;
  }

  private steady(point: Iterate): Iterate | undefined {
    const steadier = this.evaluator.steadier?.();
    if (!steadier) return undefined;
    this.checkGradient(point);
    this.evaluator = steadier;
    this.earlier = [];
    return this.linearise(point);
  }

  /** Warns if the gradient at a point disagrees with the values around it. */
  private checkGradient(point: Iterate): boolean {
    if (this.jump || gradientError(this.surface, point) === 0) return true;
    this.warnings.add(this.tools.gradient.steadier ? NOISY : MISMATCHED);
    return false;
  }

  /** A point from which to go on, if the one that passed the convergence check does not bear a second look. */
  private doubt(point: Iterate): Iterate | undefined {
    if (!this.tools.verify) return undefined;
    const steadied = this.checkGradient(point) ? undefined : this.steady(point);
    if (steadied) return steadied;
    this.origin ??= this.surface.at(new Float64Array(point.u.length));
    const nearer = this.origin && nearerCrossing(this.surface, point, this.origin);
    if (!nearer) return undefined;
    this.warnings.add(
      'the surface crosses the line to the origin more than once, so the failure domain is not the half-space that FORM assumes; check the probability by sampling',
    );
    [this.earlier, this.jump] = [[], undefined];
    return this.linearise(nearer) ?? point;
  }

  private success(point: Iterate): SearchOutcome {
    const onKink = this.jump !== undefined && norm(this.jump) > KINK_JUMP * norm(point.gradient);
    if (onKink) {
      this.warnings.delete(NOISY);
      this.warnings.delete(MISMATCHED);
      this.warnings.add(
        'the design point lies on a kink of the surface, where a member yields, say; β is the distance to it, but Φ(−β) may be well off the probability',
      );
    }
    return { status: 'converged', point, onKink, history: this.history, warnings: [...this.warnings] };
  }

  private stall(point: Iterate): Stop {
    this.checkGradient(point);
    return this.stop('stalled', 'the search stalled: no step lowers the merit function', point);
  }

  private stop(status: SearchFailure, what: string, point: Iterate): Stop {
    const { failures, lastFailure } = this.surface;
    const parts = [`${what}; it stopped at ‖u‖ = ${brief(norm(point.u))}, where g = ${brief(point.g)}`];
    if (norm(point.u) > FARTHEST - 1) parts.push('g may never reach zero');
    if (failures > 0) parts.push(`${failures} of its trial points had no value (${lastFailure})`);
    return new Stop(status, parts.join('; '));
  }
}

const NOISY =
  'the finite-difference gradient is noisy: it changes with the length of the step, so longer central steps were used; tighten the tolerance of the structural analysis, or lower -pert';
const MISMATCHED =
  'the gradient disagrees with differences of g: the derivatives are wrong, or g is noisy or has a kink there';

function brief(value: number): number {
  return Number(value.toPrecision(4));
}
