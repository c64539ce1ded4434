import { demand } from '../../../base/errors.js';
import type { RandomStream } from '../../../numerics/random.js';
import { normalQuantile } from '../../../numerics/special/normal.js';
import { fails } from '../../limit-state.js';
import { CountedLimitState, type Problem } from '../../problem.js';
import { describeSample, quantileOf, type SampleSummary } from '../../../numerics/statistics.js';
import { demandCount } from '../../settings.js';
import { evaluateRows } from '../evaluate-rows.js';
import { FAMILY, type Seeded, streamOf } from '../rare/estimate.js';
import type { Findings, Finding, Failed } from '../result.js';
import { addToHistogram, emptyHistogram, type Histogram, trimmed } from '../sampling/histogram.js';

/** Points in standard normal space, one in each of `count` equally likely slices of every axis (McKay et al., 1979). */
export function latinHypercube(count: number, dimension: number, stream: RandomStream, replicate = 0): Float64Array[] {
  const points = Array.from({ length: count }, () => new Float64Array(dimension));
  for (let i = 0; i < dimension; i++) {
    stream.select(replicate * dimension + i);
    const slices = Int32Array.from(points.keys());
    for (let k = count - 1; k >= 0; k--) {
      const pick = Math.floor(stream.uniform() * (k + 1));
      points[k][i] = normalQuantile(Math.min(1 - Number.EPSILON, (slices[pick] + stream.uniform()) / count));
      slices[pick] = slices[k];
    }
  }
  return points;
}

export interface HypercubeOptions extends Seeded {
  readonly samples?: number;
  /** The samples are split into so many independent hypercubes, whose scatter gives the standard errors. */
  readonly replicates?: number;
  readonly percentiles?: readonly number[];
}

export interface HypercubeSuccess extends Finding, SampleSummary {
  readonly status: 'converged';
  readonly percentiles: readonly { readonly probability: number; readonly value: number }[];
  /** The share of samples that fail or have no value. The statistics leave the latter out. */
  readonly pf: number;
  readonly unconverged: number;
  /** Missing for a single hypercube, whose samples are not independent. */
  readonly meanError?: number;
  readonly pfError?: number;
  readonly histogram: Readonly<Histogram>;
  /** In the order of the samples, without those that had none. */
  readonly values: readonly number[];
}

const MOST_NUMBERS = 5e7;

export function runLatinHypercube(
  problem: Problem,
  options: HypercubeOptions = {},
): Findings<HypercubeSuccess | Failed<'evaluationFailed'>> {
  const {
    samples = 1000,
    replicates = Math.max(1, Math.min(10, Math.floor(samples / 20))),
    percentiles = [0.05, 0.1, 0.5, 0.9, 0.95],
  } = options;
  demandCount('the number of replicates', replicates);
  demandCount('the number of samples', samples, 2 * replicates);
  demand(
    percentiles.every((p) => p >= 0 && p <= 1),
    'percentiles must lie between 0 and 1',
  );
  const limitState = new CountedLimitState(problem);
  demand(
    samples * (limitState.dimension + 20) <= MOST_NUMBERS,
    `${samples} samples are too many to hold; use runSamplingAnalysis -type responseStatistics`,
  );
  const stream = streamOf(options, FAMILY.design);
  const ends = Array.from({ length: replicates + 1 }, (_, r) => Math.floor((r * samples) / replicates));
  const points = ends.slice(1).flatMap((end, r) => latinHypercube(end - ends[r], limitState.dimension, stream, r));
  const { columns, firstFailure } = evaluateRows(limitState, samples, (k) =>
    problem.transformation.toPhysical(points[k]),
  );

  const results = columns.map((column, i): HypercubeSuccess | Failed<'evaluationFailed'> => {
    const entry = { tag: limitState.tags[i], evaluations: samples };
    const values = [...column].filter(Number.isFinite);
    const unconverged = samples - values.length;
    const missing = `${unconverged} of ${samples} samples had no value (${firstFailure?.reason})`;
    if (values.length < 2) return { ...entry, status: 'evaluationFailed', message: missing, warnings: [] };
    const errorOf = (statistic: (part: number[]) => number): number | undefined => {
      const each = ends
        .slice(1)
        .map((end, r) => statistic([...column.subarray(ends[r], end)]))
        .filter(Number.isFinite);
      return each.length > 1 ? describeSample(each).stdv / Math.sqrt(each.length) : undefined;
    };
    const failing = (part: readonly number[]): number => part.filter(fails).length / part.length;
    const histogram = emptyHistogram();
    for (const g of values) addToHistogram(histogram, g);
    const sorted = Float64Array.from(values).sort();
    return {
      ...{
        ...entry,
        status: 'converged',
        ...describeSample(values),
        unconverged,
        values,
        histogram: trimmed(histogram),
      },
      warnings: unconverged > 0 ? [`${missing}; pf counts them as failures, and the statistics leave them out`] : [],
      percentiles: percentiles.map((probability) => ({ probability, value: quantileOf(sorted, probability) })),
      pf: failing([...column]),
      meanError: errorOf((part) =>
        part
          .filter(Number.isFinite)
          .reduce((sum, g, _, all) => sum + g / all.length, part.some(Number.isFinite) ? 0 : NaN),
      ),
      pfError: errorOf(failing),
    };
  });
  return { results, warnings: [] };
}
