import { demand } from '../../base/errors.js';
import { sum } from '../../numerics/vector.js';

interface HalfCycles {
  readonly primary: number;
  readonly followers: number;
}

type Constants = Readonly<Record<string, number>>;

/** u/δu + β·E/(Fy·δu). It may exceed 1. */
export function parkAng(
  { peak, energy }: { peak: number; energy: number },
  { deltaU, beta, sigmaY }: Constants,
): number {
  demand(deltaU > 0 && sigmaY > 0 && beta >= 0, 'deltaU and sigmaY must be positive, and beta not negative');
  return peak / deltaU + (beta * energy) / (sigmaY * deltaU);
}

/** Mehanny and Deierlein's index, from the inelastic half cycles of each direction. It is at most 1. */
export function mehannyDeierlein(
  { positive, negative }: { positive: HalfCycles; negative: HalfCycles },
  { alpha, beta, gamma, ultimatePos, ultimateNeg }: Constants,
): number {
  demand(
    Math.min(alpha, beta, gamma, ultimatePos, Math.abs(ultimateNeg)) > 0,
    'the exponents and the capacities must be positive',
  );
  const oneWay = ({ primary, followers }: HalfCycles, capacity: number): number =>
    (primary ** alpha + followers ** beta) / (Math.abs(capacity) ** alpha + followers ** beta);
  return Math.min(1, (oneWay(positive, ultimatePos) ** gamma + oneWay(negative, ultimateNeg) ** gamma) ** (1 / gamma));
}

/** The members' indices, weighted by their shares of the energy. While none has any, it is their plain mean. */
export function weightedDamage(damages: readonly number[], energies: readonly number[]): number {
  const total = sum(energies);
  return sum(damages.map((damage, i) => damage * (total > 0 ? energies[i] / total : 1 / damages.length)));
}
