import { norm } from '../../../numerics/vector.js';
import type { Site } from '../../component.js';
import type { NdLaw } from '../../materials/nd/nd-law.js';
import type { ElementPlace } from '../element.js';
import { Condensation } from './condensation.js';
import { type ContinuumConstants, ContinuumElement, currentModuli } from './continuum-element.js';
import { type Formulation, initialModuli } from './formulation.js';

const MOST_ITERATIONS = 40;

/** An element with unknowns of its own, which it solves for by Newton's method and condenses out of its stiffness. */
export class EnhancedElement extends ContinuumElement {
  private readonly condensation: Condensation;
  /** Over all its unknowns. */
  private readonly forces: Float64Array;
  private readonly matrix: Float64Array;
  private readonly inner: Float64Array;

  constructor(
    place: ElementPlace,
    formulation: Formulation,
    makeLaw: (site: Site) => NdLaw,
    constants: ContinuumConstants,
  ) {
    super(place, formulation, makeLaw, constants, formulation.internalCount);
    const all = this.trial.length;
    this.condensation = new Condensation(this.dofs.length, all - this.dofs.length);
    this.forces = new Float64Array(all);
    this.matrix = new Float64Array(all * all);
    this.inner = this.forces.subarray(this.dofs.length);
  }

  override update(u: Float64Array): boolean {
    const { trial, inner, matrix } = this;
    const { points } = this.discretisation;
    trial.set(u);
    for (let iteration = 0, last = Infinity; iteration < MOST_ITERATIONS; iteration++) {
      if (!this.strainLaws()) return false;
      this.addStressForces(points, this.forces.fill(0));
      this.stiffness(points, matrix, currentModuli);
      if (!this.condensation.solveInner(matrix, inner)) return false;
      const size = norm(inner);
      if (size <= 1e-14 * norm(trial) || (size >= last && size <= 1e-10 * norm(trial))) return true;
      // A step that has not shrunk is going to and fro between two branches of a law.
      const relaxation = size < last ? 1 : 0.5;
      for (let i = 0; i < inner.length; i++) trial[u.length + i] -= relaxation * inner[i];
      last = size;
    }
    return false;
  }

  override force(out: Float64Array): void {
    this.addStressForces(this.discretisation.points, this.forces.fill(0));
    for (let i = 0; i < out.length; i++) out[i] = this.forces[i];
    this.subtractLoads(out);
  }

  override tangent(out: Float64Array): void {
    this.stiffness(this.discretisation.points, this.matrix, currentModuli);
    this.condensation.condense(this.matrix, out);
  }

  override initialTangent(out: Float64Array): void {
    this.stiffness(this.discretisation.points, this.matrix, initialModuli);
    this.condensation.condense(this.matrix, out);
  }
}
