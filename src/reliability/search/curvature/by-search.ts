import { addScaled, dot, norm, perpendicular, plusScaled } from '../../../numerics/vector.js';
import { demandCount } from '../../settings.js';
import { hessianTimes } from '../hessian/finite-difference.js';
import { alphaOf } from '../surface.js';
import { tangentAxes, type CurvatureFinder } from './curvature-finder.js';
import { ritzValues } from './ritz-values.js';

/** Steps beyond the number of curvatures wanted, for the last of them to settle. */
const SPARE_STEPS = 6;

/**
 * The curvatures that are largest in size, from gradients alone. Der Kiureghian and De Stefano (1991) repeat the search
 * in shrinking subspaces, which is a power iteration on the Hessian; Lanczos's method does that in fewer gradients.
 */
export function bySearchAlgorithm(count: number): CurvatureFinder {
  demandCount('the number of curvatures', count);
  return {
    name: 'bySearchAlgorithm',
    curvatures({ surface, point, gradient }) {
      const axes = tangentAxes(alphaOf(point));
      const steepness = norm(point.gradient);
      const values = ritzValues(
        (weights) => {
          const unit = new Float64Array(surface.dimension);
          axes.forEach((axis, i) => addScaled(unit, weights[i], axis));
          const product = hessianTimes(surface, point, gradient, unit);
          return 'failure' in product ? product : Float64Array.from(axes, (axis) => dot(axis, product) / steepness);
        },
        axes.length,
        Math.min(axes.length, 2 * count + SPARE_STEPS),
      );
      return 'failure' in values ? values : values.slice(0, count);
    },
  };
}

/**
 * The curvature along the search's last step, which tends to the major principal axis: the turn of α over the length
 * of the step. It costs nothing, unless the search never moved along the surface near its end; then it is measured.
 */
export const firstPrincipal: CurvatureFinder = {
  name: 'firstPrincipal',
  curvatures(request) {
    const alpha = alphaOf(request.point);
    const [before, last] = request.history.slice(-2);
    if (last?.stepSize > 0) {
      const step = plusScaled(Float64Array.from(last.u), -1, Float64Array.from(before.u));
      const along = perpendicular(step, alpha);
      const turn = plusScaled(alpha, -1, Float64Array.from(before.alpha));
      if (norm(along) > Math.max(1e-5, 0.9 * norm(step)) && norm(step) < 0.5)
        return [(-Math.sign(dot(turn, along)) * norm(turn)) / norm(along)];
    }
    return bySearchAlgorithm(1).curvatures(request);
  },
};
