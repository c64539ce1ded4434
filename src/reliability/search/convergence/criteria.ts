import { demand } from '../../../base/errors.js';
import { dot, norm, perpendicular } from '../../../numerics/vector.js';
import { demandPositive } from '../../settings.js';
import { alphaOf } from '../surface.js';
import type { ConvergenceCheck } from './convergence-check.js';

export interface ConvergenceOptions {
  readonly e1?: number;
  readonly e2?: number;
  /** What |G| is divided by, in place of its size at the start. */
  readonly scaleValue?: number;
}

/** |G/g₀| < e1, and u lies within e2·max(1, ‖u‖) of the line of α. */
export function standardCheck(options: ConvergenceOptions = {}): ConvergenceCheck {
  return twoCriteria('Standard', options, (u, alpha) => norm(perpendicular(u, alpha)) / Math.max(1, norm(u)));
}

/** |G/g₀| < e1, and 1 − |α·u|/‖u‖ < e2. */
export function optimalityCheck(options: ConvergenceOptions = {}): ConvergenceCheck {
  return twoCriteria('OptimalityCondition', options, (u, alpha) =>
    norm(u) < 1e-9 ? 0 : Math.abs(1 - Math.abs(dot(alpha, u)) / norm(u)),
  );
}

function twoCriteria(
  name: string,
  { e1 = 1e-3, e2 = 1e-3, scaleValue }: ConvergenceOptions,
  misalignment: (u: Float64Array, alpha: Float64Array) => number,
): ConvergenceCheck {
  demandPositive('e1', e1);
  demandPositive('e2', e2);
  demand(scaleValue !== 0, 'the scale value must not be zero');
  return {
    name,
    check(point, scale) {
      const criteria = [Math.abs(point.g / (scaleValue ?? scale)), misalignment(point.u, alphaOf(point))] as const;
      // Where G flattens out, a small G can still be far from G = 0. For a linear G this test follows from the first.
      const near = Math.abs(point.g) / norm(point.gradient) < e1 * Math.max(1, norm(point.u));
      return { criteria, converged: near && criteria[0] < e1 && criteria[1] < e2 };
    },
  };
}
