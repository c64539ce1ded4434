import { demand } from '../../base/errors.js';
import { PulseSeries, TriangleSeries, TrigSeries } from '../../fem/loads/periodic-series.js';
import {
  ConstantSeries,
  LinearSeries,
  RampSeries,
  RectangularSeries,
  type TimeSeries,
} from '../../fem/loads/time-series.js';
import { LibraryKind } from '../../fem/model.js';
import { toList, toText, tryDouble, tryInt, type Value } from '../../tcl/index.js';
import { applyForms, type Context, family, findType, flag, positive, real } from '../../session/declare/index.js';
import { discretizedProcessSpec, simulatedProcessSpec } from '../reliability/processes/series.js';
import { pathSeriesSpec } from './path-series.js';

export const timeSeriesLibrary = new LibraryKind<TimeSeries>('timeSeries');

export const timeSeries = family<TimeSeries>('timeSeries', {
  summary: 'Defines a factor that varies with time.',
  tag: 'after',
  install: (series, { model, tag }) => model.library(timeSeriesLibrary).add(tag, series),
});

const factor = flag('-factor', real('factor', 1));

const constant = timeSeries('Constant', {
  summary: 'The same factor at all times.',
  aliases: ['ConstantSeries'],
  args: [factor],
  build: (args) => new ConstantSeries(args),
});

const linear = timeSeries('Linear', {
  summary: 'The factor times the time.',
  aliases: ['LinearSeries'],
  args: [factor],
  build: (args) => new LinearSeries(args),
});

const rectangular = timeSeries('Rectangular', {
  summary: 'The factor between two times, and zero outside them.',
  args: [real('tStart'), real('tEnd'), factor],
  build: (args) => new RectangularSeries(args),
});

const ramp = timeSeries('Ramp', {
  summary: 'Rises from the offset by the factor over the time tRamp. -smooth rounds that part of the rise.',
  aliases: ['RampSeries'],
  args: [
    real('tStart'),
    positive('tRamp'),
    flag('-smooth', real('smooth', 0)),
    flag('-offset', real('offset', 0)),
    factor,
  ],
  build(args) {
    demand(args.smooth >= 0 && args.smooth <= 1, '-smooth must lie between 0 and 1');
    return new RampSeries(args);
  },
});

const wave = [
  real('tStart'),
  real('tEnd'),
  positive('period'),
  factor,
  flag(['-shift', '-phaseShift'], real('shift', 0)),
  flag('-zeroShift', real('zeroShift', 0)),
] as const;

const trig = timeSeries('Trig', {
  summary: 'A sine between two times. -shift is an angle in radians.',
  aliases: ['Sine', 'TrigSeries', 'SineSeries'],
  args: wave,
  build(args) {
    demand(Math.abs(args.zeroShift) <= Math.abs(args.factor), '-zeroShift must not exceed the factor');
    return new TrigSeries(args);
  },
});

const triangle = timeSeries('Triangle', {
  summary: 'A triangular wave between two times. -shift is a time.',
  aliases: ['TriangleSeries'],
  args: wave,
  build(args) {
    demand(args.zeroShift === 0 || args.factor !== 0, '-zeroShift needs a factor other than zero');
    return new TriangleSeries(args);
  },
});

const pulse = timeSeries('Pulse', {
  summary: 'Pulses between two times, each on for the part -width of its period. -shift is a time.',
  aliases: ['PulseSeries'],
  args: [...wave, flag('-width', real('width', 0.5))],
  build: (args) => new PulseSeries(args),
});

export const seriesTypes = [
  constant,
  linear,
  timeSeries('Path', pathSeriesSpec),
  trig,
  triangle,
  rectangular,
  pulse,
  ramp,
  timeSeries('DiscretizedRandomProcess', discretizedProcessSpec),
  timeSeries('SimulatedRandomProcess', simulatedProcessSpec),
];

/** A pattern's own copy of a series, given by its tag or written out in one word. */
export function seriesFrom(word: Value, context: Context): TimeSeries {
  const tag = tryInt(word);
  if (tag !== undefined) return context.model.library(timeSeriesLibrary).get(tag).copy();
  const words = toList(word);
  const type = findType(seriesTypes, toText(words[0] ?? ''));
  // A tag may follow the type, and is then the one number too many before the flags.
  const { positional } = type.forms[0];
  const needed = positional.some(({ usage }) => usage.endsWith('...')) ? Infinity : positional.length;
  const tagged = tryInt(words[1] ?? '') !== undefined && tryDouble(words[needed + 1] ?? '') !== undefined;
  return applyForms(type.forms, words, tagged ? 2 : 1, context);
}
