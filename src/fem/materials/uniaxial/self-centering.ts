import { demand } from '../../../base/errors.js';
import { answer, senseOf, side, Stepwise } from './stepwise.js';
import { type Placement, Point } from './uniaxial.js';

export interface SelfCenteringConstants {
  k1: number;
  k2: number;
  /** The stress at which the slope changes from k1 to k2. */
  sigAct: number;
  /** The height of the flag, as a fraction of sigAct. */
  beta: number;
  /** The strains at which a friction fuse slips, and at which bearing starts; 0 for none. */
  epsSlip: number;
  epsBear: number;
  /** The slope in bearing, as a multiple of k1. */
  rBear: number;
}

const enum Slot {
  Slip = 3,
  /** For each side, how much of the strain has been taken up at the slope k2. */
  Opening,
  Count = Opening + 2,
}

/** The flag-shaped law of self-centring braces (Tremblay, Lacerte and Christopoulos), with a slip fuse and bearing. */
export class SelfCentering extends Stepwise<SelfCenteringConstants> {
  constructor(place: Placement, constants: SelfCenteringConstants) {
    super(place, constants, Slot.Count);
  }

  override derive(): void {
    demand(this.constants.k1 > 0, 'k1 must be positive');
  }

  initialTangent(): number {
    return this.constants.k1;
  }

  protected advance(s: Float64Array, strain: number, step: number): void {
    const { k1, k2, sigAct, beta, epsSlip, epsBear, rBear } = this.constants;
    const activation = sigAct / k1;
    const closing = (1 - beta) * activation;
    const sense = senseOf(strain - s[Slot.Slip]);
    const e = sense * (strain - s[Slot.Slip]);
    if (e <= closing) {
      answer(s, sense * k1 * e, k1);
    } else if (epsBear !== 0 && sense * strain > epsBear) {
      const reached = epsSlip !== 0 ? Math.min(epsSlip, epsBear) : epsBear;
      answer(s, sense * (sigAct + k2 * (reached - activation) + rBear * k1 * (sense * strain - epsBear)), rBear * k1);
    } else if (epsSlip !== 0 && e > epsSlip) {
      // The tangent stays as it was, as in OpenSees.
      s[Point.Stress] = sense * (sigAct + k2 * (epsSlip - activation));
      s[Slot.Slip] += step;
    } else {
      const before = s[Slot.Opening + side(sense)];
      const opening = Math.max(e - activation, Math.min(e - closing, before));
      s[Slot.Opening + side(sense)] = opening;
      answer(s, sense * (k1 * (e - opening) + k2 * opening), opening === before ? k1 : k2);
    }
  }
}
