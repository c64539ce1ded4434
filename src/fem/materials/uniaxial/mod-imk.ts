import { Capped } from './capped-backbone.js';
import { backboneSlot, Common, Deteriorating, Kind } from './deteriorating.js';
import type { Numbered } from './numbered.js';
import { answer, type Sense, side } from './stepwise.js';
import { type Placement, Point } from './uniaxial.js';

/** Each is a pair, for the two sides, mirrored. */
const enum Slot {
  /** The stress at the farthest strain. */
  Peak = Common.Count,
  /** Where reloading leaves zero stress. */
  Release = Peak + 2,
  /** The last point from which it unloaded. */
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

  protected override start(s: Float64Array): void {
    super.start(s);
    this.sides.forEach((one, i) => {
      s[Slot.Peak + i] = s[Slot.TurnStress + i] = one.yield;
      s[Slot.TurnStrain + i] = one.yield / this.K;
    });
  }

  protected reverse(s: Float64Array, sense: Sense, strain: number): void {
    const behind = side(-sense);
    if (this.modes[Kind.Unloading].capacity !== 0) this.deteriorateUnloading(s, sense);
    if (s[Common.UnloadingSlope] <= Math.max(0, this.K * s[backboneSlot(-sense) + Capped.Hardening]))
      s[Common.Failed] = 1;
    const turn = -sense * s[Point.Strain];
    const stress = -sense * s[Point.Stress];
    if (stress > 0) s[Slot.Release + side(sense)] = stress / s[Common.UnloadingSlope] - turn;
    const release = s[Slot.Release + side(sense)];
    if (turn >= s[Common.Farthest + behind] * (1 - 1e-12)) {
      s[Slot.Release + behind] = -release;
    } else if (strain <= release && s[Point.Tangent] !== s[Common.UnloadingSlope]) {
      s[Slot.TurnStrain + behind] = turn;
      s[Slot.TurnStress + behind] = stress;
    }
  }

  protected load(s: Float64Array, sense: Sense, strain: number, elastic: number): void {
    const ahead = side(sense);
    const backbone = this.backbone(s, sense);
    const farthest = (s[Common.Farthest + ahead] = Math.max(strain, s[Common.Farthest + ahead]));
    const peak = (s[Slot.Peak + ahead] = backbone.stress(farthest, this.K));
    const release = s[Slot.Release + ahead];
    if (farthest >= this.sides[ahead].ultimate) {
      s[Common.Failed] = 1;
    } else if (strain === farthest) {
      s[Slot.TurnStrain + ahead] = farthest;
      s[Slot.TurnStress + ahead] = peak;
      answer(s, sense * peak, backbone.slope);
    } else if (strain <= release) {
      answer(s, sense * elastic, s[Common.UnloadingSlope]);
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
    const growth = 1 + this.loss(s, Kind.Reloading);
    this.weaken(s, sense);
    if (nFactor === 0) {
      s[Common.Farthest + ahead] *= growth;
      return;
    }
    // It is the member's deformation that grows.
    const ofMember = growth * (s[Common.Farthest + ahead] + s[Slot.Peak + ahead] / K0);
    s[Common.Farthest + ahead] = ofMember - this.backbone(s, sense, true).stress(ofMember, K0) / K0;
    if (ofMember >= this.sides[ahead].ultimate) s[Common.Failed] = 1;
  }

  protected deteriorateUnloading(s: Float64Array, _sense: Sense): void {
    this.softenUnloading(s);
  }

  /** Reloading goes by way of the last turn, if that lies above the straight line to the peak. */
  protected findKnee(s: Float64Array, ahead: number, release: number, farthest: number, peak: number): boolean {
    const strain = (this.kneeStrain = s[Slot.TurnStrain + ahead]);
    const stress = (this.kneeStress = s[Slot.TurnStress + ahead]);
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
    if (most >= 1) s[Common.Failed] = 1;
    super.cross(s, sense);
  }

  /** Unloading stays at least as stiff as the line between the two peaks. */
  protected override deteriorateUnloading(s: Float64Array, sense: Sense): void {
    if (sense < 0 && s[Common.Farthest] <= this.sides[0].yield / this.K) return;
    if (s[Common.Work] - this.stored(s) >= this.modes[Kind.Unloading].capacity) s[Common.Failed] = 1;
    this.softenUnloading(s);
    const diagonal = (s[Slot.Peak] + s[Slot.Peak + 1]) / (s[Common.Farthest] + s[Common.Farthest + 1]);
    s[Common.UnloadingSlope] = Math.max(s[Common.UnloadingSlope], diagonal);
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
    const strain = A_pinch * (reach - peak / (nFactor === 0 ? s[Common.UnloadingSlope] : K0 * s[Common.Integrity]));
    this.kneeStress = (aim * (strain - release)) / (reach - release);
    this.kneeStrain = strain - flexibility * this.kneeStress;
    this.kneeSlope = aim / (reach - flexibility * aim - release);
    return release <= this.kneeStrain;
  }
}
