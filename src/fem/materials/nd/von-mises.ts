// Von Mises plasticity with saturating and linear isotropic hardening, linear kinematic hardening and viscosity, by
// radial return with its consistent tangent (Simo and Hughes).
import { add, both, type Fixed, type int, mul, type Pair, pair, type Reals, setPair } from '../../../kernels/subset.js';
import type { NdState } from './define.js';

export interface VonMises {
  readonly K: number;
  readonly G: number;
  /** At the equivalent plastic strain ξ, the yield stress is sigInf + (sig0 − sigInf) exp(−delta ξ) + H ξ. */
  readonly sig0: number;
  readonly sigInf: number;
  readonly delta: number;
  readonly H: number;
  readonly kinematicModulus: number;
  readonly eta: number;
  /** The clock's trial and converged states, which start with the time. */
  readonly now: Reals;
  readonly before: Reals;
}

export interface VonMisesState extends NdState {
  /** Tensor components. */
  plasticStrain: Fixed<6>;
  xi: number;
}

const ROOT_TWO_THIRDS = 0.816496580927726;

/**
 * `n` is room for six numbers: the trial deviatoric stress less the back stress.
 * @unroll
 */
export function returnRadially(c: VonMises, s: VonMisesState, strain: Reals, tangent: Reals, n: Reals): boolean {
  const { K, G, sig0, sigInf, delta, H } = c;
  const { stress, plasticStrain } = s;
  const kinematic = (2 / 3) * c.kinematicModulus;
  const volumetric = strain[0] + strain[1] + strain[2];
  const mean = volumetric / 3;
  let size = 0;
  for (let i = 0; i < 3; i++) {
    const normal = 2 * G * (strain[i] - mean - plasticStrain[i]);
    const shear = 2 * G * (0.5 * strain[i + 3] - plasticStrain[i + 3]);
    stress[i] = normal + K * volumetric;
    stress[i + 3] = shear;
    n[i] = normal - kinematic * plasticStrain[i];
    n[i + 3] = shear - kinematic * plasticStrain[i + 3];
    size += n[i] * n[i] + 2 * n[i + 3] * n[i + 3];
  }
  size = Math.sqrt(size);

  const dt = c.now[0] - c.before[0];
  const resistance = 2 * G + kinematic + (dt > 0 && c.eta !== 0 ? c.eta / dt : 0);
  let xi = s.xi;
  let flow = 0;
  let slope: number;
  for (let iteration = 0; ; iteration++) {
    const unsaturated = sig0 === sigInf ? 0 : (sig0 - sigInf) * Math.exp(-delta * xi);
    const excess = size - resistance * flow - ROOT_TWO_THIRDS * (sigInf + unsaturated + H * xi);
    if (iteration === 0 && excess <= 0) {
      writeIsotropic(K, G, tangent);
      return true;
    }
    slope = resistance + (2 / 3) * (H - delta * unsaturated);
    if (Math.abs(excess) <= 1e-14 * size) break;
    if (iteration === 50) return false;
    flow += excess / slope;
    xi = s.xi + ROOT_TWO_THIRDS * flow;
  }

  const perSize = 1 / size;
  const shrinkage = 2 * G * flow * perSize;
  for (let i = 0; i < 6; i++) {
    stress[i] -= shrinkage * n[i];
    n[i] *= perSize;
    plasticStrain[i] += flow * n[i];
  }
  s.xi = xi;
  const loss = both(2 * G * (shrinkage - (2 * G) / slope));
  const shear = G * (1 - shrinkage);
  for (let i = 0; i < 6; i++) {
    for (let j = 0; j < 6; j += 2) {
      setPair(tangent, 6 * i + j, add(isotropicAt(K, shear, i, j), mul(loss, mul(both(n[i]), pair(n[j], n[j + 1])))));
    }
  }
  return true;
}

/**
 * The 6 × 6 elastic matrix for a bulk and a shear modulus.
 * @unroll
 */
export function writeIsotropic(K: number, G: number, out: Reals): void {
  for (let i = 0; i < 6; i++) for (let j = 0; j < 6; j += 2) setPair(out, 6 * i + j, isotropicAt(K, G, i, j));
}

/**
 * Two neighbours in a row of that matrix.
 * @inline
 */
function isotropicAt(K: number, G: number, i: int, j: int): Pair {
  return pair(isotropicEntry(K, G, i, j), isotropicEntry(K, G, i, j + 1));
}

/** @inline */
function isotropicEntry(K: number, G: number, i: int, j: int): number {
  if (i < 3 && j < 3) return i === j ? K + (4 / 3) * G : K - (2 / 3) * G;
  return i === j ? G : 0;
}
