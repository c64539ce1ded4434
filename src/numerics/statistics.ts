// Statistics of samples.
import { demand } from '../base/errors.js';
import onDemand from '../base/on-demand.cjs';

type Sample = readonly number[];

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

export function describeSample(values: Sample): SampleSummary {
  demand(values.length >= 2, `statistics need at least two values, got ${values.length}`);
  const jStat = onDemand.jStat();
  // Measured from its first value, a sample that does not vary has no round-off.
  const offsets = values.map((x) => x - values[0]);
  const stdv = jStat.stdev(offsets, true);
  return {
    count: values.length,
    mean: values[0] + jStat.mean(offsets),
    stdv,
    skewness: stdv && jStat.stanMoment(offsets, 3),
    kurtosis: stdv && jStat.stanMoment(offsets, 4),
    min: jStat.min(values),
    max: jStat.max(values),
  };
}

/** Interpolates between the sorted values, with the least at 0 and the greatest at 1. */
export function quantileOf(sorted: ArrayLike<number>, probability: number): number {
  const place = probability * (sorted.length - 1);
  const below = Math.floor(place);
  return sorted[below] + (place - below) * (sorted[Math.ceil(place)] - sorted[below]);
}

export function sampleCorrelation(first: Sample, second: Sample): number {
  demand(first.length === second.length, `the samples have ${first.length} and ${second.length} values`);
  const [a, b] = [first, second].map(describeSample);
  demand(a.stdv > 0 && b.stdv > 0, 'a sample that does not vary has no correlation');
  return onDemand.jStat().corrcoeff(first, second);
}

/** Each row is one sample of the same quantities. One that does not vary is uncorrelated with the others. */
export function sampleStatistics(rows: readonly Sample[]): { means: Sample; stdvs: Sample; correlations: Sample[] } {
  demand(rows.length >= 2, 'it takes at least two samples');
  const uneven = rows.findIndex(({ length }) => length !== rows[0].length);
  demand(uneven < 0, `sample ${uneven + 1} has ${rows[uneven]?.length} numbers, and the first has ${rows[0].length}`);
  const columns = rows[0].map((_, k) => rows.map((row) => row[k]));
  const summaries = columns.map(describeSample);
  const stdvs = summaries.map(({ stdv }) => stdv);
  const correlation = (i: number, k: number): number =>
    i === k ? 1 : stdvs[i] && stdvs[k] && onDemand.jStat().corrcoeff(columns[Math.min(i, k)], columns[Math.max(i, k)]);
  return {
    means: summaries.map(({ mean }) => mean),
    stdvs,
    correlations: columns.map((_, i) => columns.map((_, k) => correlation(i, k))),
  };
}

/** Kolmogorov's statistic: the largest gap between a distribution function and the sample's own. */
export function largestGap({ cdf }: { cdf(x: number): number }, values: Sample): number {
  const n = values.length;
  return Float64Array.from(values)
    .sort()
    .reduce((most, x, k) => Math.max(most, cdf(x) - k / n, (k + 1) / n - cdf(x)), 0);
}
