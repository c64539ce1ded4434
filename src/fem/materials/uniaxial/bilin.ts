import { type CappedBackbone, FLAT, springRatio } from './capped-backbone.js';
import { Common, Deteriorating, Kind } from './deteriorating.js';
import type { Numbered } from './numbered.js';
import { answer, type Sense, senseOf, side } from './stepwise.js';
import { type Placement, Point } from './uniaxial.js';

const enum Slot {
  /** Whether deterioration has come to an end, and the share of the unloading slope in the last excursion before that. */
  Settled = Common.Count,
  LastUnloading = Settled + 1,
  /** Whether the next change of sign is passed over, because the point has not yielded since the last. */
  Idle = LastUnloading + 1,
  /** For each side, mirrored: where the latest elastic line meets its bound, and the farthest point of reversal. */
  Meeting = Idle + 1,
  MeetingStress = Meeting + 2,
  FarthestTurn = MeetingStress + 2,
  /** For each side: whether it is exhausted, and whether its yield stress has fallen to the residual one. */
  Exhausted = FarthestTurn + 2,
  Levelled = Exhausted + 2,
  Count = Levelled + 2,
}

/** The unloading stiffness of the member never falls below this share. */
const LEAST_INTEGRITY = 0.1;

/**
 * The modified Ibarra-Medina-Krawinkler law with bilinear hysteresis: elastic between the two bounds of
 * docs/methods/deterioration.md. With `flattens` (Bilin, not Bilin02) the slope past the cap falls with the strength.
 */
export class Bilin extends Deteriorating {
  constructor(
    place: Placement,
    constants: Numbered,
    private readonly flattens: boolean,
  ) {
    super(place, constants, Slot.Count);
  }

  protected override backbone(s: Float64Array, sense: number): CappedBackbone {
    const { K } = this;
    const n = this.constants.nFactor;
    const { falling, residualRatio, yield: My } = this.sides[side(sense)];
    const backbone = super.backbone(s, sense);
    if (s[Slot.Levelled + side(sense)]) {
      backbone.yield = backbone.intercept = residualRatio * My;
      backbone.hardening = 1e-4 * K;
      backbone.placeCap(K, backbone.softening, residualRatio, My).softening = -1e-6 * K;
    } else if (this.flattens && backbone.yield !== My) {
      backbone.softening = K * springRatio((falling * (backbone.yield / My - residualRatio)) / (1 - residualRatio), n);
    }
    return backbone;
  }

  protected reverse(s: Float64Array, sense: Sense, strain: number): void {
    const behind = side(-sense);
    const turn = -sense * s[Point.Strain];
    if (turn >= this.farthest(s, -sense)) s[Slot.FarthestTurn + behind] = turn;
    if (this.isSpent(s, Kind.Unloading, this.stored(s))) s[Common.Failed] = 1;
    if (this.modes[Kind.Unloading].capacity !== 0 && -strain > s[Slot.Meeting + behind] && this.softens(s, sense)) {
      this.softenUnloading(s);
      const least = springRatio(LEAST_INTEGRITY, this.constants.nFactor);
      s[Common.Unloading] = Math.max(least, s[Slot.Settled] ? s[Slot.LastUnloading] : s[Common.Unloading]);
    }
    this.reach(s, sense, this.findMeeting(s, sense, sense * s[Point.Strain], sense * s[Point.Stress]));
    if (!s[Slot.Exhausted + behind]) return;
    const zero = this.zeroOfHardening(this.backbone(s, sense));
    if (-turn > zero) return;
    s[Slot.Meeting + side(sense)] = zero;
    s[Slot.MeetingStress + side(sense)] = 0;
  }

  protected load(s: Float64Array, sense: Sense, strain: number, elastic: number): void {
    const ahead = side(sense);
    this.recover(s, senseOf(sense * strain), Math.abs(strain));
    if (strain >= this.sides[ahead].ultimate) {
      if (!s[Slot.Exhausted + ahead]) s[Common.Failed] = 1;
      s[Slot.Settled] = 1;
      return answer(s, 0, FLAT);
    }
    if (s[Slot.Exhausted + ahead]) return this.bounded(s, sense, elastic, this.residual(sense), FLAT);
    const backbone = this.backbone(s, sense);
    const newGround = strain > this.farthest(s, sense);
    if (s[Slot.Exhausted + side(-sense)] && strain < this.zeroOfHardening(backbone)) {
      return this.bounded(s, sense, elastic, 0, FLAT);
    }
    const bound = backbone.sunk && !newGround ? this.sunkBound(s, sense, backbone, strain) : backbone.bound(strain);
    this.bounded(s, sense, elastic, bound, backbone.slope);
    if (newGround && backbone.slope === FLAT) s[Slot.Exhausted + ahead] = 1;
    this.reach(s, sense, strain);
    if (elastic >= bound && backbone.slope !== FLAT) s[Slot.Idle] = 0;
  }

