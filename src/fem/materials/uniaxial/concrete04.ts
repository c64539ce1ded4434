import { demand } from '../../../base/errors.js';
import { plasticStrainRatio } from './concrete01.js';
import { defineLaw } from './law.js';
import { powerOfSize } from './menegotto-pinto.js';
import { isStill, type PointState, setStress } from './point.js';

/** fc, ec and ecu are taken as compressive. */
export interface Concrete04Constants {
  readonly fc: number;
  readonly ec: number;
  readonly ecu: number;
  readonly Ec: number;
  /** The tensile strength, which decays exponentially to beta fct at the strain et, and is then lost. */
  readonly fct: number;
  readonly et: number;
  readonly beta: number;
}

interface Constants extends Concrete04Constants {
  readonly peakStrain: number;
  readonly crushingStrain: number;
  readonly peakSecant: number;
  /** Popovics's exponent. */
  readonly r: number;
  readonly crackingStrain: number;
  /** The rate, by strain, at which the logarithm of the tensile stress changes. */
  readonly decay: number;
}

interface State extends PointState {
  /** The largest compressive strain, and the line of unloading from there. */
  farthest: number;
  plasticStrain: number;
  unloadingSlope: number;
  /** The largest tensile strain, and the secant to it. */
  opening: number;
  secant: number;
}

function derive(given: Concrete04Constants): Constants {
  const { fc, ec, ecu, Ec, fct, et, beta } = given;
  demand(ec !== 0 && Ec > 0, 'ec must not be zero, and Ec must be positive');
  demand(fct <= 0 || beta > 0, 'beta must be positive');
  const [peakStrain, crushingStrain, peakSecant] = [-Math.abs(ec), -Math.abs(ecu), Math.abs(fc / ec)];
  // A modulus below the secant to the peak gives a nearly straight rise, then a drop.
  const r = peakSecant < Ec ? Ec / (Ec - peakSecant) : 400;
  const crackingStrain = fct / Ec;
  const decay = Math.log(beta) / (et - crackingStrain);
  return { ...given, peakStrain, crushingStrain, peakSecant, r, crackingStrain, decay };
}

function advance(c: Constants, s: State, strain: number): void {
  if (isStill(strain - s.strain)) return;
  if (strain > 0) stretch(c, s, strain);
  else if (strain <= s.farthest) crush(c, s, strain);
  else {
    s.tangent = strain > s.plasticStrain ? 0 : s.unloadingSlope;
    s.stress = strain > s.plasticStrain ? 0 : s.unloadingSlope * (strain - s.plasticStrain);
  }
}

function stretch(c: Constants, s: State, strain: number): void {
  if (strain < s.opening) return setStress(s, s.secant * strain, s.secant);
  if (strain <= c.crackingStrain) setStress(s, c.Ec * strain, c.Ec);
  else if (strain > c.et || c.fct <= 0) setStress(s, 0, 0);
  else {
    s.stress = c.fct * Math.exp(c.decay * (strain - c.crackingStrain));
    s.tangent = c.decay * s.stress;
  }
  s.opening = strain;
  s.secant = s.stress / strain;
}

function crush(c: Constants, s: State, strain: number): void {
  const { r, peakStrain, crushingStrain, Ec } = c;
  const share = strain < crushingStrain ? 0 : 1 / (r - 1 + powerOfSize(strain / peakStrain, r));
  const secant = c.peakSecant * r * share;
  setStress(s, secant * strain, secant * (r - 1) * (r * share - 1));

  const plastic = peakStrain * plasticStrainRatio(Math.max(strain, crushingStrain) / peakStrain);
  const isTooStiff = s.stress <= Ec * (strain - plastic);
  s.farthest = strain;
  s.plasticStrain = isTooStiff ? strain - s.stress / Ec : plastic;
  s.unloadingSlope = isTooStiff ? Ec : s.stress / (strain - plastic);
}

/** Popovics's envelope with Karsan and Jirsa's unloading, and secant unloading in tension. */
export const Concrete04 = defineLaw('Concrete04', {
  derive,
  initialTangent: (c) => c.Ec,
  advance,
  aliases: { fpc: 'fc', epsc0: 'ec', epsco: 'ec', epscu: 'ecu', ft: 'fct' },
});
