import { demand } from '../../../base/errors.js';
import { axesFrom, cross, inSpace, type Vector3 } from '../axes.js';
import type { Coordinates } from './shapes.js';

/** A shell node's unknowns along the element's own axes. */
export const enum Local {
  U,
  V,
  W,
  AboutX,
  AboutY,
  AboutZ,
  Count,
}

/**
 * The axes of a flat shell. On a quadrilateral, x runs from the middle of the last side to that of the second, and y
 * lies towards the third; on a triangle x runs along the first side. `towardsX` turns them about the normal.
 */
export class ShellFrame {
  readonly axes: readonly Vector3[];

  constructor(coordinates: Coordinates, towardsX?: Vector3) {
    const combine = (weights: number[]): Vector3 =>
      inSpace([0, 1, 2].map((axis) => weights.reduce((sum, w, node) => sum + w * coordinates[node][axis], 0)));
    const [x, towardsY] =
      coordinates.length === 3
        ? [combine([-1, 1, 0]), combine([-1, 0, 1])]
        : [combine([-1, 1, 1, -1]), combine([-1, -1, 1, 1])];
    const area = Math.hypot(...cross(x, towardsY));
    demand(area > 1e-12 * Math.hypot(...x) * Math.hypot(...towardsY), 'it is collapsed, or its sides cross');
    this.axes = axesFrom(x, towardsY);
    if (!towardsX) return;
    const y = cross(this.axes[2], towardsX);
    demand(Math.hypot(...y) > 1e-9 * Math.hypot(...towardsX), 'its local x axis is zero or normal to it');
    this.axes = axesFrom(cross(y, this.axes[2]), y);
  }

  /** How far each node stands above the mean plane. */
  heights(coordinates: Coordinates): number[] {
    const [origin] = coordinates;
    const above = coordinates.map((point) => this.axes[2].reduce((sum, z, d) => sum + z * (point[d] - origin[d]), 0));
    const mean = above.reduce((sum, height) => sum + height) / above.length;
    return above.map((height) => height - mean);
  }

  /** The nodes' coordinates in the plane. */
  project(coordinates: Coordinates): number[][] {
    const [origin] = coordinates;
    return coordinates.map((point) =>
      [0, 1].map((i) => this.axes[i].reduce((sum, share, axis) => sum + share * (point[axis] - origin[axis]), 0)),
    );
  }

  /** Makes rows that act on the local unknowns act on the global ones, in place. */
  toGlobal(rows: Float64Array): Float64Array {
    const [x, y, z] = this.axes;
    for (let at = 0; at < rows.length; at += 3) {
      const a = rows[at];
      const b = rows[at + 1];
      const c = rows[at + 2];
      for (let axis = 0; axis < 3; axis++) rows[at + axis] = a * x[axis] + b * y[axis] + c * z[axis];
    }
    return rows;
  }
}

/** Adds to three rows of B, from `row` on, the strains of an in-plane field (fx, fy) · f with the given gradient of f. */
export function addPlaneStrains(
  B: Float64Array,
  row: number,
  column: number,
  [ddx, ddy]: readonly number[],
  fx: number,
  fy: number,
): void {
  const columns = B.length / 8;
  B[row * columns + column] += fx * ddx;
  B[(row + 1) * columns + column] += fy * ddy;
  B[(row + 2) * columns + column] += fx * ddy + fy * ddx;
}

export const MEMBRANE_ROW = 0;
export const CURVATURE_ROW = 3;
export const SHEAR_ROW = 6;
