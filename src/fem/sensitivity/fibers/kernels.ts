// The loops over linearised sections. Each variant is one column of their rows.
import { kernel } from '../../../kernels/kernel.js';
import { type int, type Reals, realsFrom, run, type Task, toInt } from '../../../kernels/subset.js';
import { Answer, startAnswer } from '../../sections/fiber/linear-answer.js';
import { addRow, eliminate, pivotOf } from '../elimination.js';
import { NO_HISTORY, noteStates, probe, type ProbedLaw, type LawScratch, STRAIN_STEP } from './probes.js';

/** A twin's tangent that differs by more than this part is on the other side of a kink. */
const TANGENT_JUMP = 1e-3;

/** What passes between a section and the variants. */
export interface Exchange {
  readonly answer: Reals;
  /** The count of coupled deformations, and of outputs. */
  readonly m: int;
  readonly outputs: int;
  /** A row for each output, of what the histories add to it. */
  readonly added: Reals;
  /** A row for each deformation, of how far it lay from the baseline's at the end of the last step. */
  readonly moved: Reals;
}

export interface ProbedSection {
  readonly exchange: Exchange;
  readonly laws: readonly ProbedLaw[];
  readonly state: Reals;
  readonly order: int;
}

export interface ProbedSections {
  readonly sections: readonly ProbedSection[];
  readonly room: LawScratch;
  readonly width: int;
}

/** Writes what changes of a fibre's force and stiffness add to each output. Returns how many outputs they reach. */
function findShares(shares: Reals, m: int, levers: Reals, at: int, force: number, stiffness: number): int {
  for (let r = 0; r < m; r++) shares[r] = force * levers[at + r];
  if (stiffness === 0) return force === 0 ? 0 : m;
  let o = m;
  for (let r = 0; r < m; r++) for (let c = r; c < m; c++) shares[o++] = stiffness * levers[at + r] * levers[at + c];
  return o;
}

/** Writes the coefficients of a point's first direction in the last step. */
function findStrains({ m, moved }: Exchange, { levers, shape }: ProbedLaw, p: int, row: Reals): void {
  const { width } = shape;
  for (let column = 0; column < width; column++) row[column] = 0;
  for (let r = 0; r < m; r++) addRow(row, 0, levers[3 * p + r] / STRAIN_STEP, moved, r * width, width);
}

function addHistory(exchange: Exchange, points: ProbedLaw, room: LawScratch, p: int, change: Reals, row: Reals): void {
  const { shares } = room;
  const { width } = points.shape;
  const area = points.areas[p];
  const reached = findShares(shares, exchange.m, points.levers, 3 * p, area * change[1], area * change[2]);
  for (let o = 0; o < reached; o++) addRow(exchange.added, o * width, shares[o], row, 0, width);
}

/**
 * A variant's strain is its last one plus a step. The first part goes on with the first direction, and the second
 * starts a fresh one, which takes its place. What they differ by is history from now on.
 */
function advancePoint(exchange: Exchange, points: ProbedLaw, room: LawScratch, p: int): void {
  const { shape, levers, after, floors, ranks } = points;
  const { size, scales, rowStride } = shape;
  const next = realsFrom(room.next, p * (size + 1) * size);
  const fresh = realsFrom(room.fresh, p * size);
  const directions = realsFrom(points.directions, p * (size + 1) * size);
  const rows = realsFrom(points.rows, p * shape.width);
  let rank = ranks[p];
  const last = (rank + 1) * size;
  for (let s = 0; s < size; s++) {
    const value = Math.abs(after[p * size + s]) + Math.abs(room.before[p * size + s]);
    scales[s] = value > floors[s] ? value : floors[s];
    next[last + s] = next[s] - fresh[s];
    directions[s] = fresh[s];
  }
  if (room.kinked[p] !== 0) {
    // The point is held still, or sits on a kink. Its variants stay on its branch, and the old direction goes on.
    fresh[1] = after[p * size + 2] * STRAIN_STEP;
    for (let s = 0; s < size; s++) directions[s] = next[s];
    next[1] -= fresh[1];
    findStrains(exchange, points, p, realsFrom(rows, rank * rowStride));
    addHistory(exchange, points, room, p, next, realsFrom(rows, rank * rowStride));
  } else if (pivotOf(shape, next, last) >= 0) findStrains(exchange, points, p, realsFrom(rows, rank++ * rowStride));

  rank = eliminate(shape, realsFrom(next, size), rows, rank);
  ranks[p] = rank;
  for (let s = size; s < (rank + 1) * size; s++) directions[s] = next[s];
  for (let j = 0; j < rank; j++) {
    addHistory(exchange, points, room, p, realsFrom(next, (j + 1) * size), realsFrom(rows, j * rowStride));
  }
  const { answer, m } = exchange;
  const area = points.areas[p] / STRAIN_STEP;
  const reached = findShares(room.shares, m, levers, 3 * p, area * fresh[1], area * fresh[2]);
  for (let o = 0; o < reached; o++) {
    for (let r = 0; r < m; r++) answer[Answer.Slopes + 3 * o + r] += room.shares[o] * levers[3 * p + r];
  }
}

