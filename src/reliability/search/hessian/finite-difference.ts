import { addScaled, dot, plusScaled, scaled } from '../../../numerics/vector.js';
import type { Failure } from '../../limit-state.js';
import { demandPositive } from '../../settings.js';
import type { GradientEvaluator } from '../gradient/gradient-evaluator.js';
import type { Iterate, Surface } from '../surface.js';
import type { HessianEvaluator } from './hessian-evaluator.js';

/** Second differences magnify noise by 1/h², so their step is this many times a gradient's. */
const STEP_RATIO = 50;
const DEFAULT_STEP = STEP_RATIO / 1000;

/** Central second differences of G, in m·(m + 1) evaluations for m axes. */
export function finiteDifferenceHessian({
  perturbation = 1000,
}: { readonly perturbation?: number } = {}): HessianEvaluator {
  demandPositive('the perturbation factor', perturbation);
  return {
    name: 'FiniteDifference',
    hessian(surface, point, axes, leastStep = 0) {
      const h = Math.max(leastStep, Math.min(0.5, STEP_RATIO / perturbation));
      const pairs = axes.flatMap((_, i) => axes.slice(0, i + 1).map((_, j) => [i, j]));
      const values = surface.values(2 * pairs.length, (k) => {
        const [i, j] = pairs[k >> 1];
        const step = k % 2 === 0 ? h : -h;
        const u = plusScaled(point.u, step, axes[i]);
        if (j !== i) addScaled(u, step, axes[j]);
        return u;
      });
      if (values.some(Number.isNaN)) return { failure: surface.lastFailure };
      /** The second derivative along one axis, or along the sum of two. */
      const along = (i: number, j: number): number => {
        const k = 2 * ((i * (i + 1)) / 2 + j);
        return (values[k] + values[k + 1] - 2 * point.g) / (h * h);
      };
      const entry = (i: number, j: number): number =>
        i === j ? along(i, i) : (along(i, j) - along(i, i) - along(j, j)) / 2;
      return axes.map((_, i) => Float64Array.from(axes, (_, j) => entry(Math.max(i, j), Math.min(i, j))));
    },
  };
}

/** The Hessian times a unit vector, from the gradients a short way to either side. */
export function hessianTimes(
  surface: Surface,
  point: Iterate,
  evaluator: GradientEvaluator,
  unit: Float64Array,
  leastStep = 0,
): Float64Array | Failure {
  const h = Math.max(leastStep, DEFAULT_STEP);
  const gradients: Float64Array[] = [];
  for (const side of surface.atEach([h, -h].map((step) => plusScaled(point.u, step, unit)))) {
    const linearised = side ? surface.linearise(side, evaluator) : { failure: surface.lastFailure };
    if ('failure' in linearised) return linearised;
    gradients.push(linearised.gradient);
  }
  return scaled(1 / (2 * h), plusScaled(gradients[0], -1, gradients[1]));
}

/** Differences of gradients: 2m of them for m axes, which is the cheap way when the model differentiates itself. */
export function gradientDifferenceHessian(evaluator: GradientEvaluator): HessianEvaluator {
  return {
    name: 'GradientDifference',
    hessian(surface, point, axes) {
      const products: Float64Array[] = [];
      for (const axis of axes) {
        const product = hessianTimes(surface, point, evaluator, axis);
        if ('failure' in product) return product;
        products.push(product);
      }
      return axes.map((a, i) => Float64Array.from(axes, (b, j) => (dot(products[i], b) + dot(products[j], a)) / 2));
    },
  };
}
