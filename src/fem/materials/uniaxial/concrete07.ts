import { demand } from '../../../base/errors.js';
import { answer, type Sense, senseOf, side, SLACK, Stepwise } from './stepwise.js';
import { TsaiEnvelope } from './tsai-envelope.js';
import { type Placement, Point } from './uniaxial.js';

export interface Concrete07Constants {
  /** The peak in compression, of either sign. */
  fc: number;
  ec: number;
  Ec: number;
  /** The peak in tension. */
  ft: number;
  et: number;
  /** Where the envelopes turn straight, as multiples of the peak strains in tension and in compression. */
  xp: number;
  xn: number;
  r: number;
}

const enum Rule {
  Envelope,
  /** From a peak to no stress, and on from there to the other peak. */
  Unloading,
  Crossing,
  /** Straight: between a point of Unloading and its peak, and from one sense's Crossing to the other's. */
  Chord,
  Link,
  /** Once cracked through: open, closing, and straight from closing to open and back. */
  Open,
  Closing,
  Releasing,
  Rejoining,
}

const enum Slot {
  Rule = 3,
  Sense,
  Cracked,
  /** Pairs, for tension and then for compression. */
  PeakStrain,
  PeakStress = PeakStrain + 2,
  /** A straight rule's start and end, each a strain and a stress. */
  From = PeakStress + 2,
  To = From + 2,
  /** Where the crack began to close, and the point at which it last stopped. */
  Mouth = To + 2,
  Left,
  Count = Left + 2,
}

/** The peaks that stand in for one in compression that there has not been: a strain, and a share of ec if cracked. */
const FIRST_STRAIN = -2e-5;
const FIRST_SHARE = 0.05;

/** Chang and Mander's concrete, as Waugh simplified it: Tsai's envelopes, with trilinear paths between them. */
export class Concrete07 extends Stepwise<Concrete07Constants> {
  private readonly envelopes = [new TsaiEnvelope(), new TsaiEnvelope()];

  constructor(place: Placement, constants: Concrete07Constants) {
    super(place, constants, Slot.Count);
  }

  override derive(): void {
    const { fc, ec, Ec, ft, et, xp, xn, r } = this.constants;
    demand(fc !== 0 && ec !== 0, 'fc and ec must not be zero');
    demand(Math.min(Ec, ft, et, r) > 0, 'Ec, ft, et and r must be positive');
    demand(xp > 1 && xn > 1, 'xp and xn must exceed 1');
    this.envelopes[0].derive(et, ft, Ec, r, xp);
    this.envelopes[1].derive(-Math.abs(ec), -Math.abs(fc), Ec, r, xn);
  }

  initialTangent(): number {
    return this.constants.Ec;
  }

  protected advance(s: Float64Array, strain: number, step: number): void {
    const sense = senseOf(step);
    const [tension, compression] = this.envelopes;
    if (s[Slot.PeakStrain + 1] < compression.end) return answer(s, 0, SLACK * this.constants.Ec);
    if (s[Slot.PeakStrain] === 0) this.setPeak(s, 1, (s[Slot.PeakStrain + 1] / compression.strain) * tension.strain);
    if (strain > tension.end) s[Slot.Cracked] = 1;
    if (sense === -s[Slot.Sense]) this.reverse(s, sense);
    s[Slot.Sense] = sense;
    this.follow(s, strain, sense);
    if (s[Point.Tangent] === 0) s[Point.Tangent] = SLACK * this.constants.Ec;
  }

  private setPeak(s: Float64Array, sense: Sense, strain: number): void {
    s[Slot.PeakStrain + side(sense)] = strain;
    s[Slot.PeakStress + side(sense)] = this.envelopes[side(sense)].stressAt(strain);
  }

  /** Picks the rule that leaves the last converged point in a new sense. */
  private reverse(s: Float64Array, sense: Sense): void {
    const rule = s[Slot.Rule] as Rule;
    const strain = s[Point.Strain];
    if (sense < 0 && s[Slot.PeakStrain + 1] === 0) {
      this.setPeak(s, -1, rule === Rule.Open ? FIRST_SHARE * this.envelopes[1].strain : FIRST_STRAIN);
    }
    if (rule === Rule.Envelope) s[Slot.Rule] = Rule.Unloading;
    else if (rule === Rule.Open) {
      s[Slot.Rule] = Rule.Closing;
      s[Slot.Mouth] = strain;
    } else if (rule === Rule.Chord) {
      const [start, startStress] = [s[Slot.From], s[Slot.From + 1]];
      s.copyWithin(Slot.From, Slot.To, Slot.To + 2);
      s[Slot.To] = start;
      s[Slot.To + 1] = startStress;
    } else if (rule === Rule.Unloading) {
      aim(s, Rule.Chord, s[Slot.PeakStrain + side(sense)], s[Slot.PeakStress + side(sense)]);
    } else if (rule === Rule.Crossing || rule === Rule.Link) {
      // The two crossings correspond point by point, in proportion.
      const [near, far] = [s[Slot.PeakStrain + side(-sense)], s[Slot.PeakStrain + side(sense)]];
      const start = this.plasticStrain(s, -sense);
      const target = start + ((strain - near) / (this.plasticStrain(s, sense) - near)) * (far - start);
      aim(s, Rule.Link, target, 0);
      this.cross(s, target, sense);
      s[Slot.To + 1] = s[Point.Stress];
    } else if (rule === Rule.Releasing) aim(s, Rule.Rejoining, s[Slot.Left], s[Slot.Left + 1]);
    else {
      if (rule === Rule.Closing) s.copyWithin(Slot.Left, Point.Strain, Point.Stress + 1);
      aim(s, Rule.Releasing, strain - s[Point.Stress] / this.secant(s, -1), 0);
    }
  }

