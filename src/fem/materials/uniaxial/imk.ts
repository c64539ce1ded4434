import { demand } from '../../../base/errors.js';
import type { Numbered } from './numbered.js';
import { addWork, answer, type Sense, senseOf, side, Stepwise } from './stepwise.js';
import { type Placement, Point } from './uniaxial.js';

export const enum ImkSlot {
  Failed = 3,
  UnloadingSlope,
  /** The work done so far, and that done before the present excursion. */
  Work,
  EarlierWork,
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
  readonly yield: number;
  readonly hardening: number;
  readonly capStrain: number;
  readonly capStress: number;
  readonly softening: number;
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

export function backboneOf(sense: number): number {
  return ImkSlot.Backbones + side(sense) * Backbone.Size;
}

/**
 * What the Ibarra-Medina-Krawinkler laws share, in Lignos and Krawinkler's form: a backbone that hardens to a cap and
 * then falls to a residual strength, and deterioration by Rahnama and Krawinkler's energy rule.
 * As in OpenSees, the tangent is the secant over the step.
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
        yield: Fy,
        hardening: (capStress - Fy) / dp,
        capStrain: Fy / c.Ke + dp,
        capStress,
        softening: -capStress / dpc,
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
    s[ImkSlot.UnloadingSlope] = this.constants.Ke;
    this.sides.forEach((one, i) => {
      const backbone = [one.yield, one.hardening, one.capStrain, one.capStress, one.softening];
      s.set(backbone, ImkSlot.Backbones + i * Backbone.Size);
    });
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
    s[ImkSlot.UnloadingSlope] *=
      1 - this.loss(s, this.modes.K, (0.5 * s[Point.Stress] ** 2) / s[ImkSlot.UnloadingSlope]);
  }

  /** Ends an excursion: the yield stress, the hardening slope and the falling line of the side ahead all shrink. */
  protected weaken(s: Float64Array, sense: Sense): void {
    const at = backboneOf(sense);
    const { D } = this.sides[side(sense)];
    const strength = 1 - D * this.loss(s, this.modes.S);
    const intercept = s[at + Backbone.CapStress] - s[at + Backbone.Softening] * s[at + Backbone.CapStrain];
    const falling = intercept * (1 - D * this.loss(s, this.modes.C));
    s[ImkSlot.EarlierWork] = s[ImkSlot.Work];
    const Fy = (s[at + Backbone.Yield] *= strength);
    const hardening = (s[at + Backbone.Hardening] *= strength);
    const softening = (s[at + Backbone.Softening] = this.softeningAt(this.sides[side(sense)], Fy));
    const rising = Fy * (1 - hardening / this.constants.Ke);
    s[at + Backbone.CapStrain] = hardening <= softening ? 0 : (falling - rising) / (hardening - softening);
    s[at + Backbone.CapStress] = rising + hardening * s[at + Backbone.CapStrain];
  }

  /** The slope past the cap once the yield stress has fallen to Fy. */
  protected softeningAt(virgin: Virgin, _Fy: number): number {
    return virgin.softening;
  }

  /** The hardening or the falling line, whichever holds at a mirrored strain. */
  protected capped(s: Float64Array, sense: number, strain: number): number {
    const at = backboneOf(sense);
    const beyond = strain - s[at + Backbone.CapStrain];
    return s[at + Backbone.CapStress] + beyond * s[at + (beyond < 0 ? Backbone.Hardening : Backbone.Softening)];
  }

  /** The mirrored strain at which the falling line reaches the residual strength. */
  protected residualStrain(s: Float64Array, sense: number): number {
    const at = backboneOf(sense);
    const drop = this.sides[side(sense)].residual - s[at + Backbone.CapStress];
    return s[at + Backbone.CapStrain] + drop / s[at + Backbone.Softening];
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
