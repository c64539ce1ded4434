import type { Site } from '../component.js';
import type { Member } from '../elements/chord.js';
import { CorotatedFrame } from './corotated-frame.js';
import { spin, toRotationVector } from './rotations.js';
import { Transform, type TransformDefinition } from './transform.js';

/** After the basic deformations. */
const enum Slot {
  /** Of node j relative to node i. */
  Translation = 6,
  /** Each node's rotational degrees of freedom, which are sums of the steps' rotation vectors. */
  Angles = 9,
  /** Each node's rotation, as a quaternion. */
  Rotations = 15,
  Count = 23,
}

/** For central differences, in radians and in lengths of the member. */
const STEP = 1e-5;

/** Large displacements and rotations in space. Each step turns a node by the change of its rotational dofs. */
export class Corotational3d extends Transform {
  private readonly frame = new CorotatedFrame(this);
  private readonly translation = this.trial.subarray(Slot.Translation, Slot.Angles);
  private readonly rotations = quaternionsIn(this.trial);
  private readonly lastRotations = quaternionsIn(this.committed);
  private readonly nudged = [this.site.pool.reals(4), this.site.pool.reals(4)];
  private readonly vector = this.site.pool.reals(3);
  private readonly unit = this.site.pool.reals(6);
  private readonly rows = this.site.pool.reals(72);

  constructor(site: Site, member: Member, definition: TransformDefinition) {
    super(site, member, definition, Slot.Count - 6);
  }

  override initialise(): void {
    for (const rotation of this.rotations) rotation[3] = 1;
  }

  update(u: Float64Array): boolean {
    const { trial, frame } = this;
    for (let d = 0; d < 3; d++) {
      trial[Slot.Translation + d] = u[6 + d] - u[d];
      trial[Slot.Angles + d] = u[3 + d];
      trial[Slot.Angles + 3 + d] = u[9 + d];
    }
    for (let end = 0; end < 2; end++) {
      const turn = this.stepRotation(end);
      spin(turn[0], turn[1], turn[2], this.lastRotations[end], this.rotations[end]);
    }
    if (!frame.pose(this.translation, this.rotations)) return false;
    const { sines } = frame;
    trial[0] = frame.stretch;
    trial[1] = Math.asin(sines[1]);
    trial[2] = Math.asin(sines[4]);
    trial[3] = -Math.asin(sines[2]);
    trial[4] = -Math.asin(sines[5]);
    trial[5] = Math.asin(sines[3]) - Math.asin(sines[0]);
    return true;
  }

  force(q: Float64Array, out: Float64Array): void {
    this.frame.pose(this.translation, this.rotations);
    this.frame.nodalForces(q, out, 0);
  }

  tangent(kb: Float64Array, q: Float64Array, out: Float64Array): void {
    const { frame, rows, unit } = this;
    frame.pose(this.translation, this.rotations);
    for (let r = 0; r < 6; r++) {
      unit.fill(0)[r] = 1;
      frame.nodalForces(unit, rows, 12 * r);
    }
    this.congruent(rows, kb, out);
    this.addGeometricStiffness(q, out);
    for (let end = 0; end < 2; end++) {
      const turn = this.stepRotation(end);
      for (let i = 0; i < 12; i++) toRotationVector(turn, out, 12 * i + 6 * end + 3);
    }
  }

  /** The change of the nodal forces under constant basic forces. They are smooth, so differences give ten digits. */
  private addGeometricStiffness(q: Float64Array, out: Float64Array): void {
    const { rows: forces } = this;
    for (let column = 3; column < 12; column++) {
      const translates = column >= 6 && column < 9;
      const step = translates ? STEP * this.length : STEP;
      for (let side = 0; side < 2; side++) {
        this.poseNudged(column, side === 0 ? step : -step);
        this.frame.nodalForces(q, forces, 12 * side);
      }
      for (let i = 0; i < 12; i++) {
        const slope = (forces[i] - forces[12 + i]) / (2 * step);
        out[12 * i + column] += slope;
        if (translates) out[12 * i + column - 6] -= slope;
      }
    }
  }

  /** Poses the frame with one spin added, or one translation of node j. */
  private poseNudged(dof: number, step: number): void {
    const { nudged, vector } = this;
    for (let d = 0; d < 3; d++) vector[d] = this.translation[d] + (dof === 6 + d ? step : 0);
    for (let end = 0; end < 2; end++) {
      const axis = dof - 6 * end - 3;
      spin(axis === 0 ? step : 0, axis === 1 ? step : 0, axis === 2 ? step : 0, this.rotations[end], nudged[end]);
    }
    this.frame.pose(vector, nudged);
  }

  /** The rotation vector of one node since the last commit. Valid until the next call. */
  private stepRotation(end: number): Float64Array {
    const at = Slot.Angles + 3 * end;
    for (let d = 0; d < 3; d++) this.vector[d] = this.trial[at + d] - this.committed[at + d];
    return this.vector;
  }
}

function quaternionsIn(state: Float64Array): Float64Array[] {
  return [0, 4].map((offset) => state.subarray(Slot.Rotations + offset, Slot.Rotations + offset + 4));
}
