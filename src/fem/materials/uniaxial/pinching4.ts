// The rules, and the names of the corners, are those of docs/methods/pinching.md.
import { demand } from '../../../base/errors.js';
import { first, type Pair, pair, second } from '../../../kernels/subset.js';
import type { Aliases } from '../../component.js';
import { defineLaw } from './law.js';
import { listOf, type Numbered } from './numbered.js';
import { atStress, onPinchedPath, slopeBetween } from './pinching4-path.js';
import { type Corner, isStill, type PointState, senseOf, setCorner, setMirrored, setStress, workOf } from './point.js';
import { onPolyline, type Polyline } from './polyline.js';
import type { Placement } from './uniaxial.js';

/** One side, mirrored. */
interface VirginSide {
  /** A point next to the origin, the user's four points, and one far beyond. */
  readonly envelope: Polyline;
  readonly modulus: number;
  readonly rDisp: number;
  readonly rForce: number;
  readonly uForce: number;
}

interface DamageLaw {
  readonly g1: number;
  readonly g2: number;
  readonly g3: number;
  readonly g4: number;
  readonly limit: number;
}

interface Constants {
  readonly positive: VirginSide;
  readonly negative: VirginSide;
  readonly modulus: number;
  readonly stiffnessDamage: DamageLaw;
  readonly targetDamage: DamageLaw;
  readonly strengthDamage: DamageLaw;
  readonly ultimateStrain: number;
  readonly capacity: number;
  readonly wearsByCycles: boolean;
}

interface Side {
  /** 0 while it is the strain of the envelope's first point. */
  demand: number;
  /** The shares that damage has taken of the unloading slope and of the envelope. */
  stiffnessLoss: number;
  strengthLoss: number;
}

interface State extends PointState {
  /** The sense of loading; 0 while the strain has stayed next to zero. */
  direction: number;
  /** 1 while on the path from a reversal, which is kept mirrored, with the target's strain over the demand. */
  onPath: number;
  readonly reversal: Corner;
  overshoot: number;
  work: number;
  cycles: number;
  /** δk, δd and δf as they stand. */
  stiffnessIndex: number;
  targetIndex: number;
  strengthIndex: number;
  readonly positive: Side;
  readonly negative: Side;
}

/** Steps smaller than this are no reversal. */
const LEAST_REVERSAL = 1e-12;

function derive(given: Numbered): Constants {
  const modulus = Math.max(given.ePf1 / given.ePd1, given.eNf1 / given.eNd1);
  const [positive, negative] = [virginSide(given, 'P', modulus), virginSide(given, 'N', modulus)];
  const [stiffnessDamage, targetDamage, strengthDamage] = ['gK', 'gD', 'gF'].map((name) => {
    const [g1, g2, g3, g4] = listOf(given, name);
    return { g1, g2, g3, g4, limit: given[`${name}Lim`] };
  });
  const ultimateStrain = Math.max(positive.envelope.x[4], negative.envelope.x[4]);
  const capacity = given.gE * Math.max(areaOf(positive.envelope), areaOf(negative.envelope));
  const wearsByCycles = Boolean(given.wearsByCycles);
  return {
    positive,
    negative,
    modulus,
    stiffnessDamage,
    targetDamage,
    strengthDamage,
    ultimateStrain,
    capacity,
    wearsByCycles,
  };
}

function virginSide(given: Numbered, letter: 'P' | 'N', modulus: number): VirginSide {
  const [sense, name] = letter === 'P' ? [1, 'positive'] : [-1, 'negative'];
  const [x, y] = ['d', 'f'].map((kind) => listOf(given, `e${letter}${kind}`).map((value) => sense * value));
  demand(Math.min(...x, y[0]) > 0, `e${letter}f1 and e${letter}d1 to e${letter}d4 must be ${name}`);
  const [near, far] = [1e-4 * Math.max(given.ePd1, -given.eNd1), 1e6 * x[3]];
  const last = (y[3] - y[2]) / (x[3] - x[2]);
  const envelope = {
    x: [near, ...x, far],
    y: [near * modulus, ...y, last > 0 ? y[3] + last * (far - x[3]) : 1.1 * y[3]],
  };
  const [rDisp, rForce, uForce] = ['rDisp', 'rForce', 'uForce'].map((key) => given[key + letter]);
  return { envelope, modulus: y[0] / x[0], rDisp, rForce, uForce };
}

function areaOf({ x, y }: Polyline): number {
  return [1, 2, 3, 4].reduce((sum, i) => sum + 0.5 * (y[i - 1] + y[i]) * (x[i] - x[i - 1]), 0.5 * x[0] * y[0]);
}

function virginOf(c: Constants, sense: number): VirginSide {
  return sense > 0 ? c.positive : c.negative;
}

function sideOf(s: State, sense: number): Side {
  return sense > 0 ? s.positive : s.negative;
}

function demandOf(c: Constants, s: State, sense: number): number {
  return Math.max(sideOf(s, sense).demand, virginOf(c, sense).envelope.x[1]);
}

function unloadingSlope(c: Constants, s: State, sense: number): number {
  return virginOf(c, sense).modulus * (1 - sideOf(s, sense).stiffnessLoss);
}

/** The mirrored stress and the slope of a side's damaged envelope. */
function onEnvelope(c: Constants, s: State, sense: number, strain: number): Pair {
  const virgin = onPolyline(virginOf(c, sense).envelope, strain);
  const share = 1 - sideOf(s, sense).strengthLoss;
  return pair(share * first(virgin), share * second(virgin));
}

