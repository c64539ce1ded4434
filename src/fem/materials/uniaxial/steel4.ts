import { demand } from '../../../base/errors.js';
import type { Aliases } from '../../component.js';
import { answer, type Sense, senseOf, side, Stepwise } from './stepwise.js';
import { type Placement, Point } from './uniaxial.js';

/** What may differ between tension and compression. */
interface Hardening {
  /** Kinematic: the slope's share of E, and the roundness R_0 (1 − r_1 ξ / (r_2 + ξ)) after an excursion ξ. */
  b_k: number;
  R_0: number;
  r_1: number;
  r_2: number;
  /** Isotropic: the first and the last slope, the gain at which they meet, and the roundness there. */
  b_i: number;
  rho_i: number;
  b_l: number;
  R_i: number;
  /** The ultimate stress, and the roundness there. */
  f_u: number;
  R_u: number;
}

/** A name that ends in c is for compression, which otherwise is like tension. */
export type Steel4Constants = Record<'Fy' | 'E0' | 'l_yp' | 'sig_init', number> &
  Partial<Hardening & Record<`${keyof Hardening}c`, number>>;

const USUAL: Hardening = {
  b_k: 0,
  R_0: 50,
  r_1: 0.1,
  r_2: 0.15,
  b_i: 0,
  rho_i: 1,
  b_l: 0,
  R_i: 50,
  f_u: 1e300,
  R_u: 50,
};

/** A half cycle: its sense, its start, the point of its elastic line from which yield counts, and two gains of strength. */
const enum Branch {
  Sense,
  Strain,
  Stress,
  BaseStrain,
  BaseStress,
  Isotropic,
  Kinematic,
  Size,
}

const enum Slot {
  Branch = 3,
  /** 1 until the half cycle is remembered, or gives way to one that is. */
  Fresh = Branch + 7,
  /** Where its asymptotes meet now, and where they reach the ultimate stress. */
  YieldStrain,
  YieldStress,
  LimitStrain,
  /** Where it was to yield at the reversal, less Fy / E0; the plastic strain beyond; and that of earlier half cycles. */
  FirstYield,
  Plastic,
  EarlierPlastic,
  /** The strain spent at the ultimate stress. */
  Drift,
  /** The sense of the first half cycle, whose farthest reversal counts as no less than the yield strain. */
  FirstSense,
  /** The farthest reversal in tension, and then in compression. */
  Extreme,
  Remembered = Extreme + 2,
  Memory,
}

const MOST_REMEMBERED = 12;

/**
 * Zsarnóczay's steel: Menegotto and Pinto's curve with saturating isotropic hardening and an ultimate stress, each of
 * which may differ in compression. With memory, reloading rejoins the last long half cycle of its sense.
 */
export class Steel4 extends Stepwise<Steel4Constants> {
  private sides: readonly Hardening[] = [];
  /** The slope of the last call of `gain`. */
  private gainSlope = 0;

  constructor(
    place: Placement,
    constants: Steel4Constants,
    private readonly remembers: boolean,
  ) {
    super(place, constants, Slot.Memory + (remembers ? MOST_REMEMBERED * Branch.Size : 0));
  }

  override derive(): void {
    const { constants } = this;
    demand(
      constants.Fy > 0 && constants.E0 > 0 && constants.l_yp >= 0,
      'Fy and E0 must be positive, l_yp not negative',
    );
    this.sides = (['', 'c'] as const).map((suffix) => {
      const own = { ...USUAL };
      for (const name of Object.keys(USUAL) as (keyof Hardening)[]) {
        own[name] = constants[`${name}${suffix}`] ?? constants[name] ?? USUAL[name];
      }
      demand(own.b_k >= 0 && own.b_k < 1 && own.b_i >= 0, 'b_k must be from 0 to below 1, and b_i not negative');
      demand(own.r_1 < 1, 'r_1 must be below 1');
      demand(
        Math.min(own.R_0, own.r_2, own.rho_i, own.R_i, own.f_u, own.R_u) > 0,
        'R, r_2, rho_i, f_u must be positive',
      );
      return own;
    });
  }

  initialTangent(): number {
    return this.constants.E0;
  }

  override reportedStrain(point: number): number {
    return super.reportedStrain(point) + this.constants.sig_init / this.constants.E0;
  }

