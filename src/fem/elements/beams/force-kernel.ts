// The iteration of a force-based beam. docs/methods/frames.md gives its rules.
import { kernel } from '../../../kernels/kernel.js';
import { type int, type Reals, realsFrom, run, type Task } from '../../../kernels/subset.js';
import { Geometry, Work } from '../../transforms/frame.js';
import { INITIAL_STIFFNESS, Iteration, linearise, Room, roomOf, UNIT_ENERGY } from './flexibility.js';
import { Load, uniformResultant } from './member-loads.js';
import { BeamJob, carryToNodes, deform } from './member.js';
import { clear, type SectionedMember, Shape } from './points.js';

export interface ForceMember extends SectionedMember {
  /** The beam's trial state: q, and then kb. */
  readonly state: Reals;
  /** The user's `-iter`: a floor for the count of iterations, and an energy that is accepted when they stall. */
  readonly maxIters: int;
  readonly tol: number;
  /** The Deferral's, unless time alone can change the sections' forces. */
  readonly round?: Reals;
  /** Takes the place of `linearise`. It is given 1 for the initial tangents. */
  readonly linearisation?: Task;
}

// Errors are energies, so each bound is the square of a relative error.
/** Against the work of the sections. The forces are then better still, by the last Newton correction. */
const CONVERGED = 1e-16;
/** Against the work of the update's own first correction, so that the smallest change is resolved too. */
const RESOLVED = 1e-8;
/** Against that correction alone, while a step iterates under a test. */
const ROUGH = 1e-5;
/** The most that the user's own tolerance can let through. */
const TOLERABLE = 1e-6;
const ROUND_OFF = 1e-27;
/** End rotations, squared: one that is round-off, and one that covers the tiny steps of strain that some laws ignore. */
const NOISE = 1e-32;
const NEGLIGIBLE = 1e-20;
const LEAST_ITERATIONS = 15;
const MOST_CAUTIOUS = 3200;
const MOST_PARTS = 60;
const SMALLEST_PART = 1e-5;

/** The basic deformations before the update lie past all that a transformation uses, and the points' rooms after them. */
const ORIGIN = Work.Count;
export const FIRST_ROOM = ORIGIN + 6;

function forceBeam(beam: ForceMember, job: number, work: Reals): boolean {
  const { size, state, numbers } = beam;
  const q = realsFrom(work, Work.Forces);
  const kb = realsFrom(work, Work.Stiffness);
  if (job !== BeamJob.GivenForce && job !== BeamJob.GivenTangent) {
    clear(q, 6);
    copy(state, q, size);
    work[Work.Axial] = state[0];
  }
  if (job === BeamJob.Update) {
    const converged = update(beam, work);
    copy(q, state, size);
    copy(kb, realsFrom(state, size), size * size);
    return converged;
  }
  if (job >= BeamJob.Recompose) {
    formLoadForces(beam, work);
    copy(beam.motion, realsFrom(work, Iteration.Aim), size);
    const sound = solve(beam, job === BeamJob.Derive, work);
    copy(kb, job === BeamJob.Derive ? realsFrom(numbers, INITIAL_STIFFNESS) : realsFrom(state, size), size * size);
    return sound;
  }
  if (job === BeamJob.InitialTangent) copy(realsFrom(numbers, INITIAL_STIFFNESS), kb, size * size);
  else if (job === BeamJob.Tangent || job === BeamJob.Basic) copy(realsFrom(state, size), kb, size * size);
  carryToNodes(beam, job, work);
  return true;
}

export const forceBeamKernel = kernel('force beam', forceBeam);

/** @inline */
function copy(from: Reals, to: Reals, count: int): void {
  for (let k = 0; k < count; k++) to[k] = from[k];
}

function update(beam: ForceMember, work: Reals): boolean {
  const { size, motion } = beam;
  copy(motion, realsFrom(work, ORIGIN), size);
  if (!deform(beam, work)) {
    copy(realsFrom(beam.state, size), realsFrom(work, Work.Stiffness), size * size);
    return false;
  }
  formLoadForces(beam, work);
  remember(beam, work);
  // While a step iterates, nothing but its displacements and loads can have changed since the sections were updated.
  let rests = mayBeRough(beam);
  for (let r = 0; r < size; r++) {
    work[Iteration.Aim + r] = motion[r];
    if (motion[r] !== work[ORIGIN + r]) rests = false;
  }
  return iterate(beam, 0, rests, work) || retry(beam, work);
}

/** @inline */
function mayBeRough({ round }: ForceMember): boolean {
  return round ? round[0] * round[1] !== 0 : false;
}

