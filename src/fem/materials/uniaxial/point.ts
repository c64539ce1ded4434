// What the laws' functions have in common.
import { first, type Pair, second } from '../../../kernels/subset.js';

/** What every point's state starts with. A law's own history follows. */
export interface PointState {
  strain: number;
  stress: number;
  tangent: number;
}

/** A point of the stress-strain plane that a law remembers. */
export interface Corner {
  strain: number;
  stress: number;
}

/** A tangent that stands for zero, as a fraction of the elastic one. It keeps a lone spring's equation solvable. */
export const NEARLY_FLAT = 1e-9;

/** 1 or -1. Rules are written for the positive sense, and strains and stresses times the sense are called mirrored. */
export function senseOf(x: number): number {
  return x < 0 ? -1 : 1;
}

/** Whether a step is mere round-off, which a law must not take for a reversal. */
export function isStill(step: number): boolean {
  return Math.abs(step) < Number.EPSILON;
}

export function setStress(s: PointState, stress: number, tangent: number): void {
  s.stress = stress;
  s.tangent = tangent;
}

/** Takes a mirrored stress and its slope. */
export function setMirrored(s: PointState, sense: number, stressAndSlope: Pair): void {
  setStress(s, sense * first(stressAndSlope), second(stressAndSlope));
}

export function setCorner(corner: Corner, strain: number, stress: number): void {
  corner.strain = strain;
  corner.stress = stress;
}

/** The work of a step by the trapezoidal rule, once the new stress is in place. */
export function workOf(s: PointState, stressBefore: number, step: number): number {
  return 0.5 * (stressBefore + s.stress) * step;
}
