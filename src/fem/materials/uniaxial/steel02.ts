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

/** None of these holds a constant, so a parameter moves the present branch too. */
const enum Slot {
  /** The sense in which the present branch leads; 0 for a virgin point. */
  Direction = 3,
  /** Where the branch starts, less the initial strain and stress. */
  OriginStrain,
  OriginStress,
  /** The amplitude before it, in yield strains, to the power 0.8; 0 on the first branch. */
  Amplitude,
  /** The extreme strains at which the direction turned, with the initial strain. */
  LowestTurn,
  HighestTurn,
  Count,
}

/**
 * Giuffré, Menegotto and Pinto's steel, with Filippou, Popov and Bertero's isotropic hardening. Each reversal starts a
 * curve that leads from the elastic line through that point to the hardening line ahead.
 */
export class Steel02 extends Uniaxial<Steel02Constants> {
  /** How much each bound grows at an amplitude of one yield strain. */
  private tensionGain = NaN;
  private compressionGain = NaN;

  constructor(place: Placement, constants: Steel02Constants) {
    super(place, constants, Slot.Count);
  }

  override derive(): void {
    const { Fy, E0, b, R0, a1, a2, a3, a4 } = this.constants;
    demand(Fy > 0 && E0 > 0 && R0 > 0, 'Fy, E0 and R0 must be positive');
    demand(b !== 1, 'b must not be 1');
    demand((a1 === 0 || a2 > 0) && (a3 === 0 || a4 > 0), 'a2 and a4 must be positive');
    this.compressionGain = a1 === 0 ? 0 : a1 / a2 ** 0.8;
    this.tensionGain = a3 === 0 ? 0 : a3 / a4 ** 0.8;
  }

  override initialise(): void {
    super.initialise();
    this.fill(Point.Stress, this.constants.sigInit);
  }

  update(): void {
    const { trial, committed, tensionGain, compressionGain } = this;
    const { Fy, E0, b, R0, cR1, cR2, sigInit } = this.constants;
    const yieldStrain = Fy / E0;
    const halfway = cR2 * yieldStrain;
    const offset = sigInit / E0;
    const hardening = b * E0;
    const perGap = 1 / (E0 - hardening);
    for (let at = 0; at < trial.length; at += Slot.Count) {
      const strain = trial[at + Point.Strain];
      const step = strain - committed[at + Point.Strain];
      let direction = committed[at + Slot.Direction];
      trial[at + Slot.OriginStrain] = committed[at + Slot.OriginStrain];
      trial[at + Slot.OriginStress] = committed[at + Slot.OriginStress];
      trial[at + Slot.Amplitude] = committed[at + Slot.Amplitude];
      trial[at + Slot.LowestTurn] = committed[at + Slot.LowestTurn];
      trial[at + Slot.HighestTurn] = committed[at + Slot.HighestTurn];
      if (direction === 0) {
        if (!(Math.abs(step) < 10 * Number.EPSILON)) direction = Math.sign(step);
      } else if (direction * step < -Number.EPSILON) {
        direction = -direction;
        this.reverse(at, direction);
      }
      trial[at + Slot.Direction] = direction;
      if (direction === 0) {
        trial[at + Point.Stress] = sigInit;
        trial[at + Point.Tangent] = E0;
        continue;
      }
      const amplitude = trial[at + Slot.Amplitude];
      const originStrain = amplitude === 0 ? 0 : trial[at + Slot.OriginStrain] + offset;
      const originStress = amplitude === 0 ? 0 : trial[at + Slot.OriginStress] + sigInit;
      const growth = 1 + amplitude * (direction > 0 ? tensionGain : compressionGain);
      // The strain from the origin to where the two asymptotes meet.
      const span = direction * growth * yieldStrain + (hardening * originStrain - originStress) * perGap;
      const turn = direction > 0 ? trial[at + Slot.HighestTurn] : -trial[at + Slot.LowestTurn];
      const excursion = Math.abs(direction * (turn > yieldStrain ? turn : yieldStrain) - originStrain - span);
      const R = excursion > 0 ? R0 * (1 - (cR1 * excursion) / (halfway + excursion)) : R0;
      const travel = strain + offset - originStrain;
      const x = travel / (Math.abs(span) || Number.EPSILON * yieldStrain);
      const t = sharpened(x, R);
      const secant = (E0 - hardening) * transitionSecant(x, t, R);
      trial[at + Point.Stress] = originStress + (hardening + secant) * travel;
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

  private reverse(at: number, direction: number): void {
    const { trial, committed } = this;
    const { Fy, E0, a1, a3, sigInit } = this.constants;
    const turn = committed[at + Point.Strain] + sigInit / E0;
    if (direction > 0) trial[at + Slot.LowestTurn] = Math.min(turn, trial[at + Slot.LowestTurn]);
    else trial[at + Slot.HighestTurn] = Math.max(turn, trial[at + Slot.HighestTurn]);
    const up = Math.max(1, (trial[at + Slot.HighestTurn] * E0) / Fy);
    const down = Math.max(1, (-trial[at + Slot.LowestTurn] * E0) / Fy);
    trial[at + Slot.OriginStrain] = committed[at + Point.Strain];
    trial[at + Slot.OriginStress] = committed[at + Point.Stress] - sigInit;
    // The power is spared where nothing depends on it.
    trial[at + Slot.Amplitude] = a1 === 0 && a3 === 0 ? 1 : ((up + down) / 2) ** 0.8;
  }
}
