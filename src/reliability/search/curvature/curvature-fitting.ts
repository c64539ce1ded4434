import { dot, norm } from '../../../numerics/vector.js';
import { directGradient } from '../gradient/direct.js';
import { finiteDifferenceHessian, gradientDifferenceHessian } from '../hessian/finite-difference.js';
import type { HessianEvaluator } from '../hessian/hessian-evaluator.js';
import { alphaOf } from '../surface.js';
import { tangentAxes, type CurvatureFinder } from './curvature-finder.js';
import { ritzValues } from './ritz-values.js';
import { differencingAt } from './step-for-noise.js';

/** All the principal curvatures: the eigenvalues of the Hessian on the tangent plane, over ‖∇G‖. */
export function curvatureFitting(evaluator?: HessianEvaluator): CurvatureFinder {
  return {
    name: 'curvatureFitting',
    curvatures(request) {
      const differencing = differencingAt(request);
      if ('failure' in differencing) return differencing;
      const { point, gradient, leastStep } = differencing;
      const asked = evaluator ?? (gradient === directGradient ? gradientDifferenceHessian(gradient) : undefined);
      // In noise, differences of values cost less than those of the long differences that then serve as gradients.
      const chosen =
        asked && (gradient === request.gradient || asked.name === 'FiniteDifference')
          ? asked
          : finiteDifferenceHessian();
      const rows = chosen.hessian(request.surface, point, tangentAxes(alphaOf(point)), leastStep);
      if ('failure' in rows) return rows;
      const steepness = norm(point.gradient);
      return ritzValues((v) => Float64Array.from(rows, (row) => dot(row, v) / steepness), rows.length, rows.length);
    },
  };
}
