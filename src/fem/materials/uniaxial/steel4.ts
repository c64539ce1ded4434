// The rules are those of docs/methods/cyclic-laws.md.
import { demand } from '../../../base/errors.js';
import { first, type int, type Pair, pair, type Rows, second, toInt } from '../../../kernels/subset.js';
import { defineLaw } from './law.js';
import { isStill, type PointState, senseOf, setStress } from './point.js';

/** What may differ between tension and compression. */
interface Hardening {
  /** Kinematic: the slope's share of E, and the roundness R_0 (1 − r_1 ξ / (r_2 + ξ)) after an excursion ξ. */
  readonly b_k: number;
  readonly R_0: number;
  readonly r_1: number;
  readonly r_2: number;
  /** Isotropic: the first and the last slope, the gain at which they meet, and the roundness there. */
  readonly b_i: number;
  readonly rho_i: number;
  readonly b_l: number;
  readonly R_i: number;
  /** The ultimate stress, and the roundness there. */
  readonly f_u: number;
  readonly R_u: number;
}

/** A name that ends in c is for compression, which otherwise is like tension. */
export type Steel4Constants = Record<'Fy' | 'E0' | 'l_yp' | 'sig_init', number> &
  Partial<Hardening & Record<`${keyof Hardening}c`, number>> & { remembers: boolean };

const USUAL: Hardening = {
  b_k: 0,
  R_0: 50,
  r_1: 0.1,
  r_2: 0.15,
  b_i: 0,
  rho_i: 1,
  b_l: 0,
  R_i: 50,
  f_u: 1e300,
  R_u: 50,
};

interface Constants {
  readonly Fy: number;
  readonly E0: number;
  readonly l_yp: number;
  readonly sig_init: number;
  readonly tension: Hardening;
  readonly compression: Hardening;
  readonly remembers: boolean;
}

interface HalfCycle {
  sense: number;
  startStrain: number;
  startStress: number;
  /** The point of its elastic line from which the yield stress counts. */
  baseStrain: number;
  baseStress: number;
  /** Two gains of strength. */
  isotropic: number;
  kinematic: number;
}

interface State extends PointState {
  readonly present: HalfCycle;
  /** 1 until the present one is remembered, or gives way to one that is. */
  fresh: number;
  /** Where its asymptotes meet now, and where they reach the ultimate stress. */
  yieldStrain: number;
  yieldStress: number;
  limitStrain: number;
  /** Where it was to yield at the reversal, less Fy / E0; the plastic strain beyond; and that of earlier half cycles. */
  firstYield: number;
  plastic: number;
  earlierPlastic: number;
  /** The strain spent at the ultimate stress. */
  drift: number;
  /** The sense of the first half cycle, whose farthest reversal counts as no less than the yield strain. */
  firstSense: number;
  highestTurn: number;
  lowestTurn: number;
  /** How many half cycles are remembered, and those, oldest first. */
  remembered: number;
  readonly memory: Rows<HalfCycle, 12>;
}

const MOST_REMEMBERED = 12;
/** Stands for a strain that is never reached. */
const FAR = 1e100;

function derive(given: Steel4Constants): Constants {
  const { Fy, E0, l_yp, sig_init, remembers } = given;
  demand(Fy > 0 && E0 > 0 && l_yp >= 0, 'Fy and E0 must be positive, l_yp not negative');
  const [tension, compression] = (['', 'c'] as const).map((suffix) => {
    const own = { ...USUAL };
    for (const name of Object.keys(USUAL) as (keyof Hardening)[]) {
      own[name] = given[`${name}${suffix}`] ?? given[name] ?? USUAL[name];
    }
    demand(own.b_k >= 0 && own.b_k < 1 && own.b_i >= 0, 'b_k must be from 0 to below 1, and b_i not negative');
    demand(own.r_1 < 1, 'r_1 must be below 1');
    demand(Math.min(own.R_0, own.r_2, own.rho_i, own.R_i, own.f_u, own.R_u) > 0, 'R, r_2, rho_i, f_u must be positive');
    return own;
  });
  return { Fy, E0, l_yp, sig_init, tension, compression, remembers };
}

