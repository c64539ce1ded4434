import { type Pair, pair } from '../../../kernels/subset.js';
import { powerOfSize, transitionSecant } from './menegotto-pinto.js';
import type { Corner } from './point.js';
import { solveRising } from './rising-root.js';

/** Chang and Mander's Menegotto-Pinto curve between two points, mirrored so that it leads in the positive sense. */
export interface Branch {
  readonly start: Corner;
  startSlope: number;
  readonly end: Corner;
  /** The curve's sharpness, its asymptote's share of the first slope, and one over the strain to its knee. */
  sharpness: number;
  asymptote: number;
  perKnee: number;
  /** The plastic strain of the half cycle, as counted so far. */
  plastic: number;
}

/** The stress and the slope. */
export function onBranch({ start, startSlope, sharpness: R, asymptote: Q, perKnee }: Branch, strain: number): Pair {
  const travel = strain - start.strain;
  const x = travel * perKnee;
  const t = powerOfSize(x, R);
  const secant = (1 - Q) * transitionSecant(x, t, R);
  return pair(start.stress + startSlope * (Q + secant) * travel, startSlope * (Q + secant / (1 + t)));
}

/** Shapes a branch whose ends and first slope are in place. With `eased`, slopes that forbid a curve give way. */
export function fitBranch(branch: Branch, endSlope: number, sharpness: number, eased: boolean): void {
  const span = branch.end.strain - branch.start.strain;
  const secant = (branch.end.stress - branch.start.stress) / span;
  if (eased && secant < endSlope) endSlope = 0.999 * secant;
  if (eased && secant > branch.startSlope) branch.startSlope = 1.001 * secant;
  const { startSlope } = branch;
  if (span < 1e-7 || !(endSlope < secant && secant < startSlope)) {
    branch.sharpness = 1;
    branch.asymptote = span < 1e-7 ? 1 : secant / startSlope;
    branch.perKnee = 1e30;
    return;
  }
  const ratio = (secant - endSlope) / (startSlope - secant);
  const R = sharpness > ratio ? sharpness : ratio + 0.01;
  // The transition's secant at the end is e^v.
  const v = Math.min(solveRising(endCondition, R, branch, ratio, -1, 0.7), -1e-8);
  branch.sharpness = R;
  branch.asymptote = 1 - (secant / startSlope - 1) / Math.expm1(v);
  branch.perKnee = Math.expm1(-R * v) ** (1 / R) / span;
}

/** Both end conditions hold where a (1 - a^R) / (1 - a) is the ratio of the slopes' differences, for a = e^v. */
function endCondition(R: number, _branch: Branch, ratio: number, v: number): Pair {
  return pair(v + Math.log(Math.expm1(R * v) / Math.expm1(v) / ratio), 1 - R / Math.expm1(-R * v) + 1 / Math.expm1(-v));
}
