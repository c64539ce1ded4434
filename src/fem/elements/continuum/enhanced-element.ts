import { dot, norm } from '../../../numerics/vector.js';
import type { Site } from '../../component.js';
import type { NdLaw } from '../../materials/nd/nd-law.js';
import { Condensation } from './condensation.js';
import { type ContinuumConstants, ContinuumElement, type ContinuumPlace, currentModuli } from './continuum-element.js';
import { type Formulation, initialModuli } from './formulation.js';

const MOST_ITERATIONS = 40;
const MOST_HALVINGS = 20;

/** An element with unknowns of its own, which it solves for by Newton's method and condenses out of its stiffness. */
export class EnhancedElement extends ContinuumElement {
  private readonly condensation: Condensation;
  /** Over all its unknowns. */
  private readonly forces: Float64Array;
  private readonly matrix: Float64Array;
  private readonly inner: Float64Array;
  private readonly step: Float64Array;
  private readonly unknowns: Float64Array;

  constructor(
    place: ContinuumPlace,
    formulation: Formulation,
    makeLaw: (site: Site) => NdLaw,
    constants: ContinuumConstants,
    ownSlots = 0,
  ) {
    super(place, formulation, makeLaw, constants, (formulation.internalCount ?? 0) + ownSlots);
    const all = this.trial.length - ownSlots;
    this.unknowns = this.trial.subarray(0, all);
    this.condensation = new Condensation(this.dofs.length, all - this.dofs.length);
    this.forces = new Float64Array(all);
    this.matrix = new Float64Array(all * all);
    this.inner = this.forces.subarray(this.dofs.length);
    this.step = this.inner.slice();
  }

  override get resumesTrial(): boolean {
    return true;
  }

  override update(u: Float64Array): boolean {
    const { unknowns, inner, step, matrix } = this;
    unknowns.set(u);
    if (inner.length === 0) return this.strainLaws();
    if (!this.formForces()) return false;
    if (norm(inner) === 0) return true;
    for (let iteration = 0, last = Infinity; iteration < MOST_ITERATIONS; iteration++) {
      if (iteration === 0 || !this.laws.every((law) => law.linear))
        this.stiffness(this.discretisation.points, matrix, currentModuli);
      step.set(inner);
      if (!this.condensation.solveInner(matrix, step)) return false;
      const size = norm(step);
      const whole = norm(unknowns);
      if (size <= 1e-14 * whole || (size >= last && size <= 1e-10 * whole)) return true;
      if (!this.takeStep(size > 1e-10 * whole)) return false;
      last = size;
    }
    return false;
  }

  override tangent(out: Float64Array): void {
    this.stiffness(this.discretisation.points, this.matrix, currentModuli, this.damper?.stiffening());
    this.condensation.condense(this.matrix, out);
  }

  override initialTangent(out: Float64Array): void {
    this.stiffness(this.discretisation.points, this.matrix, initialModuli);
    this.condensation.condense(this.matrix, out);
  }

  /** Of the nodes alone, since the inner ones are balanced. */
  protected override stressForces(out: Float64Array): void {
    super.stressForces(this.forces);
    for (let i = 0; i < out.length; i++) out[i] = this.forces[i];
  }

  private formForces(): boolean {
    if (!this.strainLaws()) return false;
    this.addStressForces(this.discretisation.points, this.forces.fill(0));
    return true;
  }

  /** A yielding law's tangent overshoots when it unloads, so a step that passes the balance by far is halved. */
  private takeStep(careful: boolean): boolean {
    const { unknowns, inner, step } = this;
    const slope = dot(step, inner);
    for (let halvings = 0, move = -1; ; move = 0.5 ** ++halvings) {
      for (let i = 0; i < step.length; i++) unknowns[this.dofs.length + i] += move * step[i];
      if (!this.formForces()) return false;
      if (!careful || halvings === MOST_HALVINGS || dot(step, inner) / slope > -0.5) return true;
    }
  }
}
