import { demand } from '../../../base/errors.js';
import { rootBetween } from '../../../numerics/roots.js';
import { answer, senseOf, side, Stepwise } from './stepwise.js';
import { type Placement, Point } from './uniaxial.js';

export interface SawsConstants {
  /** The intercepts of the envelope's asymptote and of the pinched lines. */
  F0: number;
  FI: number;
  /** The displacement at the peak. */
  DU: number;
  /** The initial stiffness, and as fractions of it: the asymptote's, the descent's, unloading's and pinching's. */
  S0: number;
  R1: number;
  R2: number;
  R3: number;
  R4: number;
  /** How the reloading stiffness falls with the displacement reached, and how far beyond it reloading aims. */
  alpha: number;
  beta: number;
}

const enum Slot {
  Failed = 3,
  /** The side whose envelope it is on or has unloaded from, until it meets the opposite pinched line. */
  Attached,
  /** The sense in which it is moving along a pinched line, a reloading line or the envelope; 0 while elastic. */
  Following,
  /** The sense in which it last did so, and how far it came. */
  Followed,
  FollowedTo,
  /** For each side, the last displacement on the envelope; 0 until it has passed the pinched line. */
  Reach,
  Count = Reach + 2,
}

/** The tangent after failure, in any units, as in OpenSees. */
const BROKEN = 1e-8;

/** Folz and Filiatrault's law for wood shear walls and their nails. */
export class Saws extends Stepwise<SawsConstants> {
  private peak = NaN;
  private failure = NaN;
  /** Where the envelope rises above the pinched line. */
  private crossing = NaN;
  /** The slope at the displacement last asked for. */
  private slope = NaN;

  constructor(place: Placement, constants: SawsConstants) {
    super(place, constants, Slot.Count);
  }

  override derive(): void {
    const { F0, FI, DU, S0, R2, R3, R4 } = this.constants;
    demand(F0 > 0 && DU > 0 && S0 > 0 && R3 > 0, 'F0, DU, S0 and R3 must be positive');
    demand(R2 < 0, 'R2 must be negative');
    this.peak = this.rising(DU);
    demand(this.peak > this.pinched(DU), 'the envelope must rise above the pinched line FI + R4 S0 d');
    this.failure = Math.min(DU - this.peak / (R2 * S0), (this.peak + FI - R2 * S0 * DU) / (S0 * (R4 - R2)));
    this.crossing = FI > 0 ? rootBetween((d) => this.rising(d) - this.pinched(d), 0, DU) : 0;
  }

  initialTangent(): number {
    return this.constants.S0;
  }

  protected advance(s: Float64Array, strain: number, step: number): void {
    if (Math.abs(strain) >= this.failure) s[Slot.Failed] = 1;
    if (s[Slot.Failed]) return answer(s, 0, BROKEN);
    const virgin = s[Slot.Reach] === 0 && s[Slot.Reach + 1] === 0;
    if (virgin && Math.abs(strain) <= 1.05 * this.crossing) {
      const force = this.rising(Math.abs(strain));
      return answer(s, senseOf(strain) * force, this.slope);
    }
    const sense = senseOf(step);
    const d = sense * strain;
    const unloading = this.constants.R3 * this.constants.S0;
    const elastic = sense * (s[Point.Stress] + unloading * step);
    const reach = s[Slot.Reach + side(sense)];
    const attached = virgin || s[Slot.Attached] === sense;
    const enveloped = attached ? d >= reach : this.regains(d, reach);
    const bound = enveloped ? this.envelope(d) : attached ? Infinity : this.reloading(d, reach);
    // Once on the bound it stays there, even where that is steeper than unloading.
    const held = s[Slot.Following] === sense || (attached && enveloped);
    const returning = !attached && s[Slot.Followed] === sense;
    // An elastic line from the other side ends at the pinched line, though the force must then jump to a reloading line.
    const end = attached ? bound : Math.min(bound, this.pinched(d));
    if ((returning ? d < s[Slot.FollowedTo] : elastic < end) && !held) {
      s[Slot.Following] = 0;
      return answer(s, sense * elastic, unloading);
    }
    s[Slot.Following] = s[Slot.Followed] = sense;
    s[Slot.FollowedTo] = d;
    s[Slot.Attached] = enveloped ? sense : 0;
    if (enveloped) s[Slot.Reach + side(sense)] = d;
    answer(s, sense * bound, this.slope);
  }

  private envelope(d: number): number {
    const { DU, S0, R2 } = this.constants;
    if (d <= DU) return this.rising(d);
    this.slope = R2 * S0;
    return this.peak + this.slope * (d - DU);
  }

  /** Whether reloading has come back to the envelope. */
  private regains(d: number, reach: number): boolean {
    if (reach === 0) return d > 1.05 * this.crossing;
    return d > this.constants.beta * reach && this.reloading(d, reach) > this.pinched(d);
  }

  private pinched(d: number): number {
    const { FI, S0, R4 } = this.constants;
    return FI + R4 * S0 * d;
  }

  /** The pinched line, until the line to the target, or the envelope of a side not yet loaded, rises above it. */
  private reloading(d: number, reach: number): number {
    const { F0, DU, S0, R4, alpha, beta } = this.constants;
    const pinched = this.pinched(d);
    if (d > this.crossing) {
      if (reach === 0) return this.rising(d);
      const target = beta * reach;
      const strength = reach <= DU ? Math.min(this.peak, this.rising(target)) : this.envelope(target);
      this.slope = S0 * (F0 / (S0 * target)) ** alpha;
      const force = strength + this.slope * (d - target);
      if (force > pinched) return force;
    }
    this.slope = R4 * S0;
    return pinched;
  }

  /** Foschi's exponential envelope. */
  private rising(d: number): number {
    const { F0, S0, R1 } = this.constants;
    const asymptote = F0 + R1 * S0 * d;
    const share = -Math.expm1((-S0 * d) / F0);
    this.slope = (asymptote * S0 * (1 - share)) / F0 + R1 * S0 * share;
    return asymptote * share;
  }
}
