import { norm } from '../../../numerics/vector.js';
import type { ConvergenceTest } from '../convergence.js';
import type { Stiffness } from '../equations.js';
import type { Step } from '../step.js';
import type { Algorithm } from './algorithm.js';
import type { StepMatrix } from './step-matrix.js';
import { Vectors } from './vectors.js';

/** Improves the corrections of a fixed matrix from what the earlier ones have shown. */
export interface Accelerator {
  /** Whether it works in the subspace of all those corrections. */
  readonly spans?: boolean;
  /** Turns the matrix's solution in `step.correction` into a better one. `count` have gone before with this matrix. */
  improve(step: Step, count: number): void;
}

export interface Renewal {
  /** How many iterations one matrix serves. */
  readonly period: number;
  /** Whether the first serves only one. */
  readonly early?: boolean;
  /** The matrix that then follows. Without one the old stays, and only the accelerator starts afresh. */
  readonly stiffness: Stiffness | undefined;
}

/** Iterates with one matrix for the whole step, or for a period, with or without acceleration. */
export class ModifiedNewton implements Algorithm {
  private readonly work = new Vectors();

  constructor(
    private readonly matrix: StepMatrix,
    private readonly renewal?: Renewal,
    private readonly accelerator?: Accelerator,
  ) {}

  solve(step: Step, test: ConvergenceTest): void {
    const { renewal, accelerator } = this;
    // A subspace cannot have more dimensions than there are equations.
    const period = accelerator?.spans
      ? Math.min(renewal?.period ?? Infinity, step.equations.size + 1)
      : renewal?.period;
    test.start(step);
    this.matrix.form(step);
    let count = renewal?.early ? renewal.period - 1 : 0;
    let shrunk: number | undefined;
    try {
      do {
        if (count === period) {
          if (renewal?.stiffness) step.formMatrix(renewal.stiffness);
          count = 0;
        }
        step.solve();
        test.foresee(step);
        if (accelerator) shrunk = this.accelerate(step, accelerator, count);
        else step.correct();
        count++;
      } while (!test.converged(step, shrunk));
    } catch (error) {
      this.matrix.forget();
      throw error;
    }
  }

  /**
   * Makes an improved correction, and returns how many times shorter than the solution it is for the test. As in
   * OpenSees, the test of a transient step sees the solution itself.
   */
  private accelerate(step: Step, accelerator: Accelerator, count: number): number | undefined {
    const { correction } = step;
    const solution = this.work.at(0, correction.length);
    solution.set(correction);
    accelerator.improve(step, count);
    step.correct();
    if (count === 0) return undefined;
    if (step.integrator.transient) correction.set(solution);
    return norm(solution) / norm(correction);
  }

  reset(): void {
    this.matrix.forget();
  }
}
