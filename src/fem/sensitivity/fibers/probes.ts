// Linearises any uniaxial law by running it on slightly changed histories. docs/methods/sensitivities.md has the method.
import { type int, type Ints, type Reals, run, type Task } from '../../../kernels/subset.js';
import type { EliminationShape } from '../elimination.js';

/** The change of strain by which a law is probed: 2⁻³³, or about 1e-7 of a yield strain. */
export const STRAIN_STEP = 1.1641532182693481e-10;
/** A change above this part of its slot's scale may be a jump. If it proves to be none, the scale grows to suit it. */
const SUSPECT = 1e-5;
const HEADROOM = 1e6;

/** The state of a law or of one within it. Its slots start at `offset` among all those of a point. */
export interface Part {
  readonly trial: Reals;
  readonly committed: Reals;
  readonly stride: int;
  readonly offset: int;
}

/** The points of one law in one section, and how the variants' states differ from the baseline's there. */
export interface ProbedLaw {
  readonly law: Task;
  /** The law's own comes first, so a point's first slots are its strain, stress and tangent. */
  readonly parts: readonly Part[];
  readonly count: int;
  readonly shape: EliminationShape;
  /** Three for each point: its strain per unit of each deformation of the section. */
  readonly levers: Reals;
  readonly areas: Reals;
  /** Each point's state at the end of the baseline's step. */
  readonly after: Reals;
  /** The least scale of each slot. */
  readonly floors: Reals;
  /**
   * Room for size + 1 directions at each point. The first comes with a strain larger by STRAIN_STEP, and its
   * coefficients follow from the variants' deformations. The others, as many as the point's rank, are changes of the
   * history alone. Point p's first row of coefficients starts at p times the width.
   */
  readonly directions: Reals;
  readonly ranks: Ints;
  readonly rows: Reals;
}

/** Scratch, large enough for any law. */
export interface LawScratch {
  /** Each point's state before the step. */
  readonly before: Reals;
  /** What became of the directions, laid out as they are. */
  readonly next: Reals;
  /** What a change of this step's strain alone gave, and half of a change. */
  readonly fresh: Reals;
  readonly half: Reals;
  /** Whether the tangent jumped under the latest probe, and under that of the strain alone. */
  readonly jumped: Ints;
  readonly kinked: Ints;
  /** A fibre's share in each output of its section. */
  readonly shares: Reals;
}

/** Stands for the direction of a probe that changes only the present strain. */
export const NO_HISTORY: int = -1;

export function noteStates({ parts, count, shape, after }: ProbedLaw, before: Reals): void {
  const { size } = shape;
  for (const { trial, committed, stride, offset } of parts) {
    for (let p = 0; p < count; p++) {
      for (let slot = 0; slot < stride; slot++) {
        before[p * size + offset + slot] = committed[p * stride + slot];
        after[p * size + offset + slot] = trial[p * stride + slot];
      }
    }
  }
}

function isSuspect(change: number, value: number, floor: number): boolean {
  return Math.abs(change) > SUSPECT * floor && Math.abs(change) > SUSPECT * Math.abs(value);
}

/** Takes the points that have direction j through the step with a part of it. Returns whether a change is suspect. */
function differ(points: ProbedLaw, before: Reals, j: int, part: number, out: Reals, outStride: int): boolean {
  const { parts, count, after, floors, directions, ranks } = points;
  const { size } = points.shape;
  // Without a history the committed state is still the baseline's, since that probe comes first.
  if (j !== NO_HISTORY) {
    for (const { committed, stride, offset } of parts) {
      for (let p = 0; p < count; p++) {
        if (j > ranks[p]) continue;
        const own = p * size + offset;
        const from = (p * (size + 1) + j) * size + offset;
        for (let s = 0; s < stride; s++) committed[p * stride + s] = before[own + s] + part * directions[from + s];
      }
    }
  }
  const outer = parts[0];
  for (let p = 0; p < count; p++) outer.trial[p * outer.stride] = after[p * size] + (j > 0 ? 0 : part * STRAIN_STEP);
  run(points.law, 0);
  let isAnySuspect = false;
  for (const { trial, stride, offset } of parts) {
    for (let p = 0; p < count; p++) {
      if (j > ranks[p]) continue;
      for (let s = 0; s < stride; s++) {
        const value = after[p * size + offset + s];
        const change = trial[p * stride + s] - value;
        // Some laws keep infinite bounds.
        out[p * outStride + offset + s] = Number.isNaN(change) ? 0 : change;
        if (isSuspect(change, value, floors[offset + s])) isAnySuspect = true;
      }
    }
  }
  return isAnySuspect;
}

/**
 * Writes what direction j has become after the step. A probe that lands on another branch of the law flips flags and
 * moves turning points, which is no derivative: a change that does not halve with the probe is left out.
 */
export function probe(points: ProbedLaw, room: LawScratch, j: int, out: Reals, outStride: int): void {
  const { count, after, floors, ranks } = points;
  const { before, half, jumped } = room;
  const { size } = points.shape;
  for (let p = 0; p < count; p++) jumped[p] = 0;
  if (!differ(points, before, j, 1, out, outStride)) return;
  differ(points, before, j, 0.5, half, size);
  for (let p = 0; p < count; p++) {
    if (j > ranks[p]) continue;
    for (let slot = 0; slot < size; slot++) {
      const change = out[p * outStride + slot];
      if (!isSuspect(change, after[p * size + slot], floors[slot])) continue;
      if (Math.abs(change - 2 * half[p * size + slot]) < 0.01 * Math.abs(change)) {
        floors[slot] = HEADROOM * Math.abs(change);
      } else {
        out[p * outStride + slot] = 0;
        if (slot === 2) jumped[p] = 1;
      }
    }
  }
}
