import { RebarBackbone, type TensionTest } from './rebar-backbone.js';
import { Branch, Branches } from './rebar-branch.js';
import { type Sense, side } from './stepwise.js';

export interface CyclicConstants extends TensionTest {
  /** A branch's sharpness is R2 (yield strain)^R1 (1 - R3 span). */
  R1: number;
  R2: number;
  R3: number;
  /** The plateau shortens by a1 of itself per unit of reversed plastic strain, down to `limit` of its length. */
  a1: number;
  limit: number;
  /** Coffin and Manson's law: a half cycle of plastic strain ep does the damage (ep / Cf)^(1 / alpha). Cf is 0 for none. */
  Cf: number;
  alpha: number;
}

/** How many nested branches are remembered. */
const DEEPEST = 9;

/** Strains and stresses are natural ones. Pairs are for the two sides, mirrored. */
export const enum Rebar {
  Strain = 3,
  Stress,
  /** The sense of the present branch, or the side of the backbone, and how deeply that branch is nested; 0 is the backbone. */
  Sense,
  Level,
  Plateau,
  Accumulated,
  Damage,
  /** The backbone's origin, and the farthest strain from it. */
  Origin,
  Reach = Origin + 2,
  /** The farthest strain from zero at which it turned off the backbone, and the stress of the last such turn. */
  Extreme = Reach + 2,
  TurnStress = Extreme + 2,
  /** The plastic strain of the half cycle that ends on the backbone, as counted so far. */
  Plastic = TurnStress + 2,
  /** Level 0 is working space. */
  Branches = Plastic + 2,
  Count = Branches + 90,
}

export function branchAt(level: number): number {
  return Rebar.Branches + level * Branch.Size;
}

/**
 * Chang and Mander's cyclic rules for a bar. A reversal from the backbone leads to the shifted opposite backbone (level 1),
 * one from there leads back (level 2), and each further one returns to where the last began, and goes on as before it.
 */
export class RebarCycles {
  /** The slope at the strain last reached. */
  slope = NaN;
  readonly branches = new Branches();
  private readonly curve = new RebarBackbone();

  constructor(private readonly constants: CyclicConstants) {}

  derive(): void {
    this.curve.invalidate();
  }

  backbone(plateau: number): RebarBackbone {
    return this.curve.shape(this.constants, plateau);
  }

  advance(s: Float64Array, strain: number, sense: Sense): void {
    if (sense !== s[Rebar.Sense]) this.reverse(s, sense, strain);
    const heading = s[Rebar.Sense];
    while (s[Rebar.Level] > 0 && heading * strain >= s[branchAt(s[Rebar.Level]) + Branch.EndStrain]) this.finish(s);
    const level = s[Rebar.Level];
    const e = heading * strain;
    const at = branchAt(level);
    const backbone = this.backbone(s[Rebar.Plateau]);
    const f = level > 0 ? this.branches.stress(s, at, e) : backbone.stress(e - s[Rebar.Origin + side(heading)]);
    this.slope = level > 0 ? this.branches.slope : backbone.slope;
    s[Rebar.Strain] = strain;
    s[Rebar.Stress] = heading * f;
    if (sense !== heading) return;
    const from = level > 1 ? s[at + Branch.StartStrain] : -s[Rebar.Extreme + side(-sense)];
    const rise = level > 0 ? f - s[at + Branch.StartStress] : f + s[Rebar.TurnStress + side(-sense)];
    this.count(s, level > 0 ? at + Branch.Plastic : Rebar.Plastic + side(sense), e - from, rise);
  }

  /** Replaces what a slot has counted of a half cycle. */
  private count(s: Float64Array, slot: number, span: number, rise: number): void {
    const { Cf, alpha } = this.constants;
    const plastic = Math.max(0, Math.abs(span) - Math.abs(rise) / this.curve.modulus);
    if (Cf !== 0 && alpha !== 0) s[Rebar.Damage] += (plastic / Cf) ** (1 / alpha) - (s[slot] / Cf) ** (1 / alpha);
    s[Rebar.Accumulated] += plastic - s[slot];
    s[slot] = plastic;
  }

  private reverse(s: Float64Array, sense: Sense, strain: number): void {
    const level = s[Rebar.Level];
    const behind = side(-sense);
    const e = sense * s[Rebar.Strain];
    const f = sense * s[Rebar.Stress];
    const reach = -e - s[Rebar.Origin + behind];
    if (level === 0 && reach < this.backbone(s[Rebar.Plateau]).yieldStrain) {
      if (sense * strain > -s[Rebar.Origin + behind]) s[Rebar.Sense] = sense;
      return;
    }
    s[Rebar.Sense] = sense;
    if (level === 0) return this.leaveBackbone(s, sense, e, f, reach);
    if (level === 1) return this.returnToBackbone(s, sense, e, f, reach);
    // The deepest two branches are forgotten to make room, and a branch at that depth returns to the end of the last.
    const next = level === DEEPEST ? level - 1 : level + 1;
    const before = branchAt(next - 1);
    const target = next === DEEPEST ? s[branchAt(next - 2) + Branch.EndStrain] : -s[before + Branch.StartStrain];
    if (level === 2) this.shiftFirstBranch(s, 0, sense, e, e, f);
    const stress = this.branches.stress(s, branchAt(level === 2 ? 0 : next - 2), target);
    this.begin(s, next, e, f, target, stress, this.branches.slope, true);
  }

