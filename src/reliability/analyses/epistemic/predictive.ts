import { stacked } from '../../../numerics/vector.js';
import { normal } from '../../distributions/normal.js';
import type { Failure, LimitState } from '../../limit-state.js';
import { allIndependent } from '../../transformation/nataf.js';
import type { Transformation } from '../../transformation/transformation.js';
import type { Seeded } from '../rare/estimate.js';
import { sampleAtDesignPoint } from '../sampling/probability.js';
import { conditional, type InnerForm } from './model.js';

/**
 * The probability with θ and x both random, by importance sampling around their joint design point. Its variables are
 * θ and the standard normal u, from which x follows by the transformation that θ gives.
 */
export function predictive(
  inner: InnerForm,
  options: Seeded & { readonly maxSamples?: number; readonly targetCov?: number },
): { predictive: { pf: number; beta: number; cov: number } } | Failure {
  const { problem, epistemic } = inner;
  const standard = normal.fromMoments(0, 1);
  const variables = [
    ...epistemic,
    ...problem.transformation.variables.map(({ tag }) => ({ tag, distribution: standard })),
  ];
  const joint = { ...problem, transformation: allIndependent(variables), limitState: jointLimitState(inner) };
  const { seed, generator, maxSamples = 10_000, targetCov } = options;
  const result = sampleAtDesignPoint(joint, inner.index, {}, { seed, generator, maxSamples, targetCov });
  for (const warning of result.warnings) inner.warnings.add(warning);
  if (result.status !== 'converged') return { failure: result.message };
  const { pf, beta, cov } = result;
  return { predictive: { pf, beta, cov } };
}

function jointLimitState(inner: InnerForm): LimitState {
  const { problem, epistemic } = inner;
  const { tags } = problem.limitState;
  const dimension = epistemic.length + problem.limitState.dimension;
  // Most points of a gradient share their θ.
  let last: { key: string; transformation: Transformation | Failure } | undefined;
  return {
    dimension,
    tags,
    evaluate(points) {
      const failures = new Map<number, string>();
      const mapped: { k: number; x: Float64Array }[] = [];
      for (let k = 0; k * dimension < points.length; k++) {
        const point = points.subarray(k * dimension, (k + 1) * dimension);
        const theta = point.subarray(0, epistemic.length);
        if (last?.key !== theta.join())
          last = { key: theta.join(), transformation: conditional(problem.transformation, epistemic, theta) };
        if ('failure' in last.transformation) failures.set(k, last.transformation.failure);
        else mapped.push({ k, x: last.transformation.toPhysical(point.slice(epistemic.length)) });
      }
      const values = new Float64Array((points.length / dimension) * tags.length).fill(NaN);
      if (mapped.length === 0) return { values, failures };
      const batch = problem.limitState.evaluate(stacked(mapped.map(({ x }) => x)));
      inner.evaluations += mapped.length;
      mapped.forEach(({ k }, j) =>
        values.set(batch.values.subarray(j * tags.length, (j + 1) * tags.length), k * tags.length),
      );
      for (const [j, reason] of batch.failures) failures.set(mapped[j].k, reason);
      return { values, failures };
    },
  };
}
