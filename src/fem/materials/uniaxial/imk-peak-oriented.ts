import { Backbone, Imk, ImkSlot } from './imk.js';
import type { Numbered } from './numbered.js';
import { type Sense, senseOf, side } from './stepwise.js';
import { type Placement, Point } from './uniaxial.js';

/** Reloading leads through some of three points, in this order, to the backbone. */
const enum Leg {
  Virgin,
  Unloading,
  ToPinch,
  ToLastTurn,
  ToPeak,
  Backbone,
}

/** Points are pairs of strain and stress. */
const enum Slot {
  Leg = ImkSlot.Count,
  /** The sense of the stress on that leg, and its slope. */
  Sense = Leg + 1,
  Slope = Sense + 1,
  Pinch = Slope + 1,
  /** For each side, mirrored: the last point of unloading, and the farthest. Both are 0 until it is first loaded. */
  LastTurn = Pinch + 2,
  Peak = LastTurn + 4,
  Count = Peak + 4,
}

/**
 * The Ibarra-Medina-Krawinkler law with peak-oriented hysteresis. Given `kappaF` and `kappaD`, reloading is pinched:
 * it first aims at a point at (1 - kappaD) of the peak's plastic strain, at kappaF of the stress it would have there.
 */
export class ImkPeakOriented extends Imk {
  constructor(place: Placement, constants: Numbered) {
    super(place, constants, Slot.Count);
  }

  protected stressAfter(s: Float64Array, strain: number, step: number, sense: Sense): number {
    const before = s[Point.Stress];
    if (s[Slot.Leg] > Leg.Unloading && this.unloads(s, sense)) this.turn(s, senseOf(-step));
    const elastic = s[Slot.Leg] === Leg.Virgin ? this.constants.Ke * strain : before + this.unloadingSlope(s) * step;
    if (s[Slot.Leg] === Leg.Virgin) {
      s[Slot.Sense] = senseOf(strain);
      if (Math.abs(elastic) > this.present(s, strain, Backbone.Yield)) s[Slot.Leg] = Leg.Backbone;
    } else if (s[Slot.Leg] === Leg.Unloading) {
      if (before * elastic <= 0) this.cross(s, sense);
      else if (s[Slot.Sense] * strain > s[pairOf(s, Slot.LastTurn)]) this.resume(s);
    }
    const stress = s[Slot.Leg] <= Leg.Unloading ? elastic : s[Slot.Sense] * this.load(s, s[Slot.Sense] * strain);
    if (sense * strain >= this.sides[side(sense)].ultimate) s[ImkSlot.Failed] = 1;
    return stress;
  }

  private turn(s: Float64Array, loaded: Sense): void {
    s[Slot.Leg] = Leg.Unloading;
    s[Slot.Sense] = loaded;
    const last = pairOf(s, Slot.LastTurn);
    const peak = pairOf(s, Slot.Peak);
    s[last] = loaded * s[Point.Strain];
    s[last + 1] = loaded * s[Point.Stress];
    if (s[last] > s[peak]) s.copyWithin(peak, last, last + 2);
    this.softenUnloading(s);
  }

  /** The stress changes sign: the side ahead deteriorates, and reloading starts. */
  private cross(s: Float64Array, sense: Sense): void {
    const { Ke, kappaF, kappaD } = this.constants;
    const { D, residual } = this.sides[side(sense)];
    s[Slot.Sense] = sense;
    const peak = pairOf(s, Slot.Peak);
    if (s[peak] === 0) {
      const Fy = this.present(s, sense, Backbone.Yield);
      for (const pair of [pairOf(s, Slot.LastTurn), peak]) s.set([Fy / Ke, Fy], pair);
    }
    s[peak] *= 1 + D * this.loss(s, this.modes.A);
    this.weaken(s, sense);
    const elastic = Ke * s[peak] < this.present(s, sense, Backbone.Yield);
    s[peak + 1] = Math.max(residual, elastic ? Ke * s[peak] : this.capped(s, sense, s[peak]));
    if (s[peak + 1] === 0) s[ImkSlot.Failed] = 1;

    const release = sense * (s[Point.Strain] - s[Point.Stress] / this.unloadingSlope(s));
    if (kappaF === undefined) return this.aim(s, release, 0);
    const pinch = (1 - kappaD) * (s[peak] - s[peak + 1] / this.unloadingSlope(s));
    const slope = (kappaF * s[peak + 1]) / (s[peak] - release);
    s[Slot.Pinch] = sense * pinch;
    s[Slot.Pinch + 1] = sense * slope * (pinch - release);
    if (release < pinch) follow(s, Leg.ToPinch, slope);
    else this.aim(s, release, 0);
  }

