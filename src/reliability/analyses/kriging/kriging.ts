import { dot } from '../../../numerics/vector.js';

/** Added to the diagonal, so that points that nearly coincide leave the matrix positive definite. */
const NUGGET = 1e-9;
const SHORTEST = 0.3;
const LONGEST = 300;
/** Up to this dimension each variable gets a correlation length of its own. */
const ANISOTROPIC = 10;

/** Ordinary Kriging with a Matérn 5/2 correlation. */
export class Kriging {
  /** −2·log-likelihood, but for a constant; infinite if the correlation matrix could not be factorised. */
  readonly deviance: number;
  private readonly sites: readonly Float64Array[];
  /** The rows of the correlation matrix's Cholesky factor L. */
  private readonly factor: Float64Array[] = [];
  /** L⁻¹·1 */
  private readonly ones: Float64Array;
  /** R⁻¹·(y − level) */
  private readonly coefficients: Float64Array;
  private readonly level: number;
  private readonly variance: number;

  constructor(
    points: readonly Float64Array[],
    values: readonly number[],
    readonly lengths: Float64Array,
  ) {
    const m = points.length;
    this.sites = points.map((u) => this.reduced(u));
    let logDeterminant = 0;
    this.sites.forEach((site, i) => {
      const row = new Float64Array(i + 1);
      for (let j = 0; j < i; j++) row[j] = matern(site, this.sites[j]);
      this.forward(row, i);
      row[i] = Math.sqrt(1 + NUGGET - dot(row, row));
      logDeterminant += 2 * Math.log(row[i]);
      this.factor.push(row);
    });
    this.ones = this.forward(new Float64Array(m).fill(1), m);
    const whitened = this.forward(Float64Array.from(values), m);
    this.level = dot(this.ones, whitened) / dot(this.ones, this.ones);
    const residual = whitened.map((value, i) => value - this.level * this.ones[i]);
    this.variance = Math.max(dot(residual, residual) / (m - 1), Number.MIN_VALUE);
    for (let i = m - 1; i >= 0; i--) {
      const row = this.factor[i];
      residual[i] /= row[i];
      for (let j = 0; j < i; j++) residual[j] -= row[j] * residual[i];
    }
    this.coefficients = residual;
    const deviance = m * Math.log(this.variance) + logDeterminant;
    this.deviance = Number.isNaN(deviance) ? Infinity : deviance;
  }

  /** The most likely correlation lengths near some given ones, by a pattern search. */
  static fit(points: readonly Float64Array[], values: readonly number[], lengths: Float64Array): Kriging {
    let best = new Kriging(points, values, lengths);
    const axes =
      lengths.length > 1 && lengths.length <= ANISOTROPIC && points.length >= 5 * lengths.length
        ? [...lengths.keys()]
        : [];
    for (const axis of [undefined, ...axes]) {
      for (const factor of [1 / 1.5, 1.5]) {
        for (let stride = 0; stride < 8; stride++) {
          const next = best.lengths.map((length, i) =>
            (axis ?? i) === i ? Math.min(LONGEST, Math.max(SHORTEST, length * factor)) : length,
          );
          const trial = new Kriging(points, values, next);
          if (!(trial.deviance < best.deviance - 0.05 || best.deviance === Infinity)) break;
          best = trial;
        }
      }
    }
    return best;
  }

  mean(u: Float64Array): number {
    return this.level + dot(this.correlations(u), this.coefficients);
  }

  predict(u: Float64Array): { mean: number; stdv: number } {
    const r = this.correlations(u);
    const mean = this.level + dot(r, this.coefficients);
    this.forward(r, r.length);
    const unexplained = 1 - dot(r, r) + (1 - dot(this.ones, r)) ** 2 / dot(this.ones, this.ones);
    return { mean, stdv: Math.sqrt(this.variance * Math.max(unexplained, NUGGET)) };
  }

  private reduced(u: Float64Array): Float64Array {
    return u.map((value, i) => value / this.lengths[i]);
  }

  private correlations(u: Float64Array): Float64Array {
    const { sites } = this;
    const at = this.reduced(u);
    const r = new Float64Array(sites.length);
    for (let j = 0; j < sites.length; j++) r[j] = matern(at, sites[j]);
    return r;
  }

  /** v ← L⁻¹·v, for the first entries. */
  private forward(v: Float64Array, count: number): Float64Array {
    for (let i = 0; i < count; i++) {
      const row = this.factor[i];
      let sum = v[i];
      for (let j = 0; j < i; j++) sum -= row[j] * v[j];
      v[i] = sum / row[i];
    }
    return v;
  }
}

function matern(a: Float64Array, b: Float64Array): number {
  let squares = 0;
  for (let i = 0; i < a.length; i++) squares += (a[i] - b[i]) * (a[i] - b[i]);
  const s = Math.sqrt(5 * squares);
  return (1 + s + (s * s) / 3) * Math.exp(-s);
}
