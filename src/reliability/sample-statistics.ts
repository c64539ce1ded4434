import { demand } from '../base/errors.js';
import type { Distribution } from './distributions/distribution.js';

export interface SampleSummary {
  readonly count: number;
  readonly mean: number;
  /** With n − 1. */
  readonly stdv: number;
  /** The third and fourth standardised moments of the sample as it is: 0 and 3 for a normal one. */
  readonly skewness: number;
  readonly kurtosis: number;
  readonly min: number;
  readonly max: number;
}

export function describeSample(values: readonly number[]): SampleSummary {
  const count = values.length;
  demand(count >= 2, `statistics need at least two values, got ${count}`);
  const mean = values[0] + values.reduce((sum, x) => sum + (x - values[0]), 0) / count;
  let [second, third, fourth, min, max] = [0, 0, 0, Infinity, -Infinity];
  for (const x of values) {
    const square = (x - mean) ** 2;
    second += square;
    third += square * (x - mean);
    fourth += square * square;
    min = Math.min(min, x);
    max = Math.max(max, x);
  }
  const stdv = Math.sqrt(second / (count - 1));
  const skewness = second && (Math.sqrt(count) * third) / second ** 1.5;
  return { count, mean, stdv, skewness, kurtosis: second && (count * fourth) / second ** 2, min, max };
}

/** Interpolates between the sorted values, with the least at 0 and the greatest at 1. */
export function quantileOf(sorted: ArrayLike<number>, probability: number): number {
  const place = probability * (sorted.length - 1);
  const below = Math.floor(place);
  return sorted[below] + (place - below) * (sorted[Math.ceil(place)] - sorted[below]);
}

export function sampleCorrelation(first: readonly number[], second: readonly number[]): number {
  demand(first.length === second.length, `the samples have ${first.length} and ${second.length} values`);
  const [a, b] = [first, second].map(describeSample);
  demand(a.stdv > 0 && b.stdv > 0, 'a sample that does not vary has no correlation');
  return first.reduce((sum, x, k) => sum + (x - a.mean) * (second[k] - b.mean), 0) / ((a.count - 1) * a.stdv * b.stdv);
}

/** Kolmogorov's statistic: the largest gap between a distribution function and the sample's own. */
export function largestGap({ cdf }: Distribution, values: readonly number[]): number {
  const n = values.length;
  return Float64Array.from(values)
    .sort()
    .reduce((most, x, k) => Math.max(most, cdf(x) - k / n, (k + 1) / n - cdf(x)), 0);
}
