import { Common, Deteriorating, Kind } from './deteriorating.js';
import type { Numbered } from './numbered.js';
import { answer, type Sense, side } from './stepwise.js';
import { type Placement, Point } from './uniaxial.js';

/** Each is a pair, for the two sides, mirrored. */
const enum Slot {
  /** The stress at the farthest strain; 0 stands for the yield stress. */
  Peak = Common.Count,
  /** Where reloading leaves zero stress. */
  Release = Peak + 2,
  /** The last point from which it unloaded; a strain of 0 stands for the yield point. */
  TurnStrain = Release + 2,
  TurnStress = TurnStrain + 2,
  Count = TurnStress + 2,
}

/** The modified Ibarra-Medina-Krawinkler law with peak-oriented hysteresis. */
export class ModImkPeakOriented extends Deteriorating {
  /** The point by way of which reloading goes, as `findKnee` leaves it, and the slope that leads there. */
  protected kneeStrain = NaN;
  protected kneeStress = NaN;
  protected kneeSlope = NaN;

  constructor(place: Placement, constants: Numbered) {
    super(place, constants, Slot.Count);
  }

  protected reverse(s: Float64Array, sense: Sense, strain: number): void {
    const behind = side(-sense);
    if (this.modes[Kind.Unloading].capacity !== 0) this.deteriorateUnloading(s, sense);
    if (this.unloadingSlope(s) <= Math.max(0, this.backbone(s, -sense).hardening)) s[Common.Failed] = 1;
    const turn = -sense * s[Point.Strain];
    const stress = -sense * s[Point.Stress];
    if (stress > 0) s[Slot.Release + side(sense)] = stress / this.unloadingSlope(s) - turn;
    const release = s[Slot.Release + side(sense)];
    if (turn >= this.farthest(s, -sense) * (1 - 1e-12)) {
      s[Slot.Release + behind] = -release;
    } else if (strain <= release && Math.abs(s[Point.Tangent] / this.unloadingSlope(s) - 1) > 1e-9) {
      s[Slot.TurnStrain + behind] = turn;
      s[Slot.TurnStress + behind] = stress;
    }
  }

  protected load(s: Float64Array, sense: Sense, strain: number, elastic: number): void {
    const ahead = side(sense);
    const backbone = this.backbone(s, sense);
    const farthest = (s[Common.Farthest + ahead] = Math.max(strain, this.farthest(s, sense)));
    const peak = (s[Slot.Peak + ahead] = backbone.stress(farthest, this.K));
    const release = s[Slot.Release + ahead];
    if (farthest >= this.sides[ahead].ultimate) {
      s[Common.Failed] = 1;
    } else if (strain === farthest) {
      s[Slot.TurnStrain + ahead] = farthest;
      s[Slot.TurnStress + ahead] = peak;
      answer(s, sense * peak, backbone.slope);
    } else if (strain <= release) {
      answer(s, sense * elastic, this.unloadingSlope(s));
    } else {
      if (!this.findKnee(s, ahead, release, farthest, peak)) {
        this.kneeStrain = release;
        this.kneeStress = 0;
      }
      const early = strain < this.kneeStrain;
      const slope = early ? this.kneeSlope : (peak - this.kneeStress) / (farthest - this.kneeStrain);
      this.bounded(s, sense, elastic, early ? slope * (strain - release) : peak + slope * (strain - farthest), slope);
    }
  }

  protected cross(s: Float64Array, sense: Sense): void {
    const { K0, nFactor } = this.constants;
    const ahead = side(sense);
    const spent = this.spentMode(s);
    const loss = (mode: Kind): number => (spent === undefined ? this.loss(s, mode) : Number(mode === spent));
    const growth = 1 + loss(Kind.Reloading);
    this.weaken(s, sense, loss(Kind.Strength), loss(Kind.Cap));
    if (nFactor === 0) {
      s[Common.Farthest + ahead] = growth * this.farthest(s, sense);
      return;
    }
    // It is the member's deformation that grows.
    const ofMember = growth * (this.farthest(s, sense) + this.peak(s, sense) / K0);
    s[Common.Farthest + ahead] = ofMember - this.backbone(s, sense, true).stress(ofMember, K0) / K0;
    if (ofMember >= this.sides[ahead].ultimate) s[Common.Failed] = 1;
  }

  /** The mode that takes all, and leaves the others nothing, because its capacity is used up. */
  protected spentMode(s: Float64Array): Kind | undefined {
    return [Kind.Strength, Kind.Reloading].find((mode) => this.isSpent(s, mode));
  }

  protected peak(s: Float64Array, sense: Sense): number {
    return s[Slot.Peak + side(sense)] || this.sides[side(sense)].yield;
  }

  protected deteriorateUnloading(s: Float64Array, _sense: Sense): void {
    this.softenUnloading(s);
  }

  /** Reloading goes by way of the last turn, if that lies above the straight line to the peak. */
  protected findKnee(s: Float64Array, ahead: number, release: number, farthest: number, peak: number): boolean {
    const { yield: My } = this.sides[ahead];
    const strain = (this.kneeStrain = s[Slot.TurnStrain + ahead] || My / this.K);
    const stress = (this.kneeStress = s[Slot.TurnStrain + ahead] ? s[Slot.TurnStress + ahead] : My);
    this.kneeSlope = stress / (strain - release);
    return (
      release < strain &&
      strain < farthest &&
      stress < peak * (1 + 1e-12) &&
      this.kneeSlope > peak / (farthest - release)
    );
  }
}

/** Its pinched form: reloading aims at Fpr times the peak stress, until A_pinch of the peak's plastic strain. */
export class ModImkPinching extends ModImkPeakOriented {
  protected override cross(s: Float64Array, sense: Sense): void {
    const most = Math.max(this.loss(s, Kind.Strength), this.loss(s, Kind.Cap), this.loss(s, Kind.Reloading));
    if (most >= 1 && this.spentMode(s) === undefined) s[Common.Failed] = 1;
    super.cross(s, sense);
  }

  /** Unloading stays at least as stiff as the line between the two peaks. */
  protected override deteriorateUnloading(s: Float64Array, sense: Sense): void {
    if (sense < 0 && this.farthest(s, 1) <= this.sides[0].yield / this.K) return;
    if (this.isSpent(s, Kind.Unloading, this.stored(s))) s[Common.Failed] = 1;
    this.softenUnloading(s);
    const diagonal = (this.peak(s, 1) + this.peak(s, -1)) / (this.farthest(s, 1) + this.farthest(s, -1));
    s[Common.Unloading] = Math.max(s[Common.Unloading], diagonal / this.K);
  }

  protected override findKnee(
    s: Float64Array,
    ahead: number,
    release: number,
    farthest: number,
    peak: number,
  ): boolean {
    const { K0, nFactor, FprPos, FprNeg, A_pinch } = this.constants;
    const aim = (ahead === 0 ? FprPos : FprNeg) * peak;
    // With nFactor, the knee is placed on the member's loop, whose strains are larger by this much per unit of stress.
    const flexibility = nFactor === 0 ? 0 : 1 / K0;
    const reach = farthest + flexibility * peak;
    const strain = A_pinch * (reach - peak / (nFactor === 0 ? this.unloadingSlope(s) : K0 * s[Common.Integrity]));
    this.kneeStress = (aim * (strain - release)) / (reach - release);
    this.kneeStrain = strain - flexibility * this.kneeStress;
    this.kneeSlope = aim / (reach - flexibility * aim - release);
    return release <= this.kneeStrain;
  }
}
