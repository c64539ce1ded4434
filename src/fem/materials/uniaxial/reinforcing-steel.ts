import { demand } from '../../../base/errors.js';
import type { Aliases } from '../../component.js';
import { Branch } from './rebar-branch.js';
import { dhakalMaekawa, gomesAppleton } from './rebar-buckling.js';
import { branchAt, type CyclicConstants, Rebar, RebarCycles } from './rebar-cycles.js';
import { answer, senseOf, Stepwise } from './stepwise.js';
import type { Placement } from './uniaxial.js';

export interface ReinforcingSteelConstants extends CyclicConstants {
  /** The damage law's constant for the loss of strength; 0 for none. */
  Cd: number;
  /** The bar's free length over its diameter, if it can buckle. */
  lsr?: number;
  /** Gomes and Appleton's buckling: the share of the stress that it spares, and its pivot as a share of the strength. */
  r?: number;
  gamma?: number;
  /** Dhakal and Maekawa's buckling: the factor on its mean stress. */
  alphaDM?: number;
}

const enum Slot {
  Broken = Rebar.Count,
  /** For a buckled bar in tension: the stress at which it began to straighten, and that at which it is straight. */
  BentStress = Broken + 1,
  StraightStress = BentStress + 1,
  Count = StraightStress + 1,
}

/** Mohle and Kunnath's reinforcing bar: Chang and Mander's cyclic rules, with optional buckling and fatigue. */
export class ReinforcingSteel extends Stepwise<ReinforcingSteelConstants> {
  private readonly cycles = new RebarCycles(this.constants);

  constructor(place: Placement, constants: ReinforcingSteelConstants) {
    super(place, constants, Slot.Count);
  }

  override derive(): void {
    const { fy, fu, Es, esh, eult, limit } = this.constants;
    demand(fy > 0 && Es > 0 && fu > fy, 'fy and Es must be positive, and fu must exceed fy');
    demand(fy / Es < esh && esh < eult, 'esh must lie between the yield strain and eult');
    demand(limit > 0, 'the limit of -IsoHard must be positive');
    this.cycles.derive();
    const { hardeningSlope, strength, hardeningStress } = this.cycles.backbone(1);
    demand(hardeningSlope > 0 && strength > hardeningStress, 'fu and Esh are too small for a hardening curve');
  }

  initialTangent(): number {
    return this.cycles.backbone(1).modulus;
  }

  protected override start(s: Float64Array): void {
    s[Rebar.Sense] = s[Rebar.Plateau] = 1;
  }

  protected advance(s: Float64Array, strain: number, step: number): void {
    const { Cf, Cd, alpha } = this.constants;
    const { cycles } = this;
    const natural = Math.log1p(strain);
    if (!s[Slot.Broken]) cycles.advance(s, natural, senseOf(step));
    const damage = s[Rebar.Damage];
    // Past a damage of 1 the remaining strength is lost within another 0.04.
    const left =
      damage === 0 ? 1 : 1 - (Cd === 0 ? 0 : damage * (Cf / Cd) ** (1 / alpha)) - Math.max(0, damage - 1) / 0.04;
    if (left < 0) s[Slot.Broken] = 1;
    if (s[Slot.Broken]) return answer(s, 0, 1e-6 * this.constants.Es);

    let stress = s[Rebar.Stress];
    let slope = cycles.slope;
    if (this.constants.lsr) {
      const h = 1e-8;
      this.noteStraightening(s);
      slope =
        (this.buckled(s, natural + h, stress + h * slope) - this.buckled(s, natural - h, stress - h * slope)) / (2 * h);
      stress = this.buckled(s, natural, stress);
    }
    answer(s, (left * stress) / (1 + strain), (left * (slope - stress)) / (1 + strain) ** 2);
  }

  protected override aliases(): Aliases {
    return { Fy: 'fy', E: 'Es', fsu: 'fu', esu: 'eult' };
  }

  /** The natural strain below which the bar is shortened. */
  private stretch(s: Float64Array): number {
    const { strength, modulus } = this.cycles.backbone(s[Rebar.Plateau]);
    return s[Rebar.Reach] - strength / modulus;
  }

  private noteStraightening(s: Float64Array): void {
    const level = s[Rebar.Level];
    if (s[Rebar.Sense] < 0 || level === 0) return;
    const straight = this.stretch(s) - this.cycles.backbone(s[Rebar.Plateau]).yieldStrain;
    s[Slot.BentStress] = s[branchAt(level) + Branch.StartStress];
    if (level <= 2) s[Slot.StraightStress] = this.cycles.branches.stress(s, branchAt(level), straight);
  }

  private buckled(s: Float64Array, natural: number, stress: number): number {
    const { lsr = 0, r = 1, gamma = 0, alphaDM } = this.constants;
    const backbone = this.cycles.backbone(s[Rebar.Plateau]);
    const shortening = this.stretch(s) - natural;
    if (alphaDM === undefined) return gomesAppleton(stress, shortening, backbone.strength, lsr, r, gamma);
    if (shortening <= backbone.yieldStrain) return stress;
    if (s[Rebar.Sense] < 0) return dhakalMaekawa(stress, shortening, backbone, lsr, alphaDM);
    const bent = s[Slot.BentStress];
    const straight = s[Slot.StraightStress];
    if (straight === bent) return stress;
    return (
      straight -
      ((straight - stress) * (straight - dhakalMaekawa(bent, shortening, backbone, lsr, alphaDM))) / (straight - bent)
    );
  }
}