  protected cross(s: Float64Array, sense: Sense, before: number): void {
    if (s[Slot.Idle] || s[Slot.Settled]) return;
    const spent = this.isSpent(s, Kind.Strength);
    const strength = !spent && this.isSpent(s, Kind.Cap) ? 0 : this.loss(s, Kind.Strength);
    this.weaken(s, sense, strength, spent ? 0 : this.loss(s, Kind.Cap));
    s[Slot.LastUnloading] = s[Common.Unloading];
    if (s[Common.Strength + side(sense)] <= this.sides[side(sense)].residualRatio) {
      s[Common.Strength + side(sense)] = this.sides[side(sense)].residualRatio;
      s[Slot.Levelled + side(sense)] = s[Slot.Settled] = 1;
    }
    const backbone = this.backbone(s, sense);
    backbone.stress(s[Slot.FarthestTurn + side(sense)], this.K);
    s[Slot.Idle] = Number(backbone.slope === this.K || backbone.slope === FLAT);
    // This step's stress goes no further than where its elastic line meets the weakened bound.
    const from = sense * s[Point.Strain];
    const corner = sense * before + this.unloadingSlope(s) * (this.findMeeting(s, sense, from, sense * before) - from);
    if (sense * s[Point.Stress] <= corner) return;
    answer(s, sense * corner, backbone.hardening);
    s[Slot.Idle] = 0;
  }

  /** The bound at a strain that has been reached before, once the cap has sunk. It leaves its slope in the backbone. */
  private sunkBound(s: Float64Array, sense: Sense, backbone: CappedBackbone, strain: number): number {
    const { capStrain, capStress, hardening, softening } = backbone;
    const rising = s[Slot.MeetingStress + side(sense)] + hardening * (strain - s[Slot.Meeting + side(sense)]);
    const falling = capStress + softening * (strain - capStrain);
    if (falling < 0) s[Common.Failed] = 1;
    backbone.slope = rising < falling ? hardening : softening;
    return Math.min(rising, falling);
  }

  /** The strain, far behind, at which the hardening line through the yield point crosses zero stress. */
  private zeroOfHardening({ yield: Fy, hardening }: CappedBackbone): number {
    return hardening > 0 ? Fy / this.K - Fy / hardening : -Infinity;
  }

  private residual(sense: Sense): number {
    const { residualRatio, yield: My } = this.sides[side(sense)];
    return residualRatio * My;
  }

  private reach(s: Float64Array, sense: Sense, strain: number): void {
    if (strain > this.farthest(s, sense)) s[Common.Farthest + side(sense)] = strain;
  }

  /** An exhausted side recovers once its strain is back where the falling line is above the residual strength. */
  private recover(s: Float64Array, sense: Sense, strain: number): void {
    if (!s[Slot.Exhausted + side(sense)]) return;
    const { intercept, softening } = this.backbone(s, sense);
    if (intercept + softening * strain > this.residual(sense)) s[Slot.Exhausted + side(sense)] = 0;
  }

  /** OpenSees spares the unloading stiffness of a spent spring, and of one that hardly softens past its cap. */
  private softens(s: Float64Array, sense: Sense): boolean {
    if (sense < 0) return !s[Slot.Settled];
    const gentlest = Math.max(this.backbone(s, 1).softening, this.backbone(s, -1).softening);
    return -gentlest / this.constants.K0 >= 1e-3;
  }

  /** Notes where the elastic line through a mirrored point meets the bound ahead. */
  private findMeeting(s: Float64Array, sense: Sense, strain: number, stress: number): number {
    const k = this.unloadingSlope(s);
    const { yield: Fy, intercept, capStrain, capStress, hardening, softening } = this.backbone(s, sense);
    const atZero = stress - k * strain;
    const first = Math.min(
      (capStress - hardening * capStrain - atZero) / (k - hardening),
      (intercept - atZero) / (k - softening),
    );
    const level = this.sides[side(sense)].residualRatio * Fy;
    const meeting = first > capStrain + (level - capStress) / softening ? (level - atZero) / k : first;
    s[Slot.MeetingStress + side(sense)] = atZero + k * meeting;
    return (s[Slot.Meeting + side(sense)] = meeting);
  }
}
