// The Linear and PDelta transformations in space.
import { type int, type Reals, realsFrom } from '../../kernels/subset.js';
import { type Frame, Geometry, FrameTheory, Work } from './frame.js';
import { addCross, dot3 } from './rotations.js';

/** P-delta's drifts along y and z follow the basic deformations. */
const DRIFTS = 6;

export function deformSpace({ kinematics, geometry, motion }: Frame, work: Reals): void {
  const L = geometry[Geometry.Length];
  const x = realsFrom(geometry, Geometry.X);
  const y = realsFrom(geometry, Geometry.Y);
  const z = realsFrom(geometry, Geometry.Z);
  const first = realsFrom(work, 3);
  const second = realsFrom(work, 9);
  // The difference comes first, so that a large rigid translation cancels before it meets the rest.
  const moved = realsFrom(work, Work.Scratch);
  for (let d = 0; d < 3; d++) moved[d] = work[6 + d] - work[d];
  addCross(-1, first, realsFrom(geometry, Geometry.Offsets), moved, 0);
  addCross(1, second, realsFrom(geometry, Geometry.Offsets + 3), moved, 0);
  const alongY = dot3(y, moved);
  const alongZ = dot3(z, moved);
  motion[0] = dot3(x, moved);
  motion[1] = dot3(z, first) - alongY / L;
  motion[2] = dot3(z, second) - alongY / L;
  motion[3] = dot3(y, first) + alongZ / L;
  motion[4] = dot3(y, second) + alongZ / L;
  motion[5] = dot3(x, second) - dot3(x, first);
  if (kinematics !== FrameTheory.PDelta) return;
  motion[DRIFTS] = alongY;
  motion[DRIFTS + 1] = alongZ;
}

/** Component d of a vector that is given along the local axes. @inline */
export function toGlobal(geometry: Reals, d: int, x: number, y: number, z: number): number {
  return x * geometry[Geometry.X + d] + y * geometry[Geometry.Y + d] + z * geometry[Geometry.Z + d];
}

/** Writes the nodal forces, `step` apart, of the basic forces q and of further couples of shears about z and y. */
function writeForces(g: Reals, q: Reals, aboutZ: number, aboutY: number, out: Reals, step: int): void {
  const perLength = 1 / g[Geometry.Length];
  const Vy = (aboutZ - (q[1] + q[2])) * perLength;
  const Vz = (aboutY + (q[3] + q[4])) * perLength;
  const x = toGlobal(g, 0, q[0], Vy, Vz);
  const y = toGlobal(g, 1, q[0], Vy, Vz);
  const z = toGlobal(g, 2, q[0], Vy, Vz);
  writeEnd(g, 0, 0 - x, 0 - y, 0 - z, -q[5], q[3], q[1], out, step);
  writeEnd(g, 1, x, y, z, q[5], q[4], q[2], out, step);
}

/** The force is along the global axes, and the moments are about the local ones. @inline */
function writeEnd(
  g: Reals,
  end: int,
  x: number,
  y: number,
  z: number,
  T: number,
  My: number,
  Mz: number,
  out: Reals,
  step: int,
): void {
  const at = 6 * end * step;
  const arm = Geometry.Offsets + 3 * end;
  out[at] = x;
  out[at + step] = y;
  out[at + 2 * step] = z;
  out[at + 3 * step] = toGlobal(g, 0, T, My, Mz) + (g[arm + 1] * z - g[arm + 2] * y);
  out[at + 4 * step] = toGlobal(g, 1, T, My, Mz) + (g[arm + 2] * x - g[arm] * z);
  out[at + 5 * step] = toGlobal(g, 2, T, My, Mz) + (g[arm] * y - g[arm + 1] * x);
}

export function spaceForces({ kinematics, geometry, motion }: Frame, work: Reals): void {
  const leans = kinematics === FrameTheory.PDelta;
  const aboutZ = leans ? work[Work.Axial] * motion[DRIFTS] : 0;
  const aboutY = leans ? work[Work.Axial] * motion[DRIFTS + 1] : 0;
  writeForces(geometry, realsFrom(work, Work.Forces), aboutZ, aboutY, work, 1);
}

/** `kinematics` is the frame's own, or Linear for the undeformed member. */
export function spaceTangent({ geometry }: Frame, kinematics: FrameTheory, work: Reals): void {
  // A row of eight for each degree of freedom: the basic forces that it causes, and its couples about the drifts.
  const caused = realsFrom(work, Work.Scratch);
  const none = realsFrom(caused, 96);
  const NL = kinematics === FrameTheory.PDelta ? work[Work.Axial] * geometry[Geometry.Length] : 0;
  for (let r = 0; r < 6; r++) {
    writeForces(geometry, realsFrom(work, Work.Stiffness + 6 * r), 0, 0, realsFrom(caused, r), 8);
    none[r] = 0;
  }
  writeForces(geometry, none, NL, 0, realsFrom(caused, 6), 8);
  writeForces(geometry, none, 0, NL, realsFrom(caused, 7), 8);
  for (let j = 3; j < 12; j++) {
    writeForces(geometry, realsFrom(caused, 8 * j), caused[8 * j + 6], caused[8 * j + 7], realsFrom(work, j), 12);
  }
  // A rigid translation deforms nothing.
  for (let at = 0; at < 144; at += 12) {
    work[at] = 0 - work[at + 6];
    work[at + 1] = 0 - work[at + 7];
    work[at + 2] = 0 - work[at + 8];
  }
}
