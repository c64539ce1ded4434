// Hazard, capacity, loss and decisions. Their entries say of what kind they are.
import { normalCdf } from '../../../numerics/special/normal.js';
import { evenlySpaced } from '../../../seismic/curve.js';
import type { SeismicResults } from '../../seismic-results.js';
import { figures, shown, table } from '../blocks.js';
import type { Chart, LineTrace } from '../chart.js';
import { thinned } from '../thinning.js';
import { decisionTree } from './decision-tree.js';
import { type Item, view, type View } from './view.js';

const MOST_RECORDS = 60;
const GREY = 7;

function fragility({ intensities, runs, failures, fit, limit, demands }: SeismicResults['fragility']): Item[] {
  const x = evenlySpaced(0, 1.2 * Math.max(...intensities), 101);
  const observed: LineTrace = {
    kind: 'points',
    name: 'share of runs',
    x: intensities,
    y: failures.map((n, i) => n / runs[i]),
  };
  const fitted = fit && x.map((at) => normalCdf(Math.log(at / fit.median) / fit.dispersion));
  const byRecord = demands?.[0].slice(0, MOST_RECORDS).map((_, record) => demands.map((row) => row[record] ?? NaN));
  return [
    figures([
      ['Median', fit?.median],
      ['Dispersion', fit?.dispersion],
    ]),
    // Without a limit, a suite of records has demands but no failures to speak of.
    (!demands || limit !== undefined || fit !== undefined) && {
      ...{
        title: 'Fragility curve',
        x: { label: 'Intensity' },
        y: { label: 'Probability of failure', range: [-0.04, 1.04] },
      },
      series: fitted ? [{ kind: 'line', name: 'lognormal fit', x, y: fitted }, observed] : [observed],
    },
    byRecord && {
      title: 'Demand under each record',
      note: `${byRecord.length} of ${demands![0].length} records. A run that did not converge leaves a gap.`,
      ...{ x: { label: 'Demand' }, y: { label: 'Intensity' } },
      series: byRecord.map((peaks) => ({ kind: 'marked', colour: GREY, x: peaks, y: intensities })),
      rules: limit === undefined ? [] : [{ axis: 'x', at: limit, label: 'limit' }],
    },
  ];
}

function pushover({ curve, fit, target }: SeismicResults['pushover']): Item[] {
  const lines: LineTrace[] = fit
    ? [
        {
          kind: 'dashed',
          name: 'bilinear fit',
          x: [0, fit.yieldDisplacement, fit.endDisplacement],
          y: [0, fit.yieldShear, fit.endShear],
        },
      ]
    : [];
  return [
    figures([
      ['Target displacement', target?.displacement],
      ['Effective period', target?.effectivePeriod],
      ['Yield shear', fit?.yieldShear],
      ['Yield displacement', fit?.yieldDisplacement],
    ]),
    {
      ...{ title: 'Pushover curve', x: { label: 'Displacement' }, y: { label: 'Base shear' } },
      series: [{ kind: 'line', name: 'curve', ...thinned(curve.x, curve.y) }, ...lines],
      rules: target ? [{ axis: 'x', at: target.displacement, label: 'target' }] : [],
    },
  ];
}

function bending({ curvatures, moments, yield: first, peak, ultimate }: SeismicResults['momentCurvature']): Item[] {
  const marks = Object.entries({ yield: first, peak, ultimate }).flatMap(([name, point]): LineTrace[] =>
    point ? [{ kind: 'points', name, x: [point.curvature], y: [point.moment] }] : [],
  );
  return [
    figures([
      ['Peak moment', peak.moment],
      ['Yield moment', first?.moment],
      ['Ultimate curvature', ultimate?.curvature],
    ]),
    {
      ...{ title: 'Moment against curvature', x: { label: 'Curvature' }, y: { label: 'Moment' } },
      series: [{ kind: 'line', name: 'section', ...thinned(curvatures, moments) }, ...marks],
    },
  ];
}

