// What Hysteretic and LimitState share. The rules, and the names of the corners, are those of docs/methods/pinching.md.
import { demand } from '../../../base/errors.js';
import { first, type Pair, pair } from '../../../kernels/subset.js';
import type { Aliases } from '../../component.js';
import { NEARLY_FLAT, type PointState, senseOf, setMirrored, workOf } from './point.js';
import { isGrowing } from './polyline.js';
import {
  areaOf,
  endOfStrength,
  firstSlope,
  onTrilinear,
  secondSlope,
  thirdSlope,
  type Trilinear,
} from './trilinear.js';

export interface PinchedConstants {
  /** Stress and strain at two or three points of each side. */
  readonly s1p: number;
  readonly e1p: number;
  readonly s2p: number;
  readonly e2p: number;
  readonly s3p?: number;
  readonly e3p?: number;
  readonly s1n: number;
  readonly e1n: number;
  readonly s2n: number;
  readonly e2n: number;
  readonly s3n?: number;
  readonly e3n?: number;
  /** Where the knee of a reloading path lies, as fractions of its strain and its stress. */
  readonly pinchX: number;
  readonly pinchY: number;
  /** How the reloading target recedes with ductility, and with dissipated energy. */
  readonly damage1: number;
  readonly damage2: number;
  /** The unloading slope falls as ductility to the power -beta. */
  readonly beta: number;
}

export interface PinchedRules {
  readonly positive: Trilinear;
  readonly negative: Trilinear;
  readonly pinchX: number;
  readonly pinchY: number;
  readonly damage1: number;
  readonly damage2: number;
  readonly beta: number;
  /** Whether the rules are LimitState's, and whether its target is at least as far as the reach behind. */
  readonly isLimitState: boolean;
  readonly degrades: boolean;
}

/** Mirrored strains. */
interface Side {
  reach: number;
  release: number;
}

export interface PinchedState extends PointState {
  direction: number;
  work: number;
  readonly positive: Side;
  readonly negative: Side;
}

/** Damage moves a reach no farther than this. */
const FARTHEST = 1e16;

export function derivePinched(given: PinchedConstants, isLimitState: boolean, degrades: boolean): PinchedRules {
  const { pinchX, pinchY, damage1, damage2, beta } = given;
  const [positive, negative] = [backboneOf(given, 'p'), backboneOf(given, 'n')];
  return { positive, negative, pinchX, pinchY, damage1, damage2, beta, isLimitState, degrades };
}

/** A backbone of two points gets a third between them. */
function backboneOf(given: PinchedConstants, letter: 'p' | 'n'): Trilinear {
  const [sense, name] = letter === 'p' ? [1, 'positive'] : [-1, 'negative'];
  const [[s1, s2, s3], [e1, e2, e3]] = (['s', 'e'] as const).map((kind) => {
    const [a, b, c] = [given[`${kind}1${letter}`], given[`${kind}2${letter}`], given[`${kind}3${letter}`]];
    return (c === undefined ? [a, (a + b) / 2, b] : [a, b, c]).map((value) => sense * value);
  });
  demand(isGrowing([0, e1, e2, e3]), `the strains of the ${name} backbone must be ${name} and grow in size`);
  demand(s1 > 0, `the first stress of the ${name} backbone must be ${name}`);
  return { s1, e1, s2, e2, s3, e3 };
}

export function pinchedAliases(given: PinchedConstants): Aliases {
  const points = Object.keys(given).filter((name) => /^[se]\d[pn]$/.test(name));
  const renamed = points.map((name) => [(name[0] === 's' ? 'mom' : 'rot') + name.slice(1), name] as const);
  return { fy: 's1p', Fy: 's1p', ...Object.fromEntries(renamed) };
}

function sideOf(s: PinchedState, sense: number): Side {
  return sense > 0 ? s.positive : s.negative;
}

/** A step that moves, on the given backbones. */
export function advancePinched(
  c: PinchedRules,
  s: PinchedState,
  positive: Trilinear,
  negative: Trilinear,
  strain: number,
): void {
  const before = s.stress;
  const step = strain - s.strain;
  const isOutside = strain >= s.positive.reach || -strain >= s.negative.reach;
  const sense = senseOf(isOutside ? strain - s.positive.reach : step);
  const ahead = sense > 0 ? positive : negative;
  const behind = sense > 0 ? negative : positive;
  if (isOutside) sideOf(s, sense).reach = sense * strain;
  setMirrored(
    s,
    sense,
    isOutside ? onTrilinear(ahead, sense * strain) : stepInside(c, s, sense, ahead, behind, strain),
  );
  s.direction = sense;
  s.work += workOf(s, before, step);
}

