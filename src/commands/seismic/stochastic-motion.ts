import { demand } from '../../base/errors.js';
import { threefry } from '../../numerics/random.js';
import { distributionTypes } from '../../reliability/distributions/index.js';
import {
  gammaModulation,
  type Modulation,
  piecewiseModulation,
  trapezoidalModulation,
  triangularModulation,
} from '../../seismic/process/modulation.js';
import { fitStochasticMotion, stochasticMotion } from '../../seismic/process/stochastic-motion.js';
import {
  ENVELOPE_NAMES,
  PULSE_COUNT,
  PULSE_INTERVAL,
  VANCOUVER_FILTERS,
  VANCOUVER_SCALE,
  vancouverBands,
  vancouverSources,
} from '../../seismic/process/vancouver.js';
import { choice, command, count, flag, int, positive, real, reals, repeated } from '../../session/declare/index.js';
import { correlatePairs } from '../../evaluation/problem/correlations.js';
import { addVariable } from '../reliability/problem/variables.js';
import { calculation, recordArg, tclValue } from './declare.js';

/** Each shape's numbers by name, and its envelope. */
const SHAPES = {
  triangular: { names: 'amplitude peak end', make: ([A, peak, end]) => triangularModulation(A, peak, end) },
  trapezoidal: {
    names: 'amplitude t1 t2 t3 t4',
    make: ([A, t1, t2, t3, t4]) => trapezoidalModulation(t1, t2, t3, t4, A),
  },
  box: { names: 'amplitude start end', make: ([A, start, end]) => trapezoidalModulation(start, start, end, end, A) },
  gamma: { names: 'a b c', make: ([a, b, c]) => gammaModulation(a, b, c) },
  piecewise: { names: 't1 q1 t2 q2 ...', make: piecewiseModulation },
} satisfies Record<string, { names: string; make: (numbers: number[]) => Modulation }>;

function modulationOf(shape: keyof typeof SHAPES, numbers: number[]): Modulation {
  const { names, make } = SHAPES[shape];
  demand(
    shape === 'piecewise' || numbers.length === names.split(' ').length,
    `a ${shape} band takes ${names}, got ${numbers.length} numbers`,
  );
  return make(numbers);
}

const intervalFlag = flag('-interval', positive('interval', PULSE_INTERVAL));
const MOST_VALUES = 1e7;

const motion = calculation('stochasticMotion', {
  summary: 'A ground motion made of pulses, filtered by oscillators and modulated. Keys: dt values.',
  details:
    `A band is a filter, sin(wd t) exp(-xi w t), under an envelope: ${Object.entries(SHAPES)
      .map(([shape, { names }]) => `${shape} ${names}`)
      .join('; ')}. ` +
    `-vancouver takes A1 A2 tp1 tp2 T for triangular bands at 1 Hz and 5 Hz, in m and s; -scale is then ${VANCOUVER_SCALE}, and otherwise 1. ` +
    'The pulses come every -interval from time 0. They are given, or else -count standard normal ones are drawn from -seed.',
  args: [
    repeated(
      'bands',
      '-band',
      positive('frequency'),
      real('damping'),
      choice('shape', Object.keys(SHAPES) as (keyof typeof SHAPES)[]),
      reals('numbers'),
    ),
    flag('-vancouver', reals('envelope')),
    flag('-pulses', reals('pulses')),
    flag('-seed', int('seed')),
    flag('-count', count('drawn')),
    intervalFlag,
    flag('-substeps', count('substeps', 4)),
    flag('-scale', real('scale')),
  ],
  run({ bands, envelope, pulses, seed, drawn, interval, substeps, scale }) {
    demand(bands.length > 0 !== (envelope !== undefined), 'give either -band, as often as need be, or -vancouver');
    demand(
      pulses === undefined || (seed ?? drawn) === undefined,
      '-seed and -count are for drawn pulses, and -pulses gives them',
    );
    const length = pulses?.length ?? drawn ?? PULSE_COUNT;
    demand(
      length > 0 && length * substeps <= MOST_VALUES,
      'it needs at least one pulse, and at most ten million values',
    );
    const stream = threefry(seed ?? 1);
    const all = envelope
      ? vancouverBands(envelope)
      : bands.map((band) => ({ ...band, modulation: modulationOf(band.shape, band.numbers) }));
    const heights = pulses ?? Array.from({ length }, () => stream.normal());
    return stochasticMotion(all, heights, { interval, substeps }, scale ?? (envelope ? VANCOUVER_SCALE : 1));
  },
});

