import { demand } from '../../base/errors.js';
import { integrate } from '../../numerics/quadrature.js';
import { normalCdf, normalHazard, normalPdf, normalQuantile } from '../../numerics/special/normal.js';
import { sum } from '../../numerics/vector.js';
import { type Curve, demandRising, fitLine, curveAt } from '../curve.js';
import type { Lognormal } from './fragility.js';

/** Annual rates at which intensities are exceeded, straight between the points on logarithmic axes. */
export class HazardCurve {
  private readonly logs: Curve;

  constructor(
    readonly intensities: readonly number[],
    readonly rates: readonly number[],
  ) {
    demand(intensities.length >= 2, 'a hazard curve needs at least two points');
    demand(
      [...intensities, ...rates].every((value) => value > 0),
      'intensities and rates must be positive',
    );
    demandRising(intensities, 'intensities');
    const i = rates.findIndex((rate, k) => k > 0 && rate > rates[k - 1]);
    demand(
      i < 0,
      `a hazard curve cannot rise, but the rate goes from ${rates[i - 1]} at ${intensities[i - 1]} to ${rates[i]} at ${intensities[i]}`,
    );
    demand(rates[0] > rates[rates.length - 1], 'a hazard curve must fall, but all its rates are equal');
    this.logs = { x: intensities.map(Math.log), y: rates.map(Math.log) };
  }

  rateAt(intensity: number): number {
    const [first, last] = [this.intensities[0], this.intensities[this.intensities.length - 1]];
    demand(
      intensity >= first && intensity <= last,
      `the intensity ${intensity} lies outside the hazard curve, which runs from ${first} to ${last}`,
    );
    return Math.exp(curveAt(this.logs, Math.log(intensity)));
  }

  /** The intensity that Poisson events stay below for so many years with probability p. */
  percentile(p: number, years: number): number {
    demand(p > 0 && p < 1, `a percentile is a probability between 0 and 1, got ${p}`);
    const rate = -Math.log(p) / years;
    const [highest, lowest] = [this.rates[0], this.rates[this.rates.length - 1]];
    demand(
      rate <= highest * (1 + RATE_ROUNDING) && rate >= lowest * (1 - RATE_ROUNDING),
      `the percentile ${p} in ${years} years has an annual rate of ${rate.toPrecision(4)}, outside the curve's ${lowest} to ${highest}`,
    );
    return Math.exp(curveAt({ x: this.logs.y.map((y) => -y), y: this.logs.x }, -Math.log(rate)));
  }

  /** Fits the largest intensity in so many years, by least squares on lognormal probability paper. It takes two rates low enough. */
  fit(years: number): (Lognormal & { mean: number; stdv: number }) | undefined {
    const scores = this.rates.map((rate) => -normalQuantile(-Math.expm1(-rate * years)));
    // Points that are all but certain to be exceeded say nothing of the largest intensity.
    const kept = [...scores.keys()].filter((i) => scores[i] > -3);
    const line = fitLine({ x: kept.map((i) => scores[i]), y: kept.map((i) => this.logs.x[i]) });
    if (!(line.slope > 0)) return undefined;
    const mean = Math.exp(line.intercept + line.slope ** 2 / 2);
    return {
      median: Math.exp(line.intercept),
      dispersion: line.slope,
      mean,
      stdv: mean * Math.sqrt(Math.expm1(line.slope ** 2)),
    };
  }

  /**
   * ∫ P(failure | intensity) |dH|. The first and last segments go on straight, so that no event is left out.
   * `extrapolated` is the part of the rate that rests on that.
   */
  failureRate({ median, dispersion }: Lognormal): { rate: number; extrapolated: number } {
    const { x, y } = this.logs;
    const score = (log: number): number => (log - Math.log(median)) / dispersion;
    const slopes = x.slice(1).map((end, i) => (y[i] - y[i + 1]) / (end - x[i]));
    const parts = slopes.map(
      (k, i) =>
        k * this.rates[i] * integrate((log) => normalCdf(score(log)) * Math.exp(-k * (log - x[i])), x[i], x[i + 1]),
    );
    const [first, last] = [score(x[0]), score(x[x.length - 1])];
    const lowest = this.rates[x.length - 1];
    // By parts, each end is the hazard times the fragility's density, and a term at the end point.
    const before = this.rates[0] * (tiltedTail(-first, -slopes[0] * dispersion) - normalCdf(first));
    const extrapolated = Math.max(0, before) + lowest * tiltedTail(last, slopes[slopes.length - 1] * dispersion);
    return { rate: sum(parts) + normalCdf(last) * lowest + extrapolated, extrapolated };
  }
}

/** ∫ φ(t)·exp(−s(t − z)) dt from z up, in whichever form does not overflow. */
function tiltedTail(z: number, s: number): number {
  return z + s > 0 ? normalPdf(z) / normalHazard(z + s) : Math.exp(s * z + (s * s) / 2) * normalCdf(-z - s);
}

/** Tables round their rates, so a percentile may lie this little beyond an end and be taken for it. */
const RATE_ROUNDING = 2e-3;
