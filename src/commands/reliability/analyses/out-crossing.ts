import { demand } from '../../../base/errors.js';
import {
  type DelayedPulses,
  type OutCrossingResult,
  runOutCrossing,
  type TwoSearches,
} from '../../../reliability/analyses/out-crossing.js';
import { outCrossingReport } from '../../../report/text/sweeps.js';
import type { Value } from '../../../tcl/index.js';
import { count, flag, optional, positive, toggle } from '../../../session/declare/index.js';
import { pulseTimeIn } from '../../../evaluation/problem/process-series.js';
import type { Study } from '../../../evaluation/study.js';
import { analysisCommand, doubles } from './analysis.js';
import { columnKeys } from './rows.js';
import { stepperOf } from '../../../evaluation/stepper.js';

/** The pulses' own spacing holds where the model has pulses. */
function delayedPulses(study: Study, given: number, isStated: boolean): DelayedPulses {
  const pulses = study.evaluation.inputs.links
    .flatMap(({ bindings }, place) =>
      bindings
        .flatMap(({ label }) => pulseTimeIn(label) ?? [])
        .slice(0, 1)
        .map((time) => ({ place, time })),
    )
    .sort((a, b) => a.time - b.time);
  if (pulses.length < 2) return { name: 'Koo', pulseSpacing: given };
  const pulseSpacing = pulses[1].time - pulses[0].time;
  const isEven = pulses.every(
    ({ time }, k) => Math.abs(time - pulses[0].time - k * pulseSpacing) < 1e-3 * pulseSpacing * (k + 1),
  );
  demand(isEven, '-Koo needs one train of evenly spaced pulses; use -twoSearches');
  if (isStated && Math.abs(given - pulseSpacing) > 1e-3 * pulseSpacing) {
    study.session.monitor.warn(`the pulses are ${pulseSpacing} apart, not ${given}; taking ${pulseSpacing}`);
  }
  return { name: 'Koo', pulseSpacing, pulses: pulses.map(({ place }) => place) };
}

function keys(entry: OutCrossingResult): Record<string, Value> {
  const { pf: excursionPf, ...sums } = entry.accumulated ?? {};
  return {
    ...columnKeys(entry, { times: 'time', beta: 'beta', pf: 'pf', rate: 'rate', duration: 'duration' }),
    ...doubles({ excursionPf, ...sums } as Record<string, number>, 'excursionPf', ...Object.keys(sums)),
  };
}

export const runOutCrossingAnalysis = analysisCommand('runOutCrossingAnalysis', {
  summary: 'The mean rate at which a dynamic response enters the failure domain, by FORM at a series of time steps.',
  details:
    '-results gives counts of steps; -resultFreq n means every n-th of the evaluator. -twoSearches, the default, searches ' +
    'again -littleDt later; -Koo delays the pulses of the first design point instead. Keys: the lists times beta pf rate ' +
    'duration, and totalTime meanCrossings excursionPf occupancyMean occupancyVariance.',
  args: [
    flag('-results', count('first'), count('last'), count('every'), optional(count('pulseSteps'))),
    flag('-resultFreq', count('frequency')),
    flag('-littleDt', positive('littleDt', 0.01)),
    toggle('-twoSearches'),
    toggle('-Koo'),
    flag('-integralTolerance', positive('integralTolerance')),
    toggle('-useFirstDesignPoint'),
  ],
  run(given, study) {
    const stepper = stepperOf(study);
    const { frequency, littleDt, pulseSteps, first = frequency, last = stepper.steps, every = frequency } = given;
    demand(first !== undefined && every !== undefined, 'give -results or -resultFreq');
    demand(!(given.Koo && given.twoSearches), 'give -Koo or -twoSearches, not both');
    return study.each((tag) => {
      const later = study.family(tag, (steps) => stepper.use(steps, littleDt));
      const method: DelayedPulses | TwoSearches = given.Koo
        ? delayedPulses(study, (pulseSteps ?? every) * stepper.dt, pulseSteps !== undefined)
        : { name: 'twoSearches', limitStateAhead: (steps) => later.limitStateAt(steps) };
      const options = { ...study.searchOptions, first, last, every, timeStep: stepper.dt, littleDt, method };
      return runOutCrossing(
        study.family(tag, (steps) => stepper.use(steps)),
        options,
      );
    });
  },
  report: ({ result }) => outCrossingReport(result.results),
  keys,
  lesserKeys: keys,
});
