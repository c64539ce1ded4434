import { integrate } from '../quadrature.js';
import { normalCdf } from './normal.js';

/**
 * P(Z₁ ≤ h, Z₂ ≤ k) for standard normal variables with correlation ρ. The density is integrated over the correlation,
 * upwards from 0 or from −1. Every term is then positive, so tiny probabilities keep their relative accuracy.
 */
export function bivariateNormalCdf(h: number, k: number, rho: number): number {
  const [low, high] = [Math.min(h, k), Math.max(h, k)];
  if (rho >= 1 || low === -Infinity || high === Infinity) return normalCdf(low);
  const sign = rho < 0 ? -1 : 1;
  // With |r| = cos θ, the exponent is written so that nothing cancels as θ → 0.
  const density = (theta: number): number =>
    Math.exp(-(((h - sign * k) / Math.sin(theta)) ** 2) / 2 - (sign * h * k) / (1 + Math.cos(theta))) / (2 * Math.PI);
  if (rho >= 0) return normalCdf(h) * normalCdf(k) + integrate(density, Math.acos(rho), Math.PI / 2);
  const opposed = Math.max(0, normalCdf(low) - normalCdf(-high));
  return rho <= -1 ? opposed : opposed + integrate(density, 0, Math.acos(-rho));
}
