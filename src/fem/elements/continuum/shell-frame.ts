// The axes of a flat shell, and the way from its local strain matrices to a geometry. Kernels use it too.
import type { int, Reals } from '../../../kernels/subset.js';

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

/** The first rows of B for the membrane strains, the curvatures and the shear strains. */
export const enum Row {
  Membrane = 0,
  Curvature = 3,
  Shear = 6,
  Count = 8,
}

/**
 * Writes the unit axes x, y and z, one after the other. On a quadrilateral, x runs from the middle of the last side to that
 * of the second, and y lies towards the third; on a triangle x runs along the first side. False if the nodes span no plane.
 */
export function findAxes(x: Reals, corners: int, axes: Reals): boolean {
  for (let i = 0; i < 3; i++) {
    axes[i] = corners === 3 ? x[3 + i] - x[i] : x[3 + i] - x[i] + x[6 + i] - x[9 + i];
    axes[3 + i] = corners === 3 ? x[6 + i] - x[i] : x[6 + i] - x[i] - x[3 + i] + x[9 + i];
  }
  normalise(axes, 0);
  normalise(axes, 3);
  if (!(completeAxis(axes, 6) > 1e-12)) return false;
  completeAxis(axes, 3);
  return true;
}

/** Turns the axes about the normal, until x is the projection of what has been written in its place. False if it has none. */
export function turnAxes(axes: Reals): boolean {
  normalise(axes, 0);
  if (!(completeAxis(axes, 3) > 1e-9)) return false;
  completeAxis(axes, 0);
  return true;
}

/** Makes one axis the direction of the cross product of the other two, and returns the length of that product. */
function completeAxis(axes: Reals, at: int): number {
  const a = (at + 3) % 9;
  const b = (at + 6) % 9;
  axes[at] = axes[a + 1] * axes[b + 2] - axes[a + 2] * axes[b + 1];
  axes[at + 1] = axes[a + 2] * axes[b] - axes[a] * axes[b + 2];
  axes[at + 2] = axes[a] * axes[b + 1] - axes[a + 1] * axes[b];
  return normalise(axes, at);
}

/** Returns the length that the vector had. */
export function normalise(axes: Reals, at: int): number {
  const length = Math.sqrt(axes[at] * axes[at] + axes[at + 1] * axes[at + 1] + axes[at + 2] * axes[at + 2]);
  for (let i = at; i < at + 3; i++) axes[i] /= length;
  return length;
}

/** How far a node lies from the first along one of the axes. */
export function offsetAlong(axes: Reals, axis: int, x: Reals, node: int): number {
  let sum = 0;
  for (let i = 0; i < 3; i++) sum += axes[3 * axis + i] * (x[3 * node + i] - x[i]);
  return sum;
}

/** Writes the nodes' two coordinates in the plane. */
export function project(axes: Reals, x: Reals, corners: int, plane: Reals): void {
  for (let k = 0; k < 2 * corners; k++) plane[k] = offsetAlong(axes, k & 1, x, k >> 1);
}

/** Every flat shell has four points. */
export const SHELL_POINTS = 4;

/** Where a point's entry lies in a geometry that has a slot for every entry of B, by rows. */
export function entryAt(row: int, column: int, columns: int, point: int): int {
  return (1 + row * columns + column) * SHELL_POINTS + point;
}

/**
 * Adds the strains of an in-plane field (fx, fy) · f, where f has the slopes ddx and ddy, to three rows of B. `at` is the
 * `entryAt` of the first.
 */
export function addPlaneStrains(
  B: Reals,
  at: int,
  columns: int,
  ddx: number,
  ddy: number,
  fx: number,
  fy: number,
): void {
  B[at] += fx * ddx;
  B[at + columns * SHELL_POINTS] += fy * ddy;
  B[at + 2 * columns * SHELL_POINTS] += fx * ddy + fy * ddx;
}

/** Makes some rows act on the nodes' global unknowns and not on their local ones, in place. */
export function rowsToGlobal(axes: Reals, B: Reals, rows: int, outer: int, columns: int): void {
  for (let row = 0; row < rows; row++) {
    for (let column = 0; column < outer; column += 3) {
      const start = entryAt(row, column, columns, 0);
      for (let at = start; at < start + SHELL_POINTS; at++) {
        const a = B[at];
        const b = B[at + SHELL_POINTS];
        const c = B[at + 2 * SHELL_POINTS];
        for (let i = 0; i < 3; i++) B[at + i * SHELL_POINTS] = a * axes[i] + b * axes[3 + i] + c * axes[6 + i];
      }
    }
  }
}
