import type { FormFailure } from '../../../reliability/analyses/form.js';
import { activeLearning, LEARNING_DEFAULTS } from '../../../reliability/analyses/kriging/active-learning.js';
import { AUTOMATIC_DEFAULTS, automaticAnalysis } from '../../../reliability/analyses/rare/automatic.js';
import type { Estimate } from '../../../reliability/analyses/rare/estimate.js';
import {
  directionalSampling,
  LINE_DEFAULTS,
  type LineResult,
  lineSampling,
} from '../../../reliability/analyses/rare/lines.js';
import { type MultiPointResult, sampleAtDesignPoints } from '../../../reliability/analyses/rare/multi-point.js';
import { SUBSET_DEFAULTS, subsetSimulation } from '../../../reliability/analyses/rare/subset.js';
import { onRarerSide } from '../../../reliability/analyses/rare/survival.js';
import type { Finding } from '../../../reliability/analyses/result.js';
import { Surface } from '../../../reliability/search/surface.js';
import { entryReport } from '../../../report/text/entries.js';
import {
  automaticLines,
  designPointLines,
  estimateLines,
  learningLines,
  subsetLines,
} from '../../../report/text/rare-events.js';
import { double, list, type Value } from '../../../tcl/index.js';
import { count, flag, numbers, positive, real } from '../../../session/declare/index.js';
import { analysisCommand, doubles } from './analysis.js';
import { onEach, seeded } from './shared.js';

const KEYS = 'Keys: beta pf cov unconverged pfIfUnconvergedSafe';

function estimateKeys(entry: Estimate): Record<string, Value> {
  return { ...doubles(entry, 'beta', 'pf', 'cov', 'pfIfUnconvergedSafe'), unconverged: entry.unconverged };
}

function lesserKeys({ status }: Finding): Record<string, Value> | undefined {
  return status === 'noFailures' ? { pf: double(0) } : undefined;
}

const runReliabilityAnalysis = analysisCommand('runReliabilityAnalysis', {
  summary:
    'Estimates the probability of failure by a method of its own choice, and says whether FORM could be trusted.',
  details:
    'It searches for design points, checks them against a short subset simulation, and samples around them or, where ' +
    `the two disagree, from a density fitted to the failures. -maxNum caps the evaluations. ${KEYS} method formTrusted ` +
    'verdict steps, betaFORM if the search converged, and designPoints, a list of their indices beta.',
  args: [
    flag('-targetCOV', positive('targetCov', AUTOMATIC_DEFAULTS.targetCov)),
    flag('-maxNum', count('maxEvaluations', AUTOMATIC_DEFAULTS.maxEvaluations)),
  ],
  run: (given, study) =>
    onEach(study, (problem) =>
      automaticAnalysis(problem, 0, { ...given, ...seeded(study), search: study.searchOptions }),
    ),
  report: entryReport('RELIABILITY ANALYSIS', automaticLines),
  keys: (entry) => ({
    ...estimateKeys(entry),
    method: entry.method,
    formTrusted: Number(entry.formTrusted),
    ...(entry.form.status === 'converged' ? { betaFORM: double(entry.form.beta) } : {}),
    designPoints: numbers(entry.designPoints.map(({ beta }) => beta)),
    verdict: entry.verdict,
    steps: list([...entry.steps]),
  }),
  lesserKeys,
});

const runSubsetSimulationAnalysis = analysisCommand('runSubsetSimulationAnalysis', {
  summary:
    'Estimates a small probability as a product of larger ones, by Markov chains. It suits many variables and rough limit states.',
  details: `${KEYS}, and the lists thresholds and probabilities, which trace the distribution function of g.`,
  args: [
    flag('-samplesPerLevel', count('samplesPerLevel', SUBSET_DEFAULTS.samplesPerLevel)),
    flag('-levelProbability', positive('levelProbability', SUBSET_DEFAULTS.levelProbability)),
    flag('-maxLevels', count('maxLevels', SUBSET_DEFAULTS.maxLevels)),
  ],
  run: (given, study) =>
    onEach(study, (problem) =>
      onRarerSide(problem, (side) => subsetSimulation(new Surface(side, 0), { ...given, ...seeded(study) })),
    ),
  report: entryReport('SUBSET SIMULATION', subsetLines),
  keys: (entry) => ({
    ...estimateKeys(entry),
    thresholds: numbers(entry.levels.map(({ threshold }) => threshold)),
    probabilities: numbers(entry.levels.map(({ probability }) => probability)),
  }),
  lesserKeys,
});

