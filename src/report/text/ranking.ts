import { formatF } from '../../base/printf.js';
import type { HypercubeSuccess } from '../../reliability/analyses/ranking/latin-hypercube.js';
import type { SobolSuccess } from '../../reliability/analyses/ranking/sobol.js';
import type { VariableGroup } from '../../reliability/analyses/ranking/sources.js';
import type { TornadoSuccess } from '../../reliability/analyses/ranking/tornado.js';
import type { RankingSuccess } from '../../reliability/analyses/ranking/variance-ranking.js';
import type { VariableDescription } from '../record.js';
import { field, wrapped } from './box.js';
import { columns } from './entries.js';

type Variables = readonly VariableDescription[];

/** A variable that is a source of its own also shows the name that the script gave it. */
function label({ name, members }: VariableGroup, variables: Variables): string {
  const only = members.length === 1 ? variables[members[0]] : undefined;
  return only?.name && String(only.tag) === name ? `${name} ${only.name}` : name;
}

const percent = (share: number): string => `${formatF(100 * share, 1)}%`;

/** Of half a bar, in characters. */
const BAR = 10;

export function tornadoLines({ baseline, bars, records }: TornadoSuccess, variables: Variables): string[] {
  const widest =
    Math.max(...bars.flatMap(({ low, high }) => [Math.abs(low - baseline), Math.abs(high - baseline)])) || 1;
  const side = (reach: number): string => '='.repeat(Math.round((BAR * Math.max(0, reach)) / widest));
  const rows = bars.map((bar) => {
    const drawn = `${side(baseline - Math.min(bar.low, bar.high)).padStart(BAR)}|${side(Math.max(bar.low, bar.high) - baseline).padEnd(BAR)}`;
    return [label(bar, variables), bar.low, bar.high, bar.swing, drawn];
  });
  return [
    field('Baseline, at the medians', baseline),
    ...(records ? wrapped(`Records: low ${records.low}, median ${records.median}, high ${records.high}`) : []),
    ...columns(['source', 'low', 'high', 'swing', ''], rows),
  ];
}

export function rankingLines(
  { mean, stdv, step, sources, study, records }: RankingSuccess,
  variables: Variables,
): string[] {
  const byStep = [
    ...sources.map((source, s) => [label(source, variables), ...study.map(({ stdvs }) => stdvs[s])]),
    ['all', ...study.map((one) => one.stdv)],
  ];
  return [
    field('Mean', mean),
    field('Standard deviation', stdv),
    field('Step, in standard deviations', step),
    ...(records
      ? [
          field('Standard deviation from record to record', records.stdv),
          field("The records' share of the whole variance", percent(records.share)),
          ...wrapped(`Median record: ${records.median}`),
        ]
      : []),
    ...columns(
      ['source', 'stdv', 'share', ...(records ? ['ranks first'] : [])],
      sources.map((source) => [
        label(source, variables),
        source.stdv,
        percent(source.share),
        ...(records ? [source.leads] : []),
      ]),
    ),
    ...(study.length > 1 ? columns(['stdv at step', ...study.map((one) => String(one.step))], byStep) : []),
  ];
}

export function sobolLines({ mean, stdv, samples, indices }: SobolSuccess, variables: Variables): string[] {
  const rows = indices
    .toSorted((a, b) => b.total - a.total)
    .map((one) => [
      label(one, variables),
      ...[one.first, one.firstError, one.total, one.totalError].map((x) => formatF(x, 4)),
    ]);
  return [
    field('Base samples', String(samples)),
    field('Mean', mean),
    field('Standard deviation', stdv),
    ...columns(['source', 'first order', 'std. error', 'total', 'std. error'], rows),
  ];
}

export function hypercubeLines(entry: HypercubeSuccess): string[] {
  const error = (value: number | undefined): string[] =>
    value === undefined ? [] : [field('  its standard error', value)];
  return [
    field('Mean', entry.mean),
    ...error(entry.meanError),
    field('Standard deviation', entry.stdv),
    field('Skewness', entry.skewness),
    field('Kurtosis', entry.kurtosis),
    field('Least value', entry.min),
    field('Greatest value', entry.max),
    field('Share of samples that fail', entry.pf),
    ...error(entry.pfError),
    ...columns(
      ['percentile', 'value'],
      entry.percentiles.map(({ probability, value }) => [probability, value]),
    ),
  ];
}
