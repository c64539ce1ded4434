import type { ConvergenceTest } from '../convergence.js';
import type { Stiffness } from '../equations.js';
import type { Step } from '../step.js';
import type { Algorithm } from './algorithm.js';
import type { StepMatrix } from './step-matrix.js';

/** Improves the corrections of a fixed matrix from what the earlier ones have shown. */
export interface Accelerator {
  /** Turns the matrix's solution in `step.correction` into a better one. `count` have gone before with this matrix. */
  improve(step: Step, count: number): void;
}

export interface Renewal {
  /** How many iterations one matrix serves. */
  readonly period: number;
  /** The matrix that then follows. Without one the old stays, and only the accelerator starts afresh. */
  readonly stiffness: Stiffness | undefined;
}

/** Iterates with one matrix for the whole step, or for a period, with or without acceleration. */
export class ModifiedNewton implements Algorithm {
  constructor(
    private readonly matrix: StepMatrix,
    private readonly renewal?: Renewal,
    private readonly accelerator?: Accelerator,
  ) {}

  solve(step: Step, test: ConvergenceTest): void {
    const { renewal, accelerator } = this;
    test.start(step);
    this.matrix.form(step);
    let count = 0;
    try {
      do {
        if (count === renewal?.period) {
          if (renewal.stiffness) step.formMatrix(renewal.stiffness);
          count = 0;
        }
        step.solve();
        accelerator?.improve(step, count);
        count++;
        step.correct();
      } while (!test.converged(step));
    } catch (error) {
      this.matrix.forget();
      throw error;
    }
  }

  reset(): void {
    this.matrix.forget();
  }
}
