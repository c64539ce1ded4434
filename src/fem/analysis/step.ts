import { norm } from '../../numerics/vector.js';
import type { Equations, Stiffness } from './equations.js';
import { StepFailure } from './failure.js';
import type { Integrator } from './integrators/integrator.js';

/** With a doubtful matrix, the residual must fall to this part of the forces at work. */
const PROOF_OF_EQUILIBRIUM = 1e-6;
export const ROUND_OFF = 8 * Number.EPSILON;

/** One step's nonlinear equations, as an algorithm and a convergence test see them. */
export class Step {
  /** The last correction. An algorithm builds the next one here. */
  readonly correction: Float64Array;
  /** The sum of this step's corrections. */
  readonly increment: Float64Array;
  private readonly residualValues: Float64Array;
  private residualKnown = false;
  private firstDoubtfulResidual = 0;

  constructor(
    readonly equations: Equations,
    public integrator: Integrator,
  ) {
    this.correction = new Float64Array(equations.size);
    this.increment = new Float64Array(equations.size);
    this.residualValues = new Float64Array(equations.size);
  }

  begin(dt: number): void {
    this.clear();
    this.integrator.begin(this.equations, dt);
  }

  /** Begins at given displacements, by equation, and leaves the elements behind. The integrator must be able to leap. */
  leap(position: Float64Array, time: number): void {
    const { correction, equations } = this;
    const { dofs } = equations.numbering;
    const { u } = equations.domain.motion;
    this.clear();
    for (let i = 0; i < correction.length; i++) correction[i] = position[i] - u[dofs[i]];
    this.integrator.leap?.(equations, correction, time);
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
    this.equations.factor(this.integrator.weights);
  }

  /** Sets `correction` to the factorised matrix's solution for the residual. */
  solve(): void {
    this.correction.set(this.residual());
    if (this.equations.doubtful >= 0) this.firstDoubtfulResidual ||= norm(this.correction);
    this.equations.solve(this.correction);
  }

  /** Moves the model by `correction`. */
  correct(): void {
    const { correction, increment } = this;
    for (let i = 0; i < correction.length; i++) {
      increment[i] += correction[i];
      if (Number.isFinite(correction[i])) continue;
      this.equations.checkForces();
      throw new StepFailure(`the solution is not finite at ${this.equations.numbering.describe(i)}`);
    }
    this.residualKnown = false;
    this.integrator.correct(this.equations, correction);
  }

  /** Moves the nodes by `correction`, and leaves the elements behind. */
  moveNodes(): void {
    const { equations } = this;
    equations.paused = true;
    try {
      this.correct();
    } finally {
      equations.paused = false;
    }
  }

  /** Brings the elements to the nodes. */
  updateElements(): void {
    this.residualKnown = false;
    this.equations.update();
  }

  /** Makes a last correction. One that is negligible beside the displacements does not update the elements. */
  confirm(negligible = ROUND_OFF): void {
    if (norm(this.correction) <= negligible * norm(this.equations.domain.motion.u)) this.moveNodes();
    else this.correct();
  }

  /** What was wrong with a matrix of this step that was singular within round-off, if there was one. */
  get doubt(): string | undefined {
    const { equations } = this;
    return equations.doubtful < 0 ? undefined : equations.singularity(equations.doubtful, this.integrator.weights);
  }

  /** Whether the forces balance, whatever the test says. They cannot when a load acts on a mechanism. */
  balanced(): boolean {
    const atWork = Math.max(this.firstDoubtfulResidual, norm(this.equations.domain.loading.force));
    return norm(this.residual()) <= PROOF_OF_EQUILIBRIUM * atWork;
  }

  private clear(): void {
    this.residualKnown = false;
    for (let i = 0; i < this.increment.length; i++) this.increment[i] = 0;
    this.equations.doubtful = -1;
    this.firstDoubtfulResidual = 0;
    this.equations.domain.clock.transient = this.integrator.transient;
  }
}
