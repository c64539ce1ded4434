import type { ConvergenceTest } from '../convergence.js';
import type { Step } from '../step.js';
import type { Algorithm } from './algorithm.js';
import type { StepMatrix } from './step-matrix.js';

/** One solution per step, with no test. */
export class Linear implements Algorithm {
  readonly ignoresTest = true;

  constructor(private readonly matrix: StepMatrix) {}

  solve(step: Step, test: ConvergenceTest): void {
    test.norms.length = 0;
    this.matrix.form(step);
    step.solve();
    step.correct();
  }

  reset(): void {
    this.matrix.forget();
  }
}
