import { demandCount } from '../settings.js';
import type { ConvergenceCheck } from './convergence/convergence-check.js';
import { standardCheck } from './convergence/criteria.js';
import type { SearchDirection } from './direction/search-direction.js';
import { sqp } from './direction/sqp.js';
import { finiteDifference } from './gradient/finite-difference.js';
import type { GradientEvaluator } from './gradient/gradient-evaluator.js';
import { adkZhang } from './merit/adk-zhang.js';
import type { MeritCheck } from './merit/merit-check.js';
import { givenStart, type StartPoint } from './start-point.js';
import { armijo } from './step/armijo.js';
import type { StepSizeRule } from './step/step-size-rule.js';

/** The tools of a design-point search. */
export interface SearchTools {
  readonly gradient: GradientEvaluator;
  readonly direction: SearchDirection;
  readonly merit: MeritCheck;
  readonly stepSize: StepSizeRule;
  readonly convergence: ConvergenceCheck;
  readonly start: StartPoint;
  readonly maxIterations: number;
  /** For a search that shares a budget. One that is closing in on a point may take half as many again. */
  readonly maxEvaluations: number;
  /** Whether to spend a few evaluations on checking the gradient, and the sign of β, at the point found. */
  readonly verify: boolean;
}

/** Fills in the tools that were not chosen. */
export function searchTools(chosen: Partial<SearchTools> = {}): SearchTools {
  const { direction = sqp(), maxIterations = 100 } = chosen;
  demandCount('the number of iterations', maxIterations);
  return {
    gradient: chosen.gradient ?? finiteDifference(),
    direction,
    merit: chosen.merit ?? chosen.direction?.ownMerit?.() ?? adkZhang({ factor: 0.1 }),
    stepSize: chosen.stepSize ?? armijo(),
    convergence: chosen.convergence ?? standardCheck({ e1: 1e-4 }),
    start: chosen.start ?? givenStart,
    maxIterations,
    maxEvaluations: chosen.maxEvaluations ?? Infinity,
    verify: chosen.verify ?? true,
  };
}
