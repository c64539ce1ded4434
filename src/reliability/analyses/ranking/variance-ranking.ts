// Lee and Mosalam's (2006) ranking of variables, members and sections by their first-order variances.
import { demand } from '../../../base/errors.js';
import type { Problem } from '../../problem.js';
import { describeSample } from '../../../numerics/statistics.js';
import type { Transformation } from '../../transformation/transformation.js';
import { type FosmSuccess, runFosm } from '../fosm.js';
import type { Findings, Finding, Failed } from '../result.js';
import { completeSources, indexAtPercentile, type Records, type VariableGroup } from './sources.js';

export interface RankingOptions {
  /** Sources whose variables keep the correlations that they have. */
  readonly groups?: readonly VariableGroup[];
  /** Sources whose variables are taken as perfectly correlated. */
  readonly ties?: readonly VariableGroup[];
  /** Of the central differences, in standard deviations. Several make a study of the step. */
  readonly steps?: readonly number[];
  readonly records?: Records;
}

export interface RankedSource extends VariableGroup {
  /** Of g when this source alone is random, under the median record. */
  readonly stdv: number;
  /** Its variance over the sum of all sources' variances, averaged over the records. */
  readonly share: number;
  /** Under how many records it ranks first. */
  readonly leads: number;
}

export interface RankingSuccess extends Finding {
  readonly status: 'converged';
  /** Under the median record. `stdv` holds the correlations between the sources too, but not the records' scatter. */
  readonly mean: number;
  readonly stdv: number;
  /** By falling share. */
  readonly sources: readonly RankedSource[];
  /** The step that was taken, and each source's `stdv` at every step, in the order of `sources`. */
  readonly step: number;
  readonly study: readonly { readonly step: number; readonly stdv: number; readonly stdvs: readonly number[] }[];
  /** The scatter from record to record at the means, and its share of that and `stdv` together. */
  readonly records?: { readonly median: string; readonly mean: number; readonly stdv: number; readonly share: number };
}

/** Two steps agree when no source's deviation differs by more than this share of the largest. */
const AGREEMENT = 0.05;

export function runVarianceRanking(
  problem: Problem,
  options: RankingOptions = {},
): Findings<RankingSuccess | Failed<'evaluationFailed'>> {
  const { groups = [], ties = [], records } = options;
  const steps = [...new Set(options.steps ?? [0.1])].sort((a, b) => b - a);
  demand(steps.length > 0, 'there is no step');
  const { transformation } = problem;
  const sources = completeSources(transformation, [...ties, ...groups]);
  const variants = records ? records.names.map((_, r) => records.problemOf(r)) : [problem];
  const runs = steps.map((step) => variants.map((variant) => runFosm(variant, { step }).results));
  const evaluations = runs.flat().reduce((sum, results) => sum + results[0].evaluations, 0);

  const results = problem.limitState.tags.map((tag, index): RankingSuccess | Failed<'evaluationFailed'> => {
    const entry = { tag, evaluations, warnings: [] };
    const found = runs.map((byRecord) => byRecord.map((all) => all[index]));
    const lost = found.flat().findIndex(({ status }) => status !== 'converged');
    if (lost >= 0) {
      const under = records ? ` under record ${records.names[lost % variants.length]}` : '';
      const { message } = found.flat()[lost] as Failed<string>;
      return {
        ...entry,
        status: 'evaluationFailed',
        message: `with the step ${steps[Math.floor(lost / variants.length)]}${under}, ${message}`,
      };
    }
    const means = (found[0] as FosmSuccess[]).map(({ mean }) => mean);
    const median = indexAtPercentile(means, 0.5);
    const split = (found as FosmSuccess[][]).map((byRecord) =>
      byRecord.map(({ gradient }) => variances(transformation, sources, ties.length, gradient)),
    );
    const stdvs = split.map((byRecord) => byRecord[median].own.map(Math.sqrt));
    const { chosen, steady } = chooseStep(stdvs);
    const ranked = sources.map((source, s) => ({
      ...source,
      stdv: stdvs[chosen][s],
      share:
        split[chosen].reduce((sum, { own, sumOfOwn }) => sum + (sumOfOwn && own[s] / sumOfOwn), 0) / variants.length,
      leads: split[chosen].filter(({ own }) => own[s] > 0 && own[s] === Math.max(...own)).length,
    }));
    const order = [...ranked.keys()].sort((a, b) => ranked[b].share - ranked[a].share);
    const variance = split[chosen][median].total;
    const scatter = records && means.length > 1 ? describeSample(means) : undefined;
    return {
      ...{ ...entry, status: 'converged', mean: means[median], stdv: Math.sqrt(variance), step: steps[chosen] },
      warnings: steady
        ? []
        : [
            'no two neighbouring steps give the same deviations, so g is rough or strongly curved, and the ranking doubtful',
          ],
      sources: order.map((s) => ranked[s]),
      study: steps.map((step, k) => ({
        step,
        stdv: Math.sqrt(split[k][median].total),
        stdvs: order.map((s) => stdvs[k][s]),
      })),
      records: records &&
        scatter && {
          ...{ median: records.names[median], mean: scatter.mean, stdv: scatter.stdv },
          share: scatter.stdv && scatter.stdv ** 2 / (scatter.stdv ** 2 + variance),
        },
    };
  });
  return { results, warnings: [] };
}

/** Each source's own variance, and the total with the covariances between them. The first `tied` sources are ties. */
function variances(
  { variables, correlations }: Transformation,
  sources: readonly VariableGroup[],
  tied: number,
  gradient: readonly number[],
): { own: number[]; sumOfOwn: number; total: number } {
  const a = variables.map(({ distribution }, i) => gradient[i] * distribution.stdv);
  const owner = new Map(sources.flatMap(({ members }, s) => members.map((i) => [i, s])));
  const own = sources.map(({ members }, s) =>
    s < tied ? members.reduce((sum, i) => sum + a[i], 0) ** 2 : members.reduce((sum, i) => sum + a[i] ** 2, 0),
  );
  let between = 0;
  for (const { first, second, rho } of correlations) {
    const s = owner.get(first) as number;
    if (s !== owner.get(second)) between += 2 * rho * a[first] * a[second];
    else if (s >= tied) own[s] += 2 * rho * a[first] * a[second];
  }
  const sumOfOwn = own.reduce((sum, variance) => sum + variance, 0);
  return { own: own.map((variance) => Math.max(0, variance)), sumOfOwn, total: Math.max(0, sumOfOwn + between) };
}

/** Long steps feel curvature and short ones noise. Of the neighbours that agree best, the longer is taken. */
function chooseStep(stdvs: readonly (readonly number[])[]): { chosen: number; steady: boolean } {
  const gaps = stdvs.slice(1).map((next, k) => {
    const largest = Math.max(...next, ...stdvs[k]);
    // Steps too short to change g at all agree, but on nothing.
    return largest > 0 ? Math.max(...next.map((stdv, s) => Math.abs(stdv - stdvs[k][s]))) / largest : Infinity;
  });
  const least = Math.min(...gaps);
  return { chosen: Math.max(0, gaps.indexOf(least)), steady: gaps.length === 0 || least <= AGREEMENT };
}
