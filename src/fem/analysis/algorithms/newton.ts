import { norm } from '../../../numerics/vector.js';
import type { ConvergenceTest } from '../convergence.js';
import type { Stiffness } from '../equations.js';
import type { Step } from '../step.js';
import type { Algorithm } from './algorithm.js';

/** Under a loose test, a larger part of the displacements would show which matrix made the last correction. */
const SLIGHT = 1e-5;

function oldMatrixSuffices(step: Step, test: ConvergenceTest): boolean {
  step.solve();
  return test.wouldPass(step, 0.1) && norm(step.correction) <= SLIGHT * norm(step.equations.domain.motion.u);
}

/** Newton and Raphson's method: a new matrix in every iteration but a last one that only confirms the solution. */
export class Newton implements Algorithm {
  constructor(
    private readonly first: Stiffness = 'current',
    private readonly later: Stiffness = first,
  ) {}

  get isNewton(): boolean {
    return this.first === 'current' && this.later === 'current';
  }

  solve(step: Step, test: ConvergenceTest): void {
    let stiffness = this.first;
    test.start(step);
    do {
      const confirms = test.nearsItsEnd() && oldMatrixSuffices(step, test);
      if (!confirms) {
        step.formMatrix(stiffness);
        step.solve();
      }
      test.foresee(step);
      if (confirms || (test.norms.length > 0 && test.wouldPass(step, 1))) step.confirm();
      else step.correct();
      stiffness = this.later;
    } while (!test.converged(step));
  }
}
