import type { Equations, Stiffness } from './equations.js';
import { StepFailure } from './failure.js';
import type { Integrator } from './integrators/integrator.js';

/** One step's nonlinear equations, as an algorithm and a convergence test see them. */
export class Step {
  /** The last correction. An algorithm builds the next one here. */
  readonly correction: Float64Array;
  private readonly residualValues: Float64Array;
  private residualKnown = false;

  constructor(
    readonly equations: Equations,
    public integrator: Integrator,
  ) {
    this.correction = new Float64Array(equations.size);
    this.residualValues = new Float64Array(equations.size);
  }

  begin(dt: number): void {
    this.residualKnown = false;
    this.integrator.begin(this.equations, dt);
  }

  /** The residual of the trial state. It is formed when asked for, in an array that is reused. */
  residual(): Float64Array {
    if (!this.residualKnown) this.integrator.residual(this.equations, this.residualValues);
    this.residualKnown = true;
    return this.residualValues;
  }

  /** Forms and factorises the step's matrix. */
  formMatrix(kind: Stiffness): void {
    this.equations.formMatrix(kind, this.integrator.weights);
    this.equations.factor();
  }

  /** Sets `correction` to the factorised matrix's solution for the residual. */
  solve(): void {
    this.correction.set(this.residual());
    this.equations.solver.solve(this.correction);
  }

  /** Moves the model by `correction`. */
  correct(): void {
    const { correction } = this;
    for (let i = 0; i < correction.length; i++) {
      if (Number.isFinite(correction[i])) continue;
      throw new StepFailure(`the solution is not finite at ${this.equations.numbering.describe(i)}`);
    }
    this.residualKnown = false;
    this.integrator.correct(this.equations, correction);
  }
}
