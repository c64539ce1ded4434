// One Newton step on a force-based beam. Equilibrium gives each section's forces as B q + (those of the loads);
// compatibility asks that Σ w Bᵀ e be the basic deformations. With the sections linearised about their trial states,
// e + f (B q + loads − s) meets both for one q.
import { both, type int, mul, pairAt, type Reals, realsFrom, setPair, sub } from '../../../kernels/subset.js';
import { Work } from '../../transforms/frame.js';
import { Load } from './member-loads.js';
import {
  addBlockIntegral,
  addSquare,
  type BeamPoint,
  clear,
  firstEntry,
  mirror,
  firstBasicOf,
  secondEntry,
  type SectionedMember,
  Shape,
} from './points.js';

/** A force-based beam's own numbers, before those of its points. */
export const TWIST_PER_TORQUE = Load.Count;
/** The energy of a unit strain or end rotation, whichever is less. */
export const UNIT_ENERGY = Load.Count + 1;
export const INITIAL_STIFFNESS = Load.Count + 2;

/** Places in the lent array, from Work.Scratch on. */
export const enum Iteration {
  /** The basic deformations that it aims at. */
  Aim = 188,
  /** Σ w |Δs Δe| of the corrections, and Σ w |s e|, against which that counts. */
  Error = 194,
  Energy = 195,
  /** The sums over the points: of the deformations, and then of the flexibilities. */
  Reached = 196,
  Flexibility = 202,
  Step = 238,
  /** The basic forces from which an attempt starts. */
  Start = 244,
}

/** A point's room holds these vectors over its section's resultants, and then the section's flexibility. */
export const enum Room {
  /** What is to be added to the deformations. */
  Correction,
  LoadForces,
  Unbalance,
  /** The deformations from which an attempt starts. */
  Start,
  Flexibility,
}

/** @inline */
export function roomOf({ room, order }: BeamPoint, part: Room, work: Reals): Reals {
  return realsFrom(work, room + part * order);
}

/** A section that has lost its stiffness is given this share of its initial one, in the iteration matrix alone. */
const REMNANT = 1e-9;
/** It has, if it is this many times as flexible as it was. */
const LIMP = 1e3 / REMNANT;

/**
 * Moves the basic forces and stiffness in the lent array to the aim, by the sections' present or initial tangents, and
 * writes the corrections and their error. That is not finite if the beam is singular.
 */
export function linearise({ points, size, numbers }: SectionedMember, initial: boolean, work: Reals): void {
  const q = realsFrom(work, Work.Forces);
  const reached = realsFrom(work, Iteration.Reached);
  const F = realsFrom(work, Iteration.Flexibility);
  const dq = realsFrom(work, Iteration.Step);
  clear(reached, 42);
  F[35] = numbers[TWIST_PER_TORQUE];
  reached[5] = F[35] * q[5];
  for (const point of points) {
    const k = initial ? point.initialTangent : realsFrom(point.state, 2 * point.order);
    if (point.coupled > 0) addBlock(point, k, work);
    for (let r = point.coupled; r < point.order; r++) addRow(point, r, k, work);
  }
  for (let r = 0; r < size; r++) reached[r] = work[Iteration.Aim + r] - reached[r];
  if (size === 3) solvePlane(F, reached, realsFrom(work, Work.Stiffness), dq);
  else solveSpace(F, reached, realsFrom(work, Work.Stiffness), dq);
  for (let r = 0; r < size; r++) q[r] += dq[r];
  let error = 0;
  let energy = 0;
  for (const point of points) {
    const { order, state } = point;
    const w = Math.abs(point.shape[Shape.Weight]);
    if (point.coupled > 0) error += w * correctBlock(point, work);
    for (let r = point.coupled; r < order; r++) error += w * correctRow(point, r, work);
    for (let r = 0; r < order; r++) energy += w * Math.abs(state[r] * state[order + r]);
  }
  work[Iteration.Error] = error;
  work[Iteration.Energy] = energy;
}

