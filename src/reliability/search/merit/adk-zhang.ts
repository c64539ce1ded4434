import { dot, norm, plusScaled } from '../../../numerics/vector.js';
import { demandFraction, demandNotNegative } from '../../settings.js';
import type { MeritCheck } from './merit-check.js';

export interface AdkZhangOptions {
  readonly multiplier?: number;
  readonly addend?: number;
  readonly factor?: number;
}

/**
 * Zhang and Der Kiureghian's m = ½‖u‖² + c·|G|, with c = multiplier·‖u‖/‖∇G‖ + addend. So that the units of g do not
 * matter, the addend applies to G over its size. So that a first step can leave the origin, ‖u‖ is the larger of the
 * two ends of the step.
 */
export function adkZhang({ multiplier = 2, addend = 10, factor = 0 }: AdkZhangOptions = {}): MeritCheck {
  demandNotNegative('the multiplier', multiplier);
  demandNotNegative('the addend', addend);
  demandFraction('the factor', factor);
  return {
    name: 'AdkZhang',
    along({ point, scale }, direction) {
      const steepness = norm(point.gradient);
      const reach = Math.max(norm(point.u), norm(plusScaled(point.u, 1, direction)));
      const c = (multiplier * reach) / steepness + addend / Math.max(scale, steepness);
      const slope = dot(point.u, direction) + c * Math.sign(point.g) * dot(point.gradient, direction);
      return { value: ({ u, g }) => dot(u, u) / 2 + c * Math.abs(g), requiredSlope: factor * Math.min(slope, 0) };
    },
  };
}
