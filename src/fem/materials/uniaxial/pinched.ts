import { demand } from '../../../base/errors.js';
import type { Aliases } from '../../component.js';
import { isGrowing } from './polyline.js';
import { addWork, answer, type Sense, senseOf, side, SLACK, Stepwise } from './stepwise.js';
import { Trilinear } from './trilinear.js';
import { Point } from './uniaxial.js';

export interface PinchedConstants {
  /** Stress and strain at two or three points of each side. */
  s1p: number;
  e1p: number;
  s2p: number;
  e2p: number;
  s3p?: number;
  e3p?: number;
  s1n: number;
  e1n: number;
  s2n: number;
  e2n: number;
  s3n?: number;
  e3n?: number;
  /** Where the knee of a reloading path lies, as fractions of its strain and its stress. */
  pinchX: number;
  pinchY: number;
  /** How the reloading target recedes with ductility, and with dissipated energy. */
  damage1: number;
  damage2: number;
  /** The unloading slope falls as ductility to the power -beta. */
  beta: number;
}

/** Pairs hold the positive side, then the negative one mirrored. */
export const enum PinchedSlot {
  Direction = 3,
  Work,
  /** The strains at which reloading regains the backbone. */
  Target,
  /** Where the last unloading from each side reached, or would reach, zero stress. */
  Release = Target + 2,
  Count = Release + 2,
}

/**
 * Peak-oriented hysteresis on a trilinear backbone: unloading runs straight to zero stress, and reloading goes by way
 * of a knee to the farthest point reached, which damage pushes outwards. Subclasses place the knee and the target.
 */
export abstract class Pinched<C extends PinchedConstants> extends Stepwise<C> {
  protected readonly backbones = [new Trilinear(), new Trilinear()] as const;

  /** The slope of unloading from a side before it degrades. */
  protected abstract elasticSlope(backbone: Trilinear): number;

  /** The share by which the target recedes at a turn towards `sense`, after the side behind has yielded. */
  protected abstract ductilityDamage(s: Float64Array, sense: Sense): number;

  /** The strain of the knee, between the start of reloading and the elastic line through the target. */
  protected abstract knee(start: number, target: number, latest: number): number;

  /** The strain that reloading towards `sense` aims at. */
  protected target(s: Float64Array, sense: Sense): number {
    return Math.max(s[PinchedSlot.Target + side(sense)], this.backbones[side(sense)].e1);
  }

  /** Where reloading towards `sense` starts, given where unloading ended. */
  protected reloadingStart(s: Float64Array, sense: Sense, release: number): number {
    return Math.max(release, -this.backbones[side(-sense)].exhaustion(s[PinchedSlot.Target + side(-sense)]));
  }

  override derive(): void {
    this.resetBackbones();
  }

  initialTangent(): number {
    return this.constants.s1p / this.constants.e1p;
  }

  protected advance(s: Float64Array, strain: number, step: number): void {
    const before = s[Point.Stress];
    const outside = strain >= s[PinchedSlot.Target] ? 1 : -strain >= s[PinchedSlot.Target + 1] ? -1 : 0;
    if (outside === 0) {
      this.cycle(s, strain, step);
    } else {
      const backbone = this.backbones[side(outside)];
      s[PinchedSlot.Target + side(outside)] = outside * strain;
      s[PinchedSlot.Direction] = outside;
      answer(s, outside * backbone.stress(outside * strain), backbone.slope(outside * strain));
    }
    addWork(s, PinchedSlot.Work, before, step);
  }

  protected override aliases(): Aliases {
    const names: Record<string, string> = { fy: 's1p', Fy: 's1p' };
    for (const name of Object.keys(this.constants)) {
      if (/^[se]\d[pn]$/.test(name)) names[(name[0] === 's' ? 'mom' : 'rot') + name.slice(1)] = name;
    }
    return names;
  }

