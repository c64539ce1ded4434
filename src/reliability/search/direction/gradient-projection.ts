import { norm, perpendicular, plusScaled } from '../../../numerics/vector.js';
import type { RootFinder } from '../root/root-finder.js';
import { secant } from '../root/secant.js';
import { alphaOf } from '../surface.js';
import { hlrf } from './hlrf.js';
import type { SearchDirection } from './search-direction.js';

/** A step towards the origin along the tangent plane, and a root search along α back to the surface. */
export function gradientProjection(rootFinder: RootFinder = secant()): SearchDirection {
  return {
    name: 'GradientProjection',
    direction(state) {
      const { point, surface, scale } = state;
      const alpha = alphaOf(point);
      const slope = -norm(point.gradient);
      const tangent = perpendicular(point.u, alpha);
      const offSurface = point.g / -slope;
      const present = norm(plusScaled(point.u, offSurface, alpha));
      for (let step = 1; step > 0.01; step /= 2) {
        const base = plusScaled(point.u, -step, tangent);
        const along = (t: number): number => surface.at(plusScaled(base, t, alpha))?.g ?? NaN;
        const root = rootFinder.find(along, { guess: offSurface, slope, scale });
        if (root === undefined) continue;
        const reached = plusScaled(base, root, alpha);
        // Only from a point near the surface can one tell that the step was too long.
        if (Math.abs(offSurface) > 0.1 || norm(reached) <= present + 1e-9) return plusScaled(reached, -1, point.u);
      }
      return hlrf.direction(state);
    },
  };
}
