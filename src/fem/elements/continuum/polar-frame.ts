import { addCross, combine, dot } from '../../transforms/rotations.js';
import { inSpace } from '../axes.js';
import { quadCentre } from './isoparametric.js';
import { slopeAlong } from './mapping.js';
import type { Coordinates } from './shapes.js';
import { findAxes, project } from './shell-frame.js';

function vectors(count: number): Float64Array[] {
  return Array.from({ length: count }, () => new Float64Array(3));
}

/** The rigid part of a four-node shell's motion: the rotation in the polar decomposition at its centre. */
export class PolarFrame {
  /** From the centre to each node, at first and now. */
  readonly firstArms = vectors(4);
  readonly arms = vectors(4);
  /** The rotation, by rows and as a quaternion. */
  readonly rotation = new Float64Array(9);
  readonly quaternion = new Float64Array(4);
  /** After `formSpins`, the frame's spin for each of the 24 degrees of freedom. */
  readonly spins = vectors(24);
  private firstAxes: readonly (readonly number[])[] = [];
  /** Of the nodes' functions at the centre, along the first axes. */
  private gradients: readonly (readonly number[])[] = [];
  /** What the first two axes have become as lines of the material. */
  private readonly fibres = vectors(2);
  private readonly axes = vectors(3);

  derive(coordinates: Coordinates): void {
    const [x, axes, plane] = [Float64Array.from(coordinates.flat()), new Float64Array(9), new Float64Array(8)];
    findAxes(x, 4, axes);
    project(axes, x, 4, plane);
    const centre = quadCentre();
    const mapping = centre.map(0, plane);
    this.firstAxes = [0, 3, 6].map((at) => inSpace(axes.subarray(at)));
    this.gradients = [0, 2, 4, 6].map((at) => [0, 1].map((axis) => slopeAlong(axis, centre.gradients, at, 2, mapping)));
    this.firstArms.forEach((arm, a) => {
      for (let d = 0; d < 3; d++) arm[d] = coordinates.reduce((sum, x) => sum + (coordinates[a][d] - x[d]) / 4, 0);
    });
  }

  /** Follows the displacements, of which each node has six. False if they collapse the element. */
  pose(u: Float64Array): boolean {
    const { arms, fibres, axes, firstAxes, gradients, rotation } = this;
    for (let d = 0; d < 3; d++) {
      const mean = (u[d] + u[6 + d] + u[12 + d] + u[18 + d]) / 4;
      fibres[0][d] = fibres[1][d] = 0;
      for (let a = 0; a < 4; a++) {
        arms[a][d] = this.firstArms[a][d] + (u[6 * a + d] - mean);
        for (let i = 0; i < 2; i++) fibres[i][d] += gradients[a][i] * arms[a][d];
      }
    }
    addCross(1, fibres[0], fibres[1], axes[2].fill(0), 0);
    if (!normalise(axes[2])) return false;
    // The x axis halves the angle by which the two fibres have left a right angle.
    axes[0].set(fibres[0]);
    addCross(1, fibres[1], axes[2], axes[0], 0);
    normalise(axes[0]);
    addCross(1, axes[2], axes[0], axes[1].fill(0), 0);
    for (let i = 0; i < 3; i++) {
      for (let j = 0; j < 3; j++) {
        rotation[3 * i + j] =
          axes[0][i] * firstAxes[0][j] + axes[1][i] * firstAxes[1][j] + axes[2][i] * firstAxes[2][j];
      }
    }
    toQuaternion(rotation, this.quaternion);
    return true;
  }

  /** Undoes the rotation of a vector. */
  turnBack(v: Float64Array, out: Float64Array): void {
    const R = this.rotation;
    for (let d = 0; d < 3; d++) out[d] = R[d] * v[0] + R[3 + d] * v[1] + R[6 + d] * v[2];
  }

  formSpins(): void {
    const { fibres, axes } = this;
    // The stretch tensor, which is symmetric.
    const xx = dot(fibres[0], axes[0]);
    const xy = dot(fibres[0], axes[1]);
    const yy = dot(fibres[1], axes[1]);
    const determinant = xx * yy - xy * xy;
    for (let a = 0; a < 4; a++) {
      const gx = this.gradients[a][0];
      const gy = this.gradients[a][1];
      for (let d = 0; d < 3; d++) {
        const out = this.spins[6 * a + d];
        const lift = axes[2][d] / determinant;
        combine(lift * (gy * xx - gx * xy), axes[0], lift * (gy * xy - gx * yy), axes[1], out);
        combine(1, out, (gx * axes[1][d] - gy * axes[0][d]) / (xx + yy), axes[2], out);
      }
    }
  }
}

function normalise(v: Float64Array): boolean {
  const length = Math.sqrt(dot(v, v));
  for (let d = 0; d < 3; d++) v[d] /= length;
  return length > 1e-12;
}

/** By Spurrier's method, which starts from the largest component. */
function toQuaternion(R: Float64Array, out: Float64Array): void {
  const trace = R[0] + R[4] + R[8];
  const i = R[0] >= R[4] && R[0] >= R[8] ? 0 : R[4] >= R[8] ? 1 : 2;
  const j = (i + 1) % 3;
  const k = (i + 2) % 3;
  if (trace >= R[4 * i]) {
    const w = (out[3] = Math.sqrt(1 + trace) / 2);
    out[0] = (R[7] - R[5]) / (4 * w);
    out[1] = (R[2] - R[6]) / (4 * w);
    out[2] = (R[3] - R[1]) / (4 * w);
    return;
  }
  const largest = (out[i] = Math.sqrt(R[4 * i] / 2 + (1 - trace) / 4));
  out[3] = (R[3 * k + j] - R[3 * j + k]) / (4 * largest);
  out[j] = (R[3 * j + i] + R[3 * i + j]) / (4 * largest);
  out[k] = (R[3 * k + i] + R[3 * i + k]) / (4 * largest);
}