function advance(c: Constants, s: State, strain: number): void {
  const step = strain - s.strain;
  if (isStill(step)) return;
  const before = s.stress;
  if (s.direction === 0 && Math.abs(strain) > c.positive.envelope.x[0]) s.direction = senseOf(strain);
  else if (step * s.direction <= -LEAST_REVERSAL) reverse(c, s, senseOf(step), strain);

  const sense = senseOf(s.direction);
  const e = sense * strain;
  if (e > s.overshoot * demandOf(c, s, sense)) s.onPath = 0;
  if (s.direction === 0) setStress(s, c.modulus * strain, c.modulus);
  else setMirrored(s, sense, s.onPath === 1 ? onPath(c, s, sense, e) : onEnvelope(c, s, sense, e));
  s.work += workOf(s, before, step);
  updateIndices(c, s, strain, step);
  // What a reversal has changed on one side holds for both from the next step on.
  sideOf(s, sense).stiffnessLoss = sideOf(s, -sense).stiffnessLoss;
  sideOf(s, -sense).strengthLoss = sideOf(s, sense).strengthLoss;
}

function reverse(c: Constants, s: State, sense: number, strain: number): void {
  const behind = sideOf(s, -sense);
  s.overshoot = 1 + s.targetIndex;
  if (s.onPath === 0) {
    const moved = Math.max(demandOf(c, s, -sense) * s.overshoot, -sense * s.strain);
    if (moved > demandOf(c, s, -sense)) behind.demand = moved;
  }
  if (s.onPath === 0 || sense * strain <= demandOf(c, s, sense) * s.overshoot) {
    behind.stiffnessLoss = s.stiffnessIndex;
    sideOf(s, sense).strengthLoss = s.strengthIndex;
  }
  s.direction = sense;
  s.onPath = 1;
  setCorner(s.reversal, sense * s.strain, sense * s.stress);
}

/** Places the four corners, and returns the mirrored stress and the slope at a mirrored strain. */
function onPath(c: Constants, s: State, sense: number, strain: number): Pair {
  const { envelope, rDisp, rForce, uForce } = virginOf(c, sense);
  const reached = demandOf(c, s, sense);
  const isPastPeak = reached > envelope.x[3];
  const peak = (1 - sideOf(s, sense).strengthLoss) * envelope.y[3];
  const residual = (1 - sideOf(s, sense).strengthLoss) * envelope.y[4];
  const slopeAtA = unloadingSlope(c, s, senseOf(sense * s.reversal.strain));
  const slopeAtD = unloadingSlope(c, s, sense);

  const A = pair(s.reversal.strain, s.reversal.stress);
  const D = pair(s.overshoot * reached, first(onEnvelope(c, s, sense, s.overshoot * reached)));
  const B = atStress(A, slopeAtA, uForce * (isPastPeak ? residual : peak));
  const kneeStress =
    uForce === 0 || rForce - uForce > 1e-8
      ? rForce * second(D)
      : (1 + 1e-6) * Math.max(uForce * (isPastPeak ? second(D) : peak), residual);
  let C = pair(rDisp * first(D), kneeStress);
  if (slopeBetween(C, D) > slopeAtD) C = atStress(D, slopeAtD, kneeStress);
  return onPinchedPath(strain, sense, A, B, C, D, Math.max(slopeAtA, slopeAtD));
}

function updateIndices(c: Constants, s: State, strain: number, step: number): void {
  const largest = Math.max(demandOf(c, s, 1), demandOf(c, s, -1));
  s.cycles += Math.abs(step) / (4 * largest);
  if (Math.abs(strain) >= c.ultimateStrain) return;
  const stored = (0.5 * (s.stress * s.stress)) / unloadingSlope(c, s, strain);
  // A small power of an elastic step's round-off would be noise in the sensitivities.
  const wear = c.wearsByCycles ? s.cycles : (s.work - stored * (1 + 1e-12)) / c.capacity;
  const deformation = largest / c.ultimateStrain;
  const isSpent = !(s.work < c.capacity);
  const mostLoss = Math.max(0, 1 - Math.max(secantShare(c, s, 1), secantShare(c, s, -1)));
  s.stiffnessIndex = Math.min(indexOf(c.stiffnessDamage, deformation, wear, isSpent), mostLoss);
  s.targetIndex = indexOf(c.targetDamage, deformation, wear, isSpent);
  s.strengthIndex = indexOf(c.strengthDamage, deformation, wear, isSpent);
}

function indexOf({ g1, g2, g3, g4, limit }: DamageLaw, deformation: number, wear: number, isSpent: boolean): number {
  if (isSpent) return limit;
  return Math.min(limit, (g1 === 0 ? 0 : g1 * deformation ** g3) + (g2 === 0 || wear <= 0 ? 0 : g2 * wear ** g4));
}

/** The secant to a side's demand, as a share of its first slope. */
function secantShare(c: Constants, s: State, sense: number): number {
  const reached = demandOf(c, s, sense);
  return first(onEnvelope(c, s, sense, reached)) / (reached * virginOf(c, sense).modulus);
}

/**
 * Lowes, Mitra and Altoontash's pinched law. Damage, from the largest deformation and from energy or cycles, lowers the
 * unloading stiffness and the strength, and moves the reloading target outwards. It takes effect at reversals.
 */
export class Pinching4 extends defineLaw('Pinching4', { derive, initialTangent: (c) => c.modulus, advance }) {
  constructor(place: Placement, constants: Numbered, wearsByCycles: boolean) {
    super(place, Object.assign({ wearsByCycles }, constants));
  }

  protected override aliases(): Aliases {
    const names: Record<string, string> = {};
    for (const name of Object.keys(this.constants)) {
      const [, letter, kind, point] = /^e([PN])([fd])(\d)$/.exec(name) ?? [];
      if (!letter) continue;
      const suffix = point + letter.toLowerCase();
      names[kind + suffix] = names[(kind === 'f' ? 'stress' : 'strain') + suffix] = name;
    }
    return names;
  }
}
