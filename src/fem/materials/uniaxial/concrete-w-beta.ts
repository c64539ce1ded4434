import { demand } from '../../../base/errors.js';
import type { Task } from '../../../kernels/subset.js';
import type { Path, Response } from '../../component.js';
import { defineLaw } from './law.js';
import { isStill, NEARLY_FLAT, type PointState, setStress } from './point.js';

/** Compressive stresses and strains are negative. */
interface Envelope {
  /** The peak, and two points of the softening branch, in compression. */
  readonly fpc: number;
  readonly ec0: number;
  readonly fcint: number;
  readonly ecint: number;
  readonly fcres: number;
  readonly ecres: number;
  /** The same in tension. */
  readonly ft: number;
  readonly ftint: number;
  readonly etint: number;
  readonly ftres: number;
  readonly etres: number;
  /** Unloading from compression follows the initial modulus at 0, and aims at the origin at 1. */
  readonly lambda: number;
}

export interface ConcretewBetaConstants extends Envelope {
  /** Cracks close at a stress of -alpha ft. */
  readonly alpha: number;
  /** Two points of β against the strain across. */
  readonly bint?: number;
  readonly ebint?: number;
  readonly bres?: number;
  readonly ebres?: number;
  /** Stevens's tension stiffening, in place of the two points: the share of ft that remains. */
  readonly M?: number;
  readonly E?: number;
  /** The peak of confined concrete. */
  readonly fcc?: number;
  readonly ecc?: number;
}

interface Constants extends Envelope {
  readonly bint: number;
  readonly ebint: number;
  readonly bres: number;
  readonly ebres: number;
  readonly M: number;
  readonly fcc: number;
  readonly ecc: number;
  /** The rising branch is modulus · ε + bow · ε². */
  readonly modulus: number;
  readonly bow: number;
  /** The point of that branch at which cracks close. */
  readonly closingStrain: number;
  readonly closingStress: number;
}

interface State extends PointState {
  beta: number;
  mostStrain: number;
  mostStress: number;
  leastStrain: number;
  leastStress: number;
  /** What `leastStress` would have been with β = 1. */
  leastUnreduced: number;
}

function derive(given: ConcretewBetaConstants): Constants {
  const { fpc, ec0, fcint, ecint, fcres, ecres, ft, ftint, etint, ftres, etres, lambda, alpha } = given;
  const { M = 0, E = Infinity, fcc = fpc, ecc = ec0, bint = 1, ebint = 0, bres = 1, ebres = 0 } = given;
  demand(fpc < 0 && ec0 < 0 && fcint <= 0 && fcres <= 0, 'compressive stresses and strains must be negative');
  demand(fcc <= fpc && ecc <= ec0, 'the confined peak must lie beyond the unconfined one');
  demand(ecres <= ecint && ecint <= ecc, 'ecint must lie beyond the peak, and ecres beyond ecint');
  demand(Math.min(ft, ftint, ftres, etint, alpha, M) >= 0, 'tensile values, alpha and M must not be negative');
  demand(lambda >= 0 && lambda <= 1, 'lambda must be from 0 to 1');
  demand(bint > 0 && bres >= 0 && ebint >= 0 && ebres >= ebint, 'beta must be positive, at strains that rise');
  demand(M > 0 || etres >= etint, 'etres must not be less than etint');
  demand(alpha * ft <= -fpc, 'alpha ft must not exceed the compressive strength');
  const secant = fpc / ec0;
  const modulus = Math.min(Math.max(E, secant), 2 * secant);
  const bow = (secant - modulus) / ec0;
  const closingStrain = (-2 * alpha * ft) / (modulus + Math.sqrt(modulus ** 2 - 4 * bow * alpha * ft));
  return { ...given, M, fcc, ecc, bint, ebint, bres, ebres, modulus, bow, closingStrain, closingStress: -alpha * ft };
}

/** It is given the strain across it in place of a rate. */
function advance(c: Constants, s: State, strain: number, lateralStrain: number): void {
  if (isStill(strain - s.strain)) return;
  s.beta = reductionAt(c, lateralStrain);
  // β acts once the concrete is in compression.
  const beta = s.stress < 0 ? s.beta : 1;
  if (strain > s.strain) {
    if (strain <= s.mostStrain) return towardsTension(c, s, strain);
    followTensileEnvelope(c, s, strain);
    s.mostStrain = strain;
    s.mostStress = s.stress;
  } else if (strain - s.leastStrain > Number.EPSILON) {
    towardsCompression(c, s, strain, beta);
  } else {
    s.leastUnreduced = compressFurther(c, s, strain, beta);
    s.leastStrain = strain;
    s.leastStress = s.stress;
  }
}

function reductionAt({ bint, ebint, bres, ebres }: Constants, strain: number): number {
  if (strain <= 0) return 1;
  if (strain <= ebint) return 1 + ((bint - 1) * strain) / ebint;
  return strain <= ebres ? bint + ((bres - bint) * (strain - ebint)) / (ebres - ebint) : bres;
}

