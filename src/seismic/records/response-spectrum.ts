import { demand } from '../../base/errors.js';
import { largestMagnitude } from '../curve.js';
import type { Accelerogram } from './measures.js';

export interface ResponseSpectrum {
  readonly damping: number;
  readonly periods: readonly number[];
  /** Peak relative displacement, and the pseudo-velocity and pseudo-acceleration that follow from it. */
  readonly sd: readonly number[];
  readonly sv: readonly number[];
  readonly sa: readonly number[];
}

/** Sampling a sine this often misses its peak by at most 0.12%. */
const SAMPLES_PER_PERIOD = 64;
/** An oscillator much quicker than the record's step follows the ground, whose peaks fall on that step. */
const MOST_SUBSTEPS = 64;

/** The peak of |u| in ü + 2ξωu̇ + ω²u = −a, exact for an a that is linear between its values (Nigam and Jennings). */
function peakDisplacement({ dt, values }: Accelerogram, period: number, xi: number): number {
  const substeps = Math.min(MOST_SUBSTEPS, Math.ceil((SAMPLES_PER_PERIOD * dt) / period));
  const h = dt / substeps;
  const omega = (2 * Math.PI) / period;
  const [decay, damped, k] = [xi * omega, omega * Math.sqrt(1 - xi * xi), omega * omega];
  const cos = Math.exp(-decay * h) * Math.cos(damped * h);
  const sin = (Math.exp(-decay * h) * Math.sin(damped * h)) / damped;
  let [u, v, peak] = [0, 0, 0];
  for (let i = 1; i < values.length; i++) {
    // The response is a particular solution, which moves at a steady rate, plus a free vibration about it.
    const rate = (values[i - 1] - values[i]) / (dt * k);
    let steady = -(values[i - 1] + 2 * decay * rate) / k;
    for (let part = 0; part < substeps; part++) {
      const du = u - steady;
      const dv = v - rate;
      steady += rate * h;
      u = steady + du * (cos + decay * sin) + dv * sin;
      v = rate + dv * (cos - decay * sin) - du * k * sin;
      peak = Math.max(peak, Math.abs(u));
    }
  }
  // The first turning point of the free vibration after the record.
  const angle = (Math.atan2(v * damped, k * u + decay * v) + Math.PI) % Math.PI;
  const turn =
    Math.exp((-decay * angle) / damped) * (u * Math.cos(angle) + ((v + decay * u) / damped) * Math.sin(angle));
  return Math.max(peak, Math.abs(turn));
}

export function responseSpectrum(record: Accelerogram, periods: readonly number[], damping: number): ResponseSpectrum {
  demand(damping >= 0 && damping < 1, `the damping ratio must be at least 0 and less than 1, got ${damping}`);
  for (const period of periods) demand(period >= 0, `a period cannot be negative, got ${period}`);
  const sd = periods.map((period) => (period === 0 ? 0 : peakDisplacement(record, period, damping)));
  const sv = periods.map((period, i) => (period === 0 ? 0 : (2 * Math.PI * sd[i]) / period));
  const sa = periods.map((period, i) =>
    period === 0 ? largestMagnitude(record.values) : (2 * Math.PI * sv[i]) / period,
  );
  return { damping, periods, sd, sv, sa };
}

/** The record times the factor that gives it a pseudo-acceleration of `sa` at a period. */
export function scaleRecord(
  record: Accelerogram,
  period: number,
  sa: number,
  damping: number,
): Accelerogram & { factor: number } {
  const [own] = responseSpectrum(record, [period], damping).sa;
  demand(own > 0, 'the record is zero throughout, so it cannot be scaled');
  const factor = sa / own;
  return { dt: record.dt, values: record.values.map((a) => factor * a), factor };
}
