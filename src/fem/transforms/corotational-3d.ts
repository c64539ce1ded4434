// Large displacements and rotations in space. Each step turns a node by the change of its rotational dofs.
import { add, both, type int, mul, pairAt, type Reals, realsFrom, setPair } from '../../kernels/subset.js';
import { Pose, pose, posedForces } from './corotated-frame.js';
import { type Frame, Geometry, Work } from './frame.js';
import { spin, toRotationVector } from './rotations.js';

/** After the basic deformations. */
export const enum Turned {
  /** Of node j relative to node i. */
  Translation = 6,
  /** Each node's rotational degrees of freedom, which are sums of the steps' rotation vectors. */
  Angles = 9,
  /** Each node's rotation, as a quaternion. */
  Rotations = 15,
  Count = 23,
}

/** In the scratch room, after the pose. */
const VECTOR = Work.Scratch + Pose.Count;
const NUDGED = VECTOR + 6;
const ROWS = NUDGED + 8;

/** For central differences, in radians and in lengths of the member. */
const STEP = 1e-5;

export function deformCorotated(frame: Frame, work: Reals): boolean {
  const { motion, lastMotion } = frame;
  for (let d = 0; d < 3; d++) {
    motion[Turned.Translation + d] = work[6 + d] - work[d];
    motion[Turned.Angles + d] = work[3 + d];
    motion[Turned.Angles + 3 + d] = work[9 + d];
  }
  for (let end = 0; end < 2; end++) {
    const turn = stepRotation(frame, end, work);
    const at = Turned.Rotations + 4 * end;
    spin(turn[0], turn[1], turn[2], realsFrom(lastMotion, at), realsFrom(motion, at));
  }
  if (!posePresent(frame, work)) return false;
  const sines = realsFrom(work, Work.Scratch + Pose.Sines);
  motion[0] = work[Work.Scratch + Pose.Stretch];
  motion[1] = Math.asin(sines[1]);
  motion[2] = Math.asin(sines[4]);
  motion[3] = -Math.asin(sines[2]);
  motion[4] = -Math.asin(sines[5]);
  motion[5] = Math.asin(sines[3]) - Math.asin(sines[0]);
  return true;
}

export function corotatedForces(frame: Frame, work: Reals): void {
  posePresent(frame, work);
  posedForces(realsFrom(work, Work.Scratch), realsFrom(work, Work.Forces), work);
}

export function corotatedTangent(frame: Frame, work: Reals): void {
  const unit = realsFrom(work, VECTOR);
  posePresent(frame, work);
  for (let r = 0; r < 6; r++) {
    for (let c = 0; c < 6; c++) unit[c] = c === r ? 1 : 0;
    posedForces(realsFrom(work, Work.Scratch), unit, realsFrom(work, ROWS + 12 * r));
  }
  writeMaterialStiffness(work);
  addGeometricStiffness(frame, work);
  for (let end = 0; end < 2; end++) {
    const turn = stepRotation(frame, end, work);
    for (let i = 0; i < 12; i++) toRotationVector(turn, work, 12 * i + 6 * end + 3);
  }
}

/** Aᵀ kb A, where the rows of A are the nodal forces of unit basic forces. */
function writeMaterialStiffness(work: Reals): void {
  const A = realsFrom(work, ROWS);
  for (let i = 0; i < 12; i++) {
    for (let c = 0; c < 6; c++) {
      let weight = 0;
      for (let r = 0; r < 6; r++) weight += A[12 * r + i] * work[Work.Stiffness + 6 * r + c];
      for (let j = 0; j < 12; j += 2) {
        const term = mul(both(weight), pairAt(A, 12 * c + j));
        setPair(work, 12 * i + j, c === 0 ? term : add(pairAt(work, 12 * i + j), term));
      }
    }
  }
}

/** The change of the nodal forces under constant basic forces. They are smooth, so differences give ten digits. */
function addGeometricStiffness(frame: Frame, work: Reals): void {
  const forces = realsFrom(work, ROWS);
  for (let column = 3; column < 12; column++) {
    const translates = column >= 6 && column < 9;
    const step = STEP * (translates ? frame.geometry[Geometry.Length] : 1);
    for (let side = 0; side < 2; side++) {
      poseNudged(frame, column, side === 0 ? step : -step, work);
      posedForces(realsFrom(work, Work.Scratch), realsFrom(work, Work.Forces), realsFrom(forces, 12 * side));
    }
    const scale = 0.5 / step;
    for (let i = 0; i < 12; i++) {
      const slope = (forces[i] - forces[12 + i]) * scale;
      work[12 * i + column] += slope;
      if (translates) work[12 * i + column - 6] -= slope;
    }
  }
}

function posePresent({ geometry, motion }: Frame, work: Reals): boolean {
  const translation = realsFrom(motion, Turned.Translation);
  return pose(realsFrom(work, Work.Scratch), geometry, translation, realsFrom(motion, Turned.Rotations));
}

/** Poses the frame with one spin added, or one translation of node j. */
function poseNudged({ geometry, motion }: Frame, dof: int, step: number, work: Reals): void {
  for (let d = 0; d < 3; d++) work[VECTOR + d] = motion[Turned.Translation + d] + (dof === 6 + d ? step : 0);
  for (let k = 0; k < 8; k++) work[NUDGED + k] = motion[Turned.Rotations + k];
  const axis = (dof % 6) - 3;
  const rotation = realsFrom(work, dof < 6 ? NUDGED : NUDGED + 4);
  if (axis >= 0) spin(axis === 0 ? step : 0, axis === 1 ? step : 0, axis === 2 ? step : 0, rotation, rotation);
  pose(realsFrom(work, Work.Scratch), geometry, realsFrom(work, VECTOR), realsFrom(work, NUDGED));
}

/** The rotation vector of one node since the last commit. */
function stepRotation({ motion, lastMotion }: Frame, end: int, work: Reals): Reals {
  const at = Turned.Angles + 3 * end;
  for (let d = 0; d < 3; d++) work[VECTOR + d] = motion[at + d] - lastMotion[at + d];
  return realsFrom(work, VECTOR);
}
