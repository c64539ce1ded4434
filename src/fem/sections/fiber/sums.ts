// The kernels of fibre sections: strains from the deformations, and forces and tangents summed over the fibres.
import { kernel } from '../../../kernels/kernel.js';
import {
  add,
  both,
  first,
  fused,
  type int,
  type LawPoints,
  mul,
  type Pair,
  pairAt,
  type Reals,
  run,
  second,
  stressAt,
  sub,
  tangentAt,
  type Task,
  total,
} from '../../../kernels/subset.js';
import { Answer, answerLinearly } from './linear-answer.js';

/** The fibres of one law. */
export interface FiberGroup extends LawPoints {
  /** For each two fibres: their two y, their two z and their two areas. An odd one is paired with no area. */
  readonly geometry: Reals;
  /** Whether it may leave its state unwritten while a step iterates. */
  readonly lags: boolean;
}

export interface Fibers {
  readonly groups: readonly FiberGroup[];
  /** The section's trial state: `order` deformations, their forces, and their tangent. */
  readonly state: Reals;
  readonly order: int;
  /** The Deferral's round, and the one in which groups last left their state unwritten, or 0. */
  readonly round: Reals;
  readonly laggedIn: Reals;
  /** In space: the initial tangent, and the law of torsion, if any, with its trial state. */
  readonly initialTangent: Reals;
  readonly torsion?: Task;
  readonly twist?: Reals;
  /** The linearisation that answers in the fibres' place while it is on. */
  readonly answer?: Reals;
}

/** Lays out the y, z and area of some fibres as a FiberGroup has them. */
export function pairGeometry(triples: Float64Array, out: Float64Array): Float64Array {
  const count = triples.length / 3;
  for (let i = 0; i < count + (count % 2); i++) {
    const [from, to] = [3 * Math.min(i, count - 1), 3 * i - 2 * (i % 2)];
    out[to] = triples[from];
    out[to + 2] = triples[from + 1];
    out[to + 4] = i < count ? triples[from + 2] : 0;
  }
  return out;
}

function planeStrain(geometry: Reals, at: int, axial: Pair, aboutZ: Pair): Pair {
  return sub(axial, mul(pairAt(geometry, at), aboutZ));
}

function spaceStrain(geometry: Reals, at: int, axial: Pair, aboutZ: Pair, aboutY: Pair): Pair {
  return add(planeStrain(geometry, at, axial, aboutZ), mul(pairAt(geometry, at + 2), aboutY));
}

/** Writes a group's whole trial state. */
export function updateGroup(group: FiberGroup, state: Reals, order: int): void {
  const { geometry, trial, stride, count } = group;
  const axial = both(state[0]);
  const aboutZ = both(state[1]);
  const aboutY = both(order > 2 ? state[2] : 0);
  for (let i = 0; i < count; i += 2) {
    const strain = spaceStrain(geometry, 3 * i, axial, aboutZ, aboutY);
    trial[Math.min(i + 1, count - 1) * stride] = second(strain);
    trial[i * stride] = first(strain);
  }
  run(group.law, 0);
}

export function addPlaneSums(group: FiberGroup, state: Reals): void {
  const { geometry, count } = group;
  const axial = both(state[0]);
  const aboutZ = both(state[1]);
  let P = both(0);
  let Py = P;
  let EA = P;
  let EAy = P;
  let EAyy = P;
  for (let i = 0; i < count; i += 2) {
    const stress = stressAt(group, i, planeStrain(geometry, 3 * i, axial, aboutZ));
    const y = pairAt(geometry, 3 * i);
    const area = pairAt(geometry, 3 * i + 4);
    const force = mul(area, stress);
    const stiffness = mul(area, tangentAt(group, i));
    const moment = mul(stiffness, y);
    P = add(P, force);
    Py = add(Py, mul(force, y));
    EA = add(EA, stiffness);
    EAy = add(EAy, moment);
    EAyy = add(EAyy, mul(moment, y));
  }
  state[2] += total(P);
  state[3] -= total(Py);
  state[4] += total(EA);
  state[5] -= total(EAy);
  state[6] = state[5];
  state[7] += total(EAyy);
}

