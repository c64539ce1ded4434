import { addScaled, dot, norm, plusScaled } from '../../../numerics/vector.js';
import type { Failure } from '../../limit-state.js';
import { demandCount } from '../../settings.js';
import { hessianTimes } from '../hessian/finite-difference.js';
import { alphaOf } from '../surface.js';
import { tangentAxes, type CurvatureFinder, type CurvatureRequest } from './curvature-finder.js';
import { ritzValues } from './ritz-values.js';
import { differencingAt } from './step-for-noise.js';

/** The curvatures that are largest in size, from gradients alone. */
export function bySearchAlgorithm(count: number): CurvatureFinder {
  demandCount('the number of curvatures', count);
  return { name: 'bySearchAlgorithm', curvatures: (request) => majorCurvatures(request, count) };
}

export const firstPrincipal: CurvatureFinder = {
  name: 'firstPrincipal',
  curvatures: (request) => majorCurvatures(request, 1),
};

/**
 * An HL-RF search is a power iteration on the Hessian, so its last step tends to the major principal axis (Der Kiureghian
 * and De Stefano, 1991). The turn of α over that step is a poor measure of the curvature when the search converges
 * quickly, so the step only starts Lanczos's iteration, which takes a pair of gradients each time.
 */
function majorCurvatures(request: CurvatureRequest, count: number): number[] | Failure {
  const { surface, history } = request;
  const differencing = differencingAt(request);
  if ('failure' in differencing) return differencing;
  const { point, gradient, leastStep } = differencing;
  const axes = tangentAxes(alphaOf(point));
  const inPlane = (v: Float64Array, divisor: number): Float64Array =>
    Float64Array.from(axes, (axis) => dot(axis, v) / divisor);
  const lastStep = plusScaled(request.point.u, -1, Float64Array.from(history.at(-2)?.u ?? request.point.u));
  const bend = (weights: Float64Array): Float64Array | Failure => {
    const unit = new Float64Array(surface.dimension);
    axes.forEach((axis, i) => addScaled(unit, weights[i], axis));
    const product = hessianTimes(surface, point, gradient, unit, leastStep);
    return 'failure' in product ? product : inPlane(product, norm(point.gradient));
  };
  return ritzValues(bend, axes.length, count, inPlane(lastStep, 1));
}
