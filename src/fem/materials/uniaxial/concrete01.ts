import { demand } from '../../../base/errors.js';
import type { Aliases } from '../../component.js';
import { type Placement, Point, Uniaxial } from './uniaxial.js';

/** The signs do not matter: all four are taken as compressive. */
export interface Concrete01Constants {
  fpc: number;
  epsc0: number;
  fpcu: number;
  epsU: number;
}

const enum Slot {
  /** The largest compressive strain so far. */
  Farthest = 3,
  /** The unloading line from there: where it reaches zero stress, and its slope. */
  PlasticStrain,
  UnloadingSlope,
  Count,
}

/** Karsan and Jirsa's plastic strain after unloading from `reach`, both in multiples of the peak strain. */
export function plasticStrainRatio(reach: number): number {
  return reach < 2 ? reach * (0.145 * reach + 0.13) : 0.707 * (reach - 2) + 0.834;
}

/**
 * Concrete without tension. The envelope is Kent, Scott and Park's: a parabola to the peak, a line down to the
 * crushing point, then a plateau. Unloading and reloading share a line, aimed at Karsan and Jirsa's plastic strain.
 */
export class Concrete01 extends Uniaxial<Concrete01Constants> {
  private peakStress = NaN;
  private peakStrain = NaN;
  private crushingStress = NaN;
  private crushingStrain = NaN;
  private modulus = NaN;
  private softening = NaN;

  constructor(place: Placement, constants: Concrete01Constants) {
    super(place, constants, Slot.Count);
  }

  override derive(): void {
    const { fpc, epsc0, fpcu, epsU } = this.constants;
    demand(epsc0 !== 0, 'epsc0 must not be zero');
    this.peakStress = -Math.abs(fpc);
    this.peakStrain = -Math.abs(epsc0);
    this.crushingStress = -Math.abs(fpcu);
    this.crushingStrain = -Math.abs(epsU);
    this.modulus = (2 * this.peakStress) / this.peakStrain;
    this.softening = (this.peakStress - this.crushingStress) / (this.peakStrain - this.crushingStrain);
  }

  override initialise(): void {
    super.initialise();
    this.fill(Slot.UnloadingSlope, this.modulus);
  }

  update(): void {
    const { trial, committed, peakStress, peakStrain, crushingStrain, modulus } = this;
    const perPeakStrain = 1 / peakStrain;
    for (let at = 0; at < trial.length; at += Slot.Count) {
      const strain = trial[at + Point.Strain];
      let farthest = committed[at + Slot.Farthest];
      let plastic = committed[at + Slot.PlasticStrain];
      let slope = committed[at + Slot.UnloadingSlope];
      let stress = 0;
      let tangent = 0;
      if (Math.abs(strain - committed[at + Point.Strain]) < Number.EPSILON) {
        stress = committed[at + Point.Stress];
        tangent = committed[at + Point.Tangent];
      } else if (strain <= farthest) {
        const eta = strain * perPeakStrain;
        if (eta < 1) {
          stress = peakStress * eta * (2 - eta);
          tangent = modulus * (1 - eta);
        } else if (strain > crushingStrain) {
          tangent = this.softening;
          stress = peakStress + tangent * (strain - peakStrain);
        } else {
          stress = this.crushingStress;
        }
        farthest = strain;
        plastic = peakStrain * plasticStrainRatio(Math.max(strain, crushingStrain) * perPeakStrain);
        // Unloading is never stiffer than the virgin material.
        if (stress < modulus * (strain - plastic)) {
          slope = modulus;
          plastic = strain - stress / modulus;
        } else {
          slope = strain < plastic ? stress / (strain - plastic) : modulus;
        }
      } else if (strain <= plastic) {
        stress = slope * (strain - plastic);
        tangent = slope;
      }
      trial[at + Point.Stress] = stress;
      trial[at + Point.Tangent] = tangent;
      trial[at + Slot.Farthest] = farthest;
      trial[at + Slot.PlasticStrain] = plastic;
      trial[at + Slot.UnloadingSlope] = slope;
    }
  }

  initialTangent(): number {
    return this.modulus;
  }

  protected override aliases(): Aliases {
    return { fc: 'fpc', epsco: 'epsc0', fcu: 'fpcu', epscu: 'epsU' };
  }
}
