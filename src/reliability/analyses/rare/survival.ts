// Where nearly every point fails, β depends on the few that survive, so those are the rare event to estimate.
import { normalQuantile } from '../../../numerics/special/normal.js';
import type { LimitState } from '../../limit-state.js';
import type { Problem } from '../../problem.js';
import type { FormSettings } from '../form.js';
import type { Estimate, NoEstimate } from './estimate.js';

/** From this probability of failure up, survival is estimated instead. */
export const LIKELY = 0.85;

/** The problem that fails where this one survives. A point without a value fails here, and so is safe there. */
export function survivalProblem(problem: Problem): Problem {
  const { limitState } = problem;
  const mirrored: LimitState = {
    dimension: limitState.dimension,
    tags: limitState.tags,
    batchSize: limitState.batchSize?.bind(limitState),
    followSampling: limitState.followSampling?.bind(limitState),
    evaluate: (points, centre) => ({
      values: limitState.evaluate(points, centre).values.map((g) => (Number.isNaN(g) ? 1e100 : -g || 1e-300)),
      failures: new Map(),
    }),
  };
  return { ...problem, limitState: mirrored };
}

/** The script's derivatives are those of g itself, so the survival problem takes differences. */
export function survivalSearch(search: FormSettings = {}): FormSettings {
  return { ...search, gradient: undefined };
}

/**
 * An estimate of failure, made precise by one of survival. If no survival was met, pf is 1 and nothing is known of β.
 * `cov` is that of pf, and so is far below that of 1 − pf.
 */
export function fromSurvival<E extends Estimate>(failure: E, survival: Estimate | NoEstimate): E {
  const evaluations = failure.evaluations + survival.evaluations;
  if (survival.status !== 'converged') {
    const warnings = failure.pf < 1 ? [] : ['no point survived, so pf is given as 1, and β as -Inf'];
    return { ...failure, evaluations, warnings: [...failure.warnings, ...warnings] };
  }
  const pf = 1 - survival.pf;
  return {
    ...{ ...failure, evaluations, pf, beta: normalQuantile(survival.pf), cov: (survival.cov * survival.pf) / pf },
    pfIfUnconvergedSafe: (pf * failure.pfIfUnconvergedSafe) / failure.pf,
    warnings: [...failure.warnings, ...survival.warnings.map((warning) => `in estimating 1 − pf, ${warning}`)],
  };
}

/** Runs a method, and if nearly every point fails, runs it again on survival. It is told what the first run spent. */
export function onRarerSide<R extends Estimate | NoEstimate>(
  problem: Problem,
  method: (problem: Problem, spent: number) => R,
): R {
  const result = method(problem, 0);
  if (result.status !== 'converged' || result.pf < 0.99) return result;
  return fromSurvival(result as R & Estimate, method(survivalProblem(problem), result.evaluations));
}
