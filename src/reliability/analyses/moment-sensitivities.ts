import { InputError } from '../../base/errors.js';
import { alphaOf, type Iterate } from '../search/surface.js';
import type { Transformation } from '../transformation/transformation.js';

/** Relative to the standard deviation. The shorter steps serve a design point that is close to a bound. */
const STEPS = [1e-5, 1e-8, 1e-11];
/** A larger change of β is no longer linear in the step. */
const LINEAR_CHANGE = 1e-3;

/**
 * δ = stdv·∂β/∂mean and η = stdv·∂β/∂stdv. To first order the design point stays where it is in physical space, so
 * only the transformation is differenced, and the limit state is not evaluated.
 */
export function momentSensitivities(
  transformation: Transformation,
  point: Iterate,
): { delta: number[]; eta: number[] } {
  const alpha = alphaOf(point);
  const betaChange = transformation.betaChange(point.u, alpha);

  function slope(index: number, ofMean: number, ofStdv: number): number {
    const { mean, stdv, withMoments } = transformation.variables[index].distribution;
    const changeAt = (step: number): number => {
      try {
        return betaChange(index, withMoments(mean + step * ofMean * stdv, stdv + step * ofStdv * stdv));
      } catch (error) {
        if (error instanceof InputError) return NaN;
        throw error;
      }
    };
    for (const step of STEPS) {
      const change = changeAt(step) - changeAt(-step);
      if (Math.abs(change) < LINEAR_CHANGE) return change / (2 * step);
    }
    return NaN;
  }

  const indices = transformation.variables.map((_, index) => index);
  return { delta: indices.map((index) => slope(index, 1, 0)), eta: indices.map((index) => slope(index, 0, 1)) };
}
