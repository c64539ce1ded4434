import { dot, norm } from '../../../numerics/vector.js';
import { directGradient } from '../gradient/direct.js';
import { finiteDifferenceHessian, gradientDifferenceHessian } from '../hessian/finite-difference.js';
import type { HessianEvaluator } from '../hessian/hessian-evaluator.js';
import { alphaOf } from '../surface.js';
import { tangentAxes, type CurvatureFinder } from './curvature-finder.js';
import { ritzValues } from './ritz-values.js';

/** All the principal curvatures: the eigenvalues of the Hessian on the tangent plane, over ‖∇G‖. */
export function curvatureFitting(evaluator?: HessianEvaluator): CurvatureFinder {
  return {
    name: 'curvatureFitting',
    curvatures({ surface, point, gradient }) {
      const chosen =
        evaluator ?? (gradient === directGradient ? gradientDifferenceHessian(gradient) : finiteDifferenceHessian());
      const rows = chosen.hessian(surface, point, tangentAxes(alphaOf(point)));
      if ('failure' in rows) return rows;
      const steepness = norm(point.gradient);
      return ritzValues((v) => Float64Array.from(rows, (row) => dot(row, v) / steepness), rows.length, rows.length);
    },
  };
}