function followTensileEnvelope(
  { ft, ftint, etint, ftres, etres, M, modulus }: Constants,
  s: State,
  strain: number,
): void {
  const cracking = ft / modulus;
  if (strain <= cracking) return setStress(s, modulus * strain, modulus);
  if (M > 0) {
    const rate = 540 / Math.sqrt(M);
    const fading = ft * (1 - M) * Math.exp(-rate * (strain - cracking));
    return setStress(s, fading + ft * M, -rate * fading);
  }
  if (strain <= etint) return followLine(s, strain, cracking, ft, etint, ftint);
  if (strain <= etres) return followLine(s, strain, etint, ftint, etres, ftres);
  setStress(s, ftres, NEARLY_FLAT * modulus);
}

function followCompressiveEnvelope(c: Constants, s: State, strain: number): void {
  const { fpc, ec0, fcint, ecint, fcres, ecres, fcc, ecc, modulus, bow } = c;
  if (strain >= ec0) return setStress(s, (modulus + bow * strain) * strain, modulus + 2 * bow * strain);
  if (strain >= ecc) {
    const rest = (strain - ecc) / (ec0 - ecc);
    return setStress(s, fcc + (fpc - fcc) * (rest * rest * rest), (3 * (fpc - fcc) * rest * rest) / (ec0 - ecc));
  }
  if (strain >= ecint) return followLine(s, strain, ecc, fcc, ecint, fcint);
  if (strain >= ecres) return followLine(s, strain, ecint, fcint, ecres, fcres);
  setStress(s, fcres, NEARLY_FLAT * modulus);
}

/** Beyond the least strain so far. Returns the stress that β = 1 would give. */
function compressFurther(c: Constants, s: State, strain: number, beta: number): number {
  const { strain: from, stress } = s;
  if (strain > c.closingStrain && s.mostStrain > 0) {
    followLine(s, strain, from, stress, c.closingStrain, beta * c.closingStress);
    return stress + ((c.closingStress - stress) * (strain - from)) / (c.closingStrain - from);
  }
  followCompressiveEnvelope(c, s, strain);
  const unreduced = s.stress;
  setStress(s, beta * unreduced, beta * s.tangent);
  return unreduced;
}

/** Unloads from compression, and then aims at the peak in tension. */
function towardsTension({ lambda, modulus }: Constants, s: State, strain: number): void {
  let { strain: from, stress } = s;
  const secant = from === 0 ? 0 : stress / from;
  if (stress < 0 && secant >= 0 && secant <= modulus) {
    const slope = (1 - lambda) * modulus + lambda * secant;
    const unloaded = stress + slope * (strain - from);
    if (unloaded <= 0) return setStress(s, unloaded, slope);
    from -= stress / slope;
    stress = 0;
  }
  followLine(s, strain, from, stress, s.mostStrain, s.mostStress);
}

/** Unloads from tension, and then aims at the closing of the cracks or at the peak in compression. */
function towardsCompression(c: Constants, s: State, strain: number, beta: number): void {
  const { modulus, closingStrain, closingStress } = c;
  const unloaded = s.stress + modulus * (strain - s.strain);
  if (unloaded >= 0) return setStress(s, unloaded, modulus);
  const from = s.strain - Math.max(s.stress, 0) / modulus;
  const stress = Math.min(s.stress, 0);
  const least = s.leastStrain;
  const reduced = beta * s.leastUnreduced;
  if (from <= closingStrain) {
    const slope = (reduced - s.stress) / (least - s.strain);
    return setStress(s, stress + slope * (strain - from), slope);
  }
  // The peak is no stronger than it was when it was reached.
  const peak = Math.max(reduced, s.leastStress);
  const peakUnreduced = Math.max(s.leastUnreduced, s.leastStress / beta);
  const crushed = least <= c.ec0;
  if (crushed && (peakUnreduced - stress) / (least - from) < (closingStress - stress) / (closingStrain - from)) {
    return followLine(s, strain, from, stress, least, peak);
  }
  followLine(s, strain, from, stress, closingStrain, beta * closingStress);
}

function followLine(s: State, strain: number, e1: number, f1: number, e2: number, f2: number): void {
  const slope = (f2 - f1) / (e2 - e1);
  setStress(s, f1 + slope * (strain - e1), slope);
}

/** Lu and Panagiotou's concrete for truss models, whose compressive stress is reduced by β for tension across it. */
export class ConcretewBeta extends defineLaw('ConcretewBeta', {
  derive,
  initialTangent: (c) => c.modulus,
  start: (_c, s) => void (s.beta = 1),
  advance,
  lanes: 1,
}) {
  /** The strain across it, which the caller sets before `update`. */
  lateralStrain = 0;

  override get task(): Task {
    return this.hostedTask();
  }

  override update(): void {
    super.task.run(this.lateralStrain);
  }

  override response(path: Path, point = 0): Response | undefined {
    return path[0] === 'beta' ? this.stateResponse('beta', point, (s) => s.beta) : super.response(path, point);
  }
}
