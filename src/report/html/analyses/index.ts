import type { Analysis, Entry, Results } from '../../json/format.js';
import { alert, chart, figures, folded, grid, remark, type PageSection, table } from '../blocks.js';
import { Markup, markup } from '../markup.js';
import { plainTables } from './plain.js';
import { rankingViews } from './ranking.js';
import { samplingViews } from './sampling.js';
import { searchViews } from './searches.js';
import { seismicViews, spectraCharts, type NamedSpectrum } from './seismic.js';
import { sweepViews } from './sweeps.js';
import { view, type View } from './view.js';

const MOST_ANALYSES = 30;
const MOST_ENTRIES = 20;

const views: Readonly<Record<string, View | undefined>> = {
  ...searchViews,
  ...samplingViews,
  ...rankingViews,
  ...sweepViews,
  ...seismicViews,
  runSystemAnalysis: view('System reliability', () => []),
};

/** The keys that stand in large figures, wherever an entry has them. */
const HEADLINES = {
  beta: 'Reliability index β',
  pf: 'Probability of failure',
  lower: 'Lower bound',
  upper: 'Upper bound',
  systemPf: 'Beyond any design point',
  value: 'Value',
  betaMean: 'Mean of β',
  betaStdv: 'Standard deviation of β',
  baseline: 'Baseline',
  mean: 'Mean',
  stdv: 'Standard deviation',
  cov: 'C.o.v. of the estimate',
  samples: 'Samples',
  unconverged: 'Unconverged samples',
  evaluations: 'Evaluations',
};

/** Views go by the command's name, or by the kind of a seismic result. */
function viewOf({ command, results }: Analysis): View | undefined {
  return views[command] ?? views[String(results[0]?.kind)];
}

function titleOf(analysis: Analysis): string {
  const [kind, given] = [viewOf(analysis)?.title ?? analysis.command, analysis.results[0]?.title];
  return typeof given === 'string' ? `${kind}: ${given}` : kind;
}

function isSpectrum({ results }: Analysis): boolean {
  return results[0]?.kind === 'responseSpectrum' || results[0]?.kind === 'designSpectrum';
}

function spectraSection(analyses: readonly Analysis[]): PageSection {
  const spectra = analyses.map(({ results: [entry], command }, i) => ({
    ...entry,
    name: entry.title ?? `${command} ${i + 1}`,
  }));
  return { title: 'Spectra', body: grid(spectraCharts(spectra as unknown as NamedSpectrum[]).map(chart)) };
}

function placeOf({ source }: Analysis): string | undefined {
  return source && `${source.file}:${source.line}`;
}

function numberAt(entry: Entry, key: string): number | undefined {
  const value = entry[key];
  const idle = value === 0 && (key === 'unconverged' || key === 'evaluations');
  return typeof value === 'number' && !idle ? value : undefined;
}

function entryMarkup(entry: Entry, analysis: Analysis): Markup {
  const { tag, status, message, warnings, ...values } = entry;
  const known = viewOf(analysis);
  const items = known?.items(entry, analysis).map((item) => (!item || item instanceof Markup ? item : chart(item)));
  const expression = analysis.limitStates.find((function_) => function_.tag === tag)?.expression;
  return markup`<article>${expression !== undefined && markup`<h3>Limit state ${tag} <code>${expression}</code></h3>`}
${status !== 'converged' && alert('error', message === undefined ? status : `${status}: ${message}`)}
${figures(Object.entries(HEADLINES).map(([key, label]) => [label, numberAt(entry, key)]))}
${warnings.map((warning) => alert('warning', warning))}
${items ? [grid(items), folded('All values', plainTables(values))] : plainTables(values)}</article>`;
}

function sectionOf(analysis: Analysis): PageSection {
  const { command, results, warnings, overall, settings, tools, seed, variables } = analysis;
  const body = markup`${warnings.map((warning) => alert('warning', warning))}
${results.slice(0, MOST_ENTRIES).map((entry) => entryMarkup(entry, analysis))}
${results.length > MOST_ENTRIES && remark(`The first ${MOST_ENTRIES} of ${results.length} results; the overview has all.`)}
${Object.keys(settings).length > 0 && folded('Settings and variables', plainTables({ command, ...settings, seed, ...tools, ...overall, variables }))}`;
  return { title: titleOf(analysis), subtitle: placeOf(analysis), body };
}

function overview(analyses: readonly Analysis[]): PageSection {
  const keys = { beta: 'β', pf: 'pf', cov: 'C.o.v.', mean: 'Mean', stdv: 'Stdv', evaluations: 'Evaluations' };
  const entries = analyses.flatMap((analysis) => analysis.results.map((entry) => ({ analysis, entry })));
  const used = Object.entries(keys).filter(([key]) => entries.some(({ entry }) => numberAt(entry, key) !== undefined));
  const rows = entries.map(({ analysis, entry }) => [
    ...[titleOf(analysis), placeOf(analysis), entry.tag || undefined, entry.status],
    ...used.map(([key]) => numberAt(entry, key)),
  ]);
  const head = ['Analysis', 'Line', 'Limit state', 'Status', ...used.map(([, label]) => label)];
  return { title: 'Overview', body: table(head, rows) };
}

export function analysisSections({ analyses: all }: Results): PageSection[] {
  const [spectra, analyses] = [all.filter(isSpectrum), all.filter((analysis) => !isSpectrum(analysis))];
  const reliability = analyses.filter(({ results }) => !Object.hasOwn(seismicViews, String(results[0]?.kind)));
  const several = reliability.flatMap(({ results }) => results).length > 1;
  const omitted = remark(`The first ${MOST_ANALYSES} of ${analyses.length} analyses are drawn; --json keeps all.`);
  return [
    ...(several ? [overview(reliability)] : []),
    ...(spectra.length > 0 ? [spectraSection(spectra)] : []),
    ...analyses.slice(0, MOST_ANALYSES).map(sectionOf),
    ...(analyses.length > MOST_ANALYSES ? [{ title: 'Further analyses', body: omitted }] : []),
  ];
}