function virginSlope(c: PinchedRules, backbone: Trilinear): number {
  if (c.isLimitState) return firstSlope(backbone);
  return Math.max(firstSlope(backbone), secondSlope(backbone), thirdSlope(backbone));
}

function unloadingSlope(c: PinchedRules, backbone: Trilinear, { reach }: Side): number {
  return virginSlope(c, backbone) / (c.beta === 0 ? 1 : Math.max(1, (reach / backbone.e1) ** c.beta));
}

/** The mirrored stress and the slope between the two reaches. */
function stepInside(
  c: PinchedRules,
  s: PinchedState,
  sense: number,
  ahead: Trilinear,
  behind: Trilinear,
  strain: number,
): Pair {
  const front = sideOf(s, sense);
  const back = sideOf(s, -sense);
  const slopeAhead = unloadingSlope(c, ahead, front);
  const slopeBehind = unloadingSlope(c, behind, back);
  if (s.direction === -sense && sense * s.stress <= 0) {
    back.release = -sense * (s.strain - s.stress / slopeBehind);
    if (back.reach > behind.e1) {
      front.reach = Math.min(front.reach * (1 + damageAtReversal(c, s, sense, ahead, behind, slopeBehind)), FARTHEST);
    }
  }
  front.reach = Math.max(front.reach, ahead.e1, c.degrades ? back.reach : 0);

  const e = sense * strain;
  if (e < -back.release) return lesser(elasticStep(s, sense, strain, slopeBehind), noStress(c, behind));
  const start = reloadingStart(c, behind, back);
  const strength = first(onTrilinear(ahead, front.reach));
  const knee = kneeStrain(c, start, front.reach, strength, slopeAhead);
  if (e < knee && e <= start) return noStress(c, ahead);
  // Damage can push the knee so far out that the first leg, measured from there, would lose every digit.
  const reloading =
    e < knee
      ? onLeg(e, start, 0, knee, c.pinchY * strength)
      : onLeg(e, knee, c.pinchY * strength, front.reach, (1 - c.pinchY) * strength);
  return lesser(elasticStep(s, sense, strain, slopeAhead), reloading);
}

/** The share by which the reach ahead grows. */
function damageAtReversal(
  c: PinchedRules,
  s: PinchedState,
  sense: number,
  ahead: Trilinear,
  behind: Trilinear,
  slope: number,
): number {
  const { reach } = sideOf(s, -sense);
  let ductility = reach / behind.e1;
  if (c.isLimitState) ductility = -sense * s.strain === reach ? sideOf(s, sense).reach / ahead.e1 : 1;
  const dissipated = s.work - (0.5 * s.stress * s.stress) / slope;
  return c.damage1 * (ductility - 1) + (c.damage2 * dissipated) / (areaOf(ahead) + areaOf(behind));
}

function reloadingStart(c: PinchedRules, behind: Trilinear, { reach, release }: Side): number {
  if (c.isLimitState && !(first(onTrilinear(behind, reach)) <= 0)) return -release;
  return Math.max(-release, -endOfStrength(behind, reach));
}

function kneeStrain(c: PinchedRules, start: number, target: number, strength: number, slope: number): number {
  const earliest = c.isLimitState ? start + c.pinchY * (target - start) : start;
  const latest = target - ((1 - c.pinchY) * strength) / slope;
  return earliest + c.pinchX * (latest - earliest);
}

// Each of these gives a mirrored stress and its slope.

function onLeg(strain: number, start: number, startStress: number, end: number, rise: number): Pair {
  const slope = rise / (end - start);
  return pair(startStress + slope * (strain - start), slope);
}

function elasticStep(s: PointState, sense: number, strain: number, slope: number): Pair {
  return pair(sense * (s.stress + slope * (strain - s.strain)), slope);
}

function noStress(c: PinchedRules, backbone: Trilinear): Pair {
  return pair(0, NEARLY_FLAT * virginSlope(c, backbone));
}

function lesser(a: Pair, b: Pair): Pair {
  return first(a) < first(b) ? a : b;
}
