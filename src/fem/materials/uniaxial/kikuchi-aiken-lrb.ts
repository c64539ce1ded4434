import { demand } from '../../../base/errors.js';
import { rootBetween } from '../../../numerics/roots.js';
import { answer, senseOf, Stepwise } from './stepwise.js';
import { type Placement, Point } from './uniaxial.js';

export interface KikuchiAikenLrbConstants {
  /** The rubber's area, total thickness and shear modulus. */
  ar: number;
  hr: number;
  gr: number;
  /** The lead plug's area, yield stress and shear modulus. */
  ap: number;
  tp: number;
  alph: number;
  /** The initial stiffness over that after yield. */
  beta: number;
  /** In °C. */
  temp: number;
  /** Factors on the stiffness after yield and on the strength. */
  rk: number;
  rq: number;
  /** Factors on the whole stiffness and force, for a spring of a fan. */
  rs: number;
  rf: number;
}

const enum Slot {
  /** The largest shear strain so far, and what follows from it: the force there, its hysteretic share, and a. */
  Peak = 3,
  PeakForce,
  Share,
  Sharpness,
  Hysteretic,
  Sense,
  /** How many branches are open; none on the skeleton. */
  Depth,
  Branches,
}

/** A branch's start, as a fraction of the peak and as a hysteretic force, and its b and scale. */
const enum Branch {
  X,
  Force,
  Bulge,
  Scale,
  Size,
}

const MOST_BRANCHES = 41;
/** Shear strains: where yielding starts, where the rubber starts to harden, and the last that was tested. */
const YIELD = 0.05;
const HARDENING = 2;
const TESTED = 4.1;
const SHARPEST = 26.501472;
const BULGE_DECAY = 6;

/**
 * Kikuchi and Aiken's law of a lead-rubber bearing: a nonlinear elastic force and a hysteretic one, whose shapes follow
 * the largest strain so far. Inner loops close by Masing's rule.
 */
export class KikuchiAikenLrb extends Stepwise<KikuchiAikenLrbConstants> {
  /** At a shear strain of 1: the force at no displacement, and the force per strain after yield. */
  private strength = 0;
  private stiffness = 0;

  constructor(place: Placement, constants: KikuchiAikenLrbConstants) {
    super(place, constants, Slot.Branches + MOST_BRANCHES * Branch.Size);
  }

  override derive(): void {
    const { ar, hr, gr, ap, tp, alph, beta, temp, rk, rq, rs, rf } = this.constants;
    demand(Math.min(ar, hr, gr, ap, tp, rk, rq, rs, rf) > 0, 'sizes, moduli, tp and factors must be positive');
    demand(alph >= 0 && beta > 1, 'alph must not be negative, and beta must exceed 1');
    this.strength = rq * tp * ap * Math.exp(-0.00879 * (temp - 15));
    this.stiffness = rk * (gr * ar + alph * ap) * Math.exp(-0.00271 * (temp - 15));
  }

  initialTangent(): number {
    return (this.constants.rs * this.skeleton(YIELD)) / (YIELD * this.constants.hr);
  }

  override settle(): void {
    for (let at = Slot.Peak; at < this.trial.length; at += this.stride) {
      if (this.trial[at] <= TESTED || this.committed[at] > TESTED) continue;
      return this.site.monitor.warn(`KikuchiAikenLRB ${this.material.tag}: the shear strain is beyond the tested 410%`);
    }
  }

  protected advance(s: Float64Array, displacement: number, step: number): void {
    const { hr, rs, rf } = this.constants;
    const perDisplacement = rs / (rf * hr);
    const gamma = displacement * perDisplacement;
    if (s[Slot.Peak] === 0 && Math.abs(gamma) <= YIELD) {
      return answer(s, this.initialTangent() * displacement, this.initialTangent());
    }
    const sense = senseOf(step);
    let slope = 0;
    if (Math.abs(gamma) >= s[Slot.Peak]) this.newPeak(s, gamma);
    else {
      if (sense !== s[Slot.Sense] || s[Slot.Depth] === 0) this.reverse(s, s[Point.Strain] * perDisplacement);
      slope = this.followBranch(s, gamma / s[Slot.Peak], sense);
    }
    s[Slot.Sense] = sense;
    const peak = s[Slot.Peak];
    const x = gamma / peak;
    const stiffening = peak < HARDENING ? 0 : 0.15113 * (peak - HARDENING);
    const power = stiffening * Math.abs(x) ** 7;
    const elastic = (1 - s[Slot.Share]) * s[Slot.PeakForce];
    const force = elastic * x * (1 - stiffening + power) + s[Slot.Hysteretic];
    answer(s, rf * force, (rs * (elastic * (1 - stiffening + 8 * power) + slope)) / (peak * hr));
  }

