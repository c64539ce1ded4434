// The rules of reloading, and the names of its points, are those of docs/methods/deterioration.md.
import { first, type Pair, pair } from '../../../kernels/subset.js';
import { onCappedBackbone } from './capped-backbone.js';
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
import { type Corner, setCorner, setMirrored, setStress } from './point.js';

interface Constants extends HingeConstants {
  readonly pinches: boolean;
  readonly FprPos: number;
  readonly FprNeg: number;
  readonly A_pinch: number;
}

/** Mirrored. */
interface Path {
  /** The stress at the farthest strain; 0 stands for the yield stress. */
  peak: number;
  /** Where reloading leaves zero stress. */
  release: number;
  /** The last point from which it unloaded; a strain of 0 stands for the yield point. */
  readonly lastTurn: Corner;
}

interface State extends HingeState {
  readonly positivePath: Path;
  readonly negativePath: Path;
}

function derive(given: Numbered): Constants {
  const { FprPos = 1, FprNeg = 1, A_pinch = 1 } = given;
  return { ...deriveHinge(given), pinches: 'A_pinch' in given, FprPos, FprNeg, A_pinch };
}

function pathOf(s: State, sense: number): Path {
  return sense > 0 ? s.positivePath : s.negativePath;
}

function peakStress(c: Constants, s: State, sense: number): number {
  const { peak } = pathOf(s, sense);
  return peak !== 0 ? peak : virginOf(c, sense).My;
}

function reverse(c: Constants, s: State, sense: number, strain: number): void {
  const ahead = pathOf(s, sense);
  const behind = pathOf(s, -sense);
  if (c.unloadingMode.capacity !== 0) deteriorateUnloading(c, s, sense);
  const slope = unloadingSlope(c, s);
  if (slope <= Math.max(0, backboneOf(c, s, -sense, false).hardening)) s.failed = 1;
  const turn = -sense * s.strain;
  const stress = -sense * s.stress;
  if (stress > 0) ahead.release = stress / slope - turn;
  if (turn >= farthest(c, s, -sense) * (1 - 1e-12)) behind.release = -ahead.release;
  else if (strain <= ahead.release && Math.abs(s.tangent / slope - 1) > 1e-9) setCorner(behind.lastTurn, turn, stress);
}

function deteriorateUnloading(c: Constants, s: State, sense: number): void {
  if (!c.pinches) return softenUnloading(c, s);
  if (sense < 0 && farthest(c, s, 1) <= c.positive.yieldStrain) return;
  if (isSpent(s, c.unloadingMode, storedEnergy(c, s))) s.failed = 1;
  softenUnloading(c, s);
  const diagonal = (peakStress(c, s, 1) + peakStress(c, s, -1)) / (farthest(c, s, 1) + farthest(c, s, -1));
  s.unloading = Math.max(s.unloading, diagonal / c.K);
}

function load(c: Constants, s: State, sense: number, strain: number, elastic: number): void {
  const path = pathOf(s, sense);
  const reach = Math.max(strain, farthest(c, s, sense));
  const atPeak = onCappedBackbone(backboneOf(c, s, sense, false), reach, c.K);
  sideOf(s, sense).farthest = reach;
  path.peak = first(atPeak);
  if (reach >= virginOf(c, sense).ultimate) s.failed = 1;
  else if (strain === reach) {
    setCorner(path.lastTurn, reach, path.peak);
    setMirrored(s, sense, atPeak);
  } else if (strain <= path.release) setStress(s, sense * elastic, unloadingSlope(c, s));
  else {
    const reloading = c.pinches
      ? onPinchedPath(c, s, sense, reach, strain)
      : onPathByLastTurn(c, s, sense, reach, strain);
    setBounded(c, s, sense, elastic, reloading);
  }
}

// These three give the mirrored stress and the slope of reloading to the peak, whose strain is `reach`.

