import { demand } from '../../base/errors.js';
import { sum } from '../curve.js';

export interface SampleStatistics {
  readonly means: readonly number[];
  /** With n − 1 in the denominator. */
  readonly stdvs: readonly number[];
  /** By rows. A quantity that does not vary is uncorrelated with the others. */
  readonly correlations: readonly (readonly number[])[];
}

/** Each row is one sample of the same quantities. */
export function sampleStatistics(rows: readonly (readonly number[])[]): SampleStatistics {
  demand(rows.length >= 2, 'it takes at least two samples');
  const uneven = rows.findIndex(({ length }) => length !== rows[0].length);
  demand(uneven < 0, `sample ${uneven + 1} has ${rows[uneven]?.length} numbers, and the first has ${rows[0].length}`);
  const means = rows[0].map((first, k) => first + sum(rows.map((row) => row[k] - first)) / rows.length);
  const covariance = (i: number, k: number): number =>
    sum(rows.map((row) => (row[i] - means[i]) * (row[k] - means[k]))) / (rows.length - 1);
  const stdvs = means.map((_, k) => Math.sqrt(covariance(k, k)));
  const correlations = stdvs.map((a, i) => stdvs.map((b, k) => (i === k ? 1 : a * b && covariance(i, k) / (a * b))));
  return { means, stdvs, correlations };
}
