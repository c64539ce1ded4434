import { demand } from '../../../base/errors.js';
import { runLatinHypercube } from '../../../reliability/analyses/ranking/latin-hypercube.js';
import { runSobol } from '../../../reliability/analyses/ranking/sobol.js';
import type { Records, VariableGroup } from '../../../reliability/analyses/ranking/sources.js';
import { runTornado } from '../../../reliability/analyses/ranking/tornado.js';
import { runVarianceRanking } from '../../../reliability/analyses/ranking/variance-ranking.js';
import { entryReport } from '../../../report/text/entries.js';
import { hypercubeLines, rankingLines, sobolLines, tornadoLines } from '../../../report/text/ranking.js';
import { dict, double, list, toList, toText, type Value } from '../../../tcl/index.js';
import {
  choice,
  count,
  flag,
  ints,
  numbers,
  type Parsed,
  real,
  reals,
  repeated,
  text,
  toggle,
} from '../../../session/declare/index.js';
import { analysisCommand, doubles } from './analysis.js';
import { setEverywhere } from '../../../evaluation/model/scope.js';
import type { Study } from '../../../evaluation/study.js';
import { byName, seeded, doubleDict } from './shared.js';

const groupFlag = repeated('groups', '-group', text('name'), ints('variables'));
const tieFlag = repeated('ties', '-tie', text('name'), ints('variables'));
const recordsFlag = flag('-records', text('variable'), text('list'));
const RECORDS_DETAILS = '-records sets a Tcl variable to each item of a list in turn, for the evaluator to read. ';

function sourcesOf(given: readonly { name: string; variables: number[] }[], study: Study): VariableGroup[] {
  return given.map(({ name, variables }) => ({
    name,
    members: [...new Set(variables)].map((tag) => study.placeOf(tag)),
  }));
}

/** Lends an action the set of records, if there is one. Afterwards their Tcl variable is as it was. */
function withRecords<T>(
  { variable, list: given }: Parsed<[typeof recordsFlag]>,
  study: Study,
  action: (records?: Records) => T,
): T {
  if (variable === undefined || given === undefined) return action();
  const items = toList(given);
  demand(items.length >= 2, `-records takes a variable's name and a list of at least two records, got ${items.length}`);
  const { interp } = study.session;
  study.evaluation.rerun.carried.release(variable);
  const saved = [`::${variable}`, variable].map((name) => ({ name, before: interp.getVariable(name) }));
  try {
    return action({
      names: items.map(toText),
      problemOf: (record) => study.problem(study.tags, () => setEverywhere(interp, variable, items[record])),
    });
  } finally {
    for (const { name, before } of saved) {
      if (before === undefined) interp.unsetVariable(name);
      else interp.setVariable(name, before);
    }
  }
}

/** The variables of each element, or of each of its sections, by what they are bound to. One that reaches several is left out. */
function partsOf(kind: 'members' | 'sections', study: Study, taken: readonly VariableGroup[]): VariableGroup[] {
  const parts = new Map<string, number[]>();
  const grouped = new Set(taken.flatMap(({ members }) => members));
  study.evaluation.inputs.links.forEach(({ bindings }, i) => {
    const names = bindings.map(({ label }) => {
      const [, element, section] = /^element (\d+) \(\w+\)(?: -?section (\d+))?(?!.*, element)/.exec(label) ?? [];
      return element && `element${element}${kind === 'sections' && section ? `.${section}` : ''}`;
    });
    if (names[0] && names.every((name) => name === names[0]) && !grouped.has(i))
      parts.set(names[0], [...(parts.get(names[0]) ?? []), i]);
  });
  demand(parts.size > 0, `-by ${kind}: no random variable is bound to a single element; name the groups with -group`);
  return [...parts].map(([name, members]) => ({ name, members }));
}

const namesOf = (sources: readonly VariableGroup[]): Value => list(sources.map(({ name }) => name));

const runTornadoAnalysis = analysisCommand('runTornadoAnalysis', {
  summary: 'Ranks the variables by how far g swings when each alone moves from a low to a high percentile.',
  details:
    `The others stay at their medians. -tie moves several together. ${RECORDS_DETAILS}` +
    'Keys: baseline; low, high and swing, by tag, by the name of a tie, or as "records"; order, by falling swing; ' +
    'records, with those that stand for low, median and high.',
  args: [flag('-percentiles', real('low', 0.1), real('high', 0.9)), tieFlag, recordsFlag],
  run: (given, study) =>
    withRecords(given, study, (records) =>
      runTornado(study.problem(), {
        percentiles: [given.low, given.high],
        ties: sourcesOf(given.ties, study),
        records,
      }),
    ),
  report: entryReport('TORNADO DIAGRAM', tornadoLines),
  keys: ({ baseline, bars, records }) => ({
    baseline: double(baseline),
    ...byName(bars, 'low', 'high', 'swing'),
    order: namesOf(bars),
    ...(records && { records: dict(Object.entries(records)) }),
  }),
});

