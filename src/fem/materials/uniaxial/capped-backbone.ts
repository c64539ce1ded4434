/** The tangent of a plateau, in any units, as in OpenSees. */
export const FLAT = 1e-7;

/** The slots of a backbone in a point's state. Slopes are fractions of the elastic one. */
export const enum Capped {
  Yield,
  Hardening,
  /** The stress at zero strain of the falling line on which the cap lies, and that line's virgin slope. */
  Intercept,
  CapSlope,
  /** The slope that is followed past the cap. */
  Softening,
  Size,
}

/**
 * One side of the backbone of the older Ibarra-Medina-Krawinkler laws, mirrored: elastic, hardening to a cap, falling,
 * then level. The cap is where a falling line meets the hardening one, or the elastic one if it has sunk that far.
 */
export class CappedBackbone {
  capStrain = NaN;
  capStress = NaN;
  residual = NaN;
  /** The slope at the strain last asked for. */
  slope = NaN;
  hardening = NaN;
  softening = NaN;

  /** Reads the backbone at slot `at`. With `n`, it is converted from a spring's to that of the member, of stiffness K. */
  load(s: Float64Array, at: number, K: number, residualRatio: number, virginYield: number, n = 0): this {
    const Fy = s[at + Capped.Yield];
    const falling = K * memberRatio(s[at + Capped.CapSlope], n);
    this.hardening = K * memberRatio(s[at + Capped.Hardening], n);
    this.softening = K * memberRatio(s[at + Capped.Softening], n);
    const onElastic = s[at + Capped.Intercept] / (K - falling);
    const onHardening = (s[at + Capped.Intercept] - Fy * (1 - this.hardening / K)) / (this.hardening - falling);
    this.capStrain = Math.max(onElastic, onHardening);
    this.capStress = s[at + Capped.Intercept] + falling * this.capStrain;
    this.residual = residualRatio * (Fy > K * this.capStrain ? this.capStress : virginYield);
    return this;
  }

  /** The strain at which the falling line reaches the residual strength. */
  get residualStrain(): number {
    return this.capStrain + (this.residual - this.capStress) / this.softening;
  }

  /** The stress without the elastic part: the hardening line goes on to the left. */
  bound(strain: number): number {
    const beyond = strain - this.capStrain;
    this.slope = beyond <= 0 ? this.hardening : this.softening;
    const stress = this.capStress + this.slope * beyond;
    if (beyond <= 0 || stress >= this.residual) return stress;
    this.slope = FLAT;
    return this.residual;
  }

  /** The stress under monotonic loading with the elastic slope K. */
  stress(strain: number, K: number): number {
    const bound = this.bound(strain);
    if (strain > this.capStrain || K * strain > bound) return bound;
    this.slope = K;
    return K * strain;
  }
}

/** A member's stiffness ratio as that of its end spring, which is 1 + n times as stiff (Ibarra and Krawinkler). */
export function springRatio(member: number, n: number): number {
  return member / (1 + n * (1 - member));
}

export function memberRatio(spring: number, n: number): number {
  return (spring * (1 + n)) / (1 + n * spring);
}