function hardeningOf(c: Constants, sense: number): Hardening {
  return sense > 0 ? c.tension : c.compression;
}

function advance(c: Constants, s: State, given: number): void {
  if (isStill(given - s.strain)) return;
  const { Fy, E0, sig_init } = c;
  const strain = given + sig_init / E0;
  const sense = senseOf(given - s.strain);
  if (s.present.sense === 0) {
    s.present.sense = sense;
    s.firstSense = sense;
    s.fresh = 1;
  } else if (sense !== s.present.sense) reverse(c, s, s.strain + sig_init / E0, sense);
  s.plastic = Math.max(sense * (strain - s.firstYield) - Fy / E0, 0);
  follow(c, s, s.present, strain);
  if (!c.remembers) return;
  rejoin(c, s, strain, sense);
  if (s.fresh === 1 && Math.abs(strain - s.present.startStrain) > (2 * Fy) / E0) remember(s);
}

/** Starts a half cycle, whose base is the last one's carried along its hardening line to the new elastic line. */
function reverse(c: Constants, s: State, strain: number, sense: number): void {
  const { Fy, E0 } = c;
  const { stress, present } = s;
  const before = hardeningOf(c, -sense);
  const beyondYield = sense * (s.yieldStrain - strain);
  const atLimit = sense * (s.limitStrain - strain) >= 0;
  if (atLimit) s.drift += strain - s.limitStrain;
  let toYield = s.yieldStress - stress;
  if (beyondYield >= 0) {
    toYield = atLimit
      ? -sense * before.f_u - stress
      : (toYield - sense * beyondYield * E0 * before.b_k) / (1 - before.b_k);
  }
  const toBase = toYield - (s.yieldStress - present.baseStress + sense * present.kinematic);
  s.earlierPlastic += s.plastic;
  const plastic = s.earlierPlastic;
  const bt = c.tension.b_k;
  const bc = c.compression.b_k;
  present.sense = sense;
  present.startStrain = strain;
  present.startStress = stress;
  present.baseStrain = strain + toBase / E0;
  present.baseStress = stress + toBase;
  present.isotropic += Fy * (first(gain(c, -sense, plastic)) - first(gain(c, sense, plastic)));
  present.kinematic = ((E0 * (strain - s.drift) - stress) * (bt - bc)) / ((1 - bt) * (1 - bc));
  s.highestTurn = Math.max(s.highestTurn, strain);
  s.lowestTurn = Math.min(s.lowestTurn, strain);
  s.fresh = 1;
  placeCorners(c, s, present, plastic);
  s.firstYield = s.yieldStrain - (sense * Fy) / E0;
}

/** The isotropic gain of strength, as a share of Fy, and its slope. */
function gain(c: Constants, sense: number, plastic: number): Pair {
  const { b_i, b_l, rho_i, R_i } = hardeningOf(c, sense);
  const ductility = (plastic * c.E0) / c.Fy - c.l_yp;
  if (ductility <= 0) return pair(0, 0);
  const share = rounding((b_i * ductility) / rho_i, R_i);
  return pair(ductility * (b_l + (b_i - b_l) * share), b_l + (b_i - b_l) * share ** (R_i + 1));
}

/** Returns the rate at which isotropic hardening moves them. */
function placeCorners(c: Constants, s: State, half: HalfCycle, plastic: number): number {
  const { Fy, E0 } = c;
  const { sense } = half;
  const { b_k, f_u } = hardeningOf(c, sense);
  const base = sense * half.baseStress;
  const gained = gain(c, sense, plastic);
  const free = base + Fy * (1 + first(gained)) + half.isotropic + half.kinematic;
  const strength = Math.min(free, f_u);
  s.yieldStress = sense * strength;
  s.yieldStrain = half.baseStrain + (sense * (strength - base)) / E0;
  s.limitStrain = s.yieldStrain + sense * (b_k > 0 ? Math.min((f_u - strength) / (b_k * E0), FAR) : FAR);
  return free > f_u ? 0 : second(gained);
}

