// The modified Ibarra-Medina-Krawinkler law with bilinear hysteresis: elastic between the two bounds of
// docs/methods/deterioration.md.
import { first, type Pair, pair, second } from '../../../kernels/subset.js';
import {
  type CappedBackbone,
  FLAT,
  hasSunk,
  onBound,
  onCappedBackbone,
  placeCap,
  springRatio,
} from './capped-backbone.js';
import {
  advanceHinge,
  backboneOf,
  deriveHinge,
  farthest,
  type HingeConstants,
  type HingeState,
  isSpent,
  hingeLoss,
  setBounded,
  sideOf,
  softenUnloading,
  startHinge,
  storedEnergy,
  unloadingSlope,
  virginOf,
  weaken,
} from './deteriorating.js';
import { defineLaw } from './law.js';
import type { Numbered } from './numbered.js';
import { type Corner, senseOf, setCorner, setStress } from './point.js';

interface Constants extends HingeConstants {
  /** Whether the slope past the cap falls with the strength. */
  readonly flattens: boolean;
}

/** Mirrored. */
interface Bound {
  /** Where the latest elastic line meets it. */
  readonly meeting: Corner;
  farthestTurn: number;
  /** 1 while it is exhausted, and 1 once its yield stress has fallen to the residual one. */
  exhausted: number;
  levelled: number;
}

interface State extends HingeState {
  /** 1 once deterioration has come to an end, and the share of the unloading slope in the last excursion before that. */
  ended: number;
  lastUnloading: number;
  /** 1 if the next change of sign is passed over, because the point has not yielded since the last. */
  skipsCrossing: number;
  readonly positiveBound: Bound;
  readonly negativeBound: Bound;
}

/** The unloading stiffness of the member never falls below this share. */
const LEAST_UNLOADING = 0.1;

function boundOf(s: State, sense: number): Bound {
  return sense > 0 ? s.positiveBound : s.negativeBound;
}

function residualOf(c: Constants, sense: number): number {
  const { residualRatio, My } = virginOf(c, sense);
  return residualRatio * My;
}

/** The spring's backbone, levelled or flattened. It lasts until the next call. */
function presentBackbone(c: Constants, s: State, sense: number): CappedBackbone {
  const { falling, residualRatio, My } = virginOf(c, sense);
  const backbone = backboneOf(c, s, sense, false);
  if (boundOf(s, sense).levelled === 1) {
    backbone.Fy = backbone.intercept = residualRatio * My;
    backbone.hardening = 1e-4 * c.K;
    placeCap(backbone, c.K, backbone.softening, residualRatio, My);
    backbone.softening = -1e-6 * c.K;
  } else if (c.flattens && backbone.Fy !== My) {
    backbone.softening =
      c.K * springRatio((falling * (backbone.Fy / My - residualRatio)) / (1 - residualRatio), c.nFactor);
  }
  return backbone;
}

function reverse(c: Constants, s: State, sense: number, strain: number): void {
  const behind = boundOf(s, -sense);
  const turn = -sense * s.strain;
  if (turn >= farthest(c, s, -sense)) behind.farthestTurn = turn;
  if (isSpent(s, c.unloadingMode, storedEnergy(c, s))) s.failed = 1;
  if (c.unloadingMode.capacity !== 0 && -strain > behind.meeting.strain && softens(c, s, sense)) {
    softenUnloading(c, s);
    s.unloading = Math.max(springRatio(LEAST_UNLOADING, c.nFactor), s.ended === 1 ? s.lastUnloading : s.unloading);
  }
  extendFarthest(c, s, sense, findMeeting(c, s, sense, sense * s.stress));
  if (behind.exhausted === 0) return;
  const zero = zeroOfHardening(c, presentBackbone(c, s, sense));
  if (-turn <= zero) setCorner(boundOf(s, sense).meeting, zero, 0);
}

function load(c: Constants, s: State, sense: number, strain: number, elastic: number): void {
  const ahead = boundOf(s, sense);
  recover(c, s, senseOf(sense * strain), Math.abs(strain));
  if (strain >= virginOf(c, sense).ultimate) {
    if (ahead.exhausted === 0) s.failed = 1;
    s.ended = 1;
    return setStress(s, 0, FLAT);
  }
  if (ahead.exhausted === 1) return setBounded(c, s, sense, elastic, pair(residualOf(c, sense), FLAT));
  const backbone = presentBackbone(c, s, sense);
  if (boundOf(s, -sense).exhausted === 1 && strain < zeroOfHardening(c, backbone)) {
    return setBounded(c, s, sense, elastic, pair(0, FLAT));
  }
  const isFarthest = strain > farthest(c, s, sense);
  const bound =
    hasSunk(backbone, c.K) && !isFarthest ? onSunkBound(s, ahead, backbone, strain) : onBound(backbone, strain);
  setBounded(c, s, sense, elastic, bound);
  if (isFarthest && second(bound) === FLAT) ahead.exhausted = 1;
  extendFarthest(c, s, sense, strain);
  if (elastic >= first(bound) && second(bound) !== FLAT) s.skipsCrossing = 0;
}

