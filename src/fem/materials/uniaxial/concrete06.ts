import { demand } from '../../../base/errors.js';
import { answer, Stepwise } from './stepwise.js';
import { type Placement, Point } from './uniaxial.js';

export interface Concrete06Constants {
  /** The peak in compression, of either sign, the curve's shape, and the factor on it past the peak. */
  fc: number;
  e0: number;
  n: number;
  k: number;
  /** How fast plastic strain grows in compression. */
  alpha1: number;
  /** The cracking point, and the exponent of tension stiffening. */
  fcr: number;
  ecr: number;
  b: number;
  /** How fast plastic strain grows in tension. */
  alpha2: number;
}

const enum Slot {
  FarthestStrain = 3,
  FarthestStress,
  /** The strain of zero stress, and how much of it came from tension. */
  PlasticStrain,
  Stretch,
  /** The slopes from there to the farthest points in compression and in tension, and the stress at the latter. */
  ReloadingSlope,
  Secant,
  Tension,
  Count,
}

/** Unloading in compression ends at this share of the initial slope (Palermo and Vecchio). */
const LAST_SLOPE = 0.071;
/** The farthest compression of a virgin point. */
const FIRST_STRAIN = -1e-8;

/** Massone's concrete: Thorenfeldt's curve in compression and Belarbi and Hsu's tension stiffening. */
export class Concrete06 extends Stepwise<Concrete06Constants> {
  constructor(place: Placement, constants: Concrete06Constants) {
    super(place, constants, Slot.Count);
  }

  override derive(): void {
    const { fc, e0, n, fcr, ecr } = this.constants;
    demand(fc !== 0 && e0 !== 0, 'fc and e0 must not be zero');
    demand(n > 1, 'n must exceed 1');
    demand(fcr > 0 && ecr > 0, 'fcr and ecr must be positive');
  }

  initialTangent(): number {
    const { fc, e0, n } = this.constants;
    return (Math.abs(fc / e0) * n) / (n - 1);
  }

  protected override start(s: Float64Array): void {
    const { fcr, ecr } = this.constants;
    const E = this.initialTangent();
    s.set([FIRST_STRAIN, E * FIRST_STRAIN, 0, 0, E, fcr / ecr, fcr], Slot.FarthestStrain);
  }

  protected override rest(s: Float64Array, strain: number): void {
    const E = this.initialTangent();
    const inLoop = strain > s[Slot.FarthestStrain] && strain < s[Slot.PlasticStrain];
    if (inLoop && s[Slot.ReloadingSlope] > LAST_SLOPE * E) s[Point.Tangent] = E;
    else if (strain === 0) this.advance(s, 0, 0);
  }

  protected advance(s: Float64Array, strain: number, step: number): void {
    const beyond = strain - s[Slot.PlasticStrain];
    if (strain <= s[Slot.FarthestStrain]) return this.crush(s, strain);
    if (beyond * s[Slot.Secant] > s[Slot.Tension]) return this.crack(s, strain);
    if (beyond >= 0) return answer(s, s[Slot.Secant] * beyond, s[Slot.Secant]);
    const E = this.initialTangent();
    const elastic = s[Point.Stress] + E * step;
    const reloading = s[Slot.ReloadingSlope];
    const unloading = Math.min(reloading, LAST_SLOPE * E);
    if (elastic > unloading * beyond) answer(s, unloading * beyond, unloading);
    else if (elastic < reloading * beyond) answer(s, reloading * beyond, reloading);
    else answer(s, elastic, E);
  }

  private crush(s: Float64Array, strain: number): void {
    const { fc, e0, n, k, alpha1 } = this.constants;
    const x = -strain / Math.abs(e0);
    const exponent = x < 1 ? n : k * n;
    const power = x ** exponent;
    const secant = (Math.abs(fc / e0) * n) / (n - 1 + power);
    const stress = secant * strain;
    answer(s, stress, secant * (1 - (exponent * power) / (n - 1 + power)));
    s[Slot.FarthestStrain] = strain;
    s[Slot.FarthestStress] = stress;
    this.setPlasticStrain(s, Math.max(-Math.expm1(-alpha1 * x) * strain, strain - stress / this.initialTangent()));
  }

  private crack(s: Float64Array, strain: number): void {
    const { fcr, ecr, b, alpha2 } = this.constants;
    const opening = strain - s[Slot.PlasticStrain] + s[Slot.Stretch];
    const stress = fcr * (opening < ecr ? opening / ecr : (ecr / opening) ** b);
    answer(s, stress, opening < ecr ? fcr / ecr : (-b * stress) / opening);
    const plastic = Math.min(-Math.expm1((-alpha2 * strain) / ecr) * strain, strain - (stress * ecr) / fcr);
    s[Slot.Tension] = stress;
    s[Slot.Secant] = stress / (strain - plastic);
    s[Slot.Stretch] += plastic - s[Slot.PlasticStrain];
    this.setPlasticStrain(s, plastic);
  }

  private setPlasticStrain(s: Float64Array, plastic: number): void {
    s[Slot.PlasticStrain] = plastic;
    s[Slot.ReloadingSlope] = s[Slot.FarthestStress] / (s[Slot.FarthestStrain] - plastic);
  }
}
