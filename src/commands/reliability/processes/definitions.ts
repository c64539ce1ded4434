import type { Journal } from '../../../fem/state/journal.js';
import { Registry } from '../../../fem/state/registry.js';
import { type PulseResponse, filters } from '../../../seismic/process/filters.js';
import {
  constantModulation,
  gammaModulation,
  kooModulation,
  type Modulation,
  piecewiseModulation,
  trapezoidalModulation,
  triangularModulation,
} from '../../../seismic/process/modulation.js';
import {
  jonswapSpectrum,
  narrowBandSpectrum,
  type Spectrum,
  tabulatedSpectrum,
} from '../../../seismic/process/spectra.js';
import { family, form, int, positive, real, reals } from '../../../session/declare/index.js';
import type { Session } from '../../../session/session.js';
import { definitionsOf } from '../../../evaluation/problem/definition.js';

/** A modulating function names its filter by tag, which need exist only when a series uses it. */
interface Envelope {
  readonly filter: number;
  readonly modulation: Modulation;
}

class ProcessParts {
  readonly filters: Registry<PulseResponse>;
  readonly envelopes: Registry<Envelope>;
  readonly spectra: Registry<Spectrum>;

  constructor(journal: Journal) {
    this.filters = new Registry('filter', journal);
    this.envelopes = new Registry('modulating function', journal);
    this.spectra = new Registry('spectrum', journal);
  }
}

export function processPartsOf(session: Session): ProcessParts {
  return definitionsOf(session).part(ProcessParts);
}

const filter = family<PulseResponse>('filter', {
  summary: 'Defines the response to a unit pulse, for a DiscretizedRandomProcess.',
  replay: { kept: 'problem' },
  tag: 'before',
  install: (made, { session, tag }) => processPartsOf(session).filters.add(tag, made),
});

const FILTERS: Record<keyof typeof filters, string> = {
  standardDisplacement: 'The free vibration sin(wd t) exp(-xi w t) of a damped oscillator.',
  standardVelocity: 'The first derivative of standardDisplacement.',
  standardAcceleration: 'The second derivative of standardDisplacement.',
  Koo: 'The absolute acceleration of a damped oscillator.',
};

const filterTypes = (Object.keys(FILTERS) as (keyof typeof filters)[]).map((name) =>
  filter(name, {
    summary: FILTERS[name],
    aliases: name === 'standardDisplacement' ? ['standard'] : undefined,
    args: [positive('period'), real('damping')],
    build: ({ period, damping }) => filters[name](period, damping),
  }),
);

const modulatingFunction = family<Envelope>('modulatingFunction', {
  summary: 'Defines an envelope in time for the pulses that pass through a filter.',
  replay: { kept: 'problem' },
  tag: 'before',
  install: (made, { session, tag }) => processPartsOf(session).envelopes.add(tag, made),
});

const envelopeTypes = [
  modulatingFunction('constant', {
    summary: 'The same amplitude at all times.',
    args: [int('filter'), real('amplitude', 1)],
    build: ({ filter, amplitude }) => ({ filter, modulation: constantModulation(amplitude) }),
  }),
  modulatingFunction('gamma', {
    summary: 'a t^b exp(-c t), with a = 1 if it is left out.',
    forms: [
      form({
        args: [int('filter'), real('a'), real('b'), real('c')],
        build: ({ filter, a, b, c }) => ({ filter, modulation: gammaModulation(a, b, c) }),
      }),
      form({
        args: [int('filter'), real('b'), real('c')],
        build: ({ filter, b, c }) => ({ filter, modulation: gammaModulation(1, b, c) }),
      }),
    ],
  }),
  modulatingFunction('trapezoidal', {
    summary: 'Rises from t1 to t2, and falls from t3 to t4.',
    args: [int('filter'), real('t1'), real('t2'), real('t3'), real('t4'), real('amplitude', 1)],
    build: ({ filter, t1, t2, t3, t4, amplitude }) => ({
      filter,
      modulation: trapezoidalModulation(t1, t2, t3, t4, amplitude),
    }),
  }),
  modulatingFunction('triangular', {
    summary: 'Rises from time 0 to the peak, and falls to the end.',
    args: [int('filter'), real('peak'), real('end'), real('amplitude', 1)],
    build: ({ filter, peak, end, amplitude }) => ({ filter, modulation: triangularModulation(amplitude, peak, end) }),
  }),
  modulatingFunction('piecewise', {
    summary: 'Linear between pairs of a time and an amplitude, and zero outside them.',
    args: [int('filter'), reals('points')],
    build: ({ filter, points }) => ({ filter, modulation: piecewiseModulation(points) }),
  }),
  modulatingFunction('Koo', {
    summary: 't^2/25 before t1, 1 before t2, and then exp(-(t - 10)/2).',
    args: [int('filter'), real('t1'), real('t2')],
    build: ({ filter, t1, t2 }) => ({ filter, modulation: kooModulation(t1, t2) }),
  }),
];

const spectrum = family<Spectrum>('spectrum', {
  summary: 'Defines a one-sided power spectral density over circular frequencies, for a SimulatedRandomProcess.',
  replay: { kept: 'problem' },
  tag: 'before',
  install: (made, { session, tag }) => processPartsOf(session).spectra.add(tag, made),
});

const spectrumTypes = [
  spectrum('narrowband', {
    summary: 'Constant over a band.',
    args: [real('lowest'), real('highest'), real('density')],
    build: ({ lowest, highest, density }) => narrowBandSpectrum(lowest, highest, density),
  }),
  spectrum('points', {
    summary: 'Linear between pairs of a frequency and its density.',
    args: [reals('points')],
    build: ({ points }) => tabulatedSpectrum(points),
  }),
  spectrum('jonswap', {
    summary: 'The JONSWAP spectrum of wind waves, over a band.',
    args: [real('lowest'), real('highest'), real('alpha'), positive('peak'), positive('gamma')],
    build: ({ lowest, highest, alpha, peak, gamma }) => jonswapSpectrum(lowest, highest, alpha, peak, gamma),
  }),
];

export const randomProcessCommands = [
  filter.command(filterTypes),
  modulatingFunction.command(envelopeTypes),
  spectrum.command(spectrumTypes),
];
