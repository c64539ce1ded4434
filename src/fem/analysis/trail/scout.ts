import type { ConvergenceTest } from '../convergence.js';
import type { Step } from '../step.js';
import { type Guide, NoTrail } from './guide.js';
import type { Trail } from './trail.js';

/** Notes where each step of a run ends, and leaves the run as it is. It throws NoTrail unless all can be followed. */
export class Scout implements Guide {
  private begun = 0;

  constructor(private readonly trail: Trail) {}

  start(): void {
    this.trail.length = this.begun = 0;
  }

  lead(_step: Step, _test: ConvergenceTest, isFree: boolean): boolean {
    const lastFailed = this.begun++ > this.trail.length;
    if (!isFree || lastFailed) throw new NoTrail();
    return false;
  }

  solved({ equations }: Step): void {
    const { motion, clock } = equations.domain;
    const { dofs } = equations.numbering;
    const station = this.trail.extend(equations);
    let squares = 0;
    for (let i = 0; i < dofs.length; i++) {
      station.position[i] = motion.u[dofs[i]];
      squares += (motion.u[dofs[i]] - motion.last.u[dofs[i]]) ** 2;
    }
    station.stride = Math.sqrt(squares);
    station.time = clock.time;
  }
}
