import { demand } from '../../../base/errors.js';
import type { Aliases } from '../../component.js';
import { type Placement, Point, Uniaxial } from './uniaxial.js';

export interface HardeningConstants {
  E: number;
  sigmaY: number;
  Hiso: number;
  Hkin: number;
}

const enum Slot {
  PlasticStrain = 3,
  /** The sum of the sizes of the plastic strain's increments. */
  Accumulated,
  Count,
}

/** Plasticity with linear isotropic and kinematic hardening, by Simo and Hughes's return mapping. */
export class Hardening extends Uniaxial<HardeningConstants> {
  constructor(place: Placement, constants: HardeningConstants) {
    super(place, constants, Slot.Count);
  }

  override derive(): void {
    const { E, sigmaY, Hiso, Hkin } = this.constants;
    demand(E > 0 && sigmaY >= 0, 'E must be positive, and sigmaY not negative');
    demand(E + Hiso + Hkin > 0, 'E + Hiso + Hkin must be positive');
  }

  update(): void {
    const { trial, committed } = this;
    const { E, sigmaY, Hiso, Hkin } = this.constants;
    const compliance = 1 / (E + Hiso + Hkin);
    const plasticTangent = E * (Hiso + Hkin) * compliance;
    for (let at = 0; at < trial.length; at += Slot.Count) {
      const strain = trial[at + Point.Strain];
      let plastic = committed[at + Slot.PlasticStrain];
      let accumulated = committed[at + Slot.Accumulated];
      const relative = E * (strain - plastic) - Hkin * plastic;
      const excess = Math.abs(relative) - sigmaY - Hiso * accumulated;
      if (excess > 0) {
        plastic += (relative < 0 ? -excess : excess) * compliance;
        accumulated += excess * compliance;
      }
      trial[at + Point.Stress] = E * (strain - plastic);
      // A point that rests on the yield surface is taken to go on yielding.
      trial[at + Point.Tangent] = excess > -Number.EPSILON * E && accumulated > 0 ? plasticTangent : E;
      trial[at + Slot.PlasticStrain] = plastic;
      trial[at + Slot.Accumulated] = accumulated;
    }
  }

  initialTangent(): number {
    return this.constants.E;
  }

  protected override aliases(): Aliases {
    return { fy: 'sigmaY', Fy: 'sigmaY', H_iso: 'Hiso', H_kin: 'Hkin' };
  }
}
