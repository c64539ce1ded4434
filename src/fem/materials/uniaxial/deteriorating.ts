import { demand } from '../../../base/errors.js';
import { CappedBackbone, FLAT, springRatio } from './capped-backbone.js';
import type { Mode } from './imk.js';
import type { Numbered } from './numbered.js';
import { addWork, answer, type Sense, senseOf, side, Stepwise } from './stepwise.js';
import { Point } from './uniaxial.js';

export const enum Common {
  Direction = 3,
  Failed,
  /** The work done so far, and since the last change of the stress's sign. */
  Work,
  ExcursionWork,
  /** For each side, mirrored, the strain beyond which the backbone is new ground; 0 stands for the yield strain. */
  Farthest,
  /** The shares that deterioration has left: of the spring's unloading slope, and of the member's. */
  Unloading = Farthest + 2,
  Integrity,
  /** For each side, the share left of the yield stress and the hardening slope, and of the falling line. */
  Strength,
  Cap = Strength + 2,
  Count = Cap + 2,
}

/** The kinds of cyclic deterioration. */
export const enum Kind {
  Strength,
  Cap,
  Reloading,
  Unloading,
}

/** One side before it deteriorates. Slopes are the member's, as shares of its elastic one. */
interface Virgin {
  readonly yield: number;
  readonly hardening: number;
  readonly intercept: number;
  readonly falling: number;
  readonly residualRatio: number;
  readonly ultimate: number;
  readonly D: number;
}

/**
 * What Bilin and the ModIMK laws share: Lignos and Krawinkler's backbone, given for a member and converted to a spring
 * that is 1 + nFactor times as stiff, and Rahnama and Krawinkler's energy rule. See docs/methods/deterioration.md.
 */
export abstract class Deteriorating extends Stepwise<Numbered> {
  /** The spring's elastic stiffness. */
  protected K = NaN;
  protected sides: Virgin[] = [];
  protected modes: Mode[] = [];
  private readonly backbones = [new CappedBackbone(), new CappedBackbone()];

  /** The direction turns to `sense`, from a state that may have yielded. */
  protected abstract reverse(s: Float64Array, sense: Sense, strain: number): void;

  /** Answers at a mirrored strain, given the mirrored stress that unloading alone would reach. */
  protected abstract load(s: Float64Array, sense: Sense, strain: number, elastic: number): void;

  /** The stress has changed its sign to `sense` from `before`, after the side behind has yielded. */
  protected abstract cross(s: Float64Array, sense: Sense, before: number): void;

  override derive(): void {
    const c = this.constants;
    const n = c.nFactor;
    demand(c.K0 > 0 && n >= 0, 'K0 must be positive, and nFactor not negative');
    demand(c.My_Plus > 0 && c.My_Neg < 0, 'My_Plus must be positive and My_Neg negative');
    const K = (this.K = c.K0 * (1 + n));
    this.sides = ['Plus', 'Neg'].map((name) => {
      const [My, plastic, postCap, ultimate] = ['My', 'theta_p', 'theta_pc', 'theta_u'].map((key) =>
        Math.abs(c[`${key}_${name}`]),
      );
      demand(postCap > 0, `theta_pc_${name} must not be zero`);
      const hardening = c[`as_${name}`];
      const capStress = My + springRatio(hardening, n) * K * plastic;
      const falling = -capStress / (postCap * c.K0);
      const intercept = capStress - springRatio(falling, n) * (K * plastic + My);
      const residualRatio = name === 'Plus' ? c.Res_Pos : c.Res_Neg;
      return { yield: My, hardening, intercept, falling, residualRatio, ultimate, D: c[`D_${name}`] };
    });
    // Unloading deteriorates at twice as many occasions as strength, so it has twice the capacity.
    this.modes = ['S', 'C', 'A', 'K'].map((name) => ({
      capacity: (name === 'K' ? 2 : 1) * c[`Lamda_${name}`] * c.My_Plus,
      exponent: c[`c_${name}`],
    }));
  }

  initialTangent(): number {
    return this.K;
  }

  protected override start(s: Float64Array): void {
    s.fill(1, Common.Unloading, Common.Count);
  }

