// How a kernel drives the points of a continuum law, whether that law is a kernel or not.
import { type int, pairAt, type Reals, realsFrom, run, setPair, type Task } from '../../../kernels/subset.js';

/** An NdLaw, as a kernel sees it. */
export interface NdPoints {
  /** Given a point's index, it advances that point to the strains at the start of the array that it is lent. */
  readonly task: Task;
  readonly order: int;
  /** Point i's state starts at `i * stride`, which is even, with its strains. Its stresses are `stressStart` further. */
  readonly trial: Reals;
  readonly committed: Reals;
  readonly stride: int;
  readonly stressStart: int;
  /** Point i's tangent, by rows, starts at `moduliStart + i * moduliStride`. */
  readonly moduli: Reals;
  readonly moduliStart: int;
  readonly moduliStride: int;
  /** Whether it keeps no tangent, and leaves it in the work array for the wrapper that asked. */
  readonly lendsTangent: boolean;
}

/** The parts of a law's work array, after the strains. scripts/kernels/nd-laws.ts has the same numbers. */
export const enum NdWork {
  LentTangent = 8,
  Scratch = 44,
}

/** Takes a point from its converged state to the strains at the start of `work`. False if the law cannot. */
export function strainPoint(law: NdPoints, point: int, work: Reals): boolean {
  const { trial, committed, stride, order } = law;
  const start = point * stride;
  for (let at = start; at < start + stride; at += 2) setPair(trial, at, pairAt(committed, at));
  const succeeded = run(law.task, point, work);
  for (let i = 0; i < order; i++) trial[start + i] = work[i];
  return succeeded;
}

/** @inline */
export function stressesOf(law: NdPoints, point: int): Reals {
  return realsFrom(law.trial, point * law.stride + law.stressStart);
}

/** @inline */
export function tangentOf(law: NdPoints, point: int): Reals {
  return realsFrom(law.moduli, law.moduliStart + point * law.moduliStride);
}

/**
 * For a wrapper: where the tangent is after `strainPoint` with the same arguments.
 * @inline
 */
export function innerTangent(law: NdPoints, point: int, work: Reals): Reals {
  return law.lendsTangent ? realsFrom(work, NdWork.LentTangent) : tangentOf(law, point);
}
