import { demand } from '../../../base/errors.js';
import type { Aliases } from '../../component.js';
import type { Concrete01Constants } from './concrete01.js';
import { type Placement, Point, Uniaxial } from './uniaxial.js';

export interface Concrete02Constants extends Concrete01Constants {
  /** The reloading slope at the crushing strain, as a fraction of the initial slope. */
  lambda: number;
  /** The tensile strength, and the size of the slope at which it is lost. */
  ft: number;
  Ets: number;
}

const enum Slot {
  /** The largest compressive strain so far. */
  Farthest = 3,
  /** Where the line that reloads to there leaves zero stress, and its slope. */
  PlasticStrain,
  ReloadingSlope,
  /** The largest tensile strain so far, measured from the plastic strain. */
  Opening,
  Count,
}

/** The tangent of the plateaus, in any units, as in OpenSees. */
const FLAT = 1e-10;

/**
 * Yassin's concrete: Kent, Scott and Park's envelope in compression and linear softening in tension. All reloading
 * lines pass through one focus on the initial tangent. Unloading is elastic, then follows half the reloading slope.
 */
export class Concrete02 extends Uniaxial<Concrete02Constants> {
  private peakStress = NaN;
  private peakStrain = NaN;
  private crushingStress = NaN;
  private crushingStrain = NaN;
  private modulus = NaN;
  private softening = NaN;
  private focusStrain = NaN;
  private crackingStrain = NaN;
  private openStrain = NaN;

  constructor(place: Placement, constants: Concrete02Constants) {
    super(place, constants, Slot.Count);
  }

  override derive(): void {
    const { fpc, epsc0, fpcu, epsU, lambda, ft, Ets } = this.constants;
    demand(fpc !== 0 && epsc0 !== 0, 'fpc and epsc0 must not be zero');
    demand(lambda !== 1, 'lambda must not be 1');
    this.peakStress = -Math.abs(fpc);
    this.peakStrain = -Math.abs(epsc0);
    this.crushingStress = -Math.abs(fpcu);
    this.crushingStrain = -Math.abs(epsU);
    const E = (this.modulus = (2 * this.peakStress) / this.peakStrain);
    this.softening = (this.peakStress - this.crushingStress) / (this.peakStrain - this.crushingStrain);
    this.focusStrain = (this.crushingStress - lambda * E * this.crushingStrain) / (E * (1 - lambda));
    this.crackingStrain = ft / E;
    this.openStrain = ft === 0 ? 0 : ft / E + ft / Ets;
  }

  override initialise(): void {
    super.initialise();
    this.fill(Slot.ReloadingSlope, this.modulus);
  }

  update(): void {
    const { trial, committed, peakStress, peakStrain, modulus, focusStrain, crackingStrain, openStrain } = this;
    const { ft, Ets } = this.constants;
    const perPeakStrain = 1 / peakStrain;
    for (let at = 0; at < trial.length; at += Slot.Count) {
      const strain = trial[at + Point.Strain];
      const step = strain - committed[at + Point.Strain];
      let farthest = committed[at + Slot.Farthest];
      let plastic = committed[at + Slot.PlasticStrain];
      let slope = committed[at + Slot.ReloadingSlope];
      let opening = committed[at + Slot.Opening];
      let stress: number;
      let tangent: number;
      if (Math.abs(step) < Number.EPSILON) {
        stress = committed[at + Point.Stress];
        tangent = committed[at + Point.Tangent];
      } else if (strain < farthest) {
        const eta = strain * perPeakStrain;
        if (eta <= 1) {
          stress = peakStress * eta * (2 - eta);
          tangent = modulus * (1 - eta);
        } else if (strain > this.crushingStrain) {
          tangent = this.softening;
          stress = peakStress + tangent * (strain - peakStrain);
        } else {
          stress = this.crushingStress;
          tangent = FLAT;
        }
        farthest = strain;
        slope = (stress - modulus * focusStrain) / (strain - focusStrain);
        plastic = stress === 0 ? strain : strain - stress / slope;
      } else if (strain <= plastic) {
        const reloading = slope * (strain - plastic);
        stress = committed[at + Point.Stress] + modulus * step;
        tangent = modulus;
        if (stress <= reloading) {
          stress = reloading;
          tangent = slope;
        }
        if (stress >= 0.5 * reloading) {
          stress = 0.5 * reloading;
          tangent = 0.5 * slope;
        }
      } else {
        const stretch = strain - plastic;
        const widening = stretch > opening;
        if (widening) opening = stretch;
        if (opening <= crackingStrain) {
          stress = modulus * stretch;
          tangent = modulus;
        } else if (opening > openStrain) {
          stress = 0;
          tangent = widening ? FLAT : 0;
        } else {
          const strength = ft - Ets * (opening - crackingStrain);
          tangent = widening ? -Ets : strength / opening;
          stress = widening ? strength : tangent * stretch;
        }
      }
      trial[at + Point.Stress] = stress;
      trial[at + Point.Tangent] = tangent;
      trial[at + Slot.Farthest] = farthest;
      trial[at + Slot.PlasticStrain] = plastic;
      trial[at + Slot.ReloadingSlope] = slope;
      trial[at + Slot.Opening] = opening;
    }
  }

  initialTangent(): number {
    return this.modulus;
  }

  protected override aliases(): Aliases {
    return { fc: 'fpc', epsco: 'epsc0', fcu: 'fpcu', epscu: 'epsU', rat: 'lambda' };
  }
}
