import type { ConvergenceTest } from '../convergence.js';
import type { Step } from '../step.js';
import { type Guide, NoTrail } from './guide.js';
import type { Trail } from './trail.js';

/** Notes where each step of a run ends, and leaves the run as it is. Unless all can be followed, the trail is empty. */
export class Scout implements Guide {
  /** Whether it has seen a run. */
  hasRun = false;
  private begun = 0;
  private isLost = false;

  /** A run that has no other purpose is ended with NoTrail as soon as it is of no use. */
  constructor(
    private readonly trail: Trail,
    private readonly ownsRun: boolean,
  ) {}

  start(): void {
    this.trail.length = this.begun = 0;
    this.hasRun = true;
    this.isLost = false;
  }

  lead(_step: Step, _test: ConvergenceTest, isFree: boolean): boolean {
    const lastFailed = this.begun++ > this.trail.length;
    if (!isFree || lastFailed) this.giveUp();
    return false;
  }

  solved({ equations }: Step): void {
    const station = this.isLost ? undefined : this.trail.extend(equations);
    if (!station) return this.giveUp();
    const { motion, clock } = equations.domain;
    const { dofs } = equations.numbering;
    let squares = 0;
    for (let i = 0; i < dofs.length; i++) {
      station.position[i] = motion.u[dofs[i]];
      squares += (motion.u[dofs[i]] - motion.last.u[dofs[i]]) ** 2;
    }
    station.stride = Math.sqrt(squares);
    station.time = clock.time;
  }

  private giveUp(): void {
    this.trail.length = 0;
    this.isLost = true;
    if (this.ownsRun) throw new NoTrail();
  }
}
