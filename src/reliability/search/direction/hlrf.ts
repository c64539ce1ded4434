import { dot, plusScaled, scaled } from '../../../numerics/vector.js';
import { valueAtOrigin } from '../surface.js';
import type { SearchDirection } from './search-direction.js';

/** Hasofer, Lind, Rackwitz and Fiessler: towards the point of the tangent plane that is nearest the origin. */
export const hlrf: SearchDirection = {
  name: 'iHLRF',
  direction({ point }) {
    const { u, gradient } = point;
    return plusScaled(scaled(-valueAtOrigin(point) / dot(gradient, gradient), gradient), -1, u);
  },
};
