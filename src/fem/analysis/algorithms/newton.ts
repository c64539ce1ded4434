import type { ConvergenceTest } from '../convergence.js';
import type { Stiffness } from '../equations.js';
import type { Step } from '../step.js';
import type { Algorithm } from './algorithm.js';

/** Newton and Raphson's method: a new matrix in every iteration. */
export class Newton implements Algorithm {
  constructor(
    private readonly first: Stiffness = 'current',
    private readonly later: Stiffness = first,
  ) {}

  solve(step: Step, test: ConvergenceTest): void {
    let stiffness = this.first;
    test.start(step);
    do {
      step.formMatrix(stiffness);
      step.solve();
      step.correct();
      stiffness = this.later;
    } while (!test.converged(step));
  }
}
