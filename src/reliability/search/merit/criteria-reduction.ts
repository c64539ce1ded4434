import { norm, perpendicular } from '../../../numerics/vector.js';
import { alphaOf } from '../surface.js';
import type { MeritCheck } from './merit-check.js';

/**
 * Accepts a step that lowers the sum of the squares of the two convergence criteria, both measured as distances with
 * the present gradient: from the surface, and from the line of α through the origin.
 */
export const criteriaReduction: MeritCheck = {
  name: 'criteriaReduction',
  along({ point }) {
    const [alpha, steepness] = [alphaOf(point), norm(point.gradient)];
    return { value: ({ u, g }) => (g / steepness) ** 2 + norm(perpendicular(u, alpha)) ** 2, requiredSlope: 0 };
  },
};
