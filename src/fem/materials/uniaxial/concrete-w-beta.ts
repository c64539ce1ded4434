import { demand } from '../../../base/errors.js';
import type { Path, Response } from '../../component.js';
import { answer, SLACK, Stepwise } from './stepwise.js';
import { type Placement, Point } from './uniaxial.js';

/** Compressive stresses and strains are negative. */
export interface ConcretewBetaConstants {
  /** The peak, and two points of the softening branch, in compression. */
  fpc: number;
  ec0: number;
  fcint: number;
  ecint: number;
  fcres: number;
  ecres: number;
  /** The same in tension. */
  ft: number;
  ftint: number;
  etint: number;
  ftres: number;
  etres: number;
  /** Unloading from compression follows the initial modulus at 0, and aims at the origin at 1. */
  lambda: number;
  /** Cracks close at a stress of -alpha ft. */
  alpha: number;
  /** Two points of β against the strain across. */
  bint?: number;
  ebint?: number;
  bres?: number;
  ebres?: number;
  /** Stevens's tension stiffening, in place of the two points: the share of ft that remains. */
  M?: number;
  E?: number;
  /** The peak of confined concrete. */
  fcc?: number;
  ecc?: number;
}

const enum Slot {
  Beta = 3,
  MostStrain,
  MostStress,
  LeastStrain,
  LeastStress,
  /** What LeastStress would have been with β = 1. */
  LeastUnreduced,
  Count,
}

/** Lu and Panagiotou's concrete for truss models, whose compressive stress is reduced by β for tension across it. */
export class ConcretewBeta extends Stepwise<ConcretewBetaConstants> {
  /** The strain across it, which the caller sets before `update`. */
  lateralStrain = 0;
  private modulus = 0;
  /** The rising branch is modulus · ε + bow · ε². */
  private bow = 0;
  /** The strain at which that branch reaches -alpha ft. */
  private closure = 0;

  constructor(place: Placement, constants: ConcretewBetaConstants) {
    super(place, constants, Slot.Count);
  }

  override derive(): void {
    const { fpc, ec0, fcint, ecint, fcres, ecres, ft, ftint, etint, ftres, etres, lambda, alpha } = this.constants;
    const { M = 0, E = Infinity, fcc = fpc, ecc = ec0, bint = 1, ebint = 0, bres = 1, ebres = 0 } = this.constants;
    demand(fpc < 0 && ec0 < 0 && fcint <= 0 && fcres <= 0, 'compressive stresses and strains must be negative');
    demand(fcc <= fpc && ecc <= ec0, 'the confined peak must lie beyond the unconfined one');
    demand(ecres <= ecint && ecint <= ecc, 'ecint must lie beyond the peak, and ecres beyond ecint');
    demand(Math.min(ft, ftint, ftres, etint, alpha, M) >= 0, 'tensile values, alpha and M must not be negative');
    demand(lambda >= 0 && lambda <= 1, 'lambda must be from 0 to 1');
    demand(bint > 0 && bres >= 0 && ebint >= 0 && ebres >= ebint, 'beta must be positive, at strains that rise');
    demand(M > 0 || etres >= etint, 'etres must not be less than etint');
    demand(alpha * ft <= -fpc, 'alpha ft must not exceed the compressive strength');
    const secant = fpc / ec0;
    this.modulus = Math.min(Math.max(E, secant), 2 * secant);
    this.bow = (secant - this.modulus) / ec0;
    this.closure = (-2 * alpha * ft) / (this.modulus + Math.sqrt(this.modulus ** 2 - 4 * this.bow * alpha * ft));
  }

  initialTangent(): number {
    return this.modulus;
  }

  override response(path: Path, point = 0): Response | undefined {
    if (path[0] !== 'beta') return super.response(path, point);
    return this.scalar('beta', () => this.trial[point * this.stride + Slot.Beta]);
  }

  protected override start(s: Float64Array): void {
    s[Slot.Beta] = 1;
  }

  protected advance(s: Float64Array, strain: number, step: number): void {
    s[Slot.Beta] = this.reduction();
    // β acts once the concrete is in compression.
    const beta = s[Point.Stress] < 0 ? s[Slot.Beta] : 1;
    if (step > 0) {
      if (strain <= s[Slot.MostStrain]) return this.towardsTension(s, strain);
      this.tensileEnvelope(s, strain);
      s[Slot.MostStrain] = strain;
      s[Slot.MostStress] = s[Point.Stress];
    } else if (strain - s[Slot.LeastStrain] > Number.EPSILON) {
      this.towardsCompression(s, strain, beta);
    } else {
      s[Slot.LeastUnreduced] = this.newCompression(s, strain, beta);
      s[Slot.LeastStrain] = strain;
      s[Slot.LeastStress] = s[Point.Stress];
    }
  }