function cross(c: Constants, s: State, sense: number, before: number): void {
  if (s.skipsCrossing === 1 || s.ended === 1) return;
  const spent = isSpent(s, c.strengthMode, 0);
  const strength = !spent && isSpent(s, c.capMode, 0) ? 0 : hingeLoss(s, c.strengthMode, 0);
  weaken(c, s, sense, strength, spent ? 0 : hingeLoss(s, c.capMode, 0));
  s.lastUnloading = s.unloading;
  const { residualRatio } = virginOf(c, sense);
  if (sideOf(s, sense).strength <= residualRatio) {
    sideOf(s, sense).strength = residualRatio;
    boundOf(s, sense).levelled = 1;
    s.ended = 1;
  }
  const slope = second(onCappedBackbone(presentBackbone(c, s, sense), boundOf(s, sense).farthestTurn, c.K));
  s.skipsCrossing = slope === c.K || slope === FLAT ? 1 : 0;
  // This step's stress goes no further than where its elastic line meets the weakened bound.
  const corner = sense * before + unloadingSlope(c, s) * (findMeeting(c, s, sense, sense * before) - sense * s.strain);
  if (sense * s.stress <= corner) return;
  setStress(s, sense * corner, s.backbone.hardening);
  s.skipsCrossing = 0;
}

/** The bound and its slope at a strain that has been reached before, once the cap has sunk. */
function onSunkBound(s: State, { meeting }: Bound, backbone: CappedBackbone, strain: number): Pair {
  const { capStrain, capStress, hardening, softening } = backbone;
  const rising = meeting.stress + hardening * (strain - meeting.strain);
  const falling = capStress + softening * (strain - capStrain);
  if (falling < 0) s.failed = 1;
  return rising < falling ? pair(rising, hardening) : pair(falling, softening);
}

/** The strain, far behind, at which the hardening line through the yield point crosses zero stress. */
function zeroOfHardening(c: Constants, { Fy, hardening }: CappedBackbone): number {
  return hardening > 0 ? Fy / c.K - Fy / hardening : -Infinity;
}

function extendFarthest(c: Constants, s: State, sense: number, strain: number): void {
  if (strain > farthest(c, s, sense)) sideOf(s, sense).farthest = strain;
}

/** An exhausted side recovers once its strain is back where the falling line is above the residual strength. */
function recover(c: Constants, s: State, sense: number, strain: number): void {
  if (boundOf(s, sense).exhausted === 0) return;
  const { intercept, softening } = presentBackbone(c, s, sense);
  if (intercept + softening * strain > residualOf(c, sense)) boundOf(s, sense).exhausted = 0;
}

/** OpenSees spares the unloading stiffness of a spent spring, and of one that hardly softens past its cap. */
function softens(c: Constants, s: State, sense: number): boolean {
  if (sense < 0) return s.ended === 0;
  const positive = presentBackbone(c, s, 1).softening;
  return -Math.max(positive, presentBackbone(c, s, -1).softening) / c.K0 >= 1e-3;
}

/** Notes where the elastic line, which has a mirrored stress at the converged strain, meets the bound ahead. */
function findMeeting(c: Constants, s: State, sense: number, stress: number): number {
  const k = unloadingSlope(c, s);
  const { Fy, intercept, capStrain, capStress, hardening, softening } = presentBackbone(c, s, sense);
  const atZero = stress - k * (sense * s.strain);
  const nearest = Math.min(
    (capStress - hardening * capStrain - atZero) / (k - hardening),
    (intercept - atZero) / (k - softening),
  );
  const level = virginOf(c, sense).residualRatio * Fy;
  const meeting = nearest > capStrain + (level - capStress) / softening ? (level - atZero) / k : nearest;
  setCorner(boundOf(s, sense).meeting, meeting, atZero + k * meeting);
  return meeting;
}

function advance(c: Constants, s: State, strain: number): void {
  advanceHinge(reverse, load, cross, c, s, strain);
}

export const Bilin = defineLaw('Bilin', {
  derive: (given: Numbered) => ({ ...deriveHinge(given), flattens: true }),
  initialTangent: (c) => c.K,
  start: startHinge,
  advance,
});

export const Bilin02 = defineLaw('Bilin02', {
  derive: (given: Numbered) => ({ ...deriveHinge(given), flattens: false }),
  initialTangent: (c) => c.K,
  start: startHinge,
  advance,
});
