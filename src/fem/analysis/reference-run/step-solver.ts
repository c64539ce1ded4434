import type { Domain } from '../../domain/domain.js';
import type { ConvergenceTest } from '../convergence.js';
import type { Step } from '../step.js';

/** Stands between an analysis and its algorithm for the length of one run. docs/methods/reruns.md gives the method. */
export interface StepSolver {
  /** A run begins: the model has its constants and has been reset. */
  start(domain: Domain): void;
  /**
   * Solves a step that has not yet begun, or returns false and leaves it so. `isFree` says that the step's solution is
   * all that matters, and not the way there.
   */
  solve(step: Step, test: ConvergenceTest, isFree: boolean): boolean;
  /** A step that it did not solve has converged. */
  solved?(step: Step): void;
}

/** Unwinds a run that no other can follow. */
export class NoReferenceRun extends Error {}