  private follow(s: Float64Array, strain: number, sense: Sense): void {
    const rule = s[Slot.Rule] as Rule;
    const open = sense > 0 && s[Slot.Cracked] === 1;
    if (!open && sense * (strain - s[Slot.PeakStrain + side(sense)]) >= 0) {
      s[Slot.Rule] = Rule.Envelope;
      this.setPeak(s, sense, strain);
      return answer(s, s[Slot.PeakStress + side(sense)], this.envelopes[side(sense)].slope);
    }
    const straight = rule === Rule.Chord || rule === Rule.Link || rule >= Rule.Releasing;
    if (straight && sense * (strain - s[Slot.To]) < 0) {
      const slope = (s[Slot.To + 1] - s[Slot.From + 1]) / (s[Slot.To] - s[Slot.From]);
      return answer(s, s[Slot.From + 1] + slope * (strain - s[Slot.From]), slope);
    }
    if (rule === Rule.Closing || rule === Rule.Rejoining) return this.close(s, strain);
    const plastic = this.plasticStrain(s, -sense);
    if (rule < Rule.Open && rule !== Rule.Link && sense * (strain - plastic) <= 0) {
      s[Slot.Rule] = Rule.Unloading;
      const [peak, stress] = [s[Slot.PeakStrain + side(-sense)], s[Slot.PeakStress + side(-sense)]];
      return bridge(s, strain, peak, stress, this.constants.Ec, plastic, 0, this.plasticModulus(s, -sense));
    }
    s[Slot.Rule] = open ? Rule.Open : Rule.Crossing;
    if (open) answer(s, 0, 0);
    else this.cross(s, strain, sense);
  }

  private cross(s: Float64Array, strain: number, sense: Sense): void {
    const [peak, stress] = [s[Slot.PeakStrain + side(sense)], s[Slot.PeakStress + side(sense)]];
    const arrival = stress / (peak - this.plasticStrain(s, sense));
    bridge(s, strain, this.plasticStrain(s, -sense), 0, this.plasticModulus(s, -sense), peak, stress, arrival);
  }

  /** A power law from no stress and no slope to the peak in compression. */
  private close(s: Float64Array, strain: number): void {
    const [mouth, peak, stress] = [s[Slot.Mouth], s[Slot.PeakStrain + 1], s[Slot.PeakStress + 1]];
    const chord = stress / (peak - mouth);
    const power = Math.abs(this.secant(s, -1) / chord - 1);
    s[Slot.Rule] = Rule.Closing;
    if (power > 100) return bridge(s, strain, mouth, 0, chord / 4, peak, stress, this.secant(s, -1));
    const share = ((strain - mouth) / (peak - mouth)) ** power;
    answer(s, chord * share * (strain - mouth), (power + 1) * chord * share);
  }

  /** Of unloading from the peak of one sense. */
  private secant(s: Float64Array, sense: number): number {
    const { Ec } = this.constants;
    const { strain } = this.envelopes[side(sense)];
    const focus = sense > 0 ? 0.67 : 0.57;
    return (
      (s[Slot.PeakStress + side(sense)] + focus * Ec * strain) / (s[Slot.PeakStrain + side(sense)] + focus * strain)
    );
  }

  private plasticStrain(s: Float64Array, sense: number): number {
    const plastic = s[Slot.PeakStrain + side(sense)] - s[Slot.PeakStress + side(sense)] / this.secant(s, sense);
    return sense > 0 ? Math.max(plastic, 0) : plastic;
  }

  /** The slope at that strain. */
  private plasticModulus(s: Float64Array, sense: number): number {
    const x = s[Slot.PeakStrain + side(sense)] / this.envelopes[side(sense)].strain;
    return this.constants.Ec * (sense > 0 ? 1 / (x ** 1.1 + 1) : 0.1 * Math.exp(-2 * x));
  }
}

/** Starts a straight rule at the last converged point. */
function aim(s: Float64Array, rule: Rule, strain: number, stress: number): void {
  s[Slot.Rule] = rule;
  s.copyWithin(Slot.From, Point.Strain, Point.Stress + 1);
  s[Slot.To] = strain;
  s[Slot.To + 1] = stress;
}

/** Three legs between two points with given slopes: along each tangent halfway to where they meet, and across. */
function bridge(
  s: Float64Array,
  strain: number,
  e1: number,
  f1: number,
  k1: number,
  e2: number,
  f2: number,
  k2: number,
): void {
  const span = e2 - e1;
  const chord = (f2 - f1) / span;
  const meeting = (chord - k2) / (k1 - k2);
  if (!(meeting < 1 && Number.isFinite(meeting))) {
    const slope = span === 0 ? k1 : Math.abs(chord);
    return answer(s, f1 + slope * (strain - e1), slope);
  }
  const along = (strain - e1) / span;
  if (along <= meeting / 2) return answer(s, f1 + k1 * (strain - e1), k1);
  if (along > (1 + meeting) / 2) return answer(s, f2 + k2 * (strain - e2), k2);
  // The middle leg joins the midpoints of two sides of a triangle, so it is parallel to the chord.
  answer(s, f1 + chord * (strain - e1) + ((k1 - chord) * meeting * span) / 2, chord);
}
