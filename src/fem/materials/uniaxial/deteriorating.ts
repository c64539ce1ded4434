import { demand } from '../../../base/errors.js';
import { Capped, CappedBackbone, FLAT, memberRatio, springRatio } from './capped-backbone.js';
import type { Mode } from './imk.js';
import type { Numbered } from './numbered.js';
import { addWork, answer, type Sense, senseOf, side, Stepwise } from './stepwise.js';
import { Point } from './uniaxial.js';

export const enum Common {
  Direction = 3,
  Failed,
  UnloadingSlope,
  /** What deterioration has left of the member's unloading stiffness. */
  Integrity,
  /** The work done so far, and since the last change of the stress's sign. */
  Work,
  ExcursionWork,
  /** For each side, mirrored, the strain beyond which the backbone is new ground. */
  Farthest,
  Backbones = Farthest + 2,
  Count = Backbones + 10,
}

interface Virgin {
  readonly yield: number;
  readonly residualRatio: number;
  readonly ultimate: number;
  readonly D: number;
  /** The slots of its backbone. */
  readonly slots: readonly number[];
}

export function backboneSlot(sense: number): number {
  return Common.Backbones + side(sense) * Capped.Size;
}

/**
 * What Bilin and the ModIMK laws share: Lignos and Krawinkler's backbone, given for a member and converted to a spring
 * that is 1 + nFactor times as stiff, and Rahnama and Krawinkler's energy rule.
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
      const hardening = springRatio(c[`as_${name}`], n);
      const capStress = My + hardening * K * plastic;
      const falling = springRatio(-capStress / (postCap * c.K0), n);
      const slots = [My, hardening, capStress - falling * (K * plastic + My), falling, falling];
      return { yield: My, residualRatio: name === 'Plus' ? c.Res_Pos : c.Res_Neg, ultimate, D: c[`D_${name}`], slots };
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
    s[Common.UnloadingSlope] = this.K;
    s[Common.Integrity] = 1;
    this.sides.forEach((one, i) => {
      s[Common.Farthest + i] = one.yield / this.K;
      s.set(one.slots, Common.Backbones + i * Capped.Size);
    });
  }

  protected advance(s: Float64Array, strain: number, step: number): void {
    const sense = senseOf(step);
    const before = s[Point.Stress];
    // The direction is kept only from the first yield on.
    if (
      s[Common.Direction] === 0 &&
      sense * strain < Math.min(s[Common.Farthest + side(sense)], this.sides[side(sense)].ultimate)
    ) {
      answer(s, this.K * strain, this.K);
    } else if (!s[Common.Failed]) {
      if (s[Common.Direction] === -sense) this.reverse(s, sense, sense * strain);
      s[Common.Direction] = sense;
      this.load(s, sense, sense * strain, sense * (before + s[Common.UnloadingSlope] * step));
    }
    if (s[Common.Failed]) return answer(s, 0, FLAT);
    addWork(s, Common.Work, before, step);
    addWork(s, Common.ExcursionWork, before, step);
    if (s[Common.Direction] === 0 || before * s[Point.Stress] >= 0) return;
    const behind = s[Common.Farthest + side(before)];
    if (behind > (s[backboneSlot(before) + Capped.Yield] / this.K) * (1 + 1e-12)) this.cross(s, sense, before);
  }

  /** The present backbone of a side: the spring's, or the member's. */
  protected backbone(s: Float64Array, sense: number, ofMember = false): CappedBackbone {
    const { K0, nFactor } = this.constants;
    const { residualRatio, yield: My } = this.sides[side(sense)];
    const K = ofMember ? K0 : this.K;
    return this.backbones[side(sense)].load(s, backboneSlot(sense), K, residualRatio, My, ofMember ? nFactor : 0);
  }

  /**
   * The share that a mode takes for the present excursion, leaving out `stored` energy. Summing by steps can leave an
   * elastic excursion with slightly negative work, so the power is continued as an odd function.
   */
  protected loss(s: Float64Array, mode: Kind, stored = 0): number {
    const { capacity, exponent } = this.modes[mode];
    if (capacity === 0) return 0;
    const left = capacity - (s[Common.Work] - stored);
    const ratio = (s[Common.ExcursionWork] - stored) / left;
    return left <= 0 ? 1 : Math.min(1, Math.sign(ratio) * Math.abs(ratio) ** exponent);
  }

  /** The energy that unloading would return. */
  protected stored(s: Float64Array): number {
    return (0.5 * s[Point.Stress] ** 2) / s[Common.UnloadingSlope];
  }

  protected softenUnloading(s: Float64Array): void {
    s[Common.Integrity] *= 1 - this.loss(s, Kind.Unloading, this.stored(s));
    s[Common.UnloadingSlope] = this.K * springRatio(s[Common.Integrity], this.constants.nFactor);
  }

  /** Ends an excursion: the yield stress, the hardening slope and the falling line of the side ahead all shrink. */
  protected weaken(s: Float64Array, sense: Sense): void {
    const n = this.constants.nFactor;
    const at = backboneSlot(sense);
    const { D } = this.sides[side(sense)];
    const strength = 1 - D * this.loss(s, Kind.Strength);
    s[at + Capped.Yield] *= strength;
    s[at + Capped.Hardening] = springRatio(strength * memberRatio(s[at + Capped.Hardening], n), n);
    s[at + Capped.Intercept] *= 1 - D * this.loss(s, Kind.Cap);
    s[Common.ExcursionWork] = 0;
  }

  /** Answers with the lower of the elastic stress and a bound, both mirrored. */
  protected bounded(s: Float64Array, sense: Sense, elastic: number, bound: number, slope: number): void {
    if (elastic < bound) answer(s, sense * elastic, s[Common.UnloadingSlope]);
    else answer(s, sense * bound, slope);
  }
}

/** The kinds of cyclic deterioration. */
export const enum Kind {
  Strength,
  Cap,
  Reloading,
  Unloading,
}
