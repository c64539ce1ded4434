// What the kernels of all beams do around their laws: carry the nodes' motion to the basic system, and forces back.
import { type int, type Reals, realsFrom } from '../../../kernels/subset.js';
import { corotatedForces, corotatedTangent, deformCorotated } from '../../transforms/corotational-3d.js';
import { type Frame, Geometry, FrameTheory, Work } from '../../transforms/frame.js';
import { deformPlane, planeForces, planeTangent } from '../../transforms/plane.js';
import { deformSpace, spaceForces, spaceTangent, toGlobal } from '../../transforms/space.js';
import { Load, loadMoment } from './member-loads.js';

/** The jobs of any element, and then a beam's own. Those from Force to Basic leave the basic forces in the lent array. */
export const enum BeamJob {
  Update,
  Force,
  /** This and the next two leave the basic stiffness there too. */
  Tangent,
  InitialTangent,
  Basic,
  /** The nodal forces or the tangent of the basic forces and stiffness that are given, without the member's loads. */
  GivenForce,
  GivenTangent,
  /** A force-based beam makes its basic stiffness anew from its sections' present or initial tangents. */
  Recompose,
  Derive,
}

export interface Member extends Frame {
  /** The loads, as `Load` places them, and then what the type of beam derives. */
  readonly numbers: Reals;
}

/** Writes the basic deformations. Returns false if the member has collapsed to a point. */
export function deform(frame: Frame, work: Reals): boolean {
  if (frame.size === 3) return deformPlane(frame, work);
  if (frame.kinematics === FrameTheory.Corotational) return deformCorotated(frame, work);
  deformSpace(frame, work);
  return true;
}

/** Ends a job, once the law has left its basic forces and stiffness in the lent array. */
export function carryToNodes(member: Member, job: number, work: Reals): void {
  const { size } = member;
  if (job === BeamJob.Force || job === BeamJob.GivenForce) {
    if (size === 3) planeForces(member, work);
    else if (member.kinematics === FrameTheory.Corotational) corotatedForces(member, work);
    else spaceForces(member, work);
    if (job === BeamJob.Force && member.numbers[Load.Any] !== 0) addReactions(member, work);
  } else if (job !== BeamJob.Basic) {
    const kinematics = job === BeamJob.InitialTangent ? FrameTheory.Linear : member.kinematics;
    if (size === 3) planeTangent(member, kinematics, work);
    else if (kinematics === FrameTheory.Corotational) corotatedTangent(member, work);
    else spaceTangent(member, kinematics, work);
  }
}

/** The force along a local axis with which one end of the simple span holds the loads. End i takes all axial ones. */
export function spanReaction(numbers: Reals, L: number, end: int, axis: int): number {
  const atSecond = axis === 0 ? 0 : -loadMoment(numbers, L, axis, 1);
  return end === 1 ? atSecond : -loadMoment(numbers, L, axis, 0) - atSecond;
}

function addReactions({ size, geometry, numbers }: Member, work: Reals): void {
  const L = geometry[Geometry.Length];
  const force = realsFrom(work, Work.Scratch);
  for (let end = 0; end < 2; end++) {
    const x = spanReaction(numbers, L, end, 0);
    const y = spanReaction(numbers, L, end, 1);
    const z = size === 3 ? 0 : spanReaction(numbers, L, end, 2);
    const arm = realsFrom(geometry, Geometry.Offsets + 3 * end);
    const at = size * end;
    for (let d = 0; d < 3; d++) force[d] = toGlobal(geometry, d, x, y, z);
    work[at] += force[0];
    work[at + 1] += force[1];
    work[at + size - 1] += arm[0] * force[1] - arm[1] * force[0];
    if (size === 3) continue;
    work[at + 2] += force[2];
    work[at + 3] += arm[1] * force[2] - arm[2] * force[1];
    work[at + 4] += arm[2] * force[0] - arm[0] * force[2];
  }
}
