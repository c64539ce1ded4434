/** The tangent of a plateau, in any units, as in OpenSees. */
export const FLAT = 1e-7;

/**
 * One side of the backbone of the older Ibarra-Medina-Krawinkler laws, mirrored: elastic, hardening to a cap, falling,
 * then level. The cap is where a falling line meets the hardening one, or the elastic one if it has sunk that far.
 */
export class CappedBackbone {
  yield = NaN;
  hardening = NaN;
  /** The stress at zero strain of the falling line on which the cap lies. */
  intercept = NaN;
  capStrain = NaN;
  capStress = NaN;
  /** The slope that is followed past the cap. */
  softening = NaN;
  residual = NaN;
  /** Whether the cap lies on the elastic line. */
  sunk = false;
  /** The slope at the strain last asked for. */
  slope = NaN;

  /** Finds the cap, once `yield`, `hardening` and `intercept` are set. `falling` is the slope of the line through it. */
  placeCap(K: number, falling: number, residualRatio: number, virginYield: number): this {
    const onElastic = this.intercept / (K - falling);
    const onHardening = (this.intercept - this.yield * (1 - this.hardening / K)) / (this.hardening - falling);
    this.capStrain = Math.max(onElastic, onHardening);
    this.capStress = this.intercept + falling * this.capStrain;
    this.softening = falling;
    this.sunk = this.yield > K * this.capStrain;
    this.residual = residualRatio * (this.sunk ? this.capStress : virginYield);
    return this;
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
