import type { MeritCheck } from '../merit/merit-check.js';
import type { SearchState } from '../search-state.js';

export interface SearchDirection {
  readonly name: string;
  /** The full step from the present point, in standard normal space. The gradient there is not zero. */
  direction(state: SearchState): Float64Array;
  /** The merit check that belongs to this direction and shares its constants. */
  ownMerit?(factor?: number): MeritCheck;
}
