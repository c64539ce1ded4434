import { demand } from '../../../base/errors.js';
import type { Aliases } from '../../component.js';
import { sharpened, transitionSecant } from './menegotto-pinto.js';
import { answer, type Sense, senseOf, side, Stepwise } from './stepwise.js';
import { type Placement, Point } from './uniaxial.js';

export interface SteelMPFConstants {
  fyp: number;
  fyn: number;
  E0: number;
  bp: number;
  bn: number;
  R0: number;
  cR1: number;
  cR2: number;
  /** The compressive yield stress grows by a1 of itself for each yield strain of stretch beyond a2 of them. */
  a1: number;
  a2: number;
  /** As a1 and a2, for tension. */
  a3: number;
  a4: number;
}

/** A Menegotto-Pinto curve, mirrored to lead in the positive sense. */
const enum Curve {
  Strain,
  Stress,
  /** The `Deepest` of its side when it began, and the largest plastic excursion before it, in yield strains. */
  Depth,
  Excursion,
  Size,
}

/** What is remembered for each sense of loading. */
const enum Side {
  Latest = 0,
  Former = Latest + Curve.Size,
  /** Whether the latest curve started below the former one, which it then must not cross. */
  Nested = Former + Curve.Size,
  /** The largest strain of the opposite sign from which loading in this sense has started. */
  Deepest,
  Size,
}

const enum Slot {
  Direction = 3,
  Reversals,
  Sides,
  Count = Sides + 2 * Side.Size,
}

/**
 * Kolozvari, Orakcal and Wallace's form of Menegotto, Pinto and Filippou's steel. The two sides may differ, the knee
 * never sharpens again, and reloading after partial unloading rejoins the curve that it left.
 */
export class SteelMPF extends Stepwise<SteelMPFConstants> {
  constructor(place: Placement, constants: SteelMPFConstants) {
    super(place, constants, Slot.Count);
  }

  override derive(): void {
    const { fyp, fyn, E0, bp, bn, R0 } = this.constants;
    demand(fyp > 0 && fyn > 0 && E0 > 0 && R0 > 0, 'fyp, fyn, E0 and R0 must be positive');
    demand(bp !== 1 && bn !== 1, 'bp and bn must not be 1');
  }

  initialTangent(): number {
    return this.constants.E0;
  }

  protected advance(s: Float64Array, strain: number, step: number): void {
    const sense = senseOf(step);
    const base = Slot.Sides + side(sense) * Side.Size;
    if (s[Slot.Direction] === -sense) this.reverse(s, sense, base);
    s[Slot.Direction] = sense;
    const stress = this.follow(s, sense, base + Side.Latest, sense * strain);
    if (!s[base + Side.Nested]) return;
    const tangent = s[Point.Tangent];
    if (this.follow(s, sense, base + Side.Former, sense * strain) < stress) {
      s.copyWithin(base + Side.Latest, base + Side.Former, base + Side.Former + Curve.Size);
      s[base + Side.Nested] = 0;
    } else {
      answer(s, sense * stress, tangent);
    }
  }

  protected override aliases(): Aliases {
    return { fy: ['fyp', 'fyn'], Fy: ['fyp', 'fyn'], E: 'E0', b: ['bp', 'bn'] };
  }

  private yieldStrain(sense: number): number {
    const { fyp, fyn, E0 } = this.constants;
    return (sense > 0 ? fyp : fyn) / E0;
  }

  /** The strain from a curve's start to where its asymptotes meet. */
  private span(s: Float64Array, sense: Sense, curve: number): number {
    const { E0, bp, bn, a1, a2, a3, a4 } = this.constants;
    const b = sense > 0 ? bp : bn;
    const ductility = s[curve + Curve.Depth] / this.yieldStrain(-sense);
    const growth = ductility < 1 ? 0 : Math.max(0, sense > 0 ? a3 * (ductility - a4) : a1 * (ductility - a2));
    return (
      this.yieldStrain(sense) * (1 + growth) + (b * s[curve + Curve.Strain] - s[curve + Curve.Stress] / E0) / (1 - b)
    );
  }

  /** Answers from the curve at slot `curve`, and returns the mirrored stress. */
  private follow(s: Float64Array, sense: Sense, curve: number, strain: number): number {
    const { E0, bp, bn, R0, cR1, cR2 } = this.constants;
    const b = sense > 0 ? bp : bn;
    const xi = s[curve + Curve.Excursion];
    const R = xi > 0 ? R0 * Math.min(1, 1 - (cR1 * xi) / (cR2 + xi)) : R0;
    const travel = strain - s[curve + Curve.Strain];
    const x = travel / (Math.abs(this.span(s, sense, curve)) || Number.EPSILON);
    const t = sharpened(x, R);
    const secant = (1 - b) * transitionSecant(x, t, R);
    const stress = s[curve + Curve.Stress] + E0 * (b + secant) * travel;
    answer(s, sense * stress, E0 * (b + secant / (1 + t)));
    return stress;
  }

  private reverse(s: Float64Array, sense: Sense, base: number): void {
    const strain = sense * s[Point.Strain];
    const stress = sense * s[Point.Stress];
    const nested = strain > s[base + Curve.Strain] && stress <= this.follow(s, sense, base + Side.Latest, strain);
    s[base + Side.Nested] = Number(nested);
    s.copyWithin(base + Side.Former, base + Side.Latest, base + Side.Latest + Curve.Size);
    s[base + Curve.Strain] = strain;
    s[base + Curve.Stress] = stress;
    s[base + Curve.Depth] = s[base + Side.Deepest] = Math.max(s[base + Side.Deepest], -strain);

    const yieldStrain = this.yieldStrain(sense);
    const lastTurn = ++s[Slot.Reversals] === 1 ? yieldStrain : -s[Slot.Sides + side(-sense) * Side.Size + Curve.Strain];
    const xi = Math.abs(lastTurn - strain - this.span(s, sense, base + Side.Latest)) / yieldStrain;
    s[base + Curve.Excursion] = Math.max(s[base + Curve.Excursion], xi);
  }
}
