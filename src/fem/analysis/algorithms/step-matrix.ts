import type { Equations, Stiffness, Weights } from '../equations.js';
import type { Step } from '../step.js';

/** The matrix with which an algorithm starts each step: a new one, or with `once` the first one that it formed. */
export class StepMatrix {
  private kept: { equations: Equations; properties: number; weights: Weights; values: Float64Array } | undefined;
  /** The version of the equations' matrix when it last was the kept one. */
  private version = -1;

  constructor(
    private readonly stiffness: Stiffness,
    private readonly once = false,
  ) {}

  /** Leaves the matrix factorised. A kept one gives way when the model or the time step has changed. */
  form(step: Step): void {
    const { equations } = step;
    const { weights } = step.integrator;
    const { properties } = equations.domain.versions;
    const { kept } = this;
    // As in OpenSees, the matrix that the integrator has just formed takes the place of a kept one.
    if (kept && step.integrator.findsLoad) return;
    if (kept?.equations === equations && kept.properties === properties && sameWeights(kept.weights, weights)) {
      if (this.version !== equations.matrixVersion) equations.restoreMatrix(kept.values);
      this.version = equations.matrixVersion;
      return equations.factor(weights);
    }
    step.formMatrix(this.stiffness);
    this.version = equations.matrixVersion;
    if (this.once) this.kept = { equations, properties, weights: { ...weights }, values: equations.matrix.slice() };
  }

  forget(): void {
    this.kept = undefined;
  }
}

function sameWeights(a: Weights, b: Weights): boolean {
  return a.stiffness === b.stiffness && a.damping === b.damping && a.mass === b.mass;
}