const lineFlags = [
  flag('-targetCOV', real('targetCov', LINE_DEFAULTS.targetCov)),
  flag('-maxNum', count('maxSamples', LINE_DEFAULTS.maxSamples)),
  flag('-step', positive('step', LINE_DEFAULTS.step)),
] as const;

const LINE_DETAILS = `-maxNum counts lines, each of which takes about ten evaluations. A failure region thinner than -step, in standard normal space, can be missed. ${KEYS} samples.`;

const runLineSamplingAnalysis = analysisCommand('runLineSamplingAnalysis', {
  summary:
    'Samples lines parallel to the direction of the design point. It suits one curved failure region in any dimension.',
  details: LINE_DETAILS,
  args: lineFlags,
  run: (given, study) =>
    onEach(study, (problem) =>
      lineSampling(new Surface(problem, 0), study.searchOptions, { ...given, ...seeded(study) }),
    ),
  report: entryReport<LineResult | FormFailure>('LINE SAMPLING', estimateLines),
  keys: (entry) => ({ ...estimateKeys(entry), samples: entry.samples }),
  lesserKeys,
});

const runDirectionalSamplingAnalysis = analysisCommand('runDirectionalSamplingAnalysis', {
  summary:
    'Samples rays from the origin of standard normal space. It suits failure on many sides in up to about ten variables.',
  details: LINE_DETAILS,
  args: lineFlags,
  run: (given, study) =>
    onEach(study, (problem) => directionalSampling(new Surface(problem, 0), { ...given, ...seeded(study) })),
  report: entryReport<LineResult>('DIRECTIONAL SAMPLING', estimateLines),
  keys: (entry) => ({ ...estimateKeys(entry), samples: entry.samples }),
  lesserKeys,
});

const runMultiPointSamplingAnalysis = analysisCommand('runMultiPointSamplingAnalysis', {
  summary: 'Looks for all design points, and samples around them together.',
  details: `${KEYS} samples, and designPoints, a list of their indices beta.`,
  args: [flag('-targetCOV', real('targetCov', 0.05)), flag('-maxNum', count('maxSamples', 10_000))],
  run: (given, study) =>
    onEach(study, (problem) => sampleAtDesignPoints(problem, 0, study.searchOptions, { ...given, ...seeded(study) })),
  report: entryReport<MultiPointResult>('SAMPLING AT SEVERAL POINTS', (entry) => [
    ...estimateLines(entry),
    ...designPointLines(entry.designPoints),
  ]),
  keys: (entry) => ({
    ...estimateKeys(entry),
    samples: entry.samples,
    designPoints: numbers(entry.designPoints.map(({ beta }) => beta)),
  }),
  lesserKeys,
});

const runActiveLearningAnalysis = analysisCommand('runActiveLearningAnalysis', {
  summary:
    'Samples a Kriging surrogate that it refines near the limit-state surface. It suits a costly model of few variables.',
  details: `-maxNum caps the evaluations. ${KEYS}, and surrogateError, the part of cov that is the surrogate's.`,
  args: [
    flag('-maxNum', count('maxEvaluations', LEARNING_DEFAULTS.maxEvaluations)),
    flag('-targetCOV', positive('targetCov', LEARNING_DEFAULTS.targetCov)),
  ],
  run: (given, study) =>
    onEach(study, (problem) =>
      onRarerSide(problem, (side, spent) => {
        const maxEvaluations =
          spent === 0 ? given.maxEvaluations : Math.max(given.maxEvaluations - spent, side.limitState.dimension + 6);
        return activeLearning(side, 0, { ...given, ...seeded(study), maxEvaluations });
      }),
    ),
  report: entryReport('ACTIVE LEARNING', learningLines),
  keys: (entry) => ({ ...estimateKeys(entry), ...doubles(entry, 'surrogateError') }),
  lesserKeys,
});

export const rareEventCommands = [
  runReliabilityAnalysis,
  runSubsetSimulationAnalysis,
  runLineSamplingAnalysis,
  runDirectionalSamplingAnalysis,
  runMultiPointSamplingAnalysis,
  runActiveLearningAnalysis,
];
