import { demand } from '../../../base/errors.js';
import type { Memo } from '../../state/memo.js';
import { type Formulation, formulation } from './formulation.js';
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
export function embedded(plane: Formulation, first: Coordinates, memo: Memo): Formulation {
  const axes = axesOf(first);
  return memo.share(plane, axes, () =>
    formulation({
      ...plane,
      ndm: 3,
      ndf: 3,
      axes,
      entries: plane.entries.map(([row, column, slot]) => [row, 3 * (column >> 1) + axes[column & 1], slot]),
      discretise(coordinates, moduli, out) {
        const projected = coordinates.filter((_, k) => axes.includes(k % 3));
        plane.discretise(projected, moduli, out);
      },
    }),
  );
}
