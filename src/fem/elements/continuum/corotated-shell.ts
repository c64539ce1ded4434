import { multiplyMatrices, multiplyVector } from '../../../numerics/linear/dense.js';
import type { PlateSectionMaker } from '../../sections/plates/plate-section.js';
import { addCross, compose, spin, toRotationVector } from '../../transforms/rotations.js';
import { ContinuumElement, type ContinuumPlace } from './continuum-element.js';
import { ExtraJob, subtractLoads } from './continuum-kernel.js';
import type { Formulation } from './formulation.js';
import { PolarFrame } from './polar-frame.js';

const DOFS = 24;

/**
 * A four-node shell in large displacements and rotations, by Rankin and Brogan's element-independent corotation. The
 * element is given what is left of its nodes' motion when that of a frame is taken off, and its forces turn with the
 * frame. Each step turns a node by the change of its rotational degrees of freedom.
 */
export class CorotatedShell extends ContinuumElement {
  private readonly frame = new PolarFrame();
  /** The state after the element's unknowns: the displacements, and each node's rotation as a quaternion. */
  private readonly motion: Float64Array;
  private readonly lastMotion: Float64Array;
  private readonly rotations: Float64Array[];
  private readonly lastRotations: Float64Array[];
  private readonly deformation = new Float64Array(DOFS);
  private readonly turned = new Float64Array(DOFS);
  private readonly triples = Array.from({ length: 8 }, (_, i) => this.turned.subarray(3 * i, 3 * i + 3));
  private readonly unturnedStiffness = new Float64Array(DOFS * DOFS);
  /** d deformation / d (translations and spins) */
  private readonly rates = new Float64Array(DOFS * DOFS);
  private readonly quaternion = new Float64Array(4);
  private readonly vector = new Float64Array(3);
  private readonly other = new Float64Array(3);
  private readonly angle = new Float64Array(3);

  constructor(place: ContinuumPlace, formulation: Formulation, makeSection: PlateSectionMaker) {
    super(place, formulation, makeSection, {}, DOFS + 16);
    const start = this.trial.length - DOFS - 16;
    const quaternionsIn = (state: Float64Array): Float64Array[] =>
      [0, 4, 8, 12].map((at) => state.subarray(start + DOFS + at, start + DOFS + at + 4));
    this.motion = this.trial.subarray(start, start + DOFS);
    this.lastMotion = this.committed.subarray(start, start + DOFS);
    this.rotations = quaternionsIn(this.trial);
    this.lastRotations = quaternionsIn(this.committed);
  }

  override derive(): void {
    super.derive();
    this.frame.derive(this.nodes.map((node) => node.coordinates));
  }

  override initialise(): void {
    for (const rotation of this.rotations) rotation[3] = 1;
  }

  override get task(): undefined {
    return undefined;
  }

  override update(u: Float64Array): boolean {
    const { frame, deformation, quaternion, vector } = this;
    this.motion.set(u);
    if (!frame.pose(u)) return false;
    const turn = frame.quaternion;
    for (let a = 0; a < 4; a++) {
      const step = this.stepRotation(a);
      spin(step[0], step[1], step[2], this.lastRotations[a], this.rotations[a]);
      compose(-turn[0], -turn[1], -turn[2], turn[3], this.rotations[a], quaternion);
      const sine = Math.sqrt(quaternion[0] ** 2 + quaternion[1] ** 2 + quaternion[2] ** 2);
      const factor = sine === 0 ? 0 : (2 * Math.atan(sine / quaternion[3])) / sine;
      frame.turnBack(frame.arms[a], vector);
      for (let d = 0; d < 3; d++) {
        deformation[6 * a + d] = vector[d] - frame.firstArms[a][d];
        deformation[6 * a + 3 + d] = factor * quaternion[d];
      }
    }
    return super.update(deformation);
  }

  override force(out: Float64Array): void {
    this.turnedForces(out);
    if (this.loads) subtractLoads(this.loads, DOFS, 6, out);
  }

  override tangent(out: Float64Array): void {
    const { frame, vector, other } = this;
    super.tangent(this.unturnedStiffness);
    this.turnedForces(this.turned);
    this.formRates();
    multiplyMatrices(this.unturnedStiffness, this.rates, out, DOFS, DOFS, DOFS);
    for (let row = 0; row < DOFS; row += 3) {
      const force = this.triples[row / 3];
      for (let column = 0; column < DOFS; column++) {
        for (let d = 0; d < 3; d++) vector[d] = out[(row + d) * DOFS + column];
        multiplyVector(frame.rotation, vector, other, 3, 3);
        addCross(1, frame.spins[column], force, other, 0);
        for (let d = 0; d < 3; d++) out[(row + d) * DOFS + column] = other[d];
      }
    }
    for (let a = 0; a < 4; a++) {
      const step = this.stepRotation(a);
      for (let row = 0; row < DOFS; row++) toRotationVector(step, out, row * DOFS + 6 * a + 3);
    }
  }

  override get linear(): boolean {
    return false;
  }

  private turnedForces(out: Float64Array): void {
    const { frame, vector, other } = this;
    frame.pose(this.motion);
    const { work } = this;
    this.kernel.run(ExtraJob.RestoringForce, work);
    for (let i = 0; i < DOFS; i++) out[i] = work[i];
    this.addDamperForces(out);
    for (let at = 0; at < DOFS; at += 3) {
      for (let d = 0; d < 3; d++) vector[d] = out[at + d];
      multiplyVector(frame.rotation, vector, other, 3, 3);
      out.set(other, at);
    }
  }

  private formRates(): void {
    const { frame, rates, vector, other, angle } = this;
    frame.formSpins();
    for (let a = 0; a < 4; a++) {
      for (let d = 0; d < 3; d++) angle[d] = this.trial[6 * a + 3 + d];
      for (let column = 0; column < DOFS; column++) {
        const frameSpin = frame.spins[column];
        const own = column - 6 * a;
        for (let d = 0; d < 3; d++) vector[d] = (own === d ? 1 : 0) - (column % 6 === d ? 0.25 : 0);
        addCross(1, frame.arms[a], frameSpin, vector, 0);
        frame.turnBack(vector, other);
        for (let d = 0; d < 3; d++) rates[(6 * a + d) * DOFS + column] = other[d];
        for (let d = 0; d < 3; d++) vector[d] = (own === 3 + d ? 1 : 0) - frameSpin[d];
        frame.turnBack(vector, other);
        rateOfAngle(angle, other, vector);
        for (let d = 0; d < 3; d++) rates[(6 * a + 3 + d) * DOFS + column] = other[d];
      }
    }
  }

  /** The rotation vector of one node since the last commit. Valid until `vector` is next used. */
  private stepRotation(a: number): Float64Array {
    for (let d = 0; d < 3; d++) this.vector[d] = this.motion[6 * a + 3 + d] - this.lastMotion[6 * a + 3 + d];
    return this.vector;
  }
}

/** Turns a spin into the change that it makes in the rotation vector θ, in place. */
function rateOfAngle(theta: Float64Array, rate: Float64Array, scratch: Float64Array): void {
  const squared = theta[0] ** 2 + theta[1] ** 2 + theta[2] ** 2;
  const half = Math.sqrt(squared) / 2;
  const second = half < 1e-3 ? 1 / 12 + squared / 720 : (1 - half / Math.tan(half)) / squared;
  addCross(1, theta, rate, scratch.fill(0), 0);
  addCross(second, theta, scratch, rate, 0);
  for (let d = 0; d < 3; d++) rate[d] -= scratch[d] / 2;
}