/** Adds a section's coupled resultants to the sums: their flexibility, and the deformations that would balance q. @inline */
function addBlock(point: BeamPoint, k: Reals, work: Reals): void {
  const { order: n, coupled, state, shape, initialTangent: k0 } = point;
  const f = roomOf(point, Room.Flexibility, work);
  if (!invertBlock(k, n, coupled, k0, f)) invertLimpBlock(point, k, f);
  const q = realsFrom(work, Work.Forces);
  const reached = realsFrom(work, Iteration.Reached);
  const unbalance = roomOf(point, Room.Unbalance, work);
  const loads = roomOf(point, Room.LoadForces, work);
  const w = shape[Shape.Weight];
  const a = shape[Shape.First];
  const b = shape[Shape.Second];
  const P = q[0] + loads[0] - state[n];
  const Mz = a * q[1] + b * q[2] + loads[1] - state[n + 1];
  let strain = f[0] * P + f[1] * Mz;
  let aboutZ = f[1] * P + f[n + 1] * Mz;
  if (coupled === 3) {
    const My = a * q[3] + b * q[4] + loads[2] - state[n + 2];
    const aboutY = w * (state[2] + (f[2] * P + f[n + 2] * Mz + f[2 * n + 2] * My));
    strain += f[2] * My;
    aboutZ += f[n + 2] * My;
    unbalance[2] = My;
    reached[3] += a * aboutY;
    reached[4] += b * aboutY;
  }
  aboutZ = w * (state[1] + aboutZ);
  unbalance[0] = P;
  unbalance[1] = Mz;
  reached[0] += w * (state[0] + strain);
  reached[1] += a * aboutZ;
  reached[2] += b * aboutZ;
  addBlockIntegral(point, f, realsFrom(work, Iteration.Flexibility));
}

/** The same for a resultant that is coupled to no other. @inline */
function addRow(point: BeamPoint, r: int, k: Reals, work: Reals): void {
  const { order: n, state, shape, initialTangent: k0 } = point;
  const code = point.codes[r];
  const place = firstBasicOf(code);
  const w = shape[Shape.Weight];
  const a = firstEntry(shape, code);
  const b = secondEntry(shape, code);
  const at = r * (n + 1);
  const f = 1 / (LIMP * Math.abs(k[at]) > Math.abs(k0[at]) ? k[at] : k[at] + REMNANT * k0[at]);
  const force = a * work[Work.Forces + place] + b * work[Work.Forces + place + 1];
  const unbalance = force + roomOf(point, Room.LoadForces, work)[r] - state[n + r];
  const deformation = w * (state[r] + f * unbalance);
  roomOf(point, Room.Flexibility, work)[at] = f;
  roomOf(point, Room.Unbalance, work)[r] = unbalance;
  work[Iteration.Reached + place] += a * deformation;
  work[Iteration.Reached + place + 1] += b * deformation;
  addSquare(realsFrom(work, Iteration.Flexibility), 7 * place, w * f, a, b);
}

/** Writes the corrections of a section's coupled deformations after the step of q, and returns Σ |Δs Δe|. @inline */
function correctBlock(point: BeamPoint, work: Reals): number {
  const { order: n, shape } = point;
  const f = roomOf(point, Room.Flexibility, work);
  const unbalance = roomOf(point, Room.Unbalance, work);
  const correction = roomOf(point, Room.Correction, work);
  const dq = realsFrom(work, Iteration.Step);
  const P = unbalance[0] + dq[0];
  const Mz = unbalance[1] + shape[Shape.First] * dq[1] + shape[Shape.Second] * dq[2];
  let strain = f[0] * P + f[1] * Mz;
  let aboutZ = f[1] * P + f[n + 1] * Mz;
  let error = 0;
  if (point.coupled === 3) {
    const My = unbalance[2] + shape[Shape.First] * dq[3] + shape[Shape.Second] * dq[4];
    const aboutY = f[2] * P + f[n + 2] * Mz + f[2 * n + 2] * My;
    strain += f[2] * My;
    aboutZ += f[n + 2] * My;
    correction[2] = aboutY;
    error = Math.abs(My * aboutY);
  }
  correction[0] = strain;
  correction[1] = aboutZ;
  return error + Math.abs(P * strain) + Math.abs(Mz * aboutZ);
}

/** @inline */
function correctRow(point: BeamPoint, r: int, work: Reals): number {
  const code = point.codes[r];
  const dq = realsFrom(work, Iteration.Step + firstBasicOf(code));
  const step = firstEntry(point.shape, code) * dq[0] + secondEntry(point.shape, code) * dq[1];
  const unbalance = roomOf(point, Room.Unbalance, work)[r] + step;
  const correction = roomOf(point, Room.Flexibility, work)[r * (point.order + 1)] * unbalance;
  roomOf(point, Room.Correction, work)[r] = correction;
  return Math.abs(unbalance * correction);
}

