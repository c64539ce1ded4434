import { demand } from '../../../base/errors.js';
import { type int, type Pair, pair, type Rows, toInt } from '../../../kernels/subset.js';
import { defineLaw } from './law.js';
import { isStill, type PointState, senseOf, setStress } from './point.js';
import { solveRising } from './rising-root.js';
import { Point } from './uniaxial.js';

export interface KikuchiAikenLrbConstants {
  /** The rubber's area, total thickness and shear modulus. */
  readonly ar: number;
  readonly hr: number;
  readonly gr: number;
  /** The lead plug's area, yield stress and shear modulus. */
  readonly ap: number;
  readonly tp: number;
  readonly alph: number;
  /** The initial stiffness over that after yield. */
  readonly beta: number;
  /** In °C. */
  readonly temp: number;
  /** Factors on the stiffness after yield and on the strength. */
  readonly rk: number;
  readonly rq: number;
  /** Factors on the whole stiffness and force, for a spring of a fan. */
  readonly rs: number;
  readonly rf: number;
}

interface Constants extends KikuchiAikenLrbConstants {
  /** At a shear strain of 1: the force at no displacement, and the force per strain after yield. */
  readonly strength: number;
  readonly stiffness: number;
}

interface Branch {
  /** Its start, as a fraction of the peak and as a hysteretic force. */
  x: number;
  force: number;
  /** Kikuchi and Aiken's b, and the factor on its rise. */
  bulge: number;
  scale: number;
}

interface State extends PointState {
  /** The largest shear strain so far, and what follows from it: the force there, its hysteretic share, and a. */
  peak: number;
  peakForce: number;
  share: number;
  sharpness: number;
  hysteretic: number;
  sense: number;
  /** How many branches are open; none on the skeleton. */
  depth: number;
  readonly branches: Rows<Branch, 41>;
}

const MOST_BRANCHES = 41;
/** Shear strains: where yielding starts, where the rubber starts to harden, and the last that was tested. */
const YIELD = 0.05;
const HARDENING = 2;
const TESTED = 4.1;
const SHARPEST = 26.501472;
const BULGE_DECAY = 6;

function derive(given: KikuchiAikenLrbConstants): Constants {
  const { ar, hr, gr, ap, tp, alph, beta, temp, rk, rq, rs, rf } = given;
  demand(Math.min(ar, hr, gr, ap, tp, rk, rq, rs, rf) > 0, 'sizes, moduli, tp and factors must be positive');
  demand(alph >= 0 && beta > 1, 'alph must not be negative, and beta must exceed 1');
  const strength = rq * tp * ap * Math.exp(-0.00879 * (temp - 15));
  return { ...given, strength, stiffness: rk * (gr * ar + alph * ap) * Math.exp(-0.00271 * (temp - 15)) };
}

function initialTangent(c: Constants): number {
  return (c.rs * skeleton(c, YIELD)) / (YIELD * c.hr);
}

function advance(c: Constants, s: State, displacement: number): void {
  if (isStill(displacement - s.strain)) return;
  const { hr, rs, rf } = c;
  const perDisplacement = rs / (rf * hr);
  const gamma = displacement * perDisplacement;
  if (s.peak === 0 && Math.abs(gamma) <= YIELD)
    return setStress(s, initialTangent(c) * displacement, initialTangent(c));
  const sense = senseOf(displacement - s.strain);
  let slope = 0;
  if (Math.abs(gamma) >= s.peak) movePeak(c, s, gamma);
  else {
    if (sense !== s.sense || s.depth === 0) openBranch(c, s, s.strain * perDisplacement);
    slope = followBranch(s, gamma / s.peak, sense);
  }
  s.sense = sense;
  const x = gamma / s.peak;
  const stiffening = s.peak < HARDENING ? 0 : 0.15113 * (s.peak - HARDENING);
  const power = stiffening * Math.abs(x) ** 7;
  const elastic = (1 - s.share) * s.peakForce;
  s.stress = rf * (elastic * x * (1 - stiffening + power) + s.hysteretic);
  s.tangent = (rs * (elastic * (1 - stiffening + 8 * power) + slope)) / (s.peak * hr);
}

function strengthAt(c: Constants, gamma: number): number {
  return c.strength * (gamma < 0.1 ? 2.036 * gamma ** 0.41 : gamma < 0.5 ? 1.106 * gamma ** 0.145 : 1);
}

function stiffnessAt(c: Constants, gamma: number): number {
  if (gamma >= HARDENING) return c.stiffness * (0.92019 + 0.0482025 * (gamma - HARDENING) ** 2);
  return c.stiffness * (gamma < 0.25 ? 0.779 * gamma ** -0.43 : gamma ** (gamma < 1 ? -0.25 : -0.12));
}