/** The sums gather in the nine numbers after the deformations of a section of order 4, until `updateSpace` places them. */
function addSpaceSums(group: FiberGroup, state: Reals): void {
  const { geometry, count } = group;
  const axial = both(state[0]);
  const aboutZ = both(state[1]);
  const aboutY = both(state[2]);
  let P = both(0);
  let Py = P;
  let Pz = P;
  let EA = P;
  let EAy = P;
  let EAz = P;
  let EAyy = P;
  let EAyz = P;
  let EAzz = P;
  for (let i = 0; i < count; i += 2) {
    const stress = stressAt(group, i, spaceStrain(geometry, 3 * i, axial, aboutZ, aboutY));
    const y = pairAt(geometry, 3 * i);
    const z = pairAt(geometry, 3 * i + 2);
    const area = pairAt(geometry, 3 * i + 4);
    const force = mul(area, stress);
    const stiffness = mul(area, tangentAt(group, i));
    const byY = mul(stiffness, y);
    const byZ = mul(stiffness, z);
    P = add(P, force);
    Py = add(Py, mul(force, y));
    Pz = add(Pz, mul(force, z));
    EA = add(EA, stiffness);
    EAy = add(EAy, byY);
    EAz = add(EAz, byZ);
    EAyy = add(EAyy, mul(byY, y));
    EAyz = add(EAyz, mul(byY, z));
    EAzz = add(EAzz, mul(byZ, z));
  }
  state[4] += total(P);
  state[5] -= total(Py);
  state[6] += total(Pz);
  state[7] += total(EA);
  state[8] -= total(EAy);
  state[9] += total(EAz);
  state[10] += total(EAyy);
  state[11] -= total(EAyz);
  state[12] += total(EAzz);
}

function updatePlane({ groups, state, round, laggedIn }: Fibers): void {
  for (let slot = 2; slot < 8; slot++) state[slot] = 0;
  laggedIn[0] = round[0];
  for (const group of groups) {
    if (group.lags && fused(addPlaneSums, group, state, round[0] === 0)) continue;
    updateGroup(group, state, 2);
    addPlaneSums(group, state);
  }
}

function updateSpace(fibers: Fibers): void {
  const { groups, state, order: n, round, laggedIn } = fibers;
  for (let slot = 4; slot < 13; slot++) state[slot] = 0;
  laggedIn[0] = round[0];
  for (const group of groups) {
    if (group.lags && fused(addSpaceSums, group, state, round[0] === 0)) continue;
    updateGroup(group, state, n);
    addSpaceSums(group, state);
  }
  const EA = state[7];
  const axialZ = state[8];
  const axialY = state[9];
  const bendingZ = state[10];
  const coupling = state[11];
  const bendingY = state[12];
  const k = 2 * n;
  for (let r = 0; r < 3; r++) state[n + r] = state[4 + r];
  state[k] = EA;
  state[k + 1] = axialZ;
  state[k + 2] = axialY;
  state[k + n] = axialZ;
  state[k + n + 1] = bendingZ;
  state[k + n + 2] = coupling;
  state[k + 2 * n] = axialY;
  state[k + 2 * n + 1] = coupling;
  state[k + 2 * n + 2] = bendingY;
  if (n === 4) updateTorsion(fibers);
}

function updateTorsion({ state, initialTangent, torsion, twist }: Fibers): void {
  state[11] = 0;
  if (torsion && twist) {
    twist[0] = state[3];
    run(torsion, 0);
    state[7] = twist[1];
    state[23] = twist[2];
  } else {
    state[23] = initialTangent[15];
    state[7] = state[23] * state[3];
  }
}

/** Given 0 it updates the section. Given a round, it writes the state that its groups left unwritten in that round. */
function update(fibers: Fibers, lateRound: number): void {
  const { answer } = fibers;
  if (answer && answer[Answer.IsOn] !== 0) {
    answerLinearly(answer, fibers.state, fibers.order);
    if (fibers.order === 4) updateTorsion(fibers);
  } else if (lateRound === 0 && fibers.order === 2) updatePlane(fibers);
  else if (lateRound === 0) updateSpace(fibers);
  else if (fibers.laggedIn[0] === lateRound) {
    for (const group of fibers.groups) if (group.lags) updateGroup(group, fibers.state, fibers.order);
  }
}

export const fiberKernel = kernel('fibers', update);