  /** Reloading passes the point from which it had unloaded. */
  private resume(s: Float64Array): void {
    const last = pairOf(s, Slot.LastTurn);
    const peak = pairOf(s, Slot.Peak);
    const strain = s[Slot.Sense] * s[Slot.Pinch];
    const stress = s[Slot.Sense] * s[Slot.Pinch + 1];
    const toPeak = slopeTo(s, peak, s[last], s[last + 1]);
    const toPinch = slopeTo(s, last, strain, stress);
    const between = s[last] < strain && strain < s[peak] && s[last + 1] < stress && stress < s[peak + 1];
    if (between && toPinch < toPeak) follow(s, Leg.ToPinch, toPinch);
    else follow(s, Leg.ToPeak, toPeak);
  }

  /** From a point, heads for the last turn if that is the steeper way, and else for the peak. */
  private aim(s: Float64Array, strain: number, stress: number): void {
    const last = pairOf(s, Slot.LastTurn);
    const peak = pairOf(s, Slot.Peak);
    const toLast = slopeTo(s, last, strain, stress);
    const toPeak = slopeTo(s, peak, strain, stress);
    const between = strain < s[last] && stress < s[last + 1] && s[last + 1] < s[peak + 1];
    if (between && toLast > toPeak) follow(s, Leg.ToLastTurn, toLast);
    else follow(s, Leg.ToPeak, toPeak);
  }

  /** The mirrored stress, after passing on from every leg whose end the mirrored strain lies beyond. */
  private load(s: Float64Array, strain: number): number {
    const sense = s[Slot.Sense];
    const last = pairOf(s, Slot.LastTurn);
    const peak = pairOf(s, Slot.Peak);
    if (s[Slot.Leg] === Leg.ToPinch) {
      const pinch = sense * s[Slot.Pinch];
      if (strain <= pinch) return sense * s[Slot.Pinch + 1] + s[Slot.Slope] * (strain - pinch);
      this.aim(s, pinch, sense * s[Slot.Pinch + 1]);
    }
    if (s[Slot.Leg] === Leg.ToLastTurn) {
      if (strain <= s[last]) return s[last + 1] + s[Slot.Slope] * (strain - s[last]);
      follow(s, Leg.ToPeak, slopeTo(s, peak, s[last], s[last + 1]));
    }
    if (s[Slot.Leg] === Leg.ToPeak && strain <= s[peak]) return s[peak + 1] + s[Slot.Slope] * (strain - s[peak]);
    s[Slot.Leg] = Leg.Backbone;
    const { residual } = this.sides[side(sense)];
    const stress = this.capped(s, sense, strain);
    if (stress >= residual || strain <= this.present(s, sense, Backbone.CapStrain)) return stress;
    if (residual <= 0) s[ImkSlot.Failed] = 1;
    return residual;
  }
}

/** The slot of a point on the loaded side. */
function pairOf(s: Float64Array, pairs: Slot.LastTurn | Slot.Peak): number {
  return pairs + 2 * side(s[Slot.Sense]);
}

function slopeTo(s: Float64Array, pair: number, strain: number, stress: number): number {
  return s[pair] === strain ? 0 : (s[pair + 1] - stress) / (s[pair] - strain);
}

function follow(s: Float64Array, leg: Leg, slope: number): void {
  s[Slot.Leg] = leg;
  s[Slot.Slope] = slope;
}
