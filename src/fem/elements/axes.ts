import { demand } from '../../base/errors.js';

export type Vector3 = readonly [number, number, number];

/** Three components, with zeros for those that a line or a plane lacks. */
export function inSpace(components: ArrayLike<number>): Vector3 {
  return [components[0] ?? 0, components[1] ?? 0, components[2] ?? 0];
}

export function cross(a: Vector3, b: Vector3): Vector3 {
  return [a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]];
}

export function lengthOf(a: Vector3): number {
  return Math.hypot(a[0], a[1], a[2]);
}

export function unit(a: Vector3, length = lengthOf(a)): Vector3 {
  return [a[0] / length, a[1] / length, a[2] / length];
}

/** Right-handed unit axes from the x axis and a vector in the x-y plane. */
export function axesFrom(x: Vector3, inPlane: Vector3): [Vector3, Vector3, Vector3] {
  const z = cross(x, inPlane);
  const apart = Math.hypot(...z) > 1e-12 * Math.hypot(...x) * Math.hypot(...inPlane);
  demand(apart, 'the orientation vectors are parallel or zero');
  return [unit(x), unit(cross(z, x)), unit(z)];
}
