import type { SearchState } from '../search-state.js';
import type { Trial } from '../surface.js';

/** A function that a step must lower: by at least its size times `requiredSlope`, which is not positive. */
export interface Merit {
  value(trial: Trial): number;
  readonly requiredSlope: number;
}

export interface MeritCheck {
  readonly name: string;
  along(state: SearchState, direction: Float64Array): Merit;
}
