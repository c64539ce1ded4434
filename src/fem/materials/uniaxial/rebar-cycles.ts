// Chang and Mander's cyclic rules for a bar, as docs/methods/cyclic-laws.md states them. Strains and stresses are natural ones.
import { first, type int, type Pair, type Rows, second, toInt } from '../../../kernels/subset.js';
import { type Corner, type PointState, setCorner } from './point.js';
import { onBackbone, type RebarBackbone, shapeBackbone, type TensionTest } from './rebar-backbone.js';
import { type Branch, fitBranch, onBranch } from './rebar-branch.js';

export interface CyclicConstants extends TensionTest {
  /** A branch's sharpness is R2 (yield strain)^R1 (1 - R3 span). */
  readonly R1: number;
  readonly R2: number;
  readonly R3: number;
  /** The plateau shortens by a1 of itself per unit of reversed plastic strain, down to `limit` of its length. */
  readonly a1: number;
  readonly limit: number;
  /** Coffin and Manson's law: a half cycle of plastic strain ep does the damage (ep / Cf)^(1 / alpha). Cf is 0 for none. */
  readonly Cf: number;
  readonly alpha: number;
}

export interface CyclicRules extends CyclicConstants {
  /** The backbone while its plateau is whole. */
  readonly virgin: Readonly<RebarBackbone>;
}

/** Mirrored. */
interface Side {
  /** The backbone's origin, and the farthest strain from it. */
  origin: number;
  reach: number;
  /** The farthest strain from zero at which it turned off the backbone, and the stress of the last such turn. */
  extreme: number;
  turnStress: number;
  /** The plastic strain of the half cycle that ends on the backbone, as counted so far. */
  plastic: number;
}

export interface CyclicState extends PointState {
  readonly natural: Corner;
  /** The sense of the present branch, or the side of the backbone, and how deeply that branch is nested; 0 is the backbone. */
  sense: number;
  level: number;
  /** The share of the plateau that is left. */
  plateau: number;
  accumulated: number;
  damage: number;
  readonly tension: Side;
  readonly compression: Side;
  /** The backbone once its plateau has shortened. Each step works it out anew, since a constant may have changed. */
  readonly shortened: RebarBackbone;
  /** By level. Level 0 is working space. */
  readonly branches: Rows<Branch, 10>;
}

/** How many nested branches are remembered. */
const DEEPEST = 9;

function sideOf(s: CyclicState, sense: number): Side {
  return sense > 0 ? s.tension : s.compression;
}

export function presentBranch(s: CyclicState): Branch {
  return s.branches[toInt(s.level)];
}

export function rebarBackbone(c: CyclicRules, s: CyclicState): Readonly<RebarBackbone> {
  return s.plateau === 1 ? c.virgin : s.shortened;
}

function setPlateau(c: CyclicRules, s: CyclicState, plateau: number): void {
  s.plateau = plateau;
  if (plateau !== 1) shapeBackbone(s.shortened, c, plateau);
}

/** Takes the natural point to a strain, and returns the slope there. */
export function advanceCycles(c: CyclicRules, s: CyclicState, strain: number, sense: number): number {
  setPlateau(c, s, s.plateau);
  if (sense !== s.sense) reverse(c, s, sense, strain);
  const e = s.sense * strain;
  while (s.level > 0 && e >= presentBranch(s).end.strain) finishBranch(c, s);
  const branch = presentBranch(s);
  const ahead = sideOf(s, s.sense);
  const behind = sideOf(s, -s.sense);
  const found = s.level > 0 ? onBranch(branch, e) : onBackbone(rebarBackbone(c, s), e - ahead.origin);
  setCorner(s.natural, strain, s.sense * first(found));
  if (sense !== s.sense) return second(found);
  const span = s.level > 1 ? e - branch.start.strain : e + behind.extreme;
  if (s.level > 0) branch.plastic = recount(c, s, branch.plastic, span, first(found) - branch.start.stress);
  else ahead.plastic = recount(c, s, ahead.plastic, span, first(found) + behind.turnStress);
  return second(found);
}

/** Replaces the plastic strain that has been counted of a half cycle, and returns the new one. */
function recount(c: CyclicRules, s: CyclicState, counted: number, span: number, rise: number): number {
  const { Cf, alpha } = c;
  const plastic = Math.max(0, Math.abs(span) - Math.abs(rise) / c.virgin.modulus);
  if (Cf !== 0 && alpha !== 0) s.damage += (plastic / Cf) ** (1 / alpha) - (counted / Cf) ** (1 / alpha);
  s.accumulated += plastic - counted;
  return plastic;
}

function reverse(c: CyclicRules, s: CyclicState, sense: number, strain: number): void {
  const level: int = toInt(s.level);
  const { origin } = sideOf(s, -sense);
  const e = sense * s.natural.strain;
  const f = sense * s.natural.stress;
  const reach = -e - origin;
  if (level === 0 && reach < c.virgin.yieldStrain) {
    if (sense * strain > -origin) s.sense = sense;
    return;
  }
  s.sense = sense;
  if (level === 0) return leaveBackbone(c, s, e, f, reach);
  if (level === 1) return returnToBackbone(c, s, e, f, reach);
  // The deepest two branches are forgotten to make room, and a branch at that depth returns to the end of the last.
  const next = level === DEEPEST ? level - 1 : level + 1;
  const target = next === DEEPEST ? s.branches[next - 2].end.strain : -s.branches[next - 1].start.strain;
  const rejoined = s.branches[level === 2 ? 0 : next - 2];
  if (level === 2) shiftFirstBranch(c, s, rejoined, e, e, f);
  const end = onBranch(rejoined, target);
  startBranch(c, s, next, target, first(end), second(end), true);
}

