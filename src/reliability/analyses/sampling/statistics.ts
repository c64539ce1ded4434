import { chosenFunctions, type Problem } from '../../problem.js';
import type { Findings, Finding, Failed } from '../result.js';
import { normalDensity, type SamplingDensity } from './density.js';
import { addToHistogram, emptyHistogram, trimmed, type Histogram } from './histogram.js';
import {
  describeMissing,
  describeShortfall,
  nextMilestone,
  sample,
  type Estimator,
  type Milestone,
  type SamplerOptions,
} from './sampler.js';

export interface StatisticsOptions extends SamplerOptions<Moments> {
  /** A density whose weights are all 1, such as a stratified one. Crude Monte Carlo by default. */
  readonly density?: SamplingDensity;
}

/** Welford's running sums, over the samples at which every function has a finite value. */
export interface Moments {
  count: number;
  means: number[];
  /** Sums of products of deviations from the means: row i has the columns 0 to i. */
  products: number[][];
  minima: number[];
  maxima: number[];
  histograms: Histogram[];
  histories: Milestone[][];
}

export interface ResponseStatistics extends Finding {
  readonly status: 'converged';
  readonly samples: number;
  readonly mean: number;
  readonly stdv: number;
  /** The larger of the coefficients of variation of the estimates of the mean and of the standard deviation. */
  readonly cov: number;
  readonly min: number;
  readonly max: number;
  /** The samples without a value, which the statistics leave out. */
  readonly unconverged: number;
  readonly histogram: Readonly<Histogram>;
  readonly history: readonly Milestone[];
}

export interface StatisticsAnalysis extends Findings<ResponseStatistics | Failed<'evaluationFailed'>> {
  /** Between the functions; NaN for one that does not vary. */
  readonly correlations: readonly (readonly number[])[];
}

/** The means, standard deviations and correlations of the functions' values. `onSamples` sees the values themselves. */
export function runResponseStatistics(problem: Problem, options: StatisticsOptions = {}): StatisticsAnalysis {
  const { dimension, tags } = problem.limitState;
  const functions = chosenFunctions(problem);
  const density = options.density ?? normalDensity(new Float64Array(dimension));
  const state = sample(problem, density, momentEstimator(tags.length), options);
  const { samples, sums } = state;
  const unconverged = samples - sums.count;
  if (sums.count < 2) {
    const message = unconverged > 0 ? describeMissing(unconverged, state) : 'statistics need at least two samples';
    const results = tags.map((tag) => ({
      tag,
      status: 'evaluationFailed' as const,
      message,
      evaluations: samples,
      warnings: [],
    }));
    return { results, correlations: [], warnings: [] };
  }
  const results = functions.map((i): ResponseStatistics => ({
    tag: tags[i],
    status: 'converged',
    evaluations: samples,
    warnings: describeShortfall(covOf(sums, i), samples, options),
    samples,
    mean: sums.means[i],
    stdv: stdvOf(sums, i),
    cov: covOf(sums, i),
    min: sums.minima[i],
    max: sums.maxima[i],
    unconverged,
    histogram: trimmed(sums.histograms[i]),
    history: [...sums.histories[i].filter((milestone) => milestone.samples < sums.count), milestoneOf(sums, i)],
  }));
  const product = (i: number, j: number): number => sums.products[Math.max(i, j)][Math.min(i, j)];
  return {
    results,
    correlations: functions.map((i) => functions.map((j) => product(i, j) / Math.sqrt(product(i, i) * product(j, j)))),
    warnings:
      unconverged > 0
        ? [`${describeMissing(unconverged, state)}; the statistics leave them out, and may be biased`]
        : [],
  };
}

function momentEstimator(size: number): Estimator<Moments> {
  const each = <Value>(make: (i: number) => Value): Value[] => Array.from({ length: size }, (_, i) => make(i));
  return {
    empty: () => ({
      count: 0,
      means: each(() => 0),
      products: each((i) => new Array<number>(i + 1).fill(0)),
      minima: each(() => Number.MAX_VALUE),
      maxima: each(() => -Number.MAX_VALUE),
      histograms: each(emptyHistogram),
      histories: each(() => []),
    }),
    add(sums, { count, values }) {
      const row = new Float64Array(size);
      let milestone = nextMilestone(sums.histories[0].at(-1)?.samples ?? 0);
      for (let k = 0; k < count; k++) {
        let finite = true;
        for (let i = 0; i < size; i++) finite &&= Number.isFinite((row[i] = values[k * size + i]));
        if (finite) addRow(sums, row);
        if (sums.count < milestone) continue;
        sums.histories.forEach((history, i) => history.push(milestoneOf(sums, i)));
        milestone = nextMilestone(milestone);
      }
    },
    precision: (sums) =>
      each((i) => ({ estimate: sums.means[i], cov: covOf(sums, i) })).reduce((worst, next) =>
        next.cov > worst.cov ? next : worst,
      ),
  };
}

function addRow(sums: Moments, row: Float64Array): void {
  const { means, products, minima, maxima } = sums;
  const count = ++sums.count;
  for (let i = 0; i < row.length; i++) {
    const deviation = row[i] - means[i];
    means[i] += deviation / count;
    for (let j = 0; j <= i; j++) products[i][j] += deviation * (row[j] - means[j]);
    minima[i] = Math.min(minima[i], row[i]);
    maxima[i] = Math.max(maxima[i], row[i]);
    addToHistogram(sums.histograms[i], row[i]);
  }
}

function stdvOf({ count, products }: Moments, i: number): number {
  return Math.sqrt(products[i][i] / (count - 1));
}

function milestoneOf(sums: Moments, i: number): Milestone {
  return { samples: sums.count, estimate: sums.means[i], stdError: stdvOf(sums, i) / Math.sqrt(sums.count) };
}

/** The standard deviation's own c.o.v. is taken as that of a normal sample. */
function covOf(sums: Moments, i: number): number {
  if (sums.count < 2) return Infinity;
  const { estimate, stdError } = milestoneOf(sums, i);
  return Math.max(stdError && stdError / Math.abs(estimate), 1 / Math.sqrt(2 * (sums.count - 1)));
}
