import { StepFailure } from '../failure.js';
import type { Stiffness } from '../equations.js';
import { Integrator } from './integrator.js';

/** Stands in for an integrator only to say which sum of mass, damping and stiffness `printA` shows. It takes no steps. */
export class MatrixChoice extends Integrator {
  readonly transient = true;

  constructor(
    mass: number,
    damping: number,
    readonly stiffness: Stiffness,
  ) {
    super();
    Object.assign(this.weights, { mass, damping });
  }

  begin(): never {
    throw new StepFailure('GimmeMCK takes no steps');
  }

  correct(): never {
    return this.begin();
  }
}
