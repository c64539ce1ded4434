// Which uncertainties matter.
import type { EpistemicResult } from '../../../reliability/analyses/epistemic/epistemic.js';
import type { FosmSuccess } from '../../../reliability/analyses/fosm.js';
import type { SobolResult } from '../../../reliability/analyses/ranking/sobol.js';
import type { VariableGroup } from '../../../reliability/analyses/ranking/sources.js';
import type { TornadoResult } from '../../../reliability/analyses/ranking/tornado.js';
import type { RankingSuccess } from '../../../reliability/analyses/ranking/variance-ranking.js';
import type { Analysis } from '../../json/format.js';
import { histogram } from './sampling.js';
import { convergedView, ranking, variableNames, type View } from './view.js';

const MOST_SWINGS = 25;
const SHARES = ['Shares of the variance', 'Share'] as const;

/** A source that is one variable goes by its tag, for which the variable's name is better. */
function sourceNames(sources: readonly VariableGroup[], analysis: Analysis): string[] {
  const names = variableNames(analysis);
  return sources.map(({ name, members: [first, ...others] }) =>
    others.length === 0 && name === String(analysis.variables[first]?.tag) ? names[first] : name,
  );
}

function column<Row, Key extends keyof Row>(rows: readonly Row[], key: Key): Row[Key][] {
  return rows.map((row) => row[key]);
}

export const rankingViews: Readonly<Record<string, View>> = {
  runFOSMAnalysis: convergedView<FosmSuccess>('FOSM', ({ shares, groupShares }, analysis) => [
    ranking(...SHARES, variableNames(analysis), { values: shares }),
    groupShares.length > 0 &&
      ranking('Shares by group', 'Share', column(groupShares, 'name'), { values: column(groupShares, 'share') }),
  ]),
  runTornadoAnalysis: convergedView<TornadoResult>('Tornado diagram', ({ baseline: base, bars: all }, analysis) => {
    const bars = all.slice(0, MOST_SWINGS);
    return [
      {
        title: 'Swings',
        note: all.length > bars.length ? `The ${bars.length} largest of ${all.length}.` : undefined,
        x: { label: 'g' },
        y: { label: '', rows: sourceNames(bars, analysis) },
        overlay: true,
        series: [
          { kind: 'bars', name: 'at its low percentile', base, values: column(bars, 'low') },
          { kind: 'bars', name: 'at its high percentile', base, values: column(bars, 'high') },
        ],
        rules: [{ axis: 'x', at: base }],
      },
    ];
  }),
  runVarianceRankingAnalysis: convergedView<RankingSuccess>('Variance ranking', ({ sources, study }, analysis) => [
    ranking(...SHARES, sourceNames(sources, analysis), { values: column(sources, 'share') }),
    study.length > 1 && {
      title: 'Effect of the step',
      x: { label: 'Step, in standard deviations', log: true },
      y: { label: 'Standard deviation of g' },
      series: [{ kind: 'marked', x: column(study, 'step'), y: column(study, 'stdv') }],
    },
  ]),
  runSobolAnalysis: convergedView<SobolResult>("Sobol' indices", ({ indices }, analysis) => [
    ranking(
      "Sobol' indices",
      'Share of the variance, ± one standard error',
      sourceNames(indices, analysis),
      { name: 'total', values: column(indices, 'total'), errors: column(indices, 'totalError') },
      { name: 'first order', values: column(indices, 'first'), errors: column(indices, 'firstError') },
    ),
  ]),
  runEpistemicAnalysis: convergedView<EpistemicResult>('Epistemic uncertainty', (entry) => {
    const points = entry.distribution?.toSorted((a, b) => a.threshold - b.threshold);
    const cuts = entry.cuts?.toSorted((a, b) => a.level - b.level);
    const falling = cuts?.toReversed() ?? [];
    const names = entry.epistemicTags.map((tag) => `epistemic variable ${tag}`);
    return [
      points && {
        title: 'Distribution of β',
        x: { label: 'b' },
        y: { label: 'P(β ≤ b)' },
        series: [{ kind: 'marked', x: column(points, 'threshold'), y: column(points, 'cdf') }],
      },
      cuts && {
        title: 'Fuzzy β',
        x: { label: 'β' },
        y: { label: 'Membership' },
        series: [
          {
            kind: 'marked',
            x: [...column(cuts, 'lower'), ...column(falling, 'upper')],
            y: column([...cuts, ...falling], 'level'),
          },
        ],
      },
      histogram(entry.histogram, 'β'),
      ranking('Shares of the variance of β', 'Share, to first order', names, { values: entry.shares }),
    ];
  }),
};