  protected override aliases(): Aliases {
    return { fy: 'Fy', f_y: 'Fy', E: 'E0', E_0: 'E0' };
  }

  protected override start(s: Float64Array): void {
    s[Point.Stress] = this.constants.sig_init;
  }

  protected advance(s: Float64Array, given: number, step: number): void {
    const { Fy, E0, sig_init } = this.constants;
    const strain = given + sig_init / E0;
    const sense = senseOf(step);
    if (s[Slot.Branch + Branch.Sense] === 0) {
      s[Slot.Branch + Branch.Sense] = s[Slot.FirstSense] = sense;
      s[Slot.Fresh] = 1;
    } else if (sense !== s[Slot.Branch + Branch.Sense]) this.reverse(s, s[Point.Strain] + sig_init / E0, sense);
    s[Slot.Plastic] = Math.max(sense * (strain - s[Slot.FirstYield]) - Fy / E0, 0);
    this.follow(s, Slot.Branch, strain);
    if (!this.remembers) return;
    this.rejoin(s, strain, sense);
    if (s[Slot.Fresh] === 1 && Math.abs(strain - s[Slot.Branch + Branch.Strain]) > (2 * Fy) / E0) remember(s);
  }

  /** Starts a half cycle, whose base is the last one's carried along its hardening line to the new elastic line. */
  private reverse(s: Float64Array, strain: number, sense: Sense): void {
    const { Fy, E0 } = this.constants;
    const at = Slot.Branch;
    const stress = s[Point.Stress];
    const before = this.sides[side(-sense)];
    const beyondYield = sense * (s[Slot.YieldStrain] - strain);
    const atLimit = sense * (s[Slot.LimitStrain] - strain) >= 0;
    if (atLimit) s[Slot.Drift] += strain - s[Slot.LimitStrain];
    let toYield = s[Slot.YieldStress] - stress;
    if (beyondYield >= 0) {
      toYield = atLimit
        ? -sense * before.f_u - stress
        : (toYield - sense * beyondYield * E0 * before.b_k) / (1 - before.b_k);
    }
    const toBase = toYield - (s[Slot.YieldStress] - s[at + Branch.BaseStress] + sense * s[at + Branch.Kinematic]);
    const plastic = (s[Slot.EarlierPlastic] += s[Slot.Plastic]);
    const [bt, bc] = [this.sides[0].b_k, this.sides[1].b_k];
    s[at + Branch.Sense] = sense;
    s[at + Branch.Strain] = strain;
    s[at + Branch.Stress] = stress;
    s[at + Branch.BaseStrain] = strain + toBase / E0;
    s[at + Branch.BaseStress] = stress + toBase;
    s[at + Branch.Isotropic] += Fy * (this.gain(before, plastic) - this.gain(this.sides[side(sense)], plastic));
    s[at + Branch.Kinematic] = ((E0 * (strain - s[Slot.Drift]) - stress) * (bt - bc)) / ((1 - bt) * (1 - bc));
    s[Slot.Extreme] = Math.max(s[Slot.Extreme], strain);
    s[Slot.Extreme + 1] = Math.min(s[Slot.Extreme + 1], strain);
    s[Slot.Fresh] = 1;
    this.placeCorners(s, at, plastic);
    s[Slot.FirstYield] = s[Slot.YieldStrain] - (sense * Fy) / E0;
  }

  /** The isotropic gain of strength, as a share of Fy. */
  private gain({ b_i, b_l, rho_i, R_i }: Hardening, plastic: number): number {
    const { Fy, E0, l_yp } = this.constants;
    const ductility = (plastic * E0) / Fy - l_yp;
    this.gainSlope = 0;
    if (ductility <= 0) return 0;
    const share = rounding((b_i * ductility) / rho_i, R_i);
    this.gainSlope = b_l + (b_i - b_l) * share ** (R_i + 1);
    return ductility * (b_l + (b_i - b_l) * share);
  }

