// Fits the filters of a FilterDamper to a wanted loss factor, which is twice the damping ratio.
import { InputError } from '../../base/errors.js';
import { solveInPlace } from '../../numerics/linear/dense.js';

/** Its loss factor peaks at `eta`, at the circular frequency `omega`. */
export interface Filter {
  readonly omega: number;
  readonly eta: number;
}

/** A frequency in Hz, and the loss factor wanted there. */
export type LossPoint = readonly [frequency: number, loss: number];

interface Sample {
  readonly omega: number;
  readonly loss: number;
  readonly weight: number;
}

function shape(omega: number, peak: number): number {
  return (2 * omega * peak) / (omega * omega + peak * peak);
}

function lossAt(filters: readonly Filter[], omega: number): number {
  return filters.reduce((sum, filter) => sum + filter.eta * shape(omega, filter.omega), 0);
}

/** Circular frequencies, evenly spaced in their logarithm. */
function spread(low: number, high: number, count: number): number[] {
  return Array.from({ length: count }, (_, i) => 2 * Math.PI * low * (high / low) ** (i / (count - 1)));
}

function leastSquares(peaks: readonly number[], samples: readonly Sample[]): Filter[] | undefined {
  const n = peaks.length;
  const normal = new Float64Array(n * n);
  const etas = new Float64Array(n);
  for (const { omega, loss, weight } of samples) {
    const shapes = peaks.map((peak) => shape(omega, peak));
    for (let i = 0; i < n; i++) {
      etas[i] += weight * shapes[i] * loss;
      for (let j = 0; j < n; j++) normal[i * n + j] += weight * shapes[i] * shapes[j];
    }
  }
  return solveInPlace(normal, etas, n) ? peaks.map((omega, i) => ({ omega, eta: etas[i] })) : undefined;
}

const MOST_FILTERS = 40;

/** The fewest filters between two frequencies whose fit is good enough. */
function fewest(low: number, high: number, samples: readonly Sample[], good: (filters: Filter[]) => boolean): Filter[] {
  for (let count = 2; count <= MOST_FILTERS; count++) {
    const filters = leastSquares(spread(low, high, count), samples);
    if (filters && good(filters)) return filters;
  }
  throw new InputError(`no set of up to ${MOST_FILTERS} filters gives this damping; make it smoother, or widen -tol`);
}

/** A damping ratio of 1 within 5% between two frequencies. The squared error is integrated by Simpson's rule. */
export function uniformFilters(low: number, high: number): Filter[] {
  const last = 2000;
  const samples = spread(low, high, last + 1).map((omega, i) => ({
    omega,
    loss: 2,
    weight: omega * (i % last === 0 ? 1 : i % 2 === 1 ? 4 : 2),
  }));
  return fewest(low, high, samples, (filters) =>
    samples.every(({ omega }) => Math.abs(lossAt(filters, omega) - 2) <= 0.1),
  );
}

/**
 * A loss factor that is linear in the logarithm of the frequency between points in rising order (Tian, Fei, Huang and
 * Lu). For seven octaves beyond each end it must stay between zero and its value at that end.
 */
export function profileFilters(points: readonly LossPoint[], tolerance: number): Filter[] {
  const [low, first] = points[0];
  const [high, final] = points[points.length - 1];
  const samples = spread(low, high, Math.ceil(Math.log10(high / low) / 0.005) + 1).map((omega) => {
    const frequency = omega / (2 * Math.PI);
    const at = points.findIndex(([f], i) => i === points.length - 1 || (i > 0 && f >= frequency));
    const [[f0, loss0], [f1, loss1]] = [points[at - 1], points[at]];
    return { omega, loss: loss0 + ((loss1 - loss0) * Math.log(frequency / f0)) / Math.log(f1 / f0), weight: 1 };
  });
  const fadesOut = (filters: Filter[], frequency: number, ratio: number, most: number): boolean =>
    [1, 2, 3, 4, 5, 6, 7]
      .map((octave) => lossAt(filters, 2 * Math.PI * frequency * ratio ** octave))
      .every((loss) => loss >= 0 && loss <= most);
  const fits = (filters: Filter[]): boolean =>
    samples.every(
      ({ omega, loss }) => Math.abs(lossAt(filters, omega) - loss) <= (loss > 0.005 ? tolerance * loss : 2e-4),
    );
  return fewest(
    low,
    high,
    samples,
    (filters) => fits(filters) && fadesOut(filters, low, 0.5, first) && fadesOut(filters, high, 2, final),
  );
}
