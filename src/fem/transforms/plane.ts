// The transformations in a plane. Offsets turn by small-rotation theory.
import type { int, Reals } from '../../kernels/subset.js';
import { type Frame, Geometry, FrameTheory, Work } from './frame.js';

/** After the basic deformations: the present chord's direction and length, or else the drift of P-delta. */
const enum Slot {
  Cosine = 3,
  Sine,
  Length,
}

const DRIFT = 3;
const TURN = 2 * Math.PI;

export function deformPlane({ kinematics, geometry, motion }: Frame, u: Reals): boolean {
  const L = geometry[Geometry.Length];
  const c = geometry[Geometry.X];
  const s = geometry[Geometry.X + 1];
  const dx = u[3] - u[0] - u[5] * geometry[Geometry.Offsets + 4] + u[2] * geometry[Geometry.Offsets + 1];
  const dy = u[4] - u[1] + u[5] * geometry[Geometry.Offsets + 3] - u[2] * geometry[Geometry.Offsets];
  const axial = c * dx + s * dy;
  const lateral = c * dy - s * dx;
  let angle = lateral / L;
  if (kinematics === FrameTheory.Corotational) {
    const length = Math.sqrt((L + axial) * (L + axial) + lateral * lateral);
    if (!(length > 0)) return false;
    angle = Math.atan2(lateral, L + axial);
    // The chord has made as many full turns as its ends.
    angle += TURN * Math.round(((u[2] + u[5]) / 2 - angle) / TURN);
    motion[0] = (axial * (2 * L + axial) + lateral * lateral) / (length + L);
    motion[Slot.Cosine] = (L * c + dx) / length;
    motion[Slot.Sine] = (L * s + dy) / length;
    motion[Slot.Length] = length;
  } else motion[0] = axial;
  if (kinematics === FrameTheory.PDelta) motion[DRIFT] = lateral;
  motion[1] = u[2] - angle;
  motion[2] = u[5] - angle;
  return true;
}

/** Writes the nodal forces, `step` apart, of two end moments and a force (x, y) that pulls end j from end i. @inline */
function writeForces(g: Reals, x: number, y: number, Mi: number, Mj: number, out: Reals, at: int, step: int): void {
  out[at] = 0 - x;
  out[at + step] = 0 - y;
  out[at + 2 * step] = Mi - (g[Geometry.Offsets] * y - g[Geometry.Offsets + 1] * x);
  out[at + 3 * step] = x;
  out[at + 4 * step] = y;
  out[at + 5 * step] = Mj + (g[Geometry.Offsets + 3] * y - g[Geometry.Offsets + 4] * x);
}

export function planeForces({ kinematics, geometry, motion }: Frame, work: Reals): void {
  const follows = kinematics === FrameTheory.Corotational;
  const c = follows ? motion[Slot.Cosine] : geometry[Geometry.X];
  const s = follows ? motion[Slot.Sine] : geometry[Geometry.X + 1];
  const N = work[Work.Forces];
  const Mi = work[Work.Forces + 1];
  const Mj = work[Work.Forces + 2];
  const overturning = kinematics === FrameTheory.PDelta ? work[Work.Axial] * motion[DRIFT] : 0;
  const V = (overturning - (Mi + Mj)) / (follows ? motion[Slot.Length] : geometry[Geometry.Length]);
  writeForces(geometry, c * N - s * V, s * N + c * V, Mi, Mj, work, 0, 1);
}

/** `kinematics` is the frame's own, or Linear for the undeformed member. */
export function planeTangent({ geometry, motion }: Frame, kinematics: FrameTheory, work: Reals): void {
  const follows = kinematics === FrameTheory.Corotational;
  const c = follows ? motion[Slot.Cosine] : geometry[Geometry.X];
  const s = follows ? motion[Slot.Sine] : geometry[Geometry.X + 1];
  const perLength = 1 / (follows ? motion[Slot.Length] : geometry[Geometry.Length]);
  const string = kinematics === FrameTheory.Linear ? 0 : work[Work.Axial] * perLength;
  const couple = follows ? (work[Work.Forces + 1] + work[Work.Forces + 2]) * perLength * perLength : 0;
  // How far each degree of freedom moves end j from end i, along the chord and across it.
  writeForces(geometry, c, s, 0, 0, work, Work.Scratch, 1);
  writeForces(geometry, -s, c, 0, 0, work, Work.Scratch + 6, 1);
  for (let j = 0; j < 6; j++) {
    const along = work[Work.Scratch + j];
    const across = work[Work.Scratch + 6 + j];
    const first = (j === 2 ? 1 : 0) - across * perLength;
    const second = (j === 5 ? 1 : 0) - across * perLength;
    const Mi = stiffnessTimes(work, 1, along, first, second);
    const Mj = stiffnessTimes(work, 2, along, first, second);
    const N = stiffnessTimes(work, 0, along, first, second) + couple * across;
    const V = string * across + couple * along - (Mi + Mj) * perLength;
    writeForces(geometry, c * N - s * V, s * N + c * V, Mi, Mj, work, j, 6);
  }
}

/** @inline */
function stiffnessTimes(work: Reals, row: int, stretch: number, first: number, second: number): number {
  const at = Work.Stiffness + 3 * row;
  return work[at] * stretch + work[at + 1] * first + work[at + 2] * second;
}
