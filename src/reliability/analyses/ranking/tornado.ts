import { demand } from '../../../base/errors.js';
import { CountedLimitState, type Problem } from '../../problem.js';
import { type ValueColumns, evaluateRows } from '../evaluate-rows.js';
import type { Findings, Finding, Failed } from '../result.js';
import { completeSources, indexAtPercentile, RECORDS, type Records, type VariableGroup } from './sources.js';

export interface TornadoOptions {
  readonly percentiles?: readonly [number, number];
  /** Variables that move to the same percentile together. */
  readonly ties?: readonly VariableGroup[];
  readonly records?: Records;
}

/** g with one source at its low and at its high percentile. */
export interface Bar extends VariableGroup {
  readonly low: number;
  readonly high: number;
  readonly swing: number;
}

export interface TornadoSuccess extends Finding {
  readonly status: 'converged';
  readonly baseline: number;
  /** By falling swing. */
  readonly bars: readonly Bar[];
  /** The records at the two percentiles, and the one with which the other sources were moved. */
  readonly records?: { readonly low: string; readonly median: string; readonly high: string };
}

export type TornadoResult = TornadoSuccess | Failed<'evaluationFailed'>;

/** One source at a time moves from its median, whatever its correlations (Lee and Mosalam, 2006). */
export function runTornado(
  problem: Problem,
  { percentiles = [0.1, 0.9], ties, records }: TornadoOptions = {},
): Findings<TornadoResult> {
  const [low, high] = percentiles;
  demand(
    low > 0 && low < high && high < 1,
    `the percentiles must rise between 0 and 1, as in 0.1 0.9; got ${low} ${high}`,
  );
  const { variables } = problem.transformation;
  const sources = completeSources(problem.transformation, ties);
  const medians = Float64Array.from(variables, ({ distribution }) => distribution.quantile(0.5));
  const moved = (k: number): Float64Array => {
    const x = medians.slice();
    for (const i of sources[k >> 1].members) x[i] = variables[i].distribution.quantile(percentiles[k & 1]);
    return x;
  };
  const variants = (records ? records.names.map((_, r) => records.problemOf(r)) : [problem]).map(
    (one) => new CountedLimitState(one),
  );
  const baselines = variants.map((variant) => evaluateRows(variant, 1, () => medians));
  // Functions whose median record is the same share its runs.
  const swings = new Map<number, ValueColumns>();

  const results = problem.limitState.tags.map((tag, index) => {
    const failure = (message: string): Omit<Failed<'evaluationFailed'>, 'evaluations'> => ({
      tag,
      status: 'evaluationFailed',
      message,
      warnings: [],
    });
    const byRecord = baselines.map(({ columns }) => columns[index][0]);
    const lost = byRecord.findIndex(Number.isNaN);
    if (lost >= 0)
      return failure(
        `there is no value at the medians${records ? ` under record ${records.names[lost]}` : ''}: ${baselines[lost].firstFailure?.reason}`,
      );
    const [first, median, last] = [low, 0.5, high].map((p) => indexAtPercentile(byRecord, p));
    const ends = swings.get(median) ?? evaluateRows(variants[median], 2 * sources.length, moved);
    swings.set(median, ends);
    const values = ends.columns[index];
    const k = values.findIndex(Number.isNaN);
    if (k >= 0)
      return failure(
        `there is no value with ${sources[k >> 1].name} at its percentile ${percentiles[k & 1]}: ${ends.firstFailure?.reason}`,
      );
    const bars = sources.map((source, s) => barOf(source, values[2 * s], values[2 * s + 1]));
    if (records) bars.push(barOf({ name: RECORDS, members: [] }, byRecord[first], byRecord[last]));
    return {
      ...{ tag, status: 'converged' as const, warnings: [], baseline: byRecord[median] },
      bars: bars.sort((a, b) => b.swing - a.swing),
      records: records && { low: records.names[first], median: records.names[median], high: records.names[last] },
    };
  });
  const evaluations = variants.reduce((sum, variant) => sum + variant.evaluations, 0);
  return { results: results.map((result) => ({ ...result, evaluations })), warnings: [] };
}

function barOf(source: VariableGroup, low: number, high: number): Bar {
  return { ...source, low, high, swing: Math.abs(high - low) };
}
