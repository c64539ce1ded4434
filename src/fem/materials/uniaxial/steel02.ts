import { demand } from '../../../base/errors.js';
import type { Aliases } from '../../component.js';
import { sharpened, transitionSecant } from './menegotto-pinto.js';
import type { Steel01Constants } from './steel01.js';
import { type Placement, Point, Uniaxial } from './uniaxial.js';

export interface Steel02Constants extends Steel01Constants {
  /** The sharpness of the knee is R0 (1 - cR1 ξ / (cR2 + ξ)) after a plastic excursion of ξ yield strains. */
  R0: number;
  cR1: number;
  cR2: number;
  sigInit: number;
}

/** Strains here include the initial one, sigInit / E0. */
const enum Slot {
  /** E0 as it was when the present branch began, negated if that leads to compression; 0 for a virgin point. */
  Modulus = 3,
  /** Where the branch starts. */
  OriginStrain,
  OriginStress,
  /** One over the strain from there to where its two asymptotes meet. */
  PerSpan,
  /** The plastic excursion before it, as a strain. */
  Excursion,
  /** The extreme strains at which the direction turned, at least the yield strain in size. */
  LowestTurn,
  HighestTurn,
  Count,
}

/**
 * Giuffré, Menegotto and Pinto's steel, with Filippou, Popov and Bertero's isotropic hardening. Each reversal starts a
 * curve that leads from the elastic line through that point to the hardening line ahead.
 */
export class Steel02 extends Uniaxial<Steel02Constants> {
  constructor(place: Placement, constants: Steel02Constants) {
    super(place, constants, Slot.Count);
  }

  override derive(): void {
    const { Fy, E0, b, R0, a1, a2, a3, a4 } = this.constants;
    demand(Fy > 0 && E0 > 0 && R0 > 0, 'Fy, E0 and R0 must be positive');
    demand(b !== 1, 'b must not be 1');
    demand((a1 === 0 || a2 > 0) && (a3 === 0 || a4 > 0), 'a2 and a4 must be positive');
  }

  override initialise(): void {
    super.initialise();
    this.fill(Point.Stress, this.constants.sigInit);
  }

  update(): void {
    const { trial, committed } = this;
    const { Fy, E0, b, R0, cR1, cR2, sigInit } = this.constants;
    const halfway = (cR2 * Fy) / E0;
    const offset = sigInit / E0;
    for (let at = 0; at < trial.length; at += Slot.Count) {
      const strain = trial[at + Point.Strain];
      const step = strain - committed[at + Point.Strain];
      const signed = committed[at + Slot.Modulus];
      trial[at + Slot.Modulus] = signed;
      trial[at + Slot.OriginStrain] = committed[at + Slot.OriginStrain];
      trial[at + Slot.OriginStress] = committed[at + Slot.OriginStress];
      trial[at + Slot.PerSpan] = committed[at + Slot.PerSpan];
      trial[at + Slot.Excursion] = committed[at + Slot.Excursion];
      trial[at + Slot.LowestTurn] = committed[at + Slot.LowestTurn];
      trial[at + Slot.HighestTurn] = committed[at + Slot.HighestTurn];
      if (signed === 0) {
        if (Math.abs(step) < 10 * Number.EPSILON) {
          trial[at + Point.Stress] = sigInit;
          trial[at + Point.Tangent] = E0;
          continue;
        }
        this.startFirstBranch(at, Math.sign(step));
      } else if ((signed > 0 ? step : -step) < -Number.EPSILON) {
        this.reverse(at, Math.sign(step), offset);
      }
      const travel = strain + offset - trial[at + Slot.OriginStrain];
      const x = travel * trial[at + Slot.PerSpan];
      const excursion = trial[at + Slot.Excursion];
      const R = excursion > 0 ? R0 * (1 - (cR1 * excursion) / (halfway + excursion)) : R0;
      const t = sharpened(x, R);
      const modulus = Math.abs(trial[at + Slot.Modulus]);
      const hardening = b * modulus;
      const secant = (modulus - hardening) * transitionSecant(x, t, R);
      trial[at + Point.Stress] = trial[at + Slot.OriginStress] + (hardening + secant) * travel;
      trial[at + Point.Tangent] = hardening + secant / (1 + t);
    }
  }

  initialTangent(): number {
    return this.constants.E0;
  }

  override reportedStrain(point: number): number {
    return super.reportedStrain(point) + this.constants.sigInit / this.constants.E0;
  }

  protected override aliases(): Aliases {
    return { fy: 'Fy', sigmaY: 'Fy', E: 'E0', sig0: 'sigInit' };
  }

  private startFirstBranch(at: number, direction: number): void {
    const { trial } = this;
    const { Fy, E0 } = this.constants;
    trial[at + Slot.Modulus] = direction * E0;
    trial[at + Slot.PerSpan] = E0 / Fy;
    trial[at + Slot.LowestTurn] = -Fy / E0;
    trial[at + Slot.HighestTurn] = Fy / E0;
  }

  private reverse(at: number, direction: number, offset: number): void {
    const { trial, committed } = this;
    const { Fy, E0, b, a1, a2, a3, a4 } = this.constants;
    const yieldStrain = Fy / E0;
    const strain = committed[at + Point.Strain] + offset;
    const stress = committed[at + Point.Stress];
    const lowest = direction > 0 ? Math.min(strain, trial[at + Slot.LowestTurn]) : trial[at + Slot.LowestTurn];
    const highest = direction < 0 ? Math.max(strain, trial[at + Slot.HighestTurn]) : trial[at + Slot.HighestTurn];
    const gain = direction > 0 ? a3 : a1;
    const amplitude = (highest - lowest) / (2 * yieldStrain);
    const growth = gain === 0 ? 1 : 1 + gain * (amplitude / (direction > 0 ? a4 : a2)) ** 0.8;
    const span = direction * growth * yieldStrain + (b * strain - stress / E0) / (1 - b);
    trial[at + Slot.Modulus] = direction * E0;
    trial[at + Slot.OriginStrain] = strain;
    trial[at + Slot.OriginStress] = stress;
    trial[at + Slot.PerSpan] = 1 / Math.max(Math.abs(span), Number.EPSILON * yieldStrain);
    trial[at + Slot.Excursion] = Math.abs((direction > 0 ? highest : lowest) - strain - span);
    trial[at + Slot.LowestTurn] = lowest;
    trial[at + Slot.HighestTurn] = highest;
  }
}
