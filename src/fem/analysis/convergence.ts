import { dot, norm } from '../../numerics/vector.js';
import { StepFailure } from './failure.js';
import type { Step } from './step.js';

/** How far an iteration is from equilibrium. */
export type Measure = (step: Step) => number;

export const correctionNorm: Measure = (step) => norm(step.correction);
export const residualNorm: Measure = (step) => norm(step.residual());
export const correctionEnergy: Measure = (step) => 0.5 * Math.abs(dot(step.correction, step.residual()));

/** Decides when a step's iteration ends. */
export class ConvergenceTest {
  /** The measure after each iteration of the last step. */
  readonly norms: number[] = [];

  constructor(
    readonly name: string,
    private readonly measure: Measure,
    readonly tolerance: number,
    readonly maxIterations: number,
  ) {}

  start(_step: Step): void {
    this.norms.length = 0;
  }

  /** Called after each correction. Throws a StepFailure when no iterations remain. */
  converged(step: Step): boolean {
    const value = this.measure(step);
    const iterations = this.norms.push(value);
    if (value <= this.tolerance) return true;
    if (iterations < this.maxIterations && Number.isFinite(value)) return false;
    const state = `${this.name} is ${value.toPrecision(3)}, over the tolerance ${this.tolerance}`;
    throw new StepFailure(`no convergence in ${iterations} iterations: ${state}`);
  }
}