  private reduction(): number {
    const { bint = 1, ebint = 0, bres = 1, ebres = 0 } = this.constants;
    const strain = this.lateralStrain;
    if (strain <= 0) return 1;
    if (strain <= ebint) return 1 + ((bint - 1) * strain) / ebint;
    return strain <= ebres ? bint + ((bres - bint) * (strain - ebint)) / (ebres - ebint) : bres;
  }

  private tensileEnvelope(s: Float64Array, strain: number): void {
    const { ft, ftint, etint, ftres, etres, M = 0 } = this.constants;
    const cracking = ft / this.modulus;
    if (strain <= cracking) return answer(s, this.modulus * strain, this.modulus);
    if (M > 0) {
      const rate = 540 / Math.sqrt(M);
      const fading = ft * (1 - M) * Math.exp(-rate * (strain - cracking));
      return answer(s, fading + ft * M, -rate * fading);
    }
    if (strain <= etint) return line(s, strain, cracking, ft, etint, ftint);
    if (strain <= etres) return line(s, strain, etint, ftint, etres, ftres);
    answer(s, ftres, SLACK * this.modulus);
  }

  private compressiveEnvelope(s: Float64Array, strain: number): void {
    const { fpc, ec0, fcint, ecint, fcres, ecres, fcc = fpc, ecc = ec0 } = this.constants;
    const { modulus, bow } = this;
    if (strain >= ec0) return answer(s, (modulus + bow * strain) * strain, modulus + 2 * bow * strain);
    if (strain >= ecc) {
      const rest = (strain - ecc) / (ec0 - ecc);
      return answer(s, fcc + (fpc - fcc) * rest ** 3, (3 * (fpc - fcc) * rest * rest) / (ec0 - ecc));
    }
    if (strain >= ecint) return line(s, strain, ecc, fcc, ecint, fcint);
    if (strain >= ecres) return line(s, strain, ecint, fcint, ecres, fcres);
    answer(s, fcres, SLACK * modulus);
  }

  /** Beyond the least strain so far. Returns the stress that β = 1 would give. */
  private newCompression(s: Float64Array, strain: number, beta: number): number {
    const from = s[Point.Strain];
    const stress = s[Point.Stress];
    if (strain > this.closure && s[Slot.MostStrain] > 0) {
      const closed = -this.constants.alpha * this.constants.ft;
      line(s, strain, from, stress, this.closure, beta * closed);
      return stress + ((closed - stress) * (strain - from)) / (this.closure - from);
    }
    this.compressiveEnvelope(s, strain);
    const unreduced = s[Point.Stress];
    answer(s, beta * unreduced, beta * s[Point.Tangent]);
    return unreduced;
  }

  /** Unloads from compression, and then aims at the peak in tension. */
  private towardsTension(s: Float64Array, strain: number): void {
    const { lambda } = this.constants;
    let from = s[Point.Strain];
    let stress = s[Point.Stress];
    const secant = from === 0 ? 0 : stress / from;
    if (stress < 0 && secant >= 0 && secant <= this.modulus) {
      const slope = (1 - lambda) * this.modulus + lambda * secant;
      const unloaded = stress + slope * (strain - from);
      if (unloaded <= 0) return answer(s, unloaded, slope);
      from -= stress / slope;
      stress = 0;
    }
    line(s, strain, from, stress, s[Slot.MostStrain], s[Slot.MostStress]);
  }

  /** Unloads from tension, and then aims at the closing of the cracks or at the peak in compression. */
  private towardsCompression(s: Float64Array, strain: number, beta: number): void {
    const { modulus, closure } = this;
    const unloaded = s[Point.Stress] + modulus * (strain - s[Point.Strain]);
    if (unloaded >= 0) return answer(s, unloaded, modulus);
    const from = s[Point.Strain] - Math.max(s[Point.Stress], 0) / modulus;
    const stress = Math.min(s[Point.Stress], 0);
    const least = s[Slot.LeastStrain];
    const reduced = beta * s[Slot.LeastUnreduced];
    if (from <= closure) {
      const slope = (reduced - s[Point.Stress]) / (least - s[Point.Strain]);
      return answer(s, stress + slope * (strain - from), slope);
    }
    const closed = -this.constants.alpha * this.constants.ft;
    // The peak is no stronger than it was when it was reached.
    const peak = Math.max(reduced, s[Slot.LeastStress]);
    const peakUnreduced = Math.max(s[Slot.LeastUnreduced], s[Slot.LeastStress] / beta);
    const crushed = least <= this.constants.ec0;
    if (crushed && (peakUnreduced - stress) / (least - from) < (closed - stress) / (closure - from)) {
      return line(s, strain, from, stress, least, peak);
    }
    line(s, strain, from, stress, closure, beta * closed);
  }
}

/** Answers from the line through two points. */
function line(s: Float64Array, strain: number, e1: number, f1: number, e2: number, f2: number): void {
  const slope = (f2 - f1) / (e2 - e1);
  answer(s, f1 + slope * (strain - e1), slope);
}
