import { demand } from '../../../base/errors.js';
import type { Numbered } from './numbered.js';
import { addWork, answer, type Sense, senseOf, side, Stepwise } from './stepwise.js';
import { type Placement, Point } from './uniaxial.js';

export const enum ImkSlot {
  Failed = 3,
  /** The work done so far, and that done before the present excursion. */
  Work,
  EarlierWork,
  /** The unloading slope and the two backbones, as shares of the virgin ones. */
  Unloading,
  Backbones,
  Count = Backbones + 10,
}

/** The present backbone of one side, mirrored. */
export const enum Backbone {
  Yield,
  Hardening,
  CapStrain,
  CapStress,
  /** The slope past the cap, which is negative. */
  Softening,
  Size,
}

/** The virgin backbone of one side. */
export interface Virgin {
  readonly backbone: readonly number[];
  readonly residual: number;
  readonly ultimate: number;
  /** The share of cyclic deterioration that this side suffers. */
  readonly D: number;
}

/** One kind of cyclic deterioration: its energy capacity, 0 for none, and its exponent. */
export interface Mode {
  readonly capacity: number;
  readonly exponent: number;
}

/** The tangent of a plateau, in any units, as in OpenSees. */
const FLAT = 1e-6;

function backboneOf(sense: number): number {
  return ImkSlot.Backbones + side(sense) * Backbone.Size;
}

/**
 * What the Ibarra-Medina-Krawinkler laws share, in Lignos and Krawinkler's form: a backbone that hardens to a cap and
 * then falls to a residual strength, and deterioration by Rahnama and Krawinkler's energy rule.
 * See docs/methods/deterioration.md. As in OpenSees, the tangent is the secant over the step.
 */
export abstract class Imk extends Stepwise<Numbered> {
  protected sides: Virgin[] = [];
  protected modes: Record<'S' | 'C' | 'A' | 'K', Mode>;

  constructor(place: Placement, constants: Numbered, stride: number) {
    super(place, constants, stride);
    this.modes = this.readModes();
  }

  /** The stress at the end of a step in which the point has not failed before. */
  protected abstract stressAfter(s: Float64Array, strain: number, step: number, sense: Sense): number;

  override derive(): void {
    const c = this.constants;
    demand(c.Ke > 0, 'Ke must be positive');
    this.modes = this.readModes();
    this.sides = ['pos', 'neg'].map((name) => {
      const [Fy, dp, dpc, du] = ['Fy', 'dp', 'dpc', 'du'].map((key) => Math.abs(c[`${key}_${name}`]));
      demand(Fy > 0 && dp > 0 && dpc > 0, `Fy_${name}, dp_${name} and dpc_${name} must not be zero`);
      const capStress = c[`FmaxFy_${name}`] * Fy;
      return {
        backbone: [Fy, (capStress - Fy) / dp, Fy / c.Ke + dp, capStress, -capStress / dpc],
        residual: c[`FresFy_${name}`] * Fy,
        ultimate: du,
        D: c[`D_${name}`],
      };
    });
  }

  initialTangent(): number {
    return this.constants.Ke;
  }

  protected override start(s: Float64Array): void {
    s.fill(1, ImkSlot.Unloading, ImkSlot.Count);
  }

  protected unloadingSlope(s: Float64Array): number {
    return this.constants.Ke * s[ImkSlot.Unloading];
  }

  /** One number of a side's present backbone. */
  protected present(s: Float64Array, sense: number, part: Backbone): number {
    return s[backboneOf(sense) + part] * this.sides[side(sense)].backbone[part];
  }

  protected reshape(s: Float64Array, sense: number, part: Backbone, value: number): void {
    const virgin = this.sides[side(sense)].backbone[part];
    if (virgin !== 0) s[backboneOf(sense) + part] = value / virgin;
  }

