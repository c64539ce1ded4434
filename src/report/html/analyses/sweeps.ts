// Analyses that tabulate a result over a parameter, over time or over the variables' space.
import type { OutCrossingResult } from '../../../reliability/analyses/out-crossing.js';
import type { ParametricRow } from '../../../reliability/analyses/parametric.js';
import type { Tabulated } from '../../../reliability/analyses/sweep.js';
import type { VisualisationResult } from '../../../reliability/analyses/visualisation.js';
import type { Analysis } from '../../json/format.js';
import type { Chart } from '../chart.js';
import { convergedView, variableNames, view, type View } from './view.js';

/** A row that failed leaves a gap. */
function along<Row extends object>(rows: readonly Row[], x: readonly number[], across: string) {
  return (title: string, key: string, label: string): Chart => ({
    ...{ title, x: { label: across }, y: { label } },
    series: [{ kind: 'marked', x, y: rows.map((row) => (row as Record<string, number>)[key] ?? NaN) }],
  });
}

function visualisation({ values }: VisualisationResult, analysis: Analysis): Chart {
  const { axes = [], space = 'X', what } = analysis.settings as { axes?: number[]; space?: string; what?: string };
  const title = what === 'surface' ? 'Distance to the limit-state surface' : 'Limit-state function';
  const quantity = { label: what === 'surface' ? 'Distance' : 'g' };
  const axis = ([tag, from, to, length]: number[]): { label: string; values: number[] } => {
    const name = variableNames(analysis)[analysis.variables.findIndex((variable) => variable.tag === tag)];
    const label = space.toUpperCase() === 'Y' ? `${name}, in standard normal space` : name;
    return { label, values: Array.from({ length }, (_, i) => from + ((to - from) * i) / Math.max(1, length - 1)) };
  };
  const y = values.flat();
  if (axes.length <= 4) {
    const { label, values: x } =
      axes.length > 0 ? axis(axes) : { label: 'Point of the path', values: y.map((_, i) => i + 1) };
    return { title, x: { label }, y: quantity, series: [{ kind: 'line', x, y }] };
  }
  const [first, second] = [axis(axes), axis(axes.slice(4))];
  const z = second.values.map((_, j) => values.map((row) => row[j]));
  return {
    ...{ title, note: 'The heavy line is zero.', x: { label: first.label }, y: { label: second.label } },
    series: [{ kind: 'contours', x: first.values, y: second.values, z }],
  };
}

export const sweepViews: Readonly<Record<string, View>> = {
  runParametricReliabilityAnalysis: view<Tabulated<ParametricRow>>('Fragility', ({ rows }, { settings }) => {
    const curve = along(
      rows,
      rows.map(({ value }) => value),
      `Parameter ${String(settings.parameter)}`,
    );
    return [curve('Fragility curve', 'pf', 'Probability of failure'), curve('Reliability index', 'beta', 'β')];
  }),
  runOutCrossingAnalysis: view<OutCrossingResult>('Out-crossing', ({ rows }) => {
    const curve = along(
      rows,
      rows.map(({ time }) => time),
      'Time',
    );
    return [
      curve('Mean out-crossing rate', 'rate', 'Crossings per unit of time'),
      curve('Reliability index', 'beta', 'β'),
    ];
  }),
  runGFunVizAnalysis: convergedView<VisualisationResult & { status: 'converged' }>(
    'Limit-state plot',
    (entry, analysis) => [visualisation(entry, analysis)],
  ),
};