  protected advance(s: Float64Array, strain: number, step: number): void {
    const sense = senseOf(step);
    const before = s[Point.Stress];
    // The direction is kept only from the first yield on.
    if (s[Common.Direction] === 0 && this.isElastic(senseOf(strain), Math.abs(strain))) {
      answer(s, this.K * strain, this.K);
    } else if (!s[Common.Failed]) {
      const heading = s[Common.Direction] === 0 ? senseOf(strain) : sense;
      if (s[Common.Direction] === -heading) this.reverse(s, heading, heading * strain);
      s[Common.Direction] = heading;
      this.load(s, heading, heading * strain, heading * (before + this.unloadingSlope(s) * step));
    }
    if (s[Common.Failed]) return answer(s, 0, FLAT);
    addWork(s, Common.Work, before, step);
    addWork(s, Common.ExcursionWork, before, step);
    if (s[Common.Direction] === 0 || before * s[Point.Stress] >= 0) return;
    const yieldStrain = (s[Common.Strength + side(before)] * this.sides[side(before)].yield) / this.K;
    if (this.farthest(s, before) > yieldStrain * (1 + 1e-12)) this.cross(s, sense, before);
  }

  protected farthest(s: Float64Array, sense: number): number {
    return s[Common.Farthest + side(sense)] || this.sides[side(sense)].yield / this.K;
  }

  protected unloadingSlope(s: Float64Array): number {
    return this.K * s[Common.Unloading];
  }

  /** The present backbone of a side: the spring's, or the member's. */
  protected backbone(s: Float64Array, sense: number, ofMember = false): CappedBackbone {
    const n = ofMember ? 0 : this.constants.nFactor;
    const K = ofMember ? this.constants.K0 : this.K;
    const virgin = this.sides[side(sense)];
    const backbone = this.backbones[side(sense)];
    const strength = s[Common.Strength + side(sense)];
    backbone.yield = strength * virgin.yield;
    backbone.hardening = K * springRatio(strength * virgin.hardening, n);
    backbone.intercept = s[Common.Cap + side(sense)] * virgin.intercept;
    return backbone.placeCap(K, K * springRatio(virgin.falling, n), virgin.residualRatio, virgin.yield);
  }

  /** Whether the work, less some `stored` energy, has used up a mode's capacity. */
  protected isSpent(s: Float64Array, mode: Kind, stored = 0): boolean {
    const { capacity } = this.modes[mode];
    return capacity !== 0 && s[Common.Work] - stored >= capacity;
  }

  /**
   * The share that a mode takes for the present excursion, leaving out `stored` energy. Summing by steps can leave an
   * elastic excursion with slightly negative work, so a fractional power is continued as an odd function.
   */
  protected loss(s: Float64Array, mode: Kind, stored = 0): number {
    const { capacity, exponent } = this.modes[mode];
    if (capacity === 0) return 0;
    if (this.isSpent(s, mode, stored)) return 1;
    const ratio = (s[Common.ExcursionWork] - stored) / (capacity - (s[Common.Work] - stored));
    return Math.min(1, ratio >= 0 || Number.isInteger(exponent) ? ratio ** exponent : -((-ratio) ** exponent));
  }

  /** The energy that unloading would return. */
  protected stored(s: Float64Array): number {
    return (0.5 * s[Point.Stress] ** 2) / this.unloadingSlope(s);
  }

  protected softenUnloading(s: Float64Array): void {
    s[Common.Integrity] *= 1 - this.loss(s, Kind.Unloading, this.stored(s));
    s[Common.Unloading] = springRatio(s[Common.Integrity], this.constants.nFactor);
  }

  /** Ends an excursion, with the shares that the side ahead loses of its strength and of its falling line. */
  protected weaken(s: Float64Array, sense: Sense, strength: number, cap: number): void {
    const { D } = this.sides[side(sense)];
    s[Common.Strength + side(sense)] *= 1 - D * strength;
    s[Common.Cap + side(sense)] *= 1 - D * cap;
    s[Common.ExcursionWork] = 0;
  }

  /** Answers with the lower of the elastic stress and a bound, both mirrored. */
  protected bounded(s: Float64Array, sense: Sense, elastic: number, bound: number, slope: number): void {
    if (elastic < bound) answer(s, sense * elastic, this.unloadingSlope(s));
    else answer(s, sense * bound, slope);
  }

  private isElastic(sense: Sense, strain: number): boolean {
    const virgin = this.sides[side(sense)];
    return strain < Math.min(virgin.yield / this.K, virgin.ultimate);
  }
}