  /** Gives the backbones the shape that the constants describe. */
  protected resetBackbones(): void {
    const c = this.constants;
    this.setBackbone(1, c.s1p, c.e1p, c.s2p, c.e2p, c.s3p, c.e3p);
    this.setBackbone(-1, c.s1n, c.e1n, c.s2n, c.e2n, c.s3n, c.e3n);
  }

  private setBackbone(sense: Sense, s1: number, e1: number, s2: number, e2: number, s3?: number, e3?: number): void {
    const backbone = this.backbones[side(sense)];
    if (s3 === undefined || e3 === undefined) {
      backbone.set(sense * s1, sense * e1, (sense * (s1 + s2)) / 2, (sense * (e1 + e2)) / 2, sense * s2, sense * e2);
    } else {
      backbone.set(sense * s1, sense * e1, sense * s2, sense * e2, sense * s3, sense * e3);
    }
    const name = sense > 0 ? 'positive' : 'negative';
    demand(
      isGrowing([0, backbone.e1, backbone.e2, backbone.e3]),
      `the strains of the ${name} backbone must be ${name} and grow in size`,
    );
    demand(backbone.s1 > 0, `the first stress of the ${name} backbone must be ${name}`);
  }

  private unloadingSlope(s: Float64Array, sense: number): number {
    const backbone = this.backbones[side(sense)];
    const { beta } = this.constants;
    const softening = beta === 0 ? 1 : (s[PinchedSlot.Target + side(sense)] / backbone.e1) ** beta;
    return this.elasticSlope(backbone) / Math.max(1, softening);
  }

  /** A step inside the backbone, mirrored so that it goes in the positive sense. */
  private cycle(s: Float64Array, strain: number, step: number): void {
    const { pinchY, damage2 } = this.constants;
    const sense = senseOf(step);
    const ahead = side(sense);
    const behind = side(-sense);
    const { backbones } = this;
    const slopeAhead = this.unloadingSlope(s, sense);
    const slopeBehind = this.unloadingSlope(s, -sense);
    const from = sense * s[Point.Stress];
    if (s[PinchedSlot.Direction] === -sense && from <= 0) {
      s[PinchedSlot.Release + behind] = -sense * s[Point.Strain] + from / slopeBehind;
      if (s[PinchedSlot.Target + behind] > backbones[behind].e1) {
        const dissipated = s[PinchedSlot.Work] - (0.5 * from * from) / slopeBehind;
        const damage =
          this.ductilityDamage(s, sense) + (damage2 * dissipated) / (backbones[0].area() + backbones[1].area());
        s[PinchedSlot.Target + ahead] = Math.min(s[PinchedSlot.Target + ahead] * (1 + damage), 1e16);
      }
    }
    s[PinchedSlot.Direction] = sense;
    const target = (s[PinchedSlot.Target + ahead] = this.target(s, sense));

    const e = sense * strain;
    const release = -s[PinchedSlot.Release + behind];
    if (e < release) {
      const stress = from + slopeBehind * sense * step;
      if (stress < 0) answer(s, sense * stress, slopeBehind);
      else answer(s, 0, SLACK * this.elasticSlope(backbones[behind]));
      return;
    }
    const strength = backbones[ahead].stress(target);
    const start = this.reloadingStart(s, sense, release);
    const knee = this.knee(start, target, target - ((1 - pinchY) * strength) / slopeAhead);
    if (e < knee && e <= start) return answer(s, 0, SLACK * this.elasticSlope(backbones[ahead]));
    const slope = e < knee ? (pinchY * strength) / (knee - start) : ((1 - pinchY) * strength) / (target - knee);
    // Damage can push the knee so far out that a line drawn from there would lose every digit.
    const reloading = e < knee ? slope * (e - start) : pinchY * strength + slope * (e - knee);
    const elastic = from + slopeAhead * sense * step;
    if (elastic < reloading) answer(s, sense * elastic, slopeAhead);
    else answer(s, sense * reloading, slope);
  }
}
