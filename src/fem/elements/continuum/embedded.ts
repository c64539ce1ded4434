import { demand } from '../../../base/errors.js';
import type { Formulation } from './formulation.js';
import type { Coordinates } from './shapes.js';

/** The axes along which the nodes differ. */
function axesOf(coordinates: Coordinates): number[] {
  const extents = [0, 1, 2].map((axis) => {
    const along = coordinates.map((point) => point[axis] ?? 0);
    return Math.max(...along) - Math.min(...along);
  });
  const axes = [0, 1, 2].filter((axis) => extents[axis] > 1e-12 * Math.max(...extents));
  demand(axes.length === 2, 'its nodes must span a plane parallel to x-y, x-z or y-z');
  return axes;
}

/** A plane formulation in the coordinate plane of these nodes in space. It has no stiffness or mass across the plane. */
export function embedded(plane: Formulation, first: Coordinates): Formulation {
  const axes = axesOf(first);
  return {
    ...plane,
    ndm: 3,
    ndf: 3,
    axes,
    discretise(coordinates, moduli, pool) {
      const projected = coordinates.map((point) => axes.map((axis) => point[axis]));
      const points = plane.discretise(projected, moduli, pool).points.map((point) => {
        const B = new Float64Array(1.5 * point.B.length);
        point.B.forEach((entry, k) => (B[3 * (k >> 1) + axes[k & 1]] = entry));
        return { ...point, B };
      });
      return { points };
    },
  };
}
