import { norm, plusScaled } from '../../../numerics/vector.js';
import type { SearchState } from '../search-state.js';
import type { Trial } from '../surface.js';

/** The ray along which a step is chosen. A size is a multiple of `direction`. */
export interface SearchRay {
  readonly state: SearchState;
  readonly direction: Float64Array;
  /** Evaluates the limit state. Undefined where it has no value, which calls for a shorter step. */
  at(size: number): Trial | undefined;
  /** The merit check. */
  accepts(trial: Trial, size: number): boolean;
}

export interface ChosenStep {
  readonly size: number;
  readonly trial: Trial;
  /** Whether the merit check passed at once, after shortening, or never. */
  readonly merit: 'passed' | 'shortened' | 'refused';
}

export interface StepSizeRule {
  readonly name: string;
  /** Undefined when the limit state had no value at any size tried. */
  choose(line: SearchRay): ChosenStep | undefined;
}

/** How many times a step is shortened for want of a value before the search gives up. */
export const MOST_RETREATS = 12;

/** Shortens a step, without evaluating anything, until it ends within a radius of the origin or no farther out. */
export function withinRadius({ state, direction }: SearchRay, size: number, radius: number, base: number): number {
  const limit = Math.max(radius, norm(state.point.u));
  while (size > 1e-300 && norm(plusScaled(state.point.u, size, direction)) > limit) size *= base;
  return size;
}
