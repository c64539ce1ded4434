import type { AutomaticResult } from '../../../reliability/analyses/rare/automatic.js';
import type { SubsetResult } from '../../../reliability/analyses/rare/subset.js';
import type { HypercubeSuccess } from '../../../reliability/analyses/ranking/latin-hypercube.js';
import type { DesignPoint } from '../../../reliability/analyses/form.js';
import type { Histogram } from '../../../reliability/analyses/sampling/histogram.js';
import type { Milestone } from '../../../reliability/analyses/sampling/sampler.js';
import { table } from '../blocks.js';
import type { Chart } from '../chart.js';
import { markup } from '../markup.js';
import { designPointList, importance } from './searches.js';
import { convergedView, type Item, view, type View } from './view.js';

const Z_95 = 1.959964;
const MOST_BINS = 50;

/** What the samplers' entries have in common. */
interface Sampled {
  readonly pf?: number;
  readonly history?: readonly (Milestone | { readonly u: unknown })[];
  readonly histogram?: Histogram;
  readonly designPoints?: readonly DesignPoint[];
}

function convergence({ history = [], pf }: Sampled): Item {
  const ofProbability = pf !== undefined;
  // A search that failed leaves its own steps here.
  const milestones = history
    .filter((step) => 'samples' in step)
    .filter(({ estimate }) => !ofProbability || estimate > 0);
  const last = milestones.at(-1);
  if (!last) return false;
  // The first few samples scatter so widely that they would flatten the rest.
  const shown = milestones.filter(
    ({ samples }) => samples >= last.samples / 200 && samples >= Math.min(10, last.samples),
  );
  const x = shown.map(({ samples }) => samples);
  const bound = (sign: number): number[] =>
    shown.map(({ estimate, stdError }) => {
      const value = estimate + sign * Z_95 * stdError;
      return ofProbability ? Math.min(1, Math.max(0, value)) : value;
    });
  return {
    title: 'Convergence',
    x: { label: 'Samples', log: true },
    y: { label: ofProbability ? 'Probability of failure' : 'Mean of g' },
    series: [
      { kind: 'band', name: '95% interval', colour: 0, x, low: bound(-1), high: bound(1) },
      {
        kind: x.length > 1 ? 'line' : 'points',
        name: 'estimate',
        colour: 0,
        x,
        y: shown.map(({ estimate }) => estimate),
      },
    ],
  };
}

/** Neighbouring bins are merged until few enough are left. */
export function histogram(bins: Histogram | undefined, label: string, note?: string): Chart | false {
  if (!bins || bins.width === 0) return false;
  const total = bins.counts.reduce((sum, count) => sum + count, 0);
  const merged = Math.ceil(bins.counts.length / Math.min(MOST_BINS, 2 * Math.sqrt(total)));
  const y = new Array<number>(Math.ceil(bins.counts.length / merged)).fill(0);
  bins.counts.forEach((count, i) => (y[Math.floor(i / merged)] += count));
  const x = y.map((_, i) => bins.start + (i + 0.5) * merged * bins.width);
  const crosses = label === 'g' && bins.start < 0 && bins.start + bins.counts.length * bins.width > 0;
  return {
    ...{ title: `Histogram of ${label}`, note, x: { label }, y: { label: 'Samples' } },
    series: [{ kind: 'columns', colour: 5, x, y }],
    rules: crosses ? [{ axis: 'x', at: 0, label: 'g = 0' }] : [],
  };
}

function sampled(entry: Sampled): Item[] {
  const note = entry.pf === undefined ? undefined : 'As sampled, without the weights of importance sampling.';
  return [convergence(entry), histogram(entry.histogram, 'g', note), designPointList(entry.designPoints ?? [])];
}

function subsetLevels({ levels }: SubsetResult): Item[] {
  const y = levels.map(({ probability }) => probability);
  return [
    {
      title: 'Levels',
      x: { label: 'Threshold' },
      y: { label: 'Probability that g is below it', log: true },
      series: [{ kind: 'marked', x: levels.map(({ threshold }) => threshold), y }],
    },
    table(
      ['Level', 'Threshold', 'Probability', 'Acceptance'],
      levels.map(({ threshold, probability, acceptance }, i) => [i + 1, threshold, probability, acceptance]),
    ),
  ];
}

export const samplingViews: Readonly<Record<string, View>> = {
  runImportanceSamplingAnalysis: view('Sampling', sampled),
  runOrthogonalPlaneSamplingAnalysis: view('Orthogonal-plane sampling', sampled),
  runLineSamplingAnalysis: view('Line sampling', sampled),
  runDirectionalSamplingAnalysis: view('Directional sampling', sampled),
  runMultiPointSamplingAnalysis: view('Sampling at several design points', sampled),
  runActiveLearningAnalysis: view('Active learning', sampled),
  runSubsetSimulationAnalysis: view('Subset simulation', subsetLevels),
  runReliabilityAnalysis: view<AutomaticResult>('Reliability', (entry, analysis) => [
    markup`<ol class="wide account">${[...entry.steps, ...('verdict' in entry ? [entry.verdict] : [])].map((step) => markup`<li>${step}</li>`)}</ol>`,
    ...sampled(entry),
    entry.form.status === 'converged' && importance(entry.form, analysis),
  ]),
  runLatinHypercubeAnalysis: convergedView<HypercubeSuccess>('Latin hypercube', (entry) => [
    histogram(entry.histogram, 'g'),
    table(
      ['Probability', 'g'],
      entry.percentiles.map(({ probability, value }) => [probability, value]),
      'Percentiles',
    ),
  ]),
};
