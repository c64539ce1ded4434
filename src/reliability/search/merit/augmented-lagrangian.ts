import { dot, norm, plusScaled } from '../../../numerics/vector.js';
import { demandFraction } from '../../settings.js';
import type { MeritCheck } from './merit-check.js';

/**
 * m = ½‖u‖² + λ·r + ½·c·r², with r = G/‖∇G‖ and λ the multiplier at the end of the step. The penalty c is the least of
 * c̄, c̄², … for which m falls at least ē times as fast as the penalty term does.
 */
export function augmentedLagrangian(factor: number, cBar: number, eBar: number): MeritCheck {
  demandFraction('the factor', factor);
  return {
    name: 'SQP',
    along({ point }, direction) {
      const steepness = norm(point.gradient);
      const lambda = -dot(point.gradient, plusScaled(point.u, 1, direction)) / steepness;
      const rate = dot(point.gradient, direction) / steepness;
      const lagrangianSlope = dot(point.u, direction) + lambda * rate;
      const penaltySlope = (point.g / steepness) * rate;
      let c = cBar;
      while (c < 1e8 && lagrangianSlope + (1 - eBar) * c * penaltySlope > 0) c *= cBar;
      return {
        value: ({ u, g }) => dot(u, u) / 2 + (lambda * g) / steepness + (c / 2) * (g / steepness) ** 2,
        // A full Newton step lowers a quadratic by exactly half its slope, which must pass with the usual factor of ½.
        requiredSlope: (factor / 2) * Math.min(lagrangianSlope + c * penaltySlope, 0),
      };
    },
  };
}