  private strengthAt(gamma: number): number {
    return this.strength * (gamma < 0.1 ? 2.036 * gamma ** 0.41 : gamma < 0.5 ? 1.106 * gamma ** 0.145 : 1);
  }

  private stiffnessAt(gamma: number): number {
    if (gamma >= HARDENING) return this.stiffness * (0.92019 + 0.0482025 * (gamma - HARDENING) ** 2);
    return this.stiffness * (gamma < 0.25 ? 0.779 * gamma ** -0.43 : gamma ** (gamma < 1 ? -0.25 : -0.12));
  }

  private skeleton(gamma: number): number {
    return this.strengthAt(gamma) + this.stiffnessAt(gamma) * gamma;
  }

  /** The area of the design loop of this amplitude, over that of the rectangle around its hysteretic force. */
  private fullness(gamma: number): number {
    const yielding = this.strengthAt(gamma) / ((this.constants.beta - 1) * this.stiffnessAt(gamma));
    return (1 - yielding / gamma) * (gamma < HARDENING ? 1 : 1 + 0.036375 * (gamma - HARDENING) ** 2);
  }

  private newPeak(s: Float64Array, gamma: number): void {
    const peak = (s[Slot.Peak] = Math.abs(gamma));
    s[Slot.PeakForce] = this.skeleton(peak);
    s[Slot.Share] = this.strengthAt(peak) / s[Slot.PeakForce];
    s[Slot.Hysteretic] = senseOf(gamma) * this.strengthAt(peak);
    s[Slot.Depth] = 0;
  }

  /** Opens a branch at the last converged point. The first one fits a, and each its b, to the area of the loop. */
  private reverse(s: Float64Array, gamma: number): void {
    if (s[Slot.Depth] === MOST_BRANCHES) s[Slot.Depth] -= 2;
    const depth = s[Slot.Depth]++;
    const at = Slot.Branches + depth * Branch.Size;
    const x = (s[at + Branch.X] = gamma / s[Slot.Peak]);
    s[at + Branch.Force] = s[Slot.Hysteretic];
    if (depth === 0) s[Slot.Sharpness] = this.sharpness(s[Slot.Peak]);
    const a = s[Slot.Sharpness];
    const outer = at - Branch.Size;
    const bulges =
      Math.abs(gamma) >= HARDENING && (depth === 0 || (s[outer + Branch.Bulge] !== 0 && x * s[outer] <= 0));
    const b = bulges ? 2 * BULGE_DECAY ** 2 * (this.fullness(Math.abs(gamma)) - 1 - Math.expm1(-2 * a) / a) : 0;
    s[at + Branch.Bulge] = b;
    s[at + Branch.Scale] = depth === 0 ? 1 : s[outer + Branch.Scale];
    if (depth === 0 || b === s[outer + Branch.Bulge]) return;
    // Scaled to pass through the start of the branch before it.
    const span = Math.abs(x - s[outer + Branch.X]);
    s[at + Branch.Scale] *= rise(a, s[outer + Branch.Bulge], span) / rise(a, b, span);
  }

  private sharpness(peak: number): number {
    if (peak >= HARDENING) return SHARPEST;
    const missing = 1 - this.fullness(peak);
    return rootBetween((a) => -Math.expm1(-2 * a) / a - missing, 1e-9, SHARPEST) || SHARPEST;
  }

  /** Closes the loops that x has passed, and writes the hysteretic force. Returns its slope in x. */
  private followBranch(s: Float64Array, x: number, sense: number): number {
    let at = Slot.Branches + (s[Slot.Depth] - 1) * Branch.Size;
    for (; s[Slot.Depth] > 2 && sense * (x - s[at - Branch.Size + Branch.X]) > 0; at -= 2 * Branch.Size) {
      s[Slot.Depth] -= 2;
    }
    const a = s[Slot.Sharpness];
    const b = s[at + Branch.Bulge];
    const size = s[at + Branch.Scale] * s[Slot.Share] * s[Slot.PeakForce];
    const travel = sense * (x - s[at + Branch.X]);
    s[Slot.Hysteretic] = s[at + Branch.Force] + sense * size * rise(a, b, travel);
    return size * (2 * a * Math.exp(-a * travel) + b * (1 - BULGE_DECAY * travel) * Math.exp(-BULGE_DECAY * travel));
  }
}

/** The change of the hysteretic force along a branch, over its value at the peak. */
function rise(a: number, b: number, travel: number): number {
  return b * travel * Math.exp(-BULGE_DECAY * travel) - 2 * Math.expm1(-a * travel);
}
