// The rules are those of docs/methods/cyclic-laws.md.
import { demand } from '../../../base/errors.js';
import { first, type Pair, pair } from '../../../kernels/subset.js';
import { defineLaw } from './law.js';
import { powerOfSize, transitionSecant } from './menegotto-pinto.js';
import { isStill, type PointState, senseOf, setMirrored } from './point.js';

export interface SteelMPFConstants {
  readonly fyp: number;
  readonly fyn: number;
  readonly E0: number;
  readonly bp: number;
  readonly bn: number;
  readonly R0: number;
  readonly cR1: number;
  readonly cR2: number;
  /** The compressive yield stress grows by a1 of itself for each yield strain of stretch beyond a2 of them. */
  readonly a1: number;
  readonly a2: number;
  /** As a1 and a2, for tension. */
  readonly a3: number;
  readonly a4: number;
}

interface Constants extends SteelMPFConstants {
  readonly tensileYieldStrain: number;
  readonly compressiveYieldStrain: number;
}

/** A Menegotto-Pinto curve, mirrored to lead in the positive sense. */
interface Curve {
  startStrain: number;
  startStress: number;
  /** The `depth` of its side when it began, and the largest plastic excursion before it, in yield strains. */
  depth: number;
  excursion: number;
}

/** What is remembered for one sense of loading. */
interface Side {
  readonly latest: Curve;
  readonly former: Curve;
  /** 1 if the latest curve started below the former one, which it then must not cross. */
  nested: number;
  /** The largest strain of the opposite sign from which loading in this sense has started. */
  depth: number;
}

interface State extends PointState {
  direction: number;
  hasReversed: number;
  readonly tension: Side;
  readonly compression: Side;
}

function derive(given: SteelMPFConstants): Constants {
  const { fyp, fyn, E0, bp, bn, R0 } = given;
  demand(fyp > 0 && fyn > 0 && E0 > 0 && R0 > 0, 'fyp, fyn, E0 and R0 must be positive');
  demand(bp !== 1 && bn !== 1, 'bp and bn must not be 1');
  return { ...given, tensileYieldStrain: fyp / E0, compressiveYieldStrain: fyn / E0 };
}

function sideOf(s: State, sense: number): Side {
  return sense > 0 ? s.tension : s.compression;
}

function yieldStrainOf(c: Constants, sense: number): number {
  return sense > 0 ? c.tensileYieldStrain : c.compressiveYieldStrain;
}

function copyCurve(source: Curve, copy: Curve): void {
  copy.startStrain = source.startStrain;
  copy.startStress = source.startStress;
  copy.depth = source.depth;
  copy.excursion = source.excursion;
}

function advance(c: Constants, s: State, strain: number): void {
  if (isStill(strain - s.strain)) return;
  const sense = senseOf(strain - s.strain);
  const side = sideOf(s, sense);
  if (s.direction === -sense) reverse(c, s, sense);
  s.direction = sense;
  const onLatest = onCurve(c, side.latest, sense, sense * strain);
  setMirrored(s, sense, onLatest);
  if (side.nested === 0) return;
  const onFormer = onCurve(c, side.former, sense, sense * strain);
  if (first(onFormer) < first(onLatest)) {
    setMirrored(s, sense, onFormer);
    copyCurve(side.former, side.latest);
    side.nested = 0;
  }
}

/** The strain from a curve's start to where its asymptotes meet. */
function spanOf(c: Constants, curve: Curve, sense: number): number {
  const b = sense > 0 ? c.bp : c.bn;
  const ductility = curve.depth / yieldStrainOf(c, -sense);
  const growth = ductility < 1 ? 0 : Math.max(0, sense > 0 ? c.a3 * (ductility - c.a4) : c.a1 * (ductility - c.a2));
  return yieldStrainOf(c, sense) * (1 + growth) + (b * curve.startStrain - curve.startStress / c.E0) / (1 - b);
}

/** The mirrored stress and the slope at a mirrored strain. */
function onCurve(c: Constants, curve: Curve, sense: number, strain: number): Pair {
  const b = sense > 0 ? c.bp : c.bn;
  const xi = curve.excursion;
  const R = xi > 0 ? c.R0 * Math.min(1, 1 - (c.cR1 * xi) / (c.cR2 + xi)) : c.R0;
  const travel = strain - curve.startStrain;
  const span = Math.abs(spanOf(c, curve, sense));
  const x = travel / (span > 0 ? span : Number.EPSILON);
  const t = powerOfSize(x, R);
  const secant = (1 - b) * transitionSecant(x, t, R);
  return pair(curve.startStress + c.E0 * (b + secant) * travel, c.E0 * (b + secant / (1 + t)));
}

function reverse(c: Constants, s: State, sense: number): void {
  const side = sideOf(s, sense);
  const { latest } = side;
  const strain = sense * s.strain;
  const stress = sense * s.stress;
  side.nested = strain > latest.startStrain && stress <= first(onCurve(c, latest, sense, strain)) ? 1 : 0;
  side.depth = Math.max(side.depth, -strain);
  copyCurve(latest, side.former);
  latest.startStrain = strain;
  latest.startStress = stress;
  latest.depth = side.depth;

  const yieldStrain = yieldStrainOf(c, sense);
  const lastTurn = s.hasReversed === 0 ? yieldStrain : -sideOf(s, -sense).latest.startStrain;
  latest.excursion = Math.max(latest.excursion, Math.abs(lastTurn - strain - spanOf(c, latest, sense)) / yieldStrain);
  s.hasReversed = 1;
}

/**
 * Kolozvari, Orakcal and Wallace's form of Menegotto, Pinto and Filippou's steel. The two sides may differ, the knee
 * never sharpens again, and reloading after partial unloading rejoins the curve that it left.
 */
export const SteelMPF = defineLaw('SteelMPF', {
  derive,
  initialTangent: (c) => c.E0,
  advance,
  aliases: { fy: ['fyp', 'fyn'], Fy: ['fyp', 'fyn'], E: 'E0', b: ['bp', 'bn'] },
});