function formLoadForces({ points, numbers, geometry }: ForceMember, work: Reals): void {
  const isLoaded = numbers[Load.Any] !== 0;
  const L = geometry[Geometry.Length];
  for (const point of points) {
    const { order, codes, shape } = point;
    const forces = roomOf(point, Room.LoadForces, work);
    for (let r = 0; r < order; r++) {
      forces[r] = isLoaded ? shape[Shape.Count + r] + uniformResultant(numbers, codes[r], L, shape[Shape.Xi]) : 0;
    }
  }
}

/** Returns false if the beam is singular. */
function solve(beam: ForceMember, initial: boolean, work: Reals): boolean {
  const { linearisation } = beam;
  if (linearisation) return run(linearisation, initial ? 1 : 0, work) && work[Iteration.Error] < Infinity;
  linearise(beam, initial, work);
  return work[Iteration.Error] < Infinity;
}

/** Iterates towards the aim. The first `cautious` iterations use the initial tangents. */
function iterate(beam: ForceMember, cautious: int, rests: boolean, work: Reals): boolean {
  if (!solve(beam, cautious > 0, work)) return false;
  const change = work[Iteration.Error];
  if (rests && change <= CONVERGED * work[Iteration.Energy]) return true;
  const isRough = cautious === 0 && mayBeRough(beam);
  const unitEnergy = beam.numbers[UNIT_ENERGY];
  const last = cautious + Math.max(beam.maxIters, LEAST_ITERATIONS);
  let polished: int = 0;
  for (let iteration = 1; iteration <= last; iteration++) {
    const before = work[Iteration.Error];
    correctSections(beam, work);
    if (!solve(beam, iteration < cautious, work)) return false;
    if (iteration < cautious) continue;
    const error = work[Iteration.Error];
    const energy = work[Iteration.Energy];
    if (isRough && error <= ROUGH * change) return true;
    if (error <= ROUND_OFF * energy + NOISE * unitEnergy) return true;
    if (error <= CONVERGED * (energy + change) && (error <= RESOLVED * change || ++polished > 2)) return true;
    if (!(error > 0.1 * before)) continue;
    if (error <= NEGLIGIBLE * unitEnergy) return true;
    if (iteration > cautious + 5 && error < beam.tol && error < TOLERABLE * (energy + change)) return true;
  }
  return false;
}

function correctSections({ points }: ForceMember, work: Reals): void {
  for (const point of points) {
    const { order, state } = point;
    const correction = roomOf(point, Room.Correction, work);
    for (let r = 0; r < order; r++) state[r] += correction[r];
    run(point.section, 0);
  }
}

/** How many iterations of each attempt use the initial tangents before Newton's take over. */
function cautiousIterations(attempt: int): int {
  if (attempt < 2) return attempt;
  return attempt === 2 ? 10 : 60;
}

/** Tries more cautious iterations, and then approaches the deformations in parts that shrink on failure and grow on success. */
function retry(beam: ForceMember, work: Reals): boolean {
  const { size, motion: v } = beam;
  let done = 0;
  let part = 1;
  for (let parts = 0; parts < MOST_PARTS && part >= SMALLEST_PART; parts++) {
    const reach = Math.min(done + part, 1);
    for (let r = 0; r < size; r++) work[Iteration.Aim + r] = v[r] - (1 - reach) * (v[r] - work[ORIGIN + r]);
    let converged = false;
    for (let attempt = parts === 0 ? 1 : 0; attempt < 4 && !converged; attempt++) {
      restore(beam, work);
      converged = iterate(beam, cautiousIterations(attempt), false, work);
    }
    if (converged && reach === 1) return true;
    part = (reach - done) * (converged ? 3.0 : 0.2);
    if (!converged) continue;
    done = reach;
    remember(beam, work);
  }
  // Past a snap-back the solution lies some way off, and the initial tangents creep there.
  copy(v, realsFrom(work, Iteration.Aim), size);
  restore(beam, work);
  for (let cautious = 200; cautious <= MOST_CAUTIOUS; cautious *= 4) {
    if (iterate(beam, cautious, false, work)) return true;
    restore(beam, work);
  }
  copy(realsFrom(work, ORIGIN), realsFrom(work, Iteration.Aim), size);
  solve(beam, true, work);
  return false;
}

function remember({ points, size }: ForceMember, work: Reals): void {
  copy(realsFrom(work, Work.Forces), realsFrom(work, Iteration.Start), size);
  for (const point of points) copy(point.state, roomOf(point, Room.Start, work), point.order);
}

function restore({ points, size }: ForceMember, work: Reals): void {
  copy(realsFrom(work, Iteration.Start), realsFrom(work, Work.Forces), size);
  for (const point of points) {
    copy(roomOf(point, Room.Start, work), point.state, point.order);
    run(point.section, 0);
  }
}
