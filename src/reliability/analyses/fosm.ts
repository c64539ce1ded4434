import { demand } from '../../base/errors.js';
import { dot, norm } from '../../numerics/vector.js';
import { chosenFunctions, CountedLimitState, failureAt, type Problem } from '../problem.js';
import { finiteDifference, secantGradient } from '../search/gradient/finite-difference.js';
import type { GradientEvaluator } from '../search/gradient/gradient-evaluator.js';
import type { Transformation } from '../transformation/transformation.js';
import { idleWarnings } from './form.js';
import type { Findings, Finding, Failed } from './result.js';

export interface FosmOptions {
  readonly gradient?: GradientEvaluator;
  /** Central differences over this many standard deviations, in place of `gradient`. */
  readonly step?: number;
  /** Named groups of variables, by their positions. */
  readonly groups?: readonly { readonly name: string; readonly members: readonly number[] }[];
}

export interface FosmSuccess extends Finding {
  readonly status: 'converged';
  /** g at the means. */
  readonly mean: number;
  readonly stdv: number;
  /** ∂g/∂x */
  readonly gradient: readonly number[];
  /** The unit vector along stdv·∂g/∂x. */
  readonly importance: readonly number[];
  /** Each variable's share of the variance. A covariance is split evenly between its two, so the shares sum to 1. */
  readonly shares: readonly number[];
  readonly groupShares: readonly { readonly name: string; readonly share: number }[];
}

export interface FosmAnalysis extends Findings<FosmSuccess | Failed<'evaluationFailed'>> {
  /** Between the functions; NaN for one that failed or does not vary. */
  readonly correlations: readonly (readonly number[])[];
}

/** First-order second-moment analysis: the functions linearised at the means, with the correlations as given. */
export function runFosm(problem: Problem, options: FosmOptions = {}): FosmAnalysis {
  const { transformation } = problem;
  const { variables } = transformation;
  for (const { tag, distribution } of variables)
    demand(Number.isFinite(distribution.stdv), `random variable ${tag} has no finite variance`);
  const limitState = new CountedLimitState(problem);
  const linearised = linearise(limitState, problem, options);
  const weighted = linearised.map((found) =>
    Float64Array.from(variables, ({ distribution }, i) =>
      'gradient' in found ? found.gradient[i] * distribution.stdv : NaN,
    ),
  );
  const correlated = weighted.map((a) => timesCorrelation(transformation, a));
  const stdvs = weighted.map((a, k) => Math.sqrt(Math.max(0, dot(a, correlated[k]))));

  const results = linearised.map((found, k): FosmAnalysis['results'][number] => {
    const entry = { tag: limitState.tags[k], evaluations: limitState.evaluations, warnings: [] };
    if ('failure' in found) return { ...entry, status: 'evaluationFailed', message: found.failure };
    const [stdv, length] = [stdvs[k], norm(weighted[k])];
    const shares = Array.from(weighted[k], (a, i) => stdv && (a * correlated[k][i]) / stdv ** 2);
    return {
      ...entry,
      status: 'converged',
      mean: found.mean,
      stdv,
      gradient: [...found.gradient],
      importance: Array.from(weighted[k], (a) => length && a / length),
      shares,
      groupShares: (options.groups ?? []).map(({ name, members }) => ({
        name,
        share: [...new Set(members)].reduce((sum, i) => sum + shares[i], 0),
      })),
    };
  });
  return {
    results,
    correlations: weighted.map((a, k) => correlated.map((b, l) => dot(a, b) / (stdvs[k] * stdvs[l]))),
    warnings: idleWarnings(transformation, (i) => weighted.some((a) => a[i] !== 0)),
  };
}

function linearise(
  limitState: CountedLimitState,
  problem: Problem,
  options: FosmOptions,
): ({ mean: number; gradient: Float64Array } | { failure: string })[] {
  const { variables } = problem.transformation;
  const evaluator =
    options.step === undefined ? (options.gradient ?? finiteDifference()) : secantGradient(options.step);
  const x = Float64Array.from(variables, ({ distribution }) => distribution.mean);
  const atMeans = limitState.evaluate(x);
  const all = chosenFunctions(problem);
  const functions = all.filter((index) => Number.isFinite(atMeans.values[index]));
  const values = functions.map((index) => atMeans.values[index]);
  const gradients = functions.length > 0 ? evaluator.gradients({ limitState, variables, x, functions, values }) : [];
  return all.map((index) => {
    const k = functions.indexOf(index);
    if (k < 0) return { failure: `there is no value at the means: ${failureAt(atMeans, 0)}` };
    return 'failure' in gradients ? gradients : { mean: values[k], gradient: gradients[k] };
  });
}

function timesCorrelation({ correlations }: Transformation, a: Float64Array): Float64Array {
  const product = a.slice();
  for (const { first, second, rho } of correlations) {
    product[first] += rho * a[second];
    product[second] += rho * a[first];
  }
  return product;
}