/** (e, f) is the present point, mirrored to the new sense, and `reach` its distance from the origin behind. */
function leaveBackbone(c: CyclicRules, s: CyclicState, e: number, f: number, reach: number): void {
  const ahead = sideOf(s, s.sense);
  const behind = sideOf(s, -s.sense);
  const { modulus, yieldStrain, hardeningStrain, hardeningStress } = rebarBackbone(c, s);
  behind.reach = reach;
  behind.extreme = Math.max(behind.extreme, -e);
  behind.turnStress = -f;
  const unloaded = e - f / modulus;
  const onPlateau = reach < hardeningStrain;
  let target = reach;
  if (onPlateau) {
    ahead.origin = unloaded;
  } else {
    const weight = Math.exp(-reach / (5000 * yieldStrain ** 2));
    const fromOnset = hardeningStress / modulus - hardeningStrain - behind.origin;
    const origin = Math.min(ahead.origin, weight * fromOnset + (1 - weight) * unloaded);
    target = Math.max(ahead.reach, hardeningStrain) + ahead.origin - origin;
    ahead.origin = origin;
  }
  const end = onBackboneAhead(c, s, target, target - e, f, 1);
  const share = (reach - yieldStrain) / (hardeningStrain - yieldStrain);
  const slope = onPlateau ? 1 / ((1 - share) / modulus + share / rebarBackbone(c, s).hardeningSlope) : second(end);
  startBranch(c, s, 1, ahead.origin + target, first(end), slope, onPlateau);
}

function returnToBackbone(c: CyclicRules, s: CyclicState, e: number, f: number, reach: number): void {
  const { yieldStrain } = c.virgin;
  const ahead = sideOf(s, s.sense);
  const behind = sideOf(s, -s.sense);
  behind.reach = Math.max(behind.reach, reach);
  const unloaded = -s.branches[1].start.strain - e;
  const target = ahead.reach + Math.max(0, Math.min(yieldStrain / 3, unloaded - yieldStrain / 1.2));
  const end = onBackboneAhead(c, s, target, ahead.origin + target - e, f, 1);
  startBranch(c, s, 2, ahead.origin + target, first(end), second(end), true);
}

/**
 * Makes `shifted` the first branch as it is after the second has been left at the mirrored strain `turn`: its start moves
 * towards the end of the second. (e, f) is the present point.
 */
function shiftFirstBranch(c: CyclicRules, s: CyclicState, shifted: Branch, turn: number, e: number, f: number): void {
  const outer = s.branches[1];
  const inner = s.branches[2];
  const progress = (-turn - inner.start.strain) / (inner.end.strain - inner.start.strain);
  const start = (1 - progress) * outer.start.strain - progress * inner.end.strain;
  const end = outer.end.strain;
  const atStart = onBackboneAhead(c, s, -start - sideOf(s, -s.sense).origin, e - start, -f, -1);
  const atEnd = onBackboneAhead(c, s, end - sideOf(s, s.sense).origin, end - e, f, 1);
  setCorner(shifted.start, start, -first(atStart));
  setCorner(shifted.end, end, first(atEnd));
  shifted.startSlope = outer.startSlope;
  fitBranch(shifted, second(atEnd), sharpnessOf(c, end - start), false);
}

/** The backbone at `x`, once the plateau has shortened for the plastic strain of getting there from the stress `f`. */
function onBackboneAhead(c: CyclicRules, s: CyclicState, x: number, travel: number, f: number, way: number): Pair {
  if (c.a1 !== 0) {
    const backbone = rebarBackbone(c, s);
    const monotonic = Math.max(
      s.tension.reach - elasticStrain(backbone, s.tension.reach),
      s.compression.reach + elasticStrain(backbone, s.compression.reach),
    );
    const plastic = s.accumulated + way * (travel - elasticStrain(backbone, x) + f / backbone.modulus);
    setPlateau(c, s, Math.min(1, Math.max(c.limit, 1 - c.a1 * (plastic - monotonic))));
  }
  return onBackbone(rebarBackbone(c, s), x);
}

function elasticStrain(backbone: Readonly<RebarBackbone>, strain: number): number {
  return first(onBackbone(backbone, strain)) / backbone.modulus;
}

/** Starts a branch at the last converged point. */
function startBranch(
  c: CyclicRules,
  s: CyclicState,
  level: int,
  end: number,
  endStress: number,
  endSlope: number,
  eased: boolean,
): void {
  const branch = s.branches[level];
  setCorner(branch.start, s.sense * s.natural.strain, s.sense * s.natural.stress);
  setCorner(branch.end, end, endStress);
  // Dodd and Restrepo's unloading modulus.
  branch.startSlope =
    c.virgin.modulus * (0.82 + 1 / (5.55 + 1000 * Math.max(s.tension.extreme, s.compression.extreme)));
  branch.plastic = 0;
  s.level = level;
  fitBranch(branch, endSlope, sharpnessOf(c, end - branch.start.strain), eased);
}

function finishBranch(c: CyclicRules, s: CyclicState): void {
  const branch = presentBranch(s);
  const { start, end } = branch;
  if (s.level === 1) sideOf(s, s.sense).plastic = branch.plastic;
  else branch.plastic = recount(c, s, branch.plastic, end.strain - start.strain, end.stress - start.stress);
  if (s.level === 3) shiftFirstBranch(c, s, s.branches[1], start.strain, end.strain, end.stress);
  s.level = Math.max(0, s.level - 2);
}

function sharpnessOf({ R1, R2, R3, virgin }: CyclicRules, span: number): number {
  return virgin.yieldStrain ** R1 * R2 * (1 - R3 * span);
}