const runVarianceRankingAnalysis = analysisCommand('runVarianceRankingAnalysis', {
  summary: 'Ranks variables, groups, members or sections by their first-order shares of the variance of g.',
  details:
    '-by groups the variables that are bound to one element (element3) or one integration point (element3.1). -tie takes ' +
    'its variables as perfectly correlated. Central differences are over -steps standard deviations, 0.1 by default; of ' +
    `several, the steadiest is taken. ${RECORDS_DETAILS}Shares are then averaged over them. Keys: mean stdv step order; ` +
    'per source share, sourceStdv and leads; stdvByStep; recordsStdv, recordsShare and medianRecord.',
  args: [
    flag('-by', choice('by', ['members', 'sections'])),
    groupFlag,
    tieFlag,
    flag('-steps', reals('steps')),
    recordsFlag,
  ],
  run(given, study) {
    const [named, ties] = [sourcesOf(given.groups, study), sourcesOf(given.ties, study)];
    const groups = given.by ? [...named, ...partsOf(given.by, study, [...named, ...ties])] : named;
    return withRecords(given, study, (records) =>
      runVarianceRanking(study.problem(), { groups, ties, steps: given.steps, records }),
    );
  },
  report: entryReport('VARIANCE RANKING', rankingLines),
  keys: ({ sources, study, records, ...entry }) => ({
    ...doubles(entry, 'mean', 'stdv', 'step'),
    ...byName(sources, 'share'),
    sourceStdv: byName(sources, 'stdv').stdv,
    leads: dict(sources.map(({ name, leads }) => [name, leads])),
    order: namesOf(sources),
    stdvByStep: doubleDict(study.map(({ step, stdv }) => [step, stdv])),
    ...(records && {
      recordsStdv: double(records.stdv),
      recordsShare: double(records.share),
      medianRecord: records.median,
    }),
  }),
});

const runSobolAnalysis = analysisCommand('runSobolAnalysis', {
  summary: "Estimates each variable's share of the variance of g: alone, and with all its interactions.",
  details:
    '-maxNum caps the evaluations, of which a sample takes two more than there are sources; by default there are 1000 samples. ' +
    'Correlated variables must share a -group. Keys: mean stdv samples; by tag or group first, total, firstError and totalError.',
  args: [flag('-maxNum', count('maxEvaluations')), groupFlag],
  run: ({ maxEvaluations, groups }, study) =>
    runSobol(study.problem(), { ...seeded(study), maxEvaluations, groups: sourcesOf(groups, study) }),
  report: entryReport('SOBOL INDICES', sobolLines),
  keys: (entry) => ({
    ...doubles(entry, 'mean', 'stdv'),
    samples: entry.samples,
    ...byName(entry.indices, 'first', 'total', 'firstError', 'totalError'),
  }),
});

const runLatinHypercubeAnalysis = analysisCommand('runLatinHypercubeAnalysis', {
  summary: 'Estimates the distribution of each limit state from stratified samples.',
  details:
    'The samples are split into -replicates independent hypercubes, up to 10 by default, whose scatter gives the standard ' +
    'errors. Keys: mean stdv skewness kurtosis min max pf meanError pfError unconverged percentiles, and values with -values.',
  args: [
    flag('-maxNum', count('samples', 1000)),
    flag('-replicates', count('replicates')),
    flag('-percentiles', reals('percentiles')),
    toggle('-values'),
  ],
  run(given, study) {
    const analysis = runLatinHypercube(study.problem(), { ...given, ...seeded(study) });
    return given.values
      ? analysis
      : {
          ...analysis,
          results: analysis.results.map((entry) => ('values' in entry ? { ...entry, values: [] } : entry)),
        };
  },
  report: entryReport('LATIN HYPERCUBE', hypercubeLines),
  keys: (entry) => ({
    ...doubles(entry, 'mean', 'stdv', 'skewness', 'kurtosis', 'min', 'max', 'pf', 'meanError', 'pfError'),
    unconverged: entry.unconverged,
    percentiles: doubleDict(entry.percentiles.map(({ probability, value }) => [probability, value])),
    ...(entry.values.length > 0 && { values: numbers(entry.values) }),
  }),
});

export const rankingCommands = [
  runTornadoAnalysis,
  runVarianceRankingAnalysis,
  runSobolAnalysis,
  runLatinHypercubeAnalysis,
];