function skeleton(c: Constants, gamma: number): number {
  return strengthAt(c, gamma) + stiffnessAt(c, gamma) * gamma;
}

/** The area of the design loop of this amplitude, over that of the rectangle around its hysteretic force. */
function fullness(c: Constants, gamma: number): number {
  const yielding = strengthAt(c, gamma) / ((c.beta - 1) * stiffnessAt(c, gamma));
  return (1 - yielding / gamma) * (gamma < HARDENING ? 1 : 1 + 0.036375 * (gamma - HARDENING) ** 2);
}

function movePeak(c: Constants, s: State, gamma: number): void {
  s.peak = Math.abs(gamma);
  s.peakForce = skeleton(c, s.peak);
  s.share = strengthAt(c, s.peak) / s.peakForce;
  s.hysteretic = senseOf(gamma) * strengthAt(c, s.peak);
  s.depth = 0;
}

/** Opens a branch at the last converged point. The first one fits a, and each its b, to the area of the loop. */
function openBranch(c: Constants, s: State, gamma: number): void {
  const depth: int = toInt(s.depth === MOST_BRANCHES ? s.depth - 2 : s.depth);
  const branch = s.branches[depth];
  const outer = s.branches[Math.max(depth - 1, 0)];
  s.depth = depth + 1;
  branch.x = gamma / s.peak;
  branch.force = s.hysteretic;
  if (depth === 0) s.sharpness = fittedSharpness(c, s);
  const a = s.sharpness;
  const bulges = Math.abs(gamma) >= HARDENING && (depth === 0 || (outer.bulge !== 0 && branch.x * outer.x <= 0));
  branch.bulge = bulges ? 2 * BULGE_DECAY ** 2 * (fullness(c, Math.abs(gamma)) - 1 - Math.expm1(-2 * a) / a) : 0;
  branch.scale = depth === 0 ? 1 : outer.scale;
  if (branch.bulge === outer.bulge) return;
  // Scaled to pass through the start of the branch before it.
  const span = Math.abs(branch.x - outer.x);
  branch.scale *= rise(a, outer.bulge, span) / rise(a, branch.bulge, span);
}

/** The share of the rectangle that a loop of sharpness a leaves out. */
function missingArea(a: number): number {
  return -Math.expm1(-2 * a) / a;
}

function excessArea(_c: Constants, _s: State, missing: number, a: number): Pair {
  return pair(missing - missingArea(a), (missingArea(a) - 2 * Math.exp(-2 * a)) / a);
}

function fittedSharpness(c: Constants, s: State): number {
  const missing = 1 - fullness(c, s.peak);
  if (s.peak >= HARDENING || !(missing >= missingArea(SHARPEST) && missing <= missingArea(1e-9))) return SHARPEST;
  return solveRising(excessArea, c, s, missing, 1 / missing, 0.3 / missing);
}

/** Closes the loops that x has passed, and writes the hysteretic force. Returns its slope in x. */
function followBranch(s: State, x: number, sense: number): number {
  while (s.depth > 2 && sense * (x - s.branches[toInt(s.depth) - 2].x) > 0) s.depth -= 2;
  const { x: start, force, bulge: b, scale } = s.branches[toInt(s.depth) - 1];
  const a = s.sharpness;
  const size = scale * s.share * s.peakForce;
  const travel = sense * (x - start);
  s.hysteretic = force + sense * size * rise(a, b, travel);
  return size * (2 * a * Math.exp(-a * travel) + b * (1 - BULGE_DECAY * travel) * Math.exp(-BULGE_DECAY * travel));
}

/** The change of the hysteretic force along a branch, over its value at the peak. */
function rise(a: number, b: number, travel: number): number {
  return b * travel * Math.exp(-BULGE_DECAY * travel) - 2 * Math.expm1(-a * travel);
}

/**
 * Kikuchi and Aiken's law of a lead-rubber bearing: a nonlinear elastic force and a hysteretic one, whose shapes follow
 * the largest strain so far. Inner loops close by Masing's rule.
 */
export class KikuchiAikenLrb extends defineLaw('KikuchiAikenLRB', { derive, initialTangent, advance }) {
  override settle(): void {
    // The peak is the first number of the history. Reading it alone spares a copy of all the branches in every step.
    for (let at = Point.Tangent + 1; at < this.trial.length; at += this.stride) {
      if (this.trial[at] <= TESTED || this.committed[at] > TESTED) continue;
      return this.site.monitor.warn(`KikuchiAikenLRB ${this.material.tag}: the shear strain is beyond the tested 410%`);
    }
  }
}
