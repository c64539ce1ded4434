import { dot, norm, plusScaled, scaled } from '../../../numerics/vector.js';
import type { MeritCheck } from '../merit/merit-check.js';
import { demandFraction, demandPositive } from '../../settings.js';
import { valueAtOrigin, type Iterate } from '../surface.js';
import type { SearchDirection } from './search-direction.js';

export interface PolakHeOptions {
  readonly gamma?: number;
  readonly delta?: number;
}

/**
 * Polak and He's (1991) method for min ½‖u‖² subject to G ≤ 0. Its speed depends on the scale of G, so at each point G
 * is multiplied to make ‖∇G‖ a few times ‖u‖, and to make the origin infeasible whatever the sign of β.
 */
export function polakHe({ gamma = 1, delta = 1 }: PolakHeOptions = {}): SearchDirection {
  demandPositive('gamma', gamma);
  demandPositive('delta', delta);

  /** The dual of the direction-finding problem: the weight μ of the constraint against the objective. */
  function solve(point: Iterate): { weight: number; direction: Float64Array; theta: number } {
    const { u } = point;
    const weight = ((valueAtOrigin(point) < 0 ? -4 : 4) * Math.max(1, norm(u))) / norm(point.gradient);
    const g = weight * point.g;
    const [objectiveCost, constraintCost] = [gamma * Math.max(g, 0), Math.max(-g, 0)];
    const gap = plusScaled(scaled(weight, point.gradient), -1, u);
    const mu = Math.min(1, Math.max(0, (delta * (objectiveCost - constraintCost) - dot(u, gap)) / dot(gap, gap)));
    const direction = scaled(-1 / delta, plusScaled(u, mu, gap));
    const theta = -((1 - mu) * objectiveCost + mu * constraintCost + (delta / 2) * dot(direction, direction));
    return { weight, direction, theta };
  }

  function ownMerit(factor = 0.5): MeritCheck {
    demandFraction('the factor', factor);
    return {
      name: 'PolakHe',
      along({ point }) {
        const { weight, theta } = solve(point);
        const excess = Math.max(weight * point.g, 0);
        return {
          value: ({ u, g }) => Math.max((dot(u, u) - dot(point.u, point.u)) / 2 - gamma * excess, weight * g - excess),
          requiredSlope: factor * theta,
        };
      },
    };
  }

  return { name: 'PolakHe', direction: ({ point }) => solve(point).direction, ownMerit };
}