  private placeCorners(s: Float64Array, at: number, plastic: number): void {
    const { Fy, E0 } = this.constants;
    const sense = s[at + Branch.Sense];
    const own = this.sides[side(sense)];
    const base = sense * s[at + Branch.BaseStress];
    const free = base + Fy * (1 + this.gain(own, plastic)) + s[at + Branch.Isotropic] + s[at + Branch.Kinematic];
    const strength = Math.min(free, own.f_u);
    if (free > own.f_u) this.gainSlope = 0;
    s[Slot.YieldStress] = sense * strength;
    s[Slot.YieldStrain] = s[at + Branch.BaseStrain] + (sense * (strength - base)) / E0;
    const reach = own.b_k > 0 ? Math.min((own.f_u - strength) / (own.b_k * E0), FAR) : FAR;
    s[Slot.LimitStrain] = s[Slot.YieldStrain] + sense * reach;
  }

  /** Answers from the half cycle that is stored at `at`. */
  private follow(s: Float64Array, at: number, strain: number): void {
    const { Fy, E0 } = this.constants;
    const sense = s[at + Branch.Sense];
    const { b_k, R_0, r_1, r_2, R_u } = this.sides[side(sense)];
    this.placeCorners(s, at, s[Slot.EarlierPlastic] + s[Slot.Plastic]);
    const extreme = Math.max(sense * s[Slot.Extreme + side(sense)], sense === s[Slot.FirstSense] ? Fy / E0 : 0);
    const excursion = Math.abs(((extreme - sense * s[Slot.FirstYield]) * E0) / Fy - 1);
    const R = R_0 * (1 - (r_1 * excursion) / (r_2 + excursion));
    const travel = strain - s[at + Branch.Strain];
    const toYield = travel / (s[Slot.YieldStrain] - s[at + Branch.Strain]);
    const toLimit = travel / (s[Slot.LimitStrain] - s[at + Branch.Strain]);
    const [early, late] = [rounding(toYield, R), rounding(toLimit, R_u)];
    // Isotropic hardening moves both corners as the strain grows.
    const moving = s[Slot.Plastic] > 0 ? this.gainSlope : 0;
    const byCorners = moving === 0 ? 0 : cornerRate(toYield, early, R) - cornerRate(toLimit, late, R_u);
    const slope = b_k * late ** (R_u + 1) + (1 - b_k) * (early ** (R + 1) + moving * byCorners);
    answer(s, s[at + Branch.Stress] + E0 * travel * (b_k * late + (1 - b_k) * early), E0 * slope);
  }

  /** Gives way to the last remembered half cycle of this sense, if that started farther back and is now the weaker. */
  private rejoin(s: Float64Array, strain: number, sense: Sense): void {
    let count = s[Slot.Remembered];
    while (count > 0 && s[Slot.Memory + (count - 1) * Branch.Size + Branch.Sense] !== sense) count--;
    if (count === 0) return;
    const at = Slot.Memory + (count - 1) * Branch.Size;
    const lead =
      s[Slot.Branch + Branch.Strain] -
      s[at + Branch.Strain] -
      (s[Slot.Branch + Branch.Stress] - s[at + Branch.Stress]) / this.constants.E0;
    if (sense * lead <= 10 * Number.EPSILON) return;
    const own = s[Point.Stress];
    this.follow(s, at, strain);
    if (sense * (s[Point.Stress] - own) >= 0) return this.follow(s, Slot.Branch, strain);
    s.copyWithin(Slot.Branch, at, at + Branch.Size);
    s[Slot.Remembered] = count;
    s[Slot.Fresh] = 0;
  }
}

/** Stands for a strain that is never reached. */
const FAR = 1e100;

function remember(s: Float64Array): void {
  if (s[Slot.Remembered] === MOST_REMEMBERED) s.copyWithin(Slot.Memory, Slot.Memory + Branch.Size);
  else s[Slot.Remembered]++;
  s.copyWithin(Slot.Memory + (s[Slot.Remembered] - 1) * Branch.Size, Slot.Branch, Slot.Branch + Branch.Size);
  s[Slot.Fresh] = 0;
}

/** (1 + |x|^R)^(−1/R), without overflow. */
function rounding(x: number, R: number): number {
  const size = Math.abs(x);
  return size > 1 ? (1 + size ** -R) ** (-1 / R) / size : (1 + size ** R) ** (-1 / R);
}

/** How a rounded corner's level follows the corner's strain. */
function cornerRate(x: number, rounded: number, R: number): number {
  return Math.sign(x) * (rounded === 0 ? 1 : (Math.abs(x) * rounded) ** (R + 1));
}
