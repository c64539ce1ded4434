import { demand } from '../../../base/errors.js';
import type { FormFailure } from '../../../reliability/analyses/form.js';
import type { Findings } from '../../../reliability/analyses/result.js';
import {
  type ProbabilityResult,
  samplePf,
  sampleAtDesignPoint,
} from '../../../reliability/analyses/sampling/probability.js';
import { runOrthogonalPlaneSampling } from '../../../reliability/analyses/sampling/orthogonal-plane.js';
import type { SamplerOptions } from '../../../reliability/analyses/sampling/sampler.js';
import { runResponseStatistics, type StatisticsAnalysis } from '../../../reliability/analyses/sampling/statistics.js';
import {
  orthogonalPlaneReport,
  probabilityReport,
  statisticsReport,
  valueRows,
} from '../../../report/text/sampling.js';
import { double } from '../../../tcl/index.js';
import { choice, count, flag, int, type Parsed, positive, real } from '../../../session/declare/index.js';
import { writeTextFile } from '../../../session/text-files.js';
import type { Study } from '../../../evaluation/study.js';
import { analysisCommand, doubles } from './analysis.js';
import { stepperOf } from '../../../evaluation/stepper.js';

const samplingFlags = [
  flag(['-maxNum', '-maxnum'], count('maxSamples', 1000)),
  flag('-targetCOV', real('targetCov', 0.05)),
] as const;

/** What every sampler is told. */
function samplingOptions(
  { maxSamples, targetCov }: Parsed<typeof samplingFlags>,
  { seed, toolbox }: Study,
): Pick<SamplerOptions, 'maxSamples' | 'targetCov' | 'seed' | 'generator'> {
  return { maxSamples, targetCov, seed, generator: toolbox.generator };
}

const args = [
  flag('-type', choice('type', ['failureProbability', 'responseStatistics', 'saveGvalues'])),
  flag('-center', choice('center', ['startPoint', 'designPoint'])),
  flag('-variance', positive('stdv', 1)),
  ...samplingFlags,
  flag('-print', int('print', 0)),
] as const;

type Given = Parsed<typeof args> & { file: string };
type Probabilities = Findings<ProbabilityResult | FormFailure>;
type Sampled =
  | (Probabilities & { readonly type: 'failureProbability' })
  | (StatisticsAnalysis & { readonly type: 'responseStatistics' | 'saveGvalues' });

function estimateProbabilities(given: Given, study: Study): Probabilities {
  const options = { ...samplingOptions(given, study), stdv: given.stdv };
  if (given.center !== 'designPoint') return samplePf(study.problem(), { ...options, centre: study.start });
  return study.each((tag) => ({
    results: [sampleAtDesignPoint(study.problem([tag]), 0, study.searchOptions, options)],
    warnings: [],
  }));
}

/** Writes every sample's values as they come. */
function saveValues(given: Given, study: Study): StatisticsAnalysis {
  return runResponseStatistics(study.problem(), {
    ...samplingOptions(given, study),
    targetCov: 0,
    onSamples: ({ values }) =>
      writeTextFile(study.session.interp, given.file, valueRows(values, study.tags.length), 'a'),
  });
}

const runImportanceSamplingAnalysis = analysisCommand('runImportanceSamplingAnalysis', {
  summary: 'Estimates probabilities of failure, or the statistics of the limit states, by sampling.',
  details:
    'Samples for a probability are normal in standard normal space, around the start point or with -center designPoint ' +
    "around each limit state's design point; -variance is their standard deviation. Statistics and saved values are of " +
    'the variables as they are distributed. Keys: beta pf cov samples unconverged pfIfUnconvergedSafe, ' +
    'or mean stdv cov min max samples unconverged.',
  aliases: ['runSamplingAnalysis'],
  args,
  run(given, study): Sampled {
    const { type = 'failureProbability' } = given;
    if (type === 'failureProbability') return { type, ...estimateProbabilities(given, study) };
    demand(given.center !== 'designPoint', `-center designPoint is for probabilities, not for ${type}`);
    if (given.stdv !== 1) study.session.monitor.warn(`-variance has no effect with -type ${type}`);
    if (type === 'saveGvalues') return { type, ...saveValues(given, study) };
    return { type, ...runResponseStatistics(study.problem(), samplingOptions(given, study)) };
  },
  report({ result }) {
    if (result.type === 'failureProbability') return probabilityReport(result.results);
    return result.type === 'responseStatistics' ? statisticsReport(result) : undefined;
  },
  keys: (entry) => ({
    ...('pf' in entry
      ? doubles(entry, 'beta', 'pf', 'cov', 'pfIfUnconvergedSafe')
      : doubles(entry, 'mean', 'stdv', 'cov', 'min', 'max')),
    samples: entry.samples,
    unconverged: entry.unconverged,
  }),
  lesserKeys: (entry) => (entry.status === 'noFailures' ? { pf: double(0), samples: entry.samples } : undefined),
});

const runOrthogonalPlaneSamplingAnalysis = analysisCommand('runOrthogonalPlaneSamplingAnalysis', {
  summary: 'Samples the tangent plane at the design point, and finds the surface along the normal through each sample.',
  details:
    'The start point is taken for the design point if it lies on the surface; otherwise a search starts there. ' +
    'With -type outCrossing, pf is the probability of entering the failure domain within -littleDt after the ' +
    "evaluator's last time step, and rate is pf over that time. Keys: beta pf cov samples unconverged, and rate.",
  fileFlag: ['-fileName', '-filename'],
  args: [
    ...samplingFlags,
    flag('-type', choice('type', ['failureProbability', 'outCrossing'])),
    flag('-funcTol', positive('valueTolerance', 1e-5)),
    flag('-varTol', positive('stepTolerance', 1e-3)),
    flag('-maxIter', count('maxIterations', 20)),
    flag('-littleDt', positive('littleDt', 1e-3)),
    flag('-print', int('print', 0)),
  ],
  run(given, study) {
    const { valueTolerance, stepTolerance, maxIterations, littleDt } = given;
    const options = {
      ...samplingOptions(given, study),
      valueTolerance,
      stepTolerance,
      maxIterations,
      search: study.searchOptions,
    };
    if (given.type !== 'outCrossing')
      return study.each((tag) => runOrthogonalPlaneSampling(study.problem([tag]), options));
    const stepper = stepperOf(study);
    return study.each((tag) => {
      const [now, later] = [undefined, littleDt].map((extra) =>
        study.problem([tag], () => stepper.use(stepper.steps, extra)),
      );
      return runOrthogonalPlaneSampling(now, { ...options, ahead: { problem: later, littleDt } });
    });
  },
  report: ({ result }) => orthogonalPlaneReport(result.results),
  keys: (entry) =>
    'pf' in entry
      ? {
          ...doubles(entry, 'beta', 'pf', 'cov'),
          samples: entry.samples,
          unconverged: entry.unconverged,
          ...(entry.rate !== undefined && { rate: double(entry.rate) }),
        }
      : {},
});

export const samplingCommands = [runImportanceSamplingAnalysis, runOrthogonalPlaneSamplingAnalysis];