function invertLimpBlock({ order, coupled, initialTangent: k0 }: BeamPoint, k: Reals, f: Reals): void {
  for (let i = 0; i < coupled * order; i++) f[i] = k[i] + REMNANT * k0[i];
  invertBlock(f, order, coupled, k0, f);
}

/** Writes the upper triangle of the coupled block's inverse. Returns false if the block is limp. @inline */
function invertBlock(k: Reals, n: int, coupled: int, k0: Reals, f: Reals): boolean {
  if (coupled === 2) {
    const axial = k[0];
    const scale = 1 / (axial * k[n + 1] - k[1] * k[1]);
    f[0] = k[n + 1] * scale;
    f[1] = -k[1] * scale;
    f[n + 1] = axial * scale;
  } else invert3(k, n, f, n);
  const aboutY = coupled === 2 ? 0 : Math.abs(f[2 * n + 2] * k0[2 * n + 2]);
  return Math.abs(f[0] * k0[0]) + Math.abs(f[n + 1] * k0[n + 1]) + aboutY < LIMP;
}

/**
 * Inverts the upper triangle of a symmetric 3 × 3 matrix, whose rows start `n` apart, into rows `m` apart. It eliminates,
 * because cofactors would lose all digits of a matrix that is nearly of rank one.
 */
function invert3(a: Reals, n: int, out: Reals, m: int): void {
  const first = 1 / a[0];
  const l1 = a[1] * first;
  const l2 = a[2] * first;
  const coupling = a[n + 2] - l1 * a[2];
  const bending = a[n + 1] - l1 * a[1];
  const other = a[2 * n + 2] - l2 * a[2];
  const scale = 1 / (bending * other - coupling * coupling);
  const b11 = other * scale;
  const b12 = -coupling * scale;
  const b22 = bending * scale;
  const b01 = -(l1 * b11 + l2 * b12);
  const b02 = -(l1 * b12 + l2 * b22);
  out[0] = first - l1 * b01 - l2 * b02;
  out[1] = b01;
  out[2] = b02;
  out[m + 1] = b11;
  out[m + 2] = b12;
  out[2 * m + 2] = b22;
}

/** kb = F⁻¹ and dq = kb gap. @inline */
function solvePlane(F: Reals, gap: Reals, kb: Reals, dq: Reals): void {
  invert3(F, 6, kb, 3);
  kb[3] = kb[1];
  kb[6] = kb[2];
  kb[7] = kb[5];
  for (let r = 0; r < 3; r++) {
    dq[r] = kb[3 * r] * gap[0] + kb[3 * r + 1] * gap[1] + kb[3 * r + 2] * gap[2];
    dq[3 + r] = 0;
  }
}

/** The same by Gauss and Jordan's method. Torsion is coupled to nothing. */
function solveSpace(F: Reals, gap: Reals, kb: Reals, dq: Reals): void {
  mirror(F, 6, kb);
  for (let k = 0; k < 5; k++) {
    const reciprocal = 1 / kb[7 * k];
    const left = mul(pairAt(kb, 6 * k), both(reciprocal));
    const middle = mul(pairAt(kb, 6 * k + 2), both(reciprocal));
    const right = mul(pairAt(kb, 6 * k + 4), both(reciprocal));
    for (let at = 0; at < 30; at += 6) {
      const factor = kb[at + k];
      setPair(kb, at, sub(pairAt(kb, at), mul(both(factor), left)));
      setPair(kb, at + 2, sub(pairAt(kb, at + 2), mul(both(factor), middle)));
      setPair(kb, at + 4, sub(pairAt(kb, at + 4), mul(both(factor), right)));
      kb[at + k] = -factor * reciprocal;
    }
    setPair(kb, 6 * k, left);
    setPair(kb, 6 * k + 2, middle);
    setPair(kb, 6 * k + 4, right);
    kb[7 * k] = reciprocal;
  }
  kb[35] = 1 / F[35];
  for (let r = 0; r < 5; r++) {
    const row = realsFrom(kb, 6 * r);
    dq[r] = row[0] * gap[0] + row[1] * gap[1] + row[2] * gap[2] + row[3] * gap[3] + row[4] * gap[4];
  }
  dq[5] = kb[35] * gap[5];
}
