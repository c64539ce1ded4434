import { demand } from '../../../base/errors.js';
import { type Concrete01Constants, deriveEnvelope, type Envelope, followEnvelope } from './concrete01.js';
import { defineLaw } from './law.js';
import type { PointState } from './point.js';

export interface Concrete02Constants extends Concrete01Constants {
  /** The reloading slope at the crushing strain, as a fraction of the initial slope. */
  lambda: number;
  /** The tensile strength, and the size of the slope at which it is lost. */
  ft: number;
  Ets: number;
}

interface Constants extends Envelope {
  readonly ft: number;
  readonly Ets: number;
  /** All reloading lines meet the initial tangent here. */
  readonly focusStrain: number;
  /** The openings at which tension starts to soften, and is lost. */
  readonly crackingStrain: number;
  readonly openStrain: number;
}

interface State extends PointState {
  /** The largest compressive strain so far. */
  farthest: number;
  /** Where the line that reloads to there leaves zero stress, and its slope. */
  plasticStrain: number;
  reloadingSlope: number;
  /** The largest tensile strain so far, measured from the plastic strain. */
  opening: number;
}

/** The tangent of the plateaus, in any units, as in OpenSees. */
const FLAT = 1e-10;

function derive(given: Concrete02Constants): Constants {
  const { fpc, epsc0, lambda, ft, Ets } = given;
  demand(fpc !== 0 && epsc0 !== 0, 'fpc and epsc0 must not be zero');
  demand(lambda !== 1, 'lambda must not be 1');
  const envelope = deriveEnvelope(given);
  const { modulus: E, crushingStress, crushingStrain } = envelope;
  const focusStrain = (crushingStress - lambda * E * crushingStrain) / (E * (1 - lambda));
  return { ...envelope, ft, Ets, focusStrain, crackingStrain: ft / E, openStrain: ft === 0 ? 0 : ft / E + ft / Ets };
}

function advance(c: Constants, s: State, strain: number): void {
  const step = strain - s.strain;
  if (Math.abs(step) < Number.EPSILON) return;
  if (strain < s.farthest) {
    followEnvelope(c, s, strain, strain * c.perPeakStrain <= 1, FLAT);
    s.farthest = strain;
    s.reloadingSlope = (s.stress - c.modulus * c.focusStrain) / (strain - c.focusStrain);
    s.plasticStrain = s.stress === 0 ? strain : strain - s.stress / s.reloadingSlope;
  } else if (strain <= s.plasticStrain) {
    const reloading = s.reloadingSlope * (strain - s.plasticStrain);
    const elastic = s.stress + c.modulus * step;
    const reloads = elastic <= reloading;
    const stress = reloads ? reloading : elastic;
    const unloads = stress >= 0.5 * reloading;
    s.stress = unloads ? 0.5 * reloading : stress;
    s.tangent = unloads ? 0.5 * s.reloadingSlope : reloads ? s.reloadingSlope : c.modulus;
  } else stretch(c, s, strain - s.plasticStrain);
}

function stretch(c: Constants, s: State, opening: number): void {
  const widens = opening > s.opening;
  if (widens) s.opening = opening;
  if (s.opening <= c.crackingStrain) {
    s.stress = c.modulus * opening;
    s.tangent = c.modulus;
  } else if (s.opening > c.openStrain) {
    s.stress = 0;
    s.tangent = widens ? FLAT : 0;
  } else {
    const strength = c.ft - c.Ets * (s.opening - c.crackingStrain);
    s.tangent = widens ? -c.Ets : strength / s.opening;
    s.stress = widens ? strength : s.tangent * opening;
  }
}

/**
 * Yassin's concrete: Kent, Scott and Park's envelope in compression and linear softening in tension. All reloading
 * lines pass through one focus on the initial tangent. Unloading is elastic, then follows half the reloading slope.
 */
export const Concrete02 = defineLaw('Concrete02', {
  derive,
  initialTangent: (c) => c.modulus,
  start: (c, s) => void (s.reloadingSlope = c.modulus),
  advance,
  aliases: { fc: 'fpc', epsco: 'epsc0', fcu: 'fpcu', epscu: 'epsU', rat: 'lambda' },
  isCheap: true,
});
