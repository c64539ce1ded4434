import { demand } from '../../../base/errors.js';
import { sharpened, transitionSecant } from './menegotto-pinto.js';
import { answer, type Sense, senseOf, side, Stepwise } from './stepwise.js';
import { type Placement, Point } from './uniaxial.js';

export interface BondSP01Constants {
  /** The bar's stress and slip at yield, and at its ultimate strength. */
  Fy: number;
  Sy: number;
  Fu: number;
  Su: number;
  /** The hardening ratio just after yield. */
  b: number;
  /** The pinching of reloading: 0.5 is strong, 1 is none. */
  R: number;
}

const enum Slot {
  Direction = 3,
  Yielded,
  TurnSlip,
  TurnStress,
  /** For each side, the slip at which reloading regains the envelope. */
  Target,
  Count = Target + 2,
}

const ENVELOPE_SHARPNESS = 1.01;
/** The first target on the side not yet loaded. The model is calibrated in inches. */
const FIRST_TARGET = 0.04 * 0.4 ** 2.5;

/** Zhao and Sritharan's law of bar stress against slip, for strain penetration. */
export class BondSP01 extends Stepwise<BondSP01Constants> {
  constructor(place: Placement, constants: BondSP01Constants) {
    super(place, constants, Slot.Count);
  }

  override derive(): void {
    const { Fy, Sy, Su, b, R } = this.constants;
    demand(Fy > 0 && Sy > 0 && b > 0 && R > 0, 'Fy, Sy, b and R must be positive');
    demand(Su > Sy, 'Su must exceed Sy');
  }

  initialTangent(): number {
    return this.constants.Fy / this.constants.Sy;
  }

  protected advance(s: Float64Array, slip: number, step: number): void {
    const sense = senseOf(step);
    const behind = Slot.Target + side(-sense);
    if (s[Slot.Direction] === 0) {
      s[behind] = FIRST_TARGET;
    } else if (s[Slot.Direction] !== sense) {
      s[Slot.TurnSlip] = s[Point.Strain];
      s[Slot.TurnStress] = s[Point.Stress];
      s[behind] = Math.max(s[behind], -sense * s[Point.Strain]);
    }
    s[Slot.Direction] = sense;
    if (s[Slot.Yielded] && sense * slip < s[Slot.Target + side(sense)]) return this.reload(s, sense, sense * slip);
    this.envelope(s, senseOf(slip), Math.abs(slip));
    if (Math.abs(slip) > this.constants.Sy) s[Slot.Yielded] = 1;
  }

  private envelope(s: Float64Array, sense: Sense, slip: number): void {
    const { Fy, Sy, Fu, Su, b } = this.constants;
    if (slip <= Sy) return answer(s, (sense * slip * Fy) / Sy, Fy / Sy);
    if (slip >= Su) return answer(s, sense * Fu, 0);
    this.curve(s, sense * Fy, sense * Fu, (slip - Sy) / Sy, (slip - Sy) / (Su - Sy), ENVELOPE_SHARPNESS, b);
  }

  private reload(s: Float64Array, sense: Sense, slip: number): void {
    const { R } = this.constants;
    const K = this.initialTangent();
    const turnStress = sense * s[Slot.TurnStress];
    const start = sense * s[Slot.TurnSlip] - Math.min(turnStress, 0) / K;
    if (slip < start) return answer(s, sense * K * (slip - start), K);
    const target = s[Slot.Target + side(sense)];
    this.envelope(s, sense, target);
    const strength = s[Point.Stress];
    const progress = (slip - start) / (target - start);
    const sharpness = R + (ENVELOPE_SHARPNESS - R) * progress ** (1 / (R * R));
    const travel = ((slip - start) * K) / Math.abs(strength);
    this.curve(s, sense * Math.max(turnStress, 0), strength, travel, progress, sharpness, 1);
  }

  /** A transition between two stresses, stretched so that it arrives when `progress` is 1. The tangent is OpenSees's. */
  private curve(
    s: Float64Array,
    from: number,
    to: number,
    travel: number,
    progress: number,
    R: number,
    b: number,
  ): void {
    const x = (b * travel) / (1 - progress);
    const t = sharpened(x, R);
    const secant = transitionSecant(x, t, R);
    answer(s, from + (to - from) * x * secant, (this.initialTangent() * b * secant) / ((1 + t) * (1 - progress) ** 2));
  }
}