const fit = calculation('fitStochasticMotion', {
  summary:
    "Triangular bands that give stochasticMotion a record's energy. Keys: amplitudes peakTimes duration arguments.",
  details:
    'The bands are those of -filter, or else the two of Vancouver. "stochasticMotion {*}$arguments" makes motions like the record.',
  args: [
    recordArg,
    repeated('filters', '-filter', positive('frequency'), positive('damping')),
    intervalFlag,
    flag('-scale', positive('scale', 1)),
  ],
  run({ record, filters, interval, scale }) {
    const bands = fitStochasticMotion(record, filters.length > 0 ? filters : VANCOUVER_FILTERS, interval, scale);
    const { duration } = bands[0];
    const words = bands.flatMap((band) => [
      '-band',
      band.frequency,
      band.damping,
      'triangular',
      band.amplitude,
      band.peakTime,
      duration,
    ]);
    return {
      amplitudes: bands.map(({ amplitude }) => amplitude),
      peakTimes: bands.map(({ peakTime }) => peakTime),
      duration,
      arguments: [...words, '-interval', interval, '-scale', scale, '-count', BigInt(Math.ceil(duration / interval))],
    };
  },
});

const source = command('vancouverSource', {
  summary: "Defines the random variables of one of Vancouver's earthquake sources, with their correlations.",
  details:
    'Tags run from firstTag: the envelope, then the pulses. Keys: rate, in events per year; envelope and pulses, the lists of tags; ' +
    'and motion, a script that returns the record at the present values of the variables.',
  replay: { kept: 'problem' },
  args: [
    choice('source', Object.keys(vancouverSources) as (keyof typeof vancouverSources)[]),
    int('firstTag'),
    flag('-pulses', count('pulseCount', PULSE_COUNT)),
  ],
  run({ source: name, firstTag, pulseCount }, context) {
    demand(pulseCount <= 1e5, `${pulseCount} pulses are too many`);
    const { rate, envelope, correlations } = vancouverSources[name];
    let tag = firstTag;
    const define = (
      label: string,
      type: keyof typeof distributionTypes,
      mean: number,
      stdv: number,
    ): ReturnType<typeof addVariable> =>
      addVariable(
        { distribution: distributionTypes[type].fromMoments(mean, stdv), name: `${name} ${label}` },
        { ...context, tag: tag++ },
      );
    const variables = ENVELOPE_NAMES.flatMap((label) => {
      const marginal = envelope[label];
      return typeof marginal === 'number' ? [] : [define(label, marginal[0], marginal[1], marginal[2])];
    });
    const pulses = Array.from({ length: pulseCount }, (_, i) => define(`pulse ${i + 1}`, 'normal', 0, 1));
    correlatePairs(
      correlations.map(([a, b, rho]) => [
        variables[ENVELOPE_NAMES.indexOf(a)],
        variables[ENVELOPE_NAMES.indexOf(b)],
        rho,
      ]),
    );
    const valuesOf = (some: typeof variables): string => some.map((variable) => `$::xrv(${variable.tag})`).join(' ');
    const fixed = typeof envelope.T === 'number' ? ` ${envelope.T}` : '';
    const tagsOf = (some: typeof variables): bigint[] => some.map((variable) => BigInt(variable.tag));
    return tclValue({
      rate,
      envelope: tagsOf(variables),
      pulses: tagsOf(pulses),
      motion: `stochasticMotion -vancouver ${valuesOf(variables)}${fixed} -pulses ${valuesOf(pulses)}`,
    });
  },
});

export const stochasticMotionCommands = [motion, fit, source];