function onLastLeg({ peak }: Path, reach: number, strain: number, kneeStrain: number, kneeStress: number): Pair {
  const slope = (peak - kneeStress) / (reach - kneeStrain);
  return pair(peak + slope * (strain - reach), slope);
}

function onPathByLastTurn(c: Constants, s: State, sense: number, reach: number, strain: number): Pair {
  const path = pathOf(s, sense);
  const { release, peak, lastTurn } = path;
  const kneeStrain = lastTurn.strain !== 0 ? lastTurn.strain : virginOf(c, sense).yieldStrain;
  const kneeStress = lastTurn.strain !== 0 ? lastTurn.stress : virginOf(c, sense).My;
  const slope = kneeStress / (kneeStrain - release);
  const isBetween = release < kneeStrain && kneeStrain < reach && kneeStress < peak * (1 + 1e-12);
  if (!(isBetween && slope > peak / (reach - release))) return onLastLeg(path, reach, strain, release, 0);
  return strain < kneeStrain
    ? pair(slope * (strain - release), slope)
    : onLastLeg(path, reach, strain, kneeStrain, kneeStress);
}

function onPinchedPath(c: Constants, s: State, sense: number, reach: number, strain: number): Pair {
  const path = pathOf(s, sense);
  const { release, peak } = path;
  const aim = (sense > 0 ? c.FprPos : c.FprNeg) * peak;
  // With nFactor, the knee is placed on the member's loop, whose strains are larger by this much per unit of stress.
  const flexibility = c.nFactor === 0 ? 0 : 1 / c.K0;
  const memberReach = reach + flexibility * peak;
  const memberKnee =
    c.A_pinch * (memberReach - peak / (c.nFactor === 0 ? unloadingSlope(c, s) : c.K0 * s.memberUnloading));
  const kneeStress = (aim * (memberKnee - release)) / (memberReach - release);
  const kneeStrain = memberKnee - flexibility * kneeStress;
  const slope = aim / (memberReach - flexibility * aim - release);
  if (!(release <= kneeStrain)) return onLastLeg(path, reach, strain, release, 0);
  return strain < kneeStrain
    ? pair(slope * (strain - release), slope)
    : onLastLeg(path, reach, strain, kneeStrain, kneeStress);
}

function cross(c: Constants, s: State, sense: number): void {
  // A mode whose capacity is used up takes all, and leaves the others nothing.
  const spentStrength = isSpent(s, c.strengthMode, 0);
  const spentReloading = !spentStrength && isSpent(s, c.reloadingMode, 0);
  const spent = spentStrength || spentReloading;
  const strength = spentReloading ? 0 : hingeLoss(s, c.strengthMode, 0);
  const reloading = spentStrength ? 0 : hingeLoss(s, c.reloadingMode, 0);
  const cap = spent ? 0 : hingeLoss(s, c.capMode, 0);
  if (c.pinches && !spent && Math.max(strength, cap, reloading) >= 1) s.failed = 1;
  weaken(c, s, sense, strength, cap);
  const side = sideOf(s, sense);
  if (c.nFactor === 0) side.farthest = (1 + reloading) * farthest(c, s, sense);
  else {
    // It is the member's deformation that grows.
    const ofMember = (1 + reloading) * (farthest(c, s, sense) + peakStress(c, s, sense) / c.K0);
    side.farthest = ofMember - first(onCappedBackbone(backboneOf(c, s, sense, true), ofMember, c.K0)) / c.K0;
    if (ofMember >= virginOf(c, sense).ultimate) s.failed = 1;
  }
}

function advance(c: Constants, s: State, strain: number): void {
  advanceHinge(reverse, load, cross, c, s, strain);
}

/** The modified Ibarra-Medina-Krawinkler law with peak-oriented hysteresis. Given `A_pinch`, reloading is pinched. */
export const ModImk = defineLaw('ModIMK', { derive, initialTangent: (c) => c.K, start: startHinge, advance });
