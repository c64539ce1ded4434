import { demand } from '../../../base/errors.js';
import { defineLaw } from './law.js';
import type { PointState } from './point.js';

/** The signs do not matter: all four are taken as compressive. */
export interface Concrete01Constants {
  fpc: number;
  epsc0: number;
  fpcu: number;
  epsU: number;
}

/** Kent, Scott and Park's envelope: a parabola to the peak, a line down to the crushing point, then a plateau. */
export interface Envelope {
  readonly peakStress: number;
  readonly peakStrain: number;
  readonly perPeakStrain: number;
  readonly crushingStress: number;
  readonly crushingStrain: number;
  readonly modulus: number;
  readonly softening: number;
}

interface State extends PointState {
  /** The largest compressive strain so far. */
  farthest: number;
  /** The unloading line from there: where it reaches zero stress, and its slope. */
  plasticStrain: number;
  unloadingSlope: number;
}

/** A tensile strain well beyond round-off, which alone must not crack an unloaded member. */
const CLEARLY_CRACKED = 1e-12;

export function deriveEnvelope({ fpc, epsc0, fpcu, epsU }: Concrete01Constants): Envelope {
  demand(epsc0 !== 0, 'epsc0 must not be zero');
  const [peakStress, peakStrain, crushingStress, crushingStrain] = [fpc, epsc0, fpcu, epsU].map((x) => -Math.abs(x));
  const modulus = (2 * peakStress) / peakStrain;
  const softening = (peakStress - crushingStress) / (peakStrain - crushingStrain);
  return { peakStress, peakStrain, perPeakStrain: 1 / peakStrain, crushingStress, crushingStrain, modulus, softening };
}

/** `flat` is the plateau's tangent. */
export function followEnvelope(c: Envelope, s: PointState, strain: number, isRising: boolean, flat: number): void {
  const eta = strain * c.perPeakStrain;
  if (isRising) {
    s.stress = c.peakStress * eta * (2 - eta);
    s.tangent = c.modulus * (1 - eta);
  } else {
    const softens = strain > c.crushingStrain;
    s.stress = softens ? c.peakStress + c.softening * (strain - c.peakStrain) : c.crushingStress;
    s.tangent = softens ? c.softening : flat;
  }
}

/** Karsan and Jirsa's plastic strain after unloading from `reach`, both in multiples of the peak strain. */
export function plasticStrainRatio(reach: number): number {
  return reach < 2 ? reach * (0.145 * reach + 0.13) : 0.707 * (reach - 2) + 0.834;
}

function advance(c: Envelope, s: State, strain: number): void {
  if (strain > CLEARLY_CRACKED) s.stress = s.tangent = 0;
  else if (Math.abs(strain - s.strain) < Number.EPSILON) return;
  else if (strain <= s.farthest) {
    followEnvelope(c, s, strain, strain * c.perPeakStrain < 1, 0);
    const plastic =
      c.peakStrain * plasticStrainRatio((strain > c.crushingStrain ? strain : c.crushingStrain) * c.perPeakStrain);
    // Unloading is never stiffer than the virgin material.
    const isTooStiff = s.stress < c.modulus * (strain - plastic);
    s.farthest = strain;
    s.plasticStrain = isTooStiff ? strain - s.stress / c.modulus : plastic;
    s.unloadingSlope = !isTooStiff && strain < plastic ? s.stress / (strain - plastic) : c.modulus;
  } else {
    const isClosed = strain <= s.plasticStrain;
    s.stress = isClosed ? s.unloadingSlope * (strain - s.plasticStrain) : 0;
    s.tangent = isClosed ? s.unloadingSlope : 0;
  }
}

/** Concrete without tension. Unloading and reloading share a line, aimed at Karsan and Jirsa's plastic strain. */
export const Concrete01 = defineLaw('Concrete01', {
  derive: deriveEnvelope,
  initialTangent: (c) => c.modulus,
  start: (c, s) => void (s.unloadingSlope = c.modulus),
  advance,
  aliases: { fc: 'fpc', epsco: 'epsc0', fcu: 'fpcu', epscu: 'epsU' },
  isCheap: true,
});
