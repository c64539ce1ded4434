import { dot } from '../../../numerics/vector.js';
import { StepFailure } from '../failure.js';
import { Onward } from './onward.js';

/** Steps of a given length in the space of displacements and α times the load factor (Crisfield's sphere). */
export class ArcLength extends Onward {
  constructor(
    private readonly length: number,
    alpha: number,
    /** Whether corrections stay on the plane normal to the step so far (Ramm), in place of the sphere. */
    private readonly linearised = false,
  ) {
    super(alpha * alpha);
  }

  override get endsByIteration(): boolean {
    return this.linearised;
  }

  protected firstLoadSize(): number {
    return this.length / Math.sqrt(dot(this.perUnitLoad, this.perUnitLoad) + this.loadWeight);
  }

  protected constrain(dq: Float64Array): number {
    const { perUnitLoad, loadWeight, moved, loaded } = this;
    const along = dot(moved, perUnitLoad) + loadWeight * loaded;
    if (this.linearised) return -dot(moved, dq) / along;
    // a dλ² + 2 b dλ + c = 0
    const a = dot(perUnitLoad, perUnitLoad) + loadWeight;
    const b = along + dot(perUnitLoad, dq);
    const c = 2 * dot(moved, dq) + dot(dq, dq);
    const discriminant = b * b - a * c;
    if (discriminant < 0) throw new StepFailure('no load factor keeps the arc length; take a shorter arc');
    // The root that turns least from the step so far, in the form that does not cancel.
    const root = (along < 0 ? -1 : 1) * Math.sqrt(discriminant);
    return b * root > 0 ? -c / (b + root) : (root - b) / a;
  }
}
