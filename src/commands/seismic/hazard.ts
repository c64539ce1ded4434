import { demand } from '../../base/errors.js';
import { curveOfPairs } from '../../seismic/curve.js';
import {
  asce7Shape,
  eurocode8Shape,
  nbcc2005Shape,
  pointsShape,
  spectralAcceleration,
  type SpectrumShape,
  tabulate,
} from '../../seismic/hazard/design-spectra.js';
import { fitFragility } from '../../seismic/hazard/fragility.js';
import { HazardCurve } from '../../seismic/hazard/hazard-curve.js';
import { toSafeInt, toList, type Value } from '../../tcl/index.js';
import { converted, family, flag, positive, real, reals, value } from '../../session/declare/index.js';
import { calculation, listArg, listsIn, logResult, pure, reading, tclValue, titleFlag } from './declare.js';
import { dampingFlag } from './records.js';

const designSpectrum = family<{ shape: SpectrumShape; periods?: number[]; title?: string }>('designSpectrum', {
  summary: 'A design spectrum as a table, at -periods or else closely enough for straight lines. Keys: periods sa.',
  tag: 'none',
  install({ shape, periods, title }, context) {
    const table = tabulate(shape, periods);
    if (table.periods.length > 1) logResult({ ...context, type: 'designSpectrum' }, 'designSpectrum', title, table);
    return tclValue(table);
  },
});

const tableFlags = [flag('-periods', reals('periods')), titleFlag] as const;

const spectrumTypes = [
  designSpectrum('points', {
    summary: 'Straight lines between pairs of a period and its acceleration.',
    args: [reals('points'), ...tableFlags],
    build: (args) => ({ ...args, shape: pointsShape(curveOfPairs(args.points, 'a period and an acceleration')) }),
  }),
  designSpectrum('NBCC2005', {
    summary: 'The Canadian spectrum through the ordinates at 0.2, 0.5, 1 and 2 s, site factors included.',
    args: [positive('Sa02'), positive('Sa05'), positive('Sa10'), positive('Sa20'), ...tableFlags],
    build: (args) => ({ ...args, shape: nbcc2005Shape([args.Sa02, args.Sa05, args.Sa10, args.Sa20]) }),
  }),
  designSpectrum('ASCE7', {
    summary: 'The two-period spectrum of ASCE 7.',
    args: [positive('SDS'), positive('SD1'), positive('TL'), ...tableFlags],
    build: (args) => ({ ...args, shape: asce7Shape(args.SDS, args.SD1, args.TL) }),
  }),
  designSpectrum('Eurocode8', {
    summary: 'The horizontal elastic spectrum of Eurocode 8, up to 4 s.',
    args: [positive('ag'), positive('S'), positive('TB'), positive('TC'), positive('TD'), dampingFlag, ...tableFlags],
    build(args) {
      demand(
        args.damping >= 0 && args.damping < 1,
        `the damping ratio must be at least 0 and less than 1, got ${args.damping}`,
      );
      return { ...args, shape: eurocode8Shape(args.ag * args.S, [args.TB, args.TC, args.TD], args.damping) };
    },
  }),
];

export const spectrumArg = converted('spectrum', value, (word: Value) => {
  const [x, y] = listsIn(word, 'a spectrum', 'periods', 'sa');
  demand(x.length > 0 && x.length === y.length, `the spectrum has ${x.length} periods and ${y.length} accelerations`);
  return pointsShape({ x, y });
});

const lookUp = calculation('spectralAcceleration', {
  summary: 'The acceleration of a design spectrum or a record spectrum at a period within it.',
  args: [spectrumArg, real('period')],
  run: ({ spectrum, period }) => spectralAcceleration(spectrum, period),
});

const hazard = calculation('hazardCurve', {
  summary: 'What follows from pairs of an intensity and its annual rate of exceedance, for Poisson events.',
  details:
    'Keys: intensities rates, and for the lognormal fit of the largest intensity within -years, median dispersion mean stdv. ' +
    '-percentiles gives percentiles of that intensity; -at gives ratesAt; -fragility gives failureRate and pf within the years.',
  args: [
    reals('points'),
    flag('-years', positive('years', 50)),
    flag('-percentiles', reals('percentiles')),
    flag('-at', reals('at')),
    flag('-fragility', positive('median'), positive('dispersion')),
    titleFlag,
  ],
  run({ points, years, percentiles, at, median, dispersion = 0, title }, context) {
    const { x: intensities, y: rates } = curveOfPairs(points, 'an intensity and a rate');
    const curve = new HazardCurve(intensities, rates);
    const fit = curve.fit(years);
    if (!fit)
      context.session.monitor.warn(
        `hazardCurve: no lognormal is fitted, since nearly every intensity is certain to be exceeded in ${years} years`,
      );
    const failures = median === undefined ? undefined : curve.failureRate({ median, dispersion });
    const failureRate = failures?.rate;
    if (failures && failures.extrapolated > 0.1 * failures.rate)
      context.session.monitor.warn(
        `hazardCurve: the curve does not span the fragility, so ${Math.round((100 * failures.extrapolated) / failures.rate)}% of the failure rate comes from extending its ends; give more points`,
      );
    logResult(context, 'hazard', title, { intensities, rates, years, fit });
    return {
      intensities,
      rates,
      ...fit,
      percentiles: percentiles?.map((p) => curve.percentile(p, years)),
      ratesAt: at?.map((intensity) => curve.rateAt(intensity)),
      failureRate,
      pf: failureRate && -Math.expm1(-failureRate * years),
    };
  },
});

const counts = (word: Value): number[] => reading('a count', () => toList(word).map((item) => toSafeInt(item)));

const fragility = calculation('fitFragility', {
  summary:
    'The most likely lognormal fragility, from the failures among the runs at each intensity. Keys: median dispersion.',
  details: 'Each argument is a list; one count of runs serves for all intensities.',
  args: [listArg('intensities'), converted('runs', value, counts), converted('failures', value, counts), titleFlag],
  run({ intensities, runs, failures, title }, context) {
    const stripes = { intensities, runs: runs.length === 1 ? intensities.map(() => runs[0]) : runs, failures };
    const fit = fitFragility(stripes);
    logResult(context, 'fragility', title, { ...stripes, fit });
    return fit;
  },
});

export const hazardCommands = [pure(designSpectrum.command(spectrumTypes)), lookUp, hazard, fragility];
