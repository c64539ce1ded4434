import { demand } from '../../../base/errors.js';
import type { Aliases } from '../../component.js';
import { answer, senseOf, Stepwise } from './stepwise.js';
import { type Placement, Point } from './uniaxial.js';

export interface ElasticPPGapConstants {
  E: number;
  /** Its sign says on which side the gap closes. */
  Fy: number;
  gap: number;
  /** The slope after yield, as a fraction of E. */
  eta: number;
  /** Whether yielding widens the gap for good; otherwise it follows the strain back to its first size. */
  damage: boolean;
}

const enum Slot {
  Widening = 3,
  Count,
}

/** A bilinear contact behind a gap. */
export class ElasticPPGap extends Stepwise<ElasticPPGapConstants> {
  constructor(place: Placement, constants: ElasticPPGapConstants) {
    super(place, constants, Slot.Count);
  }

  override derive(): void {
    demand(this.constants.E > 0, 'E must be positive');
    demand(this.constants.eta < 1, 'eta must be less than 1');
  }

  initialTangent(): number {
    const { E, Fy, gap } = this.constants;
    return senseOf(Fy) * gap > 0 ? 0 : E;
  }

  protected override start(s: Float64Array): void {
    this.advance(s, 0);
  }

  /** A contact that rests on either end of its elastic range has the elastic tangent. */
  protected override rest(s: Float64Array, strain: number): void {
    const { E, Fy, gap } = this.constants;
    this.advance(s, strain);
    if (senseOf(Fy) * (strain - gap) >= s[Slot.Widening]) s[Point.Tangent] = E;
  }

  protected advance(s: Float64Array, strain: number): void {
    const { E, Fy, gap, eta, damage } = this.constants;
    const sense = senseOf(Fy);
    const closure = sense * (strain - gap);
    const elastic = E * (closure - s[Slot.Widening]);
    const bound = sense * Fy * (1 - eta) + eta * E * closure;
    if (elastic < 0) {
      answer(s, 0, 0);
      if (!damage && closure > 0) s[Slot.Widening] = closure;
    } else if (elastic > bound) {
      answer(s, sense * bound, eta * E);
      s[Slot.Widening] = closure - bound / E;
    } else {
      answer(s, sense * elastic, E);
    }
  }

  protected override aliases(): Aliases {
    return { k: 'E', fy: 'Fy' };
  }
}
