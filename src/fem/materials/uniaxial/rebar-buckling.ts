import { first } from '../../../kernels/subset.js';
import { onBackbone, type RebarBackbone } from './rebar-backbone.js';

/** Gomes and Appleton's buckling of a bar between ties, at a natural strain `shortening` below its last stretch. */
export function gomesAppleton(
  stress: number,
  shortening: number,
  strength: number,
  lsr: number,
  r: number,
  gamma: number,
): number {
  if (shortening <= 0) return stress;
  const plastic = Math.sqrt(32 / shortening) / (3 * Math.PI * lsr);
  const rounding = 1 - 0.1 * Math.max(0, 1 - 4 * Math.abs(plastic - 1));
  const factor = r + (1 - r) * rounding * Math.min(1, plastic);
  return gamma * strength - ((factor + gamma) * (gamma * strength - stress)) / (1 + gamma);
}

/** Dhakal and Maekawa's mean stress of a buckled bar, shortened by more than its yield strain. */
export function dhakalMaekawa(
  stress: number,
  shortening: number,
  backbone: Readonly<RebarBackbone>,
  lsr: number,
  alpha: number,
): number {
  const { yieldStrain, modulus } = backbone;
  const least = 0.2 * yieldStrain * modulus;
  const slenderness = Math.sqrt(2000 * yieldStrain) * lsr;
  const middle = yieldStrain * Math.max(7, 55 - 2.3 * slenderness);
  const unbuckled = first(onBackbone(backbone, middle));
  const buckled = Math.max(least, unbuckled * alpha * (1.1 - 0.016 * slenderness));
  if (shortening <= middle) {
    return stress * (1 - ((1 - buckled / unbuckled) * (shortening - yieldStrain)) / (middle - yieldStrain));
  }
  return Math.min(-least, (stress * (buckled - 0.02 * modulus * (shortening - middle))) / unbuckled);
}
