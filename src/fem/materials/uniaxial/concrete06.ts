import { demand } from '../../../base/errors.js';
import { defineLaw } from './law.js';
import { isStill, type PointState, setStress } from './point.js';

export interface Concrete06Constants {
  /** The peak in compression, of either sign, the curve's shape, and the factor on it past the peak. */
  readonly fc: number;
  readonly e0: number;
  readonly n: number;
  readonly k: number;
  /** How fast plastic strain grows in compression. */
  readonly alpha1: number;
  /** The cracking point, and the exponent of tension stiffening. */
  readonly fcr: number;
  readonly ecr: number;
  readonly b: number;
  /** How fast plastic strain grows in tension. */
  readonly alpha2: number;
}

interface Constants extends Concrete06Constants {
  readonly modulus: number;
}

interface State extends PointState {
  farthestStrain: number;
  farthestStress: number;
  /** The strain of zero stress, and how much of it came from tension. */
  plasticStrain: number;
  stretch: number;
  /** The slopes from there to the farthest points in compression and in tension, and the stress at the latter. */
  reloadingSlope: number;
  secant: number;
  tension: number;
}

/** Unloading in compression ends at this share of the initial slope (Palermo and Vecchio). */
const LAST_SLOPE = 0.071;
/** The farthest compression of a virgin point. */
const FIRST_STRAIN = -1e-8;

function derive(given: Concrete06Constants): Constants {
  const { fc, e0, n, fcr, ecr } = given;
  demand(fc !== 0 && e0 !== 0, 'fc and e0 must not be zero');
  demand(n > 1, 'n must exceed 1');
  demand(fcr > 0 && ecr > 0, 'fcr and ecr must be positive');
  return { ...given, modulus: (Math.abs(fc / e0) * n) / (n - 1) };
}

function start({ modulus, fcr, ecr }: Constants, s: State): void {
  s.farthestStrain = FIRST_STRAIN;
  s.farthestStress = modulus * FIRST_STRAIN;
  s.reloadingSlope = modulus;
  s.secant = fcr / ecr;
  s.tension = fcr;
}

function advance(c: Constants, s: State, strain: number): void {
  const E = c.modulus;
  const beyond = strain - s.plasticStrain;
  let step = strain - s.strain;
  if (isStill(step)) {
    const isElastic = strain > s.farthestStrain && beyond < 0 && s.reloadingSlope > LAST_SLOPE * E;
    if (isElastic) s.tangent = E;
    if (isElastic || strain !== 0) return;
    step = 0;
  }
  if (strain <= s.farthestStrain) return crush(c, s, strain);
  if (beyond * s.secant > s.tension) return crack(c, s, strain);
  if (beyond >= 0) return setStress(s, s.secant * beyond, s.secant);
  const elastic = s.stress + E * step;
  const unloading = Math.min(s.reloadingSlope, LAST_SLOPE * E);
  if (elastic > unloading * beyond) setStress(s, unloading * beyond, unloading);
  else if (elastic < s.reloadingSlope * beyond) setStress(s, s.reloadingSlope * beyond, s.reloadingSlope);
  else setStress(s, elastic, E);
}

function crush({ fc, e0, n, k, alpha1, modulus }: Constants, s: State, strain: number): void {
  const x = -strain / Math.abs(e0);
  const exponent = x < 1 ? n : k * n;
  const power = x ** exponent;
  const secant = (Math.abs(fc / e0) * n) / (n - 1 + power);
  setStress(s, secant * strain, secant * (1 - (exponent * power) / (n - 1 + power)));
  s.farthestStrain = strain;
  s.farthestStress = s.stress;
  setPlasticStrain(s, Math.max(-Math.expm1(-alpha1 * x) * strain, strain - s.stress / modulus));
}

function crack({ fcr, ecr, b, alpha2 }: Constants, s: State, strain: number): void {
  const opening = strain - s.plasticStrain + s.stretch;
  const stress = fcr * (opening < ecr ? opening / ecr : (ecr / opening) ** b);
  setStress(s, stress, opening < ecr ? fcr / ecr : (-b * stress) / opening);
  const plastic = Math.min(-Math.expm1((-alpha2 * strain) / ecr) * strain, strain - (stress * ecr) / fcr);
  s.tension = stress;
  s.secant = stress / (strain - plastic);
  s.stretch += plastic - s.plasticStrain;
  setPlasticStrain(s, plastic);
}

function setPlasticStrain(s: State, plastic: number): void {
  s.plasticStrain = plastic;
  s.reloadingSlope = s.farthestStress / (s.farthestStrain - plastic);
}

/** Massone's concrete: Thorenfeldt's curve in compression and Belarbi and Hsu's tension stiffening. */
export const Concrete06 = defineLaw('Concrete06', { derive, initialTangent: (c) => c.modulus, start, advance });
