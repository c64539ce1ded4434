import type { ConvergenceTest } from '../convergence.js';
import type { Step } from '../step.js';

/** Iterates a step that has begun to equilibrium, or throws a StepFailure. */
export interface Algorithm {
  /** Whether it is plain Newton and Raphson's method. */
  readonly isNewton?: boolean;
  /** Whether it ends a step without asking the test. */
  readonly ignoresTest?: boolean;
  solve(step: Step, test: ConvergenceTest): void;
  /** Forgets whatever it keeps between steps. */
  reset?(): void;
}
