import { powerOfSize, transitionSecant } from './menegotto-pinto.js';
import { type Equation, risingRoot } from './rising-root.js';

/** The slots of a branch, mirrored so that it leads in the positive sense. */
export const enum Branch {
  StartStrain,
  StartStress,
  StartSlope,
  EndStrain,
  EndStress,
  /** The curve's sharpness, its asymptote's share of the first slope, and one over the strain to its knee. */
  Sharpness,
  Asymptote,
  PerKnee,
  /** The plastic strain of the half cycle, as counted so far. */
  Plastic,
  Size,
}

/** Chang and Mander's Menegotto-Pinto curves, which join two points with a given slope at each. */
export class Branches implements Equation {
  /** The slope at the strain last asked for; during `fit`, that of its equation. */
  slope = NaN;
  private R = NaN;
  private ratio = NaN;

  stress(s: Float64Array, at: number, strain: number): number {
    const travel = strain - s[at + Branch.StartStrain];
    const R = s[at + Branch.Sharpness];
    const Q = s[at + Branch.Asymptote];
    const x = travel * s[at + Branch.PerKnee];
    const t = powerOfSize(x, R);
    const secant = (1 - Q) * transitionSecant(x, t, R);
    this.slope = s[at + Branch.StartSlope] * (Q + secant / (1 + t));
    return s[at + Branch.StartStress] + s[at + Branch.StartSlope] * (Q + secant) * travel;
  }

  /** Shapes a branch whose ends and first slope are in place. With `eased`, slopes that forbid a curve give way. */
  fit(s: Float64Array, at: number, endSlope: number, sharpness: number, eased: boolean): void {
    const span = s[at + Branch.EndStrain] - s[at + Branch.StartStrain];
    const secant = (s[at + Branch.EndStress] - s[at + Branch.StartStress]) / span;
    if (eased && secant < endSlope) endSlope = 0.999 * secant;
    if (eased && secant > s[at + Branch.StartSlope]) s[at + Branch.StartSlope] = 1.001 * secant;
    const first = s[at + Branch.StartSlope];
    this.ratio = (secant - endSlope) / (first - secant);
    if (span < 1e-7 || !(endSlope < secant && secant < first)) {
      s.set([1, span < 1e-7 ? 1 : secant / first, 1e30], at + Branch.Sharpness);
      return;
    }
    const R = (this.R = sharpness > this.ratio ? sharpness : this.ratio + 0.01);
    // The transition's secant at the end is e^v.
    const v = Math.min(risingRoot(this, -1, 0.7), -1e-8);
    s[at + Branch.Sharpness] = R;
    s[at + Branch.Asymptote] = 1 - (secant / first - 1) / Math.expm1(v);
    s[at + Branch.PerKnee] = Math.expm1(-R * v) ** (1 / R) / span;
  }

  /** Both end conditions hold where a (1 - a^R) / (1 - a) is the ratio of the slopes' differences, for a = e^v. */
  residual(v: number): number {
    const { R } = this;
    this.slope = 1 - R / Math.expm1(-R * v) + 1 / Math.expm1(-v);
    return v + Math.log(Math.expm1(R * v) / Math.expm1(v) / this.ratio);
  }
}
