import { demand } from '../../../base/errors.js';
import type { GradientEvaluator } from './gradient-evaluator.js';

/** The limit state's own derivatives: direct differentiation of the model, or formulas that the user wrote. */
export const directGradient: GradientEvaluator = {
  name: 'Implicit',
  gradients({ limitState, variables, x, functions }) {
    demand(limitState.gradient !== undefined, 'this limit state has no derivatives of its own; use finite differences');
    const gradients: Float64Array[] = [];
    for (const index of functions) {
      const found = limitState.gradient(x, index);
      if ('failure' in found) return { failure: found.failure };
      const bad = found.gradient.findIndex((slope) => !Number.isFinite(slope));
      if (bad >= 0) return { failure: `the derivative by random variable ${variables[bad].tag} is not finite` };
      gradients.push(found.gradient);
    }
    return gradients;
  },
};
