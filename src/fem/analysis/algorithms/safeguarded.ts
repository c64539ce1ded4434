import { norm } from '../../../numerics/vector.js';
import type { ConvergenceTest } from '../convergence.js';
import { StepFailure } from '../failure.js';
import type { Step } from '../step.js';
import type { Algorithm } from './algorithm.js';

/** A solution is distant if it moves the model by this many times both its first correction and its displacements. */
const DISTANT = 10;
/** Another takes its place if it is this many times nearer. */
const NEARER = 2;

/**
 * Guards an algorithm that extrapolates. One wild correction can throw it off for good, or onto another equilibrium, such
 * as one with a broken hinge. Whether that happens is often decided by round-off. So a step that wanders and fails, or
 * that ends far away, is tried again by other algorithms.
 */
export class Safeguarded implements Algorithm {
  constructor(
    private readonly chosen: Algorithm,
    private readonly others: readonly Algorithm[],
  ) {}

  solve(step: Step, test: ConvergenceTest): void {
    try {
      this.chosen.solve(step, test);
    } catch (error) {
      const rescued = error instanceof StepFailure && !test.wasClosingIn && this.tryOthers(step, test, Infinity);
      if (rescued) return;
      throw error;
    }
    const moved = norm(step.increment);
    if (moved <= DISTANT * step.firstMove || moved <= DISTANT * norm(step.equations.domain.motion.last.u)) return;
    if (this.tryOthers(step, test, moved / NEARER)) return;
    step.restart();
    this.chosen.solve(step, test);
  }

  reset(): void {
    this.chosen.reset?.();
  }

  /** Whether one of them finds a solution within a distance of the first trial. */
  private tryOthers(step: Step, test: ConvergenceTest, within: number): boolean {
    for (const other of this.others) {
      try {
        step.restart();
        other.solve(step, test.quiet);
        if (norm(step.increment) < within) return true;
      } catch (error) {
        if (!(error instanceof StepFailure)) throw error;
      }
    }
    return false;
  }
}
