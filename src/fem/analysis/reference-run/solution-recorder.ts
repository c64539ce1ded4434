import type { ConvergenceTest } from '../convergence.js';
import type { Step } from '../step.js';
import { type StepSolver, NoReferenceRun } from './step-solver.js';
import type { ReferenceRun } from './reference-run.js';

/** Notes where each step of a run ends, and leaves the run as it is. Unless all can be followed, the reference run is empty. */
export class SolutionRecorder implements StepSolver {
  /** Whether it has seen a run. */
  hasRun = false;
  private begun = 0;
  private isLost = false;

  /** A run that has no other purpose is ended with NoReferenceRun as soon as it is of no use. */
  constructor(
    private readonly reference: ReferenceRun,
    private readonly ownsRun: boolean,
  ) {}

  start(): void {
    this.reference.length = this.begun = 0;
    this.hasRun = true;
    this.isLost = false;
  }

  solve(_step: Step, _test: ConvergenceTest, isFree: boolean): boolean {
    const lastFailed = this.begun++ > this.reference.length;
    if (!isFree || lastFailed) this.giveUp();
    return false;
  }

  solved({ equations }: Step): void {
    const known = this.isLost ? undefined : this.reference.extend(equations);
    if (!known) return this.giveUp();
    const { motion, clock } = equations.domain;
    const { dofs } = equations.numbering;
    let squares = 0;
    for (let i = 0; i < dofs.length; i++) {
      known.position[i] = motion.u[dofs[i]];
      squares += (motion.u[dofs[i]] - motion.last.u[dofs[i]]) ** 2;
    }
    known.length = Math.sqrt(squares);
    known.time = clock.time;
  }

  private giveUp(): void {
    this.reference.length = 0;
    this.isLost = true;
    if (this.ownsRun) throw new NoReferenceRun();
  }
}
