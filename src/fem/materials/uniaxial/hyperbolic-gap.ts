import { demand } from '../../../base/errors.js';
import { answer, Stepwise } from './stepwise.js';
import type { Placement } from './uniaxial.js';

/** Fult and gap are taken as compressive. */
export interface HyperbolicGapConstants {
  Kmax: number;
  Kur: number;
  /** The hyperbola's asymptote is Fult / Rf. */
  Rf: number;
  Fult: number;
  gap: number;
}

const enum Slot {
  Farthest = 3,
  /** Where the line of unloading from there reaches zero stress. */
  Contact,
  Count,
}

/** Duncan and Mokwa's hyperbolic passive earth pressure behind a gap, with linear unloading and reloading. */
export class HyperbolicGap extends Stepwise<HyperbolicGapConstants> {
  constructor(place: Placement, constants: HyperbolicGapConstants) {
    super(place, constants, Slot.Count);
  }

  override derive(): void {
    const { Kmax, Kur, Fult } = this.constants;
    demand(Kmax > 0 && Kur > 0, 'Kmax and Kur must be positive');
    demand(Fult !== 0, 'Fult must not be zero');
  }

  initialTangent(): number {
    return this.constants.Kmax;
  }

  protected override start(s: Float64Array): void {
    this.advance(s, 0);
  }

  protected advance(s: Float64Array, strain: number): void {
    const { Kmax, Kur, Rf, Fult, gap } = this.constants;
    if (strain > s[Slot.Farthest]) {
      if (strain > s[Slot.Contact]) answer(s, 0, 0);
      else answer(s, Kur * (strain - s[Slot.Contact]), Kur);
      return;
    }
    const penetration = -strain - Math.abs(gap);
    const compliance = 1 / Kmax + (Rf * penetration) / Math.abs(Fult);
    const stress = penetration > 0 ? -penetration / compliance : 0;
    answer(s, stress, penetration >= 0 ? 1 / (Kmax * compliance ** 2) : 0);
    s[Slot.Farthest] = strain;
    s[Slot.Contact] = strain - stress / Kur;
  }
}
