import { dot, norm } from '../../../numerics/vector.js';
import { Onward } from './onward.js';

/**
 * Steps whose first trial has a given length in the displacements. Corrections are normal to the present tangent of the
 * path, which makes them shortest (Chan), or to that of the first trial (Riks).
 */
export class NormalFlow extends Onward {
  private firstTangent = new Float64Array(0);

  constructor(
    private readonly length: number,
    private readonly normalTo: 'present' | 'first',
  ) {
    super(0);
  }

  override get endsByIteration(): boolean {
    return true;
  }

  protected firstLoadSize(): number {
    this.firstTangent = this.perUnitLoad.slice();
    return this.length / norm(this.perUnitLoad);
  }

  protected constrain(dq: Float64Array): number {
    const tangent = this.normalTo === 'first' ? this.firstTangent : this.perUnitLoad;
    return -dot(tangent, dq) / dot(tangent, this.perUnitLoad);
  }
}
