import { demand } from '../../../base/errors.js';
import { didYouMean } from '../../../base/suggest.js';
import { type DistributionType, distributionTypes } from '../../../reliability/distributions/index.js';
import { describeSample, largestGap, quantileOf, sampleCorrelation } from '../../../numerics/statistics.js';
import { dict, double } from '../../../tcl/index.js';
import { command, flag, numbers, reals, text } from '../../../session/declare/index.js';
import { doubles } from './analysis.js';
import { doubleDict } from './shared.js';

const describe = command('describeSample', {
  summary: 'Returns the statistics of a list of numbers as a dict.',
  details:
    'Keys: count mean stdv (with n - 1) skewness kurtosis min median max, meanError and stdvError (the standard errors of ' +
    'those two), percentiles if asked for, and correlation with the list after -with.',
  query: true,
  args: [reals('values'), flag('-percentiles', reals('percentiles')), flag('-with', reals('others'))],
  run({ values, percentiles, others }) {
    demand(percentiles?.every((p) => p >= 0 && p <= 1) ?? true, 'percentiles must lie between 0 and 1');
    const summary = describeSample(values);
    const { count, stdv, kurtosis } = summary;
    const sorted = Float64Array.from(values).sort();
    const more = {
      median: quantileOf(sorted, 0.5),
      meanError: stdv / Math.sqrt(count),
      stdvError: (stdv / 2) * Math.sqrt(Math.max(0, kurtosis - (count - 3) / (count - 1)) / count),
      correlation: others && sampleCorrelation(values, others),
    };
    return dict(
      Object.entries({
        count,
        ...doubles(summary, 'mean', 'stdv', 'skewness', 'kurtosis', 'min', 'max'),
        ...doubles(more, 'median', 'meanError', 'stdvError', 'correlation'),
        ...(percentiles && { percentiles: doubleDict(percentiles.map((p) => [p, quantileOf(sorted, p)])) }),
      }),
    );
  },
});

const fitDistribution = command('fitDistribution', {
  summary: 'Fits a distribution to a list of numbers by their mean and standard deviation.',
  details:
    'It returns a dict: type mean stdv, parameters as randomVariable -parameters takes them, and gap, the largest ' +
    "distance between the fitted distribution function and the sample's (Kolmogorov's statistic).",
  query: true,
  args: [text('type'), reals('values')],
  run({ type, values }, { session }) {
    const types: Record<string, DistributionType> = distributionTypes;
    const names = Object.keys(types);
    demand(
      names.includes(type),
      `the type "${type}" is unknown${didYouMean(type, names) || `; the types are ${names.join(', ')}`}`,
    );
    const { mean, stdv } = describeSample(values);
    const fitted = types[type].fromMoments(mean, stdv);
    const impossible = values.filter((x) => x < fitted.lower || x > fitted.upper).length;
    if (impossible > 0)
      session.monitor.warn(
        `fitDistribution: ${impossible} of the values lie outside the range of the fitted ${type} distribution`,
      );
    const gap = double(largestGap(fitted, values));
    return dict(
      Object.entries({ type, ...doubles(fitted, 'mean', 'stdv'), parameters: numbers(fitted.parameters), gap }),
    );
  },
});

export const statisticsCommands = [describe, fitDistribution];