function loss(curve: SeismicResults['loss']): Item[] {
  const { levels: x, annualRates, probabilities, discountedProbabilities, years, interest, sources } = curve;
  const all = Object.entries(sources);
  const own = all.map(([name, { rate, exceedance }]): LineTrace => ({
    kind: 'dashed',
    name,
    x,
    y: exceedance.map((p) => p * rate),
  }));
  const discounted: LineTrace[] =
    interest > 0 ? [{ kind: 'line', name: 'discounted', x, y: discountedProbabilities }] : [];
  return [
    figures([
      ['Expected annual loss', curve.expectedAnnualLoss],
      [`Present value over ${shown(years)} years`, curve.presentValue],
    ]),
    {
      ...{ title: 'Loss curve', x: { label: 'Loss' }, y: { label: 'Annual rate of exceedance', log: true } },
      series: [{ kind: 'line', name: 'all sources', x, y: annualRates }, ...(own.length > 1 ? own : [])],
    },
    {
      ...{ title: `Within ${shown(years)} years`, x: { label: 'Loss' }, y: { label: 'Probability of exceedance' } },
      series: [{ kind: 'line', name: 'at face value', x, y: probabilities }, ...discounted],
    },
    table(
      ['Source', 'Annual rate', 'Mean loss'],
      all.map(([name, { rate, meanLoss }]) => [name, rate, meanLoss]),
    ),
  ];
}

function decision({ criterion, tree, breakEven = [] }: SeismicResults['decision']): Item[] {
  const cost = { expected: 'Expected cost', minimax: 'Cost at worst', maximax: 'Cost at best' }[criterion];
  const rows = breakEven.map(({ damageCost, from, to }) => [damageCost, from, to]);
  return [
    figures([
      ['Best choice', tree.choice],
      [cost, tree.value],
    ]),
    decisionTree(tree, cost),
    rows.length > 0 && table(['Cost of damage', 'Best below it', 'Best above it'], rows, 'Break-even points'),
  ];
}

export type NamedSpectrum = SeismicResults['designSpectrum'] & {
  readonly name: string;
  readonly sd?: readonly number[];
};

/** Spectra are made to be compared, so all of a run's share their charts. Those of records have `sd`. */
export function spectraCharts(spectra: readonly NamedSpectrum[]): Chart[] {
  const records = spectra.filter(({ sd }) => sd);
  const chartOf = (title: string, some: readonly NamedSpectrum[], key: 'sa' | 'sd'): Chart => ({
    ...{ title, x: { label: 'Period', log: true }, y: { label: `Spectral ${title.toLowerCase()}` } },
    series: some.map((one) => ({
      ...{ kind: one.sd ? 'line' : 'dashed', ...thinned(one.periods, one[key]!) },
      ...(one.sd && records.length > GREY ? { colour: GREY } : { name: one.name, colour: spectra.indexOf(one) % GREY }),
    })),
  });
  return [
    chartOf('Acceleration', spectra, 'sa'),
    ...(records.length > 0 ? [chartOf('Displacement', records, 'sd')] : []),
  ];
}

export const seismicViews: Readonly<
  Record<Exclude<keyof SeismicResults, 'responseSpectrum' | 'designSpectrum'>, View>
> = {
  fourierSpectrum: view<SeismicResults['fourierSpectrum']>('Fourier spectrum', ({ frequencies, amplitudes }) => [
    {
      ...{ title: 'Fourier amplitudes', x: { label: 'Frequency', log: true }, y: { label: 'Amplitude' } },
      series: [{ kind: 'line', ...thinned(frequencies, amplitudes) }],
    },
  ]),
  hazard: view<SeismicResults['hazard']>('Hazard', ({ intensities, rates, years, fit }) => [
    figures([
      [`Median of the largest in ${shown(years)} years`, fit?.median],
      ['Dispersion', fit?.dispersion],
    ]),
    {
      ...{
        title: 'Hazard curve',
        x: { label: 'Intensity', log: true },
        y: { label: 'Annual rate of exceedance', log: true },
      },
      series: [{ kind: 'marked', x: intensities, y: rates }],
    },
  ]),
  interaction: view<SeismicResults['interaction']>('Interaction', ({ axial, moments, balanced }) => [
    {
      ...{ title: 'Interaction diagram', x: { label: 'Moment' }, y: { label: 'Axial compression' } },
      series: [
        { kind: 'line', name: 'strength', x: moments, y: axial },
        { kind: 'points', name: 'balanced', x: [balanced.moment], y: [balanced.axial] },
      ],
    },
  ]),
  fragility: view('Fragility', fragility),
  pushover: view('Pushover', pushover),
  momentCurvature: view('Moment and curvature', bending),
  loss: view('Loss', loss),
  decision: view('Decision', decision),
};
