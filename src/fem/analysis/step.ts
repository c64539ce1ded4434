import { norm } from '../../numerics/vector.js';
import type { Equations, Stiffness } from './equations.js';
import { StepFailure } from './failure.js';
import { Adaptive, type Integrator } from './integrators/integrator.js';
import { hasSwung, isUnstable, loadOnMechanism } from './mechanism.js';

/** After a nearly singular matrix, the residual must fall to this part of the forces at work. */
const PROOF_OF_EQUILIBRIUM = 1e-6;
/** A load on a mechanism is round-off below this part of those forces. Above it, all but the next part must be resisted. */
const MECHANISM = { idle: 1e-10, unresisted: 1e-2 };
export const ROUND_OFF = 8 * Number.EPSILON;

/** One step's nonlinear equations, as an algorithm and a convergence test see them. */
export class Step {
  /** The last correction. An algorithm builds the next one here. */
  readonly correction: Float64Array;
  /** The sum of this step's corrections. */
  readonly increment: Float64Array;
  /** The length of the step's first correction. */
  firstMove = 0;
  private readonly residualValues: Float64Array;
  private residualKnown = false;
  private firstResidual = 0;
  /** What acted on a mechanism in each of the step's solutions by a singular matrix. */
  private mechanismLoads: number[] = [];
  private dt = 0;
  /** How the integrator's increments stood before the step. */
  private readonly adaptive = new Float64Array(Adaptive.Count);

  constructor(
    readonly equations: Equations,
    public integrator: Integrator,
  ) {
    this.correction = equations.correction;
    this.increment = new Float64Array(equations.size);
    this.residualValues = equations.residual;
  }

  begin(dt: number): void {
    const { integrator, equations } = this;
    this.clear();
    this.dt = dt;
    if (integrator.transient) equations.domain.clock.timeStep = dt;
    else for (let i = 0; i < Adaptive.Count; i++) this.adaptive[i] = integrator.memory[i];
    integrator.begin(equations, dt);
  }

  /** Drops the iterations so far, and begins again. */
  restart(): void {
    const { domain } = this.equations;
    domain.revert();
    domain.beginIterations();
    if (!this.integrator.transient) this.integrator.memory.set(this.adaptive);
    this.begin(this.dt);
  }

  /** Begins at given displacements, by equation, and leaves the elements behind. The integrator must be able to do so. */
  beginAt(position: Float64Array, time: number): void {
    const { correction, equations } = this;
    const { dofs } = equations.numbering;
    const { u } = equations.domain.motion;
    this.clear();
    for (let i = 0; i < correction.length; i++) correction[i] = position[i] - u[dofs[i]];
    this.integrator.beginAt?.(equations, correction, time);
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
    const { correction, equations } = this;
    const residual = this.residual();
    for (let i = 0; i < correction.length; i++) correction[i] = residual[i];
    this.firstResidual ||= norm(correction);
    equations.solve(correction);
    if (equations.singular) this.mechanismLoads.push(loadOnMechanism(equations, this.residual(), correction));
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
    this.firstMove ||= norm(correction);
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
  get singularity(): string | undefined {
    const { equations } = this;
    return equations.nearlySingularAt < 0
      ? undefined
      : equations.singularity(equations.nearlySingularAt, this.integrator.weights);
  }

  /** Whether the forces balance, whatever the test says. */
  balanced(part = PROOF_OF_EQUILIBRIUM): boolean {
    return norm(this.residual()) <= part * this.forcesAtWork();
  }

  /**
   * Whether a step that met a singular matrix has ended in an equilibrium that the structure would reach. A loaded
   * mechanism is thrown far off, and with P-delta it can come back to an unstable one that leans against the load.
   */
  overcameSingularity(): boolean {
    const { equations, mechanismLoads } = this;
    const idle = MECHANISM.idle * this.forcesAtWork();
    const { findsLoad } = this.integrator;
    if (equations.singular && (findsLoad || mechanismLoads.some((load) => load > idle)) && !this.balanced())
      return false;
    // Later solutions may be for residuals that are round-off themselves.
    const [first = 0] = mechanismLoads;
    if (findsLoad || first <= idle) return true;
    if (norm(this.residual()) > MECHANISM.unresisted * first || hasSwung(equations.domain)) return false;
    this.formMatrix('current');
    return !isUnstable(equations);
  }

  private forcesAtWork(): number {
    return Math.max(this.firstResidual, norm(this.equations.domain.loading.force));
  }

  private clear(): void {
    this.residualKnown = false;
    for (let i = 0; i < this.increment.length; i++) this.increment[i] = 0;
    this.equations.nearlySingularAt = -1;
    this.equations.elementsChanged();
    this.equations.settlements.forgetLag();
    this.firstResidual = this.firstMove = 0;
    if (this.mechanismLoads.length > 0) this.mechanismLoads = [];
    this.equations.domain.clock.transient = this.integrator.transient;
  }
}