  private leaveBackbone(s: Float64Array, sense: Sense, e: number, f: number, reach: number): void {
    const ahead = side(sense);
    const behind = side(-sense);
    const { modulus, yieldStrain, hardeningStrain, hardeningStress } = this.backbone(s[Rebar.Plateau]);
    s[Rebar.Reach + behind] = reach;
    s[Rebar.Extreme + behind] = Math.max(s[Rebar.Extreme + behind], -e);
    s[Rebar.TurnStress + behind] = -f;
    const unloaded = e - f / modulus;
    const onPlateau = reach < hardeningStrain;
    let target = reach;
    if (onPlateau) {
      s[Rebar.Origin + ahead] = unloaded;
    } else {
      const weight = Math.exp(-reach / (5000 * yieldStrain ** 2));
      const fromOnset = hardeningStress / modulus - hardeningStrain - s[Rebar.Origin + behind];
      const origin = Math.min(s[Rebar.Origin + ahead], weight * fromOnset + (1 - weight) * unloaded);
      target = Math.max(s[Rebar.Reach + ahead], hardeningStrain) + s[Rebar.Origin + ahead] - origin;
      s[Rebar.Origin + ahead] = origin;
    }
    const stress = this.stressAhead(s, target, target - e, f);
    const share = (reach - yieldStrain) / (hardeningStrain - yieldStrain);
    const slope = onPlateau ? 1 / ((1 - share) / modulus + share / this.curve.hardeningSlope) : this.curve.slope;
    this.begin(s, 1, e, f, s[Rebar.Origin + ahead] + target, stress, slope, onPlateau);
  }

  private returnToBackbone(s: Float64Array, sense: Sense, e: number, f: number, reach: number): void {
    const { yieldStrain } = this.backbone(s[Rebar.Plateau]);
    const origin = s[Rebar.Origin + side(sense)];
    s[Rebar.Reach + side(-sense)] = Math.max(s[Rebar.Reach + side(-sense)], reach);
    const unloaded = -s[branchAt(1) + Branch.StartStrain] - e;
    const target = s[Rebar.Reach + side(sense)] + Math.max(0, Math.min(yieldStrain / 3, unloaded - yieldStrain / 1.2));
    const stress = this.stressAhead(s, target, origin + target - e, f);
    this.begin(s, 2, e, f, origin + target, stress, this.curve.slope, true);
  }

  /**
   * Writes at a level the first branch as it is after level 2 has been left at the mirrored strain `turn`: its start
   * moves towards the end of level 2. (e, f) is the present point.
   */
  private shiftFirstBranch(s: Float64Array, level: number, sense: number, turn: number, e: number, f: number): void {
    const first = branchAt(1);
    const second = branchAt(2);
    const at = branchAt(level);
    const progress =
      (-turn - s[second + Branch.StartStrain]) / (s[second + Branch.EndStrain] - s[second + Branch.StartStrain]);
    const start = (1 - progress) * s[first + Branch.StartStrain] - progress * s[second + Branch.EndStrain];
    const end = s[first + Branch.EndStrain];
    const startStress = -this.stressAhead(s, -start - s[Rebar.Origin + side(-sense)], e - start, -f, -1);
    const endStress = this.stressAhead(s, end - s[Rebar.Origin + side(sense)], end - e, f);
    s.set([start, startStress, s[first + Branch.StartSlope], end, endStress], at);
    this.branches.fit(s, at, this.curve.slope, this.sharpness(end - start), false);
  }

  /** The backbone's stress at `x`, once the plateau has shortened for the plastic strain of getting there from stress `f`. */
  private stressAhead(s: Float64Array, x: number, travel: number, f: number, way = 1): number {
    const { a1, limit } = this.constants;
    const backbone = this.backbone(s[Rebar.Plateau]);
    if (a1 === 0) return backbone.stress(x);
    const elastic = (reach: number): number => backbone.stress(reach) / backbone.modulus;
    const monotonic = Math.max(
      s[Rebar.Reach] - elastic(s[Rebar.Reach]),
      s[Rebar.Reach + 1] + elastic(s[Rebar.Reach + 1]),
    );
    const plastic = s[Rebar.Accumulated] + way * (travel - elastic(x) + f / backbone.modulus);
    s[Rebar.Plateau] = Math.min(1, Math.max(limit, 1 - a1 * (plastic - monotonic)));
    return this.backbone(s[Rebar.Plateau]).stress(x);
  }

  private begin(
    s: Float64Array,
    level: number,
    e: number,
    f: number,
    end: number,
    endStress: number,
    endSlope: number,
    eased: boolean,
  ): void {
    const at = branchAt(level);
    // Dodd and Restrepo's unloading modulus.
    const slope = this.curve.modulus * (0.82 + 1 / (5.55 + 1000 * Math.max(s[Rebar.Extreme], s[Rebar.Extreme + 1])));
    s.set([e, f, slope, end, endStress], at);
    s[at + Branch.Plastic] = 0;
    s[Rebar.Level] = level;
    this.branches.fit(s, at, endSlope, this.sharpness(end - e), eased);
  }

  /** The present branch has come to its end. */
  private finish(s: Float64Array): void {
    const level = s[Rebar.Level];
    const sense = s[Rebar.Sense];
    const at = branchAt(level);
    const end = s[at + Branch.EndStrain];
    const endStress = s[at + Branch.EndStress];
    if (level === 1) s[Rebar.Plastic + side(sense)] = s[at + Branch.Plastic];
    else this.count(s, at + Branch.Plastic, end - s[at + Branch.StartStrain], endStress - s[at + Branch.StartStress]);
    if (level === 3) this.shiftFirstBranch(s, 1, sense, s[at + Branch.StartStrain], end, endStress);
    s[Rebar.Level] = Math.max(0, level - 2);
  }

  private sharpness(span: number): number {
    const { R1, R2, R3 } = this.constants;
    return this.curve.yieldStrain ** R1 * R2 * (1 - R3 * span);
  }
}
