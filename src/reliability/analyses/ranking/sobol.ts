import { demand } from '../../../base/errors.js';
import { CountedLimitState, type Problem } from '../../problem.js';
import { describeSample } from '../../../numerics/statistics.js';
import { demandCount } from '../../settings.js';
import { evaluateRows } from '../evaluate-rows.js';
import { FAMILY, normalPoint, type Seeded, streamOf } from '../rare/estimate.js';
import type { Findings, Finding, Failed } from '../result.js';
import { completeSources, type VariableGroup } from './sources.js';

export interface SobolOptions extends Seeded {
  /** Each base sample takes two more than there are sources. */
  readonly maxEvaluations?: number;
  readonly groups?: readonly VariableGroup[];
}

export interface SobolIndex extends VariableGroup {
  readonly first: number;
  readonly total: number;
  /** Their standard errors. */
  readonly firstError: number;
  readonly totalError: number;
}

export interface SobolSuccess extends Finding {
  readonly status: 'converged';
  readonly mean: number;
  readonly stdv: number;
  /** The base samples that had all their values. */
  readonly samples: number;
  readonly indices: readonly SobolIndex[];
}

export type SobolResult = SobolSuccess | Failed<'evaluationFailed' | 'noVariance'>;

const FEWEST_SAMPLES = 10;
const MOST_VALUES = 5e7;

/** First-order indices by Saltelli's (2010) estimator, and total ones by Jansen's (1999). */
export function runSobol(problem: Problem, options: SobolOptions = {}): Findings<SobolResult> {
  const { transformation } = problem;
  const sources = completeSources(transformation, options.groups);
  const owner = new Map(sources.flatMap(({ members }, s) => members.map((i) => [i, s])));
  for (const { first, second } of transformation.correlations) {
    const [a, b] = [first, second].map((i) => transformation.variables[i].tag);
    demand(
      owner.get(first) === owner.get(second),
      `Sobol indices need independent sources, but random variables ${a} and ${b} are correlated; put them in one -group`,
    );
  }
  const width = sources.length + 2;
  const { maxEvaluations = 1000 * width } = options;
  demandCount(`the number of evaluations, ${width} for each sample,`, maxEvaluations, FEWEST_SAMPLES * width);
  const limitState = new CountedLimitState(problem);
  demand(maxEvaluations * limitState.tags.length <= MOST_VALUES, `${maxEvaluations} evaluations are too many to hold`);
  const count = Math.floor(maxEvaluations / width);
  const stream = streamOf(options, FAMILY.design);
  let pair: Float64Array[] = [];
  // A sample's rows are A, B, and then A with each source in turn taken from B.
  const { columns, firstFailure } = evaluateRows(limitState, count * width, (k) => {
    const [sample, row] = [Math.floor(k / width), k % width];
    if (row === 0)
      pair = [0, 1].map((j) => transformation.toPhysical(normalPoint(stream, 2 * sample + j, limitState.dimension)));
    if (row < 2) return pair[row];
    const x = pair[0].slice();
    for (const i of sources[row - 2].members) x[i] = pair[1][i];
    return x;
  });

  const results = columns.map((column, index): SobolResult => {
    const entry = { tag: limitState.tags[index], evaluations: limitState.evaluations, warnings: [] };
    const rows = Array.from({ length: count }, (_, k) => column.subarray(k * width, (k + 1) * width)).filter(
      (row) => !row.some(Number.isNaN),
    );
    const missing = `${count - rows.length} of ${count} samples lacked a value (${firstFailure?.reason})`;
    if (rows.length < FEWEST_SAMPLES) return { ...entry, status: 'evaluationFailed', message: missing };
    const { mean, stdv } = describeSample(rows.flatMap(([a, b]) => [a, b]));
    if (stdv === 0) return { ...entry, status: 'noVariance', message: `g is ${mean} at every sample` };
    const squares = rows.map(([a, b]) => ((a - mean) ** 2 + (b - mean) ** 2) / 2);
    // The error of a ratio of two means, by the delta method.
    const overVariance = (terms: readonly number[]): [number, number] => {
      const ratio = describeSample(terms).mean / stdv ** 2;
      return [
        ratio,
        describeSample(terms.map((term, k) => term - ratio * squares[k])).stdv / Math.sqrt(terms.length) / stdv ** 2,
      ];
    };
    const indices = sources.map((source, s) => {
      const [first, firstError] = overVariance(rows.map((row) => (row[1] - mean) * (row[s + 2] - row[0])));
      const [total, totalError] = overVariance(rows.map((row) => (row[s + 2] - row[0]) ** 2 / 2));
      return { ...source, first, total, firstError, totalError };
    });
    const warnings = rows.length < count ? [`${missing}; the indices leave them out, and may be biased`] : [];
    return { ...entry, status: 'converged', warnings, mean, stdv, samples: rows.length, indices };
  });
  return { results, warnings: [] };
}