function follow(c: Constants, s: State, half: HalfCycle, strain: number): void {
  const { Fy, E0 } = c;
  const { sense, startStrain } = half;
  const { b_k, R_0, r_1, r_2, R_u } = hardeningOf(c, sense);
  const moving = placeCorners(c, s, half, s.earlierPlastic + s.plastic);
  const extreme = Math.max(sense > 0 ? s.highestTurn : -s.lowestTurn, sense === s.firstSense ? Fy / E0 : 0);
  const excursion = Math.abs(((extreme - sense * s.firstYield) * E0) / Fy - 1);
  const R = R_0 * (1 - (r_1 * excursion) / (r_2 + excursion));
  const travel = strain - startStrain;
  const toYield = travel / (s.yieldStrain - startStrain);
  const toLimit = travel / (s.limitStrain - startStrain);
  const early = rounding(toYield, R);
  const late = rounding(toLimit, R_u);
  const byCorners =
    s.plastic > 0 && moving !== 0 ? moving * (cornerRate(toYield, early, R) - cornerRate(toLimit, late, R_u)) : 0;
  const slope = b_k * late ** (R_u + 1) + (1 - b_k) * (early ** (R + 1) + byCorners);
  setStress(s, half.startStress + E0 * travel * (b_k * late + (1 - b_k) * early), E0 * slope);
}

/** Gives way to the last remembered half cycle of this sense, if that started farther back and is now the weaker. */
function rejoin(c: Constants, s: State, strain: number, sense: number): void {
  const { present } = s;
  let place: int = toInt(s.remembered) - 1;
  while (place >= 0 && s.memory[place].sense !== sense) place--;
  if (place < 0) return;
  const earlier = s.memory[place];
  const lead = present.startStrain - earlier.startStrain - (present.startStress - earlier.startStress) / c.E0;
  if (sense * lead <= 10 * Number.EPSILON) return;
  const own = s.stress;
  follow(c, s, earlier, strain);
  if (sense * (s.stress - own) >= 0) return follow(c, s, present, strain);
  copyHalfCycle(earlier, present);
  s.remembered = place + 1;
  s.fresh = 0;
}

function remember(s: State): void {
  if (s.remembered < MOST_REMEMBERED) s.remembered += 1;
  else for (let i = 1; i < MOST_REMEMBERED; i++) copyHalfCycle(s.memory[i], s.memory[i - 1]);
  copyHalfCycle(s.present, s.memory[toInt(s.remembered) - 1]);
  s.fresh = 0;
}

function copyHalfCycle(source: HalfCycle, copy: HalfCycle): void {
  copy.sense = source.sense;
  copy.startStrain = source.startStrain;
  copy.startStress = source.startStress;
  copy.baseStrain = source.baseStrain;
  copy.baseStress = source.baseStress;
  copy.isotropic = source.isotropic;
  copy.kinematic = source.kinematic;
}

/** (1 + |x|^R)^(−1/R), without overflow. */
function rounding(x: number, R: number): number {
  const size = Math.abs(x);
  return size > 1 ? (1 + size ** -R) ** (-1 / R) / size : (1 + size ** R) ** (-1 / R);
}

/** How a rounded corner's level follows the corner's strain. */
function cornerRate(x: number, rounded: number, R: number): number {
  return Math.sign(x) * (rounded === 0 ? 1 : (Math.abs(x) * rounded) ** (R + 1));
}

/**
 * Zsarnóczay's steel: Menegotto and Pinto's curve with saturating isotropic hardening and an ultimate stress, each of
 * which may differ in compression. With memory, reloading rejoins the last long half cycle of its sense.
 */
export class Steel4 extends defineLaw('Steel4', {
  derive,
  initialTangent: (c) => c.E0,
  start: (c, s) => void (s.stress = c.sig_init),
  advance,
  aliases: { fy: 'Fy', f_y: 'Fy', E: 'E0', E_0: 'E0' },
}) {
  override reportedStrain(point: number): number {
    return super.reportedStrain(point) + this.constants.sig_init / this.constants.E0;
  }
}