  protected advance(s: Float64Array, strain: number, step: number): void {
    if (s[ImkSlot.Failed]) return answer(s, 0, FLAT);
    const before = s[Point.Stress];
    const reached = this.stressAfter(s, strain, step, senseOf(step));
    const stress = s[ImkSlot.Failed] ? 0 : reached;
    answer(s, stress, (stress - before) / step || FLAT);
    addWork(s, ImkSlot.Work, before, step);
  }

  /** Whether a step leads away from the loaded side. */
  protected unloads(s: Float64Array, sense: Sense): boolean {
    return s[Point.Stress] === 0 ? sense * s[Point.Strain] <= 0 : sense * s[Point.Stress] < 0;
  }

  /** The share that a mode takes for the present excursion, leaving out `stored` energy. More than all is failure. */
  protected loss(s: Float64Array, { capacity, exponent }: Mode, stored = 0): number {
    const dissipated = s[ImkSlot.Work] - stored;
    const ratio = (dissipated - s[ImkSlot.EarlierWork]) / (capacity - dissipated);
    const loss = capacity > 0 && ratio > 0 ? ratio ** exponent : 0;
    if (loss > 1) s[ImkSlot.Failed] = 1;
    return Math.min(loss, 1);
  }

  protected softenUnloading(s: Float64Array): void {
    s[ImkSlot.Unloading] *= 1 - this.loss(s, this.modes.K, (0.5 * s[Point.Stress] ** 2) / this.unloadingSlope(s));
  }

  /** Ends an excursion: the yield stress, the hardening slope and the falling line of the side ahead all shrink. */
  protected weaken(s: Float64Array, sense: Sense): void {
    const virgin = this.sides[side(sense)];
    const strength = 1 - virgin.D * this.loss(s, this.modes.S);
    const falling = this.fallingLine(s, sense, 0) * (1 - virgin.D * this.loss(s, this.modes.C));
    s[ImkSlot.EarlierWork] = s[ImkSlot.Work];
    s[backboneOf(sense) + Backbone.Yield] *= strength;
    s[backboneOf(sense) + Backbone.Hardening] *= strength;
    const Fy = this.present(s, sense, Backbone.Yield);
    const hardening = this.present(s, sense, Backbone.Hardening);
    const softening = virgin.backbone[Backbone.Softening] * this.steepnessAt(virgin, Fy);
    const rising = Fy * (1 - hardening / this.constants.Ke);
    const capStrain = hardening <= softening ? 0 : (falling - rising) / (hardening - softening);
    this.reshape(s, sense, Backbone.Softening, softening);
    this.reshape(s, sense, Backbone.CapStrain, capStrain);
    this.reshape(s, sense, Backbone.CapStress, rising + hardening * capStrain);
  }

  /** The share that is left of the slope past the cap, once the yield stress has fallen to Fy. */
  protected steepnessAt(_virgin: Virgin, _Fy: number): number {
    return 1;
  }

  /** The hardening or the falling line, whichever holds at a mirrored strain. */
  protected capped(s: Float64Array, sense: number, strain: number): number {
    const beyond = strain - this.present(s, sense, Backbone.CapStrain);
    const slope = this.present(s, sense, beyond < 0 ? Backbone.Hardening : Backbone.Softening);
    return this.present(s, sense, Backbone.CapStress) + beyond * slope;
  }

  protected fallingLine(s: Float64Array, sense: number, strain: number): number {
    const beyond = strain - this.present(s, sense, Backbone.CapStrain);
    return this.present(s, sense, Backbone.CapStress) + beyond * this.present(s, sense, Backbone.Softening);
  }

  private readModes(): Imk['modes'] {
    const c = this.constants;
    const mode = (name: string): Mode => ({
      capacity: (c[`Lamda_${name}`] ?? 0) * Math.abs(c.Fy_pos),
      exponent: c[`c_${name}`],
    });
    return { S: mode('S'), C: mode('C'), A: mode('A'), K: mode('K') };
  }
}
