import { Capped, FLAT, memberRatio, springRatio } from './capped-backbone.js';
import { backboneSlot, Common, Deteriorating, Kind } from './deteriorating.js';
import type { Numbered } from './numbered.js';
import { answer, type Sense, side } from './stepwise.js';
import { type Placement, Point } from './uniaxial.js';

const enum Slot {
  /** Whether deterioration has come to an end, and the unloading slope of the last excursion before that. */
  Settled = Common.Count,
  LastSlope = Settled + 1,
  /** Whether the next change of sign is passed over, because the point has not yielded since the last. */
  Idle = LastSlope + 1,
  /** For each side, mirrored: where the latest elastic line meets its bound, and the farthest point of reversal. */
  Meeting = Idle + 1,
  FarthestTurn = Meeting + 2,
  Count = FarthestTurn + 2,
}

/** The unloading stiffness of the member never falls below this share. */
const LEAST_INTEGRITY = 0.1;

/**
 * The modified Ibarra-Medina-Krawinkler law with bilinear hysteresis: elastic between the two backbones, whose
 * hardening lines go on to the left. With `flattens` (Bilin, not Bilin02) the slope past the cap falls with the strength.
 */
export class Bilin extends Deteriorating {
  constructor(
    place: Placement,
    constants: Numbered,
    private readonly flattens: boolean,
  ) {
    super(place, constants, Slot.Count);
  }

  protected reverse(s: Float64Array, sense: Sense, strain: number): void {
    const { capacity } = this.modes[Kind.Unloading];
    const behind = side(-sense);
    const turn = -sense * s[Point.Strain];
    if (turn >= s[Common.Farthest + behind]) s[Slot.FarthestTurn + behind] = turn;
    if (capacity !== 0 && s[Common.Work] - this.stored(s) >= capacity) s[Common.Failed] = 1;
    if (capacity !== 0 && -strain > s[Slot.Meeting + behind] && this.softensTowards(s, sense)) {
      this.softenUnloading(s);
      const least = this.K * springRatio(LEAST_INTEGRITY, this.constants.nFactor);
      s[Common.UnloadingSlope] = Math.max(least, s[Slot.Settled] ? s[Slot.LastSlope] : s[Common.UnloadingSlope]);
    }
    const meeting = this.findMeeting(s, sense, sense * s[Point.Strain], sense * s[Point.Stress]);
    s[Common.Farthest + side(sense)] = Math.max(s[Common.Farthest + side(sense)], meeting);
  }

  protected load(s: Float64Array, sense: Sense, strain: number, elastic: number): void {
    const backbone = this.backbone(s, sense);
    if (strain >= this.sides[side(sense)].ultimate) {
      // Fracture from the residual strength leaves the other sense its strength, as in OpenSees.
      if (sense * s[Point.Strain] <= backbone.residualStrain) s[Common.Failed] = 1;
      s[Slot.Settled] = 1;
      return answer(s, 0, FLAT);
    }
    const bound = backbone.bound(strain);
    if (bound < 0 && -strain > this.backbone(s, -sense).residualStrain) this.bounded(s, sense, elastic, 0, FLAT);
    else this.bounded(s, sense, elastic, bound, backbone.slope);
    s[Common.Farthest + side(sense)] = Math.max(s[Common.Farthest + side(sense)], strain);
    if (elastic >= bound && backbone.slope !== FLAT) s[Slot.Idle] = 0;
  }

  protected cross(s: Float64Array, sense: Sense, before: number): void {
    if (s[Slot.Idle] || s[Slot.Settled]) return;
    const n = this.constants.nFactor;
    const at = backboneSlot(sense);
    const { yield: My, residualRatio } = this.sides[side(sense)];
    const residual = residualRatio * My;
    this.weaken(s, sense);
    s[Slot.LastSlope] = s[Common.UnloadingSlope];
    if (s[at + Capped.Yield] <= residual) {
      s[at + Capped.Yield] = s[at + Capped.Intercept] = residual;
      s[at + Capped.Hardening] = 1e-4;
      s[at + Capped.Softening] = -1e-6;
      s[Slot.Settled] = 1;
    } else if (this.flattens) {
      const left = (s[at + Capped.Yield] - residual) / (My - residual);
      s[at + Capped.Softening] = springRatio(left * memberRatio(s[at + Capped.CapSlope], n), n);
    }
    const backbone = this.backbone(s, sense);
    backbone.stress(s[Slot.FarthestTurn + side(sense)], this.K);
    s[Slot.Idle] = Number(backbone.slope === this.K || backbone.slope === FLAT);
    // This step's stress goes no further than where its elastic line meets the weakened bound.
    const from = sense * s[Point.Strain];
    const corner =
      sense * before + s[Common.UnloadingSlope] * (this.findMeeting(s, sense, from, sense * before) - from);
    if (sense * s[Point.Stress] > corner) answer(s, sense * corner, backbone.hardening);
  }

  /** OpenSees spares the unloading stiffness of a spent spring, and of one that hardly softens past its cap. */
  private softensTowards(s: Float64Array, sense: Sense): boolean {
    if (sense < 0) return !s[Slot.Settled];
    const gentlest = Math.max(s[backboneSlot(1) + Capped.Softening], s[backboneSlot(-1) + Capped.Softening]);
    return -gentlest * (1 + this.constants.nFactor) >= 1e-3;
  }

  /** Notes where the elastic line through a mirrored point meets the bound ahead. */
  private findMeeting(s: Float64Array, sense: Sense, strain: number, stress: number): number {
    const k = s[Common.UnloadingSlope];
    const at = backboneSlot(sense);
    const { capStrain, capStress, hardening, softening } = this.backbone(s, sense);
    const atZero = stress - k * strain;
    const first = Math.min(
      (capStress - hardening * capStrain - atZero) / (k - hardening),
      (s[at + Capped.Intercept] - atZero) / (k - softening),
    );
    const level = this.sides[side(sense)].residualRatio * s[at + Capped.Yield];
    const meeting = first > capStrain + (level - capStress) / softening ? (level - atZero) / k : first;
    return (s[Slot.Meeting + side(sense)] = meeting);
  }
}
