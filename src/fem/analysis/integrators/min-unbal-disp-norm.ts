import { dot } from '../../../numerics/vector.js';
import { type AdaptiveIncrement, nextIncrement } from './integrator.js';
import { Onward } from './onward.js';

/** Chan's method: each correction takes the load factor that makes it shortest. */
export class MinUnbalDispNorm extends Onward {
  constructor(
    private readonly rule: AdaptiveIncrement,
    byDeterminant: boolean,
  ) {
    super(0, byDeterminant);
  }

  override get endsByIteration(): boolean {
    return true;
  }

  protected firstLoadSize(): number {
    return nextIncrement(this.rule, this.memory);
  }

  protected constrain(dq: Float64Array): number {
    return -dot(this.perUnitLoad, dq) / dot(this.perUnitLoad, this.perUnitLoad);
  }
}
