import { first, type Pair, pair } from '../../../kernels/subset.js';

/** The tangent of a plateau, in any units, as in OpenSees. */
export const FLAT = 1e-7;

/**
 * One side of the backbone of the older Ibarra-Medina-Krawinkler laws, mirrored: elastic, hardening to a cap, falling,
 * then level. The cap is where a falling line meets the hardening one, or the elastic one if it has sunk that far.
 */
export interface CappedBackbone {
  Fy: number;
  hardening: number;
  /** The stress at zero strain of the falling line on which the cap lies. */
  intercept: number;
  capStrain: number;
  capStress: number;
  /** The slope that is followed past the cap. */
  softening: number;
  residual: number;
}

/** Whether the cap lies on the elastic line, whose slope is K. */
export function hasSunk(b: CappedBackbone, K: number): boolean {
  return b.Fy > K * b.capStrain;
}

/** Finds the cap, once `Fy`, `hardening` and `intercept` are set. `falling` is the slope of the line through it. */
export function placeCap(
  b: CappedBackbone,
  K: number,
  falling: number,
  residualRatio: number,
  virginYield: number,
): void {
  const onElastic = b.intercept / (K - falling);
  const onHardening = (b.intercept - b.Fy * (1 - b.hardening / K)) / (b.hardening - falling);
  b.capStrain = Math.max(onElastic, onHardening);
  b.capStress = b.intercept + falling * b.capStrain;
  b.softening = falling;
  b.residual = residualRatio * (hasSunk(b, K) ? b.capStress : virginYield);
}

/** The stress and the slope without the elastic part: the hardening line goes on to the left. */
export function onBound(b: CappedBackbone, strain: number): Pair {
  const beyond = strain - b.capStrain;
  const slope = beyond <= 0 ? b.hardening : b.softening;
  const stress = b.capStress + slope * beyond;
  return beyond <= 0 || stress >= b.residual ? pair(stress, slope) : pair(b.residual, FLAT);
}

/** The same under monotonic loading with the elastic slope K. */
export function onCappedBackbone(b: CappedBackbone, strain: number, K: number): Pair {
  const bound = onBound(b, strain);
  return strain > b.capStrain || K * strain > first(bound) ? bound : pair(K * strain, K);
}

/** A member's stiffness ratio as that of its end spring, which is 1 + n times as stiff (Ibarra and Krawinkler). */
export function springRatio(member: number, n: number): number {
  return member / (1 + n * (1 - member));
}
