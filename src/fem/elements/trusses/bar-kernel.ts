// The kernel of a bar with engineering strain.
import { zeroReals } from '../../../kernels/copy.js';
import { kernel } from '../../../kernels/kernel.js';
import { type int, type Ints, type Reals, run, type Task } from '../../../kernels/subset.js';
import { Job } from '../element.js';

export const enum Slot {
  Strain,
  Force,
  Tangent,
  Count,
}

/** A material or a section, as a bar uses it. */
export interface AxialLaw {
  readonly task: Task;
  readonly trial: Reals;
  /** The Slots of the axial response in `trial`, `count` times over, since an Aggregator may have P twice. */
  readonly slots: Ints;
  readonly count: int;
  /** The factor from that response to the bar's force. */
  readonly area: number;
  readonly viscous: boolean;
}

export interface BarShape {
  readonly ndm: int;
  readonly ndf: int;
}

interface Bar extends BarShape {
  readonly law: AxialLaw;
  readonly length: number;
  readonly undeformed: Reals;
  /** The present chord of a corotational bar. */
  readonly turned?: Reals;
}

/** @inline */
export function sumOfSlots({ trial, slots, count, area }: AxialLaw, slot: Slot): number {
  let sum = 0;
  for (let k = 0; k < count; k++) sum += trial[slots[k * Slot.Count + slot]];
  return area * sum;
}

/** @inline */
export function chordLength({ ndm }: BarShape, chord: Reals): number {
  let squared = 0;
  for (let d = 0; d < ndm; d++) squared += chord[d] * chord[d];
  return Math.sqrt(squared);
}

/** The matrix of a stiffness along a chord, and another across it. */
export function barMatrix(
  shape: BarShape,
  chord: Reals,
  length: number,
  along: number,
  across: number,
  out: Reals,
): void {
  const { ndm, ndf } = shape;
  const factor = (along - across) / (length * length);
  const n = 2 * ndf;
  if (ndf > ndm) zeroReals(out, n * n);
  for (let i = 0; i < ndm; i++) {
    for (let j = 0; j < ndm; j++) {
      const entry = factor * (chord[i] * chord[j]) + (i === j ? across : 0);
      out[i * n + j] = entry;
      out[(ndf + i) * n + ndf + j] = entry;
      out[i * n + ndf + j] = -entry;
      out[(ndf + i) * n + j] = -entry;
    }
  }
}

/** @inline */
function stretchBar(bar: Bar, chord: Reals, work: Reals): boolean {
  const { ndm, ndf, law, length: L, undeformed, turned } = bar;
  let stretch = 0;
  let rate = 0;
  for (let d = 0; d < ndm; d++) {
    const moved = work[ndf + d] - work[d];
    if (turned) chord[d] = undeformed[d] + moved;
    stretch += (undeformed[d] + chord[d]) * moved;
    if (law.viscous) rate += chord[d] * (work[3 * ndf + d] - work[2 * ndf + d]);
  }
  const present = turned ? chordLength(bar, chord) : L;
  if (!(present > 0)) return false;
  // The difference of the squared lengths over their sum keeps the digits of a small stretch.
  const strain = stretch / ((present + L) * L);
  for (let k = 0; k < law.count; k++) law.trial[law.slots[k * Slot.Count + Slot.Strain]] = strain;
  run(law.task, law.viscous ? rate / (present * L) : 0);
  return true;
}

function barJob(bar: Bar, job: number, work: Reals): boolean {
  const { ndm, ndf, law, length, undeformed, turned } = bar;
  let chord = undeformed;
  if (turned) chord = turned;
  if (job === Job.Update) return stretchBar(bar, chord, work);
  const present = turned ? chordLength(bar, chord) : length;
  const perLength = sumOfSlots(law, Slot.Force) / present;
  if (job === Job.Tangent) {
    barMatrix(bar, chord, present, sumOfSlots(law, Slot.Tangent) / length, turned ? perLength : 0, work);
    return true;
  }
  for (let d = 0; d < ndf; d++) {
    work[ndf + d] = d < ndm ? perLength * chord[d] : 0;
    work[d] = -work[ndf + d];
  }
  return true;
}

export const barKernel = kernel('bar', barJob);