/** Takes the laws' committed and trial states as the baseline's, and leaves other numbers there. */
function linearise({ sections, room, width }: ProbedSections): void {
  for (const { exchange, laws, state, order } of sections) {
    startAnswer(exchange.answer, state, order);
    for (let at = 0; at < exchange.outputs * width; at++) exchange.added[at] = 0;
    for (const points of laws) {
      const { count, ranks } = points;
      const { size } = points.shape;
      noteStates(points, room.before);
      probe(points, room, NO_HISTORY, room.fresh, size);
      let highest: int = 0;
      for (let p = 0; p < count; p++) {
        room.kinked[p] = room.jumped[p];
        highest = Math.max(highest, ranks[p]);
      }
      for (let j = 0; j <= highest; j++) probe(points, room, j, realsFrom(room.next, j * size), (size + 1) * size);
      for (let p = 0; p < count; p++) advancePoint(exchange, points, room, p);
    }
  }
}

export interface Exchanges {
  readonly exchanges: readonly Exchange[];
  readonly width: int;
}

function enter({ exchanges, width }: Exchanges, x: number): void {
  const column = toInt(x);
  for (const { answer, outputs, added } of exchanges) {
    answer[Answer.IsOn] = 1;
    for (let o = 0; o < outputs; o++) answer[Answer.Added + o] = added[o * width + column];
  }
}

function save({ exchanges, width }: Exchanges, x: number): void {
  const column = toInt(x);
  for (const { answer, m, moved } of exchanges) {
    for (let r = 0; r < m; r++) moved[r * width + column] = answer[Answer.Moved + r];
  }
}

/** A copy of a law with a variant's constants, beside what is known of the original. */
export interface TwinPoints {
  readonly law: Task;
  readonly trial: Reals;
  readonly stride: int;
  readonly count: int;
  readonly levers: Reals;
  readonly areas: Reals;
  readonly after: Reals;
  readonly size: int;
  readonly answer: Reals;
  readonly m: int;
}

export interface AllTwinPoints {
  readonly twins: readonly TwinPoints[];
  readonly shares: Reals;
}

/** Takes twins to the baseline's strains, and adds what they differ by to the answers. Returns whether any does. */
function runTwins({ twins, shares }: AllTwinPoints): boolean {
  let differs = false;
  for (const { law, trial, stride, count, levers, areas, after, size, answer, m } of twins) {
    for (let p = 0; p < count; p++) trial[p * stride] = after[p * size];
    run(law, 0);
    for (let p = 0; p < count; p++) {
      const force = areas[p] * (trial[p * stride + 1] - after[p * size + 1]);
      const tangent = after[p * size + 2];
      const change = trial[p * stride + 2] - tangent;
      const isJump = tangent !== 0 && Math.abs(change) > TANGENT_JUMP * Math.abs(tangent);
      const reached = findShares(shares, m, levers, 3 * p, force, isJump ? 0 : areas[p] * change);
      for (let o = 0; o < reached; o++) answer[Answer.Added + o] += shares[o];
      if (reached > 0) differs = true;
    }
  }
  return differs;
}

export const lineariseKernel = kernel('linearise fibres', linearise);
export const enterKernel = kernel('enter variant', enter);
export const saveKernel = kernel('save variant', save);
export const twinsKernel = kernel('twins', runTwins);
