// The rules are those of docs/methods/pinching.md.
import { demand } from '../../../base/errors.js';
import { first, type Pair, pair } from '../../../kernels/subset.js';
import { rootBetween } from '../../../numerics/roots.js';
import { defineLaw } from './law.js';
import { isStill, type PointState, senseOf, setMirrored, setStress } from './point.js';

export interface SawsConstants {
  /** The intercepts of the envelope's asymptote and of the pinched lines. */
  readonly F0: number;
  readonly FI: number;
  /** The displacement at the peak. */
  readonly DU: number;
  /** The initial stiffness, and as fractions of it: the asymptote's, the descent's, unloading's and pinching's. */
  readonly S0: number;
  readonly R1: number;
  readonly R2: number;
  readonly R3: number;
  readonly R4: number;
  /** How the reloading stiffness falls with the displacement reached, and how far beyond it reloading aims. */
  readonly alpha: number;
  readonly beta: number;
}

interface Constants extends SawsConstants {
  readonly peak: number;
  readonly failure: number;
  /** Where the envelope rises above the pinched line. */
  readonly crossing: number;
}

interface State extends PointState {
  failed: number;
  /** The side whose envelope it is on or has unloaded from, until it meets the opposite pinched line. */
  attached: number;
  /** The sense in which it is moving along a pinched line, a reloading line or the envelope; 0 while elastic. */
  following: number;
  /** The sense in which it last did so, and how far it came. */
  followed: number;
  followedTo: number;
  /** For each side, the last displacement on the envelope; 0 until it has passed the pinched line. */
  positiveReach: number;
  negativeReach: number;
}

/** The tangent after failure, in any units, as in OpenSees. */
const BROKEN = 1e-8;

function derive(given: SawsConstants): Constants {
  const { F0, FI, DU, S0, R2, R3, R4 } = given;
  demand(F0 > 0 && DU > 0 && S0 > 0 && R3 > 0, 'F0, DU, S0 and R3 must be positive');
  demand(R2 < 0, 'R2 must be negative');
  const peak = first(rising(given, DU));
  demand(peak > pinched(given, DU), 'the envelope must rise above the pinched line FI + R4 S0 d');
  const failure = Math.min(DU - peak / (R2 * S0), (peak + FI - R2 * S0 * DU) / (S0 * (R4 - R2)));
  const crossing = FI > 0 ? rootBetween((d) => first(rising(given, d)) - pinched(given, d), 0, DU) : 0;
  return { ...given, peak, failure, crossing };
}

function advance(c: Constants, s: State, strain: number): void {
  const step = strain - s.strain;
  if (isStill(step)) return;
  if (Math.abs(strain) >= c.failure) s.failed = 1;
  if (s.failed === 1) return setStress(s, 0, BROKEN);
  const virgin = s.positiveReach === 0 && s.negativeReach === 0;
  if (virgin && Math.abs(strain) <= 1.05 * c.crossing)
    return setMirrored(s, senseOf(strain), rising(c, Math.abs(strain)));
  const sense = senseOf(step);
  const d = sense * strain;
  const unloading = c.R3 * c.S0;
  const elastic = sense * (s.stress + unloading * step);
  const reach = sense > 0 ? s.positiveReach : s.negativeReach;
  const attached = virgin || s.attached === sense;
  const enveloped = attached ? d >= reach : regainsEnvelope(c, d, reach);
  const bound = enveloped ? envelope(c, d) : attached ? pair(Infinity, 0) : reloading(c, d, reach);
  // Once on the bound it stays there, even where that is steeper than unloading.
  const held = s.following === sense || (attached && enveloped);
  const returning = !attached && s.followed === sense;
  // An elastic line from the other side ends at the pinched line, though the force must then jump to a reloading line.
  const end = attached ? first(bound) : Math.min(first(bound), pinched(c, d));
  if ((returning ? d < s.followedTo : elastic < end) && !held) {
    s.following = 0;
    return setStress(s, sense * elastic, unloading);
  }
  s.following = s.followed = sense;
  s.followedTo = d;
  s.attached = enveloped ? sense : 0;
  if (enveloped && sense > 0) s.positiveReach = d;
  if (enveloped && sense < 0) s.negativeReach = d;
  setMirrored(s, sense, bound);
}

/** Foschi's exponential curve. Like the two functions below, it gives a force and its slope. */
function rising({ F0, S0, R1 }: SawsConstants, d: number): Pair {
  const asymptote = F0 + R1 * S0 * d;
  const share = -Math.expm1((-S0 * d) / F0);
  return pair(asymptote * share, (asymptote * S0 * (1 - share)) / F0 + R1 * S0 * share);
}

function envelope(c: Constants, d: number): Pair {
  return d <= c.DU ? rising(c, d) : pair(c.peak + c.R2 * c.S0 * (d - c.DU), c.R2 * c.S0);
}

/** The pinched line, until the line to the target, or the envelope of a side not yet loaded, rises above it. */
function reloading(c: Constants, d: number, reach: number): Pair {
  const { F0, DU, S0, R4, alpha, beta } = c;
  if (d > c.crossing) {
    if (reach === 0) return rising(c, d);
    const target = beta * reach;
    const strength = reach <= DU ? Math.min(c.peak, first(rising(c, target))) : first(envelope(c, target));
    const slope = S0 * (F0 / (S0 * target)) ** alpha;
    const force = strength + slope * (d - target);
    if (force > pinched(c, d)) return pair(force, slope);
  }
  return pair(pinched(c, d), R4 * S0);
}

function pinched({ FI, S0, R4 }: SawsConstants, d: number): number {
  return FI + R4 * S0 * d;
}

function regainsEnvelope(c: Constants, d: number, reach: number): boolean {
  if (reach === 0) return d > 1.05 * c.crossing;
  return d > c.beta * reach && first(reloading(c, d, reach)) > pinched(c, d);
}

/** Folz and Filiatrault's law for wood shear walls and their nails. */
export const Saws = defineLaw('SAWS', { derive, initialTangent: (c) => c.S0, advance, lanes: 1 });
