import { demand } from '../../base/errors.js';

/** A mode of free vibration. Its vectors are by degree of freedom, and lack the nodes that were added since. */
export interface Mode {
  /** The square of the circular frequency. */
  readonly eigenvalue: number;
  /** φ, with φᵀ M φ = 1. */
  readonly shape: Float64Array;
  /** M φ */
  readonly inertia: Float64Array;
}

/** A mode by its number, from 1. */
export function modeNumbered(modes: readonly Mode[], number: number): Mode {
  demand(modes.length > 0, 'there are no modes yet; run "eigen" first');
  demand(number >= 1 && number <= modes.length, `there is no mode ${number}: "eigen" found ${modes.length}`);
  return modes[number - 1];
}

/** Damping ratios of the first modes. They act on the modes that were found last. */
export interface ModalDamping {
  readonly ratios: number[];
  /** Whether it enters the matrix of an iteration as well as the forces. */
  readonly inMatrix: boolean;
}
