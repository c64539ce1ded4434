// One Newton step on a force-based beam. Equilibrium gives each section's forces as B q + (those of the loads);
// compatibility asks that Σ w Bᵀ e be the basic deformations. With the sections linearised about their trial states,
// e + f (B q + loads − s) meets both for one q.
import { both, type int, mul, pairAt, type Reals, realsFrom, setPair, sub } from '../../../kernels/subset.js';
import { Work } from '../../transforms/frame.js';
import { Load } from './member-loads.js';
import {
  addIntegral,
  addMatrixIntegral,
  type BeamPoint,
  clear,
  interpolate,
  mirror,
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
    const { order, state, initialTangent } = point;
    const f = roomOf(point, Room.Flexibility, work);
    const unbalance = roomOf(point, Room.Unbalance, work);
    const loadForces = roomOf(point, Room.LoadForces, work);
    const deformations = roomOf(point, Room.Correction, work);
    invertSection(point, initial ? initialTangent : realsFrom(state, 2 * order), f);
    interpolate(point, q, unbalance);
    for (let r = 0; r < order; r++) unbalance[r] += loadForces[r] - state[order + r];
    deflect(point, f, unbalance, deformations);
    for (let r = 0; r < order; r++) deformations[r] += state[r];
    addIntegral(point, deformations, reached);
    addMatrixIntegral(point, f, F);
  }
  for (let r = 0; r < size; r++) reached[r] = work[Iteration.Aim + r] - reached[r];
  if (size === 3) solvePlane(F, reached, realsFrom(work, Work.Stiffness), dq);
  else solveSpace(F, reached, realsFrom(work, Work.Stiffness), dq);
  for (let r = 0; r < size; r++) q[r] += dq[r];
  let error = 0;
  let energy = 0;
  for (const point of points) {
    const { order, state } = point;
    const unbalance = roomOf(point, Room.Unbalance, work);
    const correction = roomOf(point, Room.Correction, work);
    const w = Math.abs(point.shape[Shape.Weight]);
    interpolate(point, dq, correction);
    for (let r = 0; r < order; r++) unbalance[r] += correction[r];
    deflect(point, roomOf(point, Room.Flexibility, work), unbalance, correction);
    for (let r = 0; r < order; r++) {
      error += w * Math.abs(unbalance[r] * correction[r]);
      energy += w * Math.abs(state[r] * state[order + r]);
    }
  }
  work[Iteration.Error] = error;
  work[Iteration.Energy] = energy;
}

/** out = f forces. @inline */
function deflect({ order: n, coupled }: BeamPoint, f: Reals, forces: Reals, out: Reals): void {
  if (coupled === 2) {
    out[0] = f[0] * forces[0] + f[1] * forces[1];
    out[1] = f[1] * forces[0] + f[n + 1] * forces[1];
  } else if (coupled === 3) {
    out[0] = f[0] * forces[0] + f[1] * forces[1] + f[2] * forces[2];
    out[1] = f[1] * forces[0] + f[n + 1] * forces[1] + f[n + 2] * forces[2];
    out[2] = f[2] * forces[0] + f[n + 2] * forces[1] + f[2 * n + 2] * forces[2];
  }
  for (let r = coupled; r < n; r++) out[r] = f[r * (n + 1)] * forces[r];
}

/** Writes the upper triangle of the coupled block of f, and the rest of its diagonal. @inline */
function invertSection({ order: n, coupled, initialTangent: k0 }: BeamPoint, k: Reals, f: Reals): void {
  if (coupled > 0 && !invertBlock(k, n, coupled, k0, f)) {
    for (let i = 0; i < coupled * n; i++) f[i] = k[i] + REMNANT * k0[i];
    invertBlock(f, n, coupled, k0, f);
  }
  for (let at = coupled * (n + 1); at < n * n; at += n + 1) {
    f[at] = 1 / (LIMP * Math.abs(k[at]) > Math.abs(k0[at]) ? k[at] : k[at] + REMNANT * k0[at]);
  }
}

/** Returns false if the block is limp. @inline */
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
