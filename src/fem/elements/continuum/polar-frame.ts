// The rigid part of a four-node shell's motion, for kernels: the rotation in the polar decomposition at its centre.
import { type int, type Reals, realsFrom } from '../../../kernels/subset.js';
import { addCross, combine3, dot3 } from '../../transforms/rotations.js';
import { quadCentre } from './isoparametric.js';
import { slopeAlong } from './mapping.js';
import type { Coordinates } from './shapes.js';
import { findAxes, normalise, project } from './shell-frame.js';

/** The numbers that the undeformed shell decides. */
export const enum Rest {
  Axes = 0,
  /** From the centre to each node. */
  Arms = 9,
  /** Of the nodes' functions at the centre, along the first two axes. */
  Gradients = 21,
  Size = 29,
}

/** The numbers of the frame at some displacements. */
export const enum PolarPose {
  /** By rows, and as a quaternion. */
  Rotation = 0,
  Quaternion = 9,
  Axes = 13,
  Arms = 22,
  /** What the first two axes have become as lines of the material. */
  Fibres = 34,
  /** After `formSpins`, the frame's spin for each of the 24 degrees of freedom. */
  Spins = 40,
  Size = 112,
}

export function deriveRest(coordinates: Coordinates, rest: Float64Array): void {
  const [x, plane] = [Float64Array.from(coordinates.flat()), new Float64Array(8)];
  findAxes(x, 4, rest);
  project(rest, x, 4, plane);
  const centre = quadCentre();
  const mapping = centre.map(0, plane);
  for (let k = 0; k < 8; k++) rest[Rest.Gradients + k] = slopeAlong(k & 1, centre.gradients, k & ~1, 2, mapping);
  for (let k = 0; k < 12; k++) rest[Rest.Arms + k] = coordinates.reduce((sum, at) => sum + (x[k] - at[k % 3]) / 4, 0);
}

/** Follows the displacements, of which each node has six. False if they collapse the element. */
export function findPose(rest: Reals, u: Reals, pose: Reals): boolean {
  const fibres = realsFrom(pose, PolarPose.Fibres);
  const axes = realsFrom(pose, PolarPose.Axes);
  const normal = realsFrom(axes, 6);
  for (let d = 0; d < 3; d++) {
    const mean = (u[d] + u[6 + d] + u[12 + d] + u[18 + d]) / 4;
    let along = 0;
    let across = 0;
    for (let a = 0; a < 4; a++) {
      const arm = rest[Rest.Arms + 3 * a + d] + (u[6 * a + d] - mean);
      pose[PolarPose.Arms + 3 * a + d] = arm;
      along += rest[Rest.Gradients + 2 * a] * arm;
      across += rest[Rest.Gradients + 2 * a + 1] * arm;
    }
    fibres[d] = along;
    fibres[3 + d] = across;
    axes[d] = along;
    axes[3 + d] = 0;
    normal[d] = 0;
  }
  addCross(1, fibres, realsFrom(fibres, 3), axes, 6);
  if (!(normalise(axes, 6) > 1e-12)) return false;
  // The x axis halves the angle by which the two fibres have left a right angle.
  addCross(1, realsFrom(fibres, 3), normal, axes, 0);
  normalise(axes, 0);
  addCross(1, normal, axes, axes, 3);
  for (let i = 0; i < 3; i++) {
    for (let j = 0; j < 3; j++)
      pose[3 * i + j] = axes[i] * rest[j] + axes[3 + i] * rest[3 + j] + normal[i] * rest[6 + j];
  }
  toQuaternion(pose, realsFrom(pose, PolarPose.Quaternion));
  return true;
}

/**
 * Turns a vector, whose numbers lie `stride` apart, with the frame, in place.
 * @inline
 * @unroll
 */
export function turn(R: Reals, v: Reals, stride: int): void {
  const x = v[0];
  const y = v[stride];
  const z = v[2 * stride];
  for (let d = 0; d < 3; d++) v[d * stride] = R[3 * d] * x + R[3 * d + 1] * y + R[3 * d + 2] * z;
}

/**
 * Undoes the rotation of a vector, in place.
 * @inline
 * @unroll
 */
export function turnBack(R: Reals, v: Reals): void {
  const x = v[0];
  const y = v[1];
  const z = v[2];
  for (let d = 0; d < 3; d++) v[d] = R[d] * x + R[3 + d] * y + R[6 + d] * z;
}

export function formSpins(rest: Reals, pose: Reals): void {
  const x = realsFrom(pose, PolarPose.Axes);
  const y = realsFrom(x, 3);
  const z = realsFrom(x, 6);
  // The stretch tensor, which is symmetric.
  const xx = dot3(realsFrom(pose, PolarPose.Fibres), x);
  const xy = dot3(realsFrom(pose, PolarPose.Fibres), y);
  const yy = dot3(realsFrom(pose, PolarPose.Fibres + 3), y);
  const determinant = xx * yy - xy * xy;
  for (let a = 0; a < 4; a++) {
    const gx = rest[Rest.Gradients + 2 * a];
    const gy = rest[Rest.Gradients + 2 * a + 1];
    for (let d = 0; d < 3; d++) {
      const out = realsFrom(pose, PolarPose.Spins + 3 * (6 * a + d));
      const lift = z[d] / determinant;
      combine3(lift * (gy * xx - gx * xy), x, lift * (gy * xy - gx * yy), y, out);
      combine3(1, out, (gx * y[d] - gy * x[d]) / (xx + yy), z, out);
      // The node's rotation about the same axis does not move the frame.
      for (let i = 9; i < 12; i++) out[i] = 0;
    }
  }
}

/** By Spurrier's method, which starts from the largest component. */
function toQuaternion(R: Reals, out: Reals): void {
  const trace = R[0] + R[4] + R[8];
  const i: int = R[0] >= R[4] && R[0] >= R[8] ? 0 : R[4] >= R[8] ? 1 : 2;
  const j = (i + 1) % 3;
  const k = (i + 2) % 3;
  if (trace >= R[4 * i]) {
    const w = Math.sqrt(1 + trace) / 2;
    out[0] = (R[7] - R[5]) / (4 * w);
    out[1] = (R[2] - R[6]) / (4 * w);
    out[2] = (R[3] - R[1]) / (4 * w);
    out[3] = w;
    return;
  }
  const largest = Math.sqrt(R[4 * i] / 2 + (1 - trace) / 4);
  out[i] = largest;
  out[3] = (R[3 * k + j] - R[3 * j + k]) / (4 * largest);
  out[j] = (R[3 * j + i] + R[3 * i + j]) / (4 * largest);
  out[k] = (R[3 * k + i] + R[3 * i + k]) / (4 * largest);
}
