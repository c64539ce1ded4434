// The three earthquake sources of Vancouver, from Tables 6.1 to 6.3 of Koduru's thesis. Units: m and s.
import { demand } from '../../base/errors.js';
import { triangularModulation } from './modulation.js';
import type { Band, BandFilter } from './stochastic-motion.js';

export const VANCOUVER_FILTERS: readonly BandFilter[] = [
  { frequency: 1, damping: 0.05 },
  { frequency: 5, damping: 0.1 },
];
export const PULSE_COUNT = 500;
export const PULSE_INTERVAL = 0.04;

/**
 * The thesis does not give the scale of its filters. This one makes crustal and subcrustal events together exceed a
 * 5%-damped pseudo-acceleration of 0.215 g at 1 Hz once in 2500 years, as the thesis reports. See scripts/calibrate-vancouver.ts.
 */
export const VANCOUVER_SCALE = 2.05;

export const ENVELOPE_NAMES = ['A1', 'A2', 'tp1', 'tp2', 'T'] as const;
export type EnvelopeName = (typeof ENVELOPE_NAMES)[number];

type Marginal = readonly [type: 'lognormal' | 'uniform' | 'shiftedExponential', mean: number, stdv: number];

export interface EarthquakeSource {
  /** Events per year. */
  readonly rate: number;
  /** A plain number is not random. */
  readonly envelope: Readonly<Record<EnvelopeName, Marginal | number>>;
  readonly correlations: readonly (readonly [EnvelopeName, EnvelopeName, number])[];
}

function shallowCorrelations(rhoA2T: number): EarthquakeSource['correlations'] {
  return [
    ['A1', 'A2', 0.6],
    ['A1', 'T', 0.6],
    ['A2', 'T', rhoA2T],
    ['tp1', 'T', 0.3],
    ['tp2', 'T', 0.3],
  ];
}

export const vancouverSources = {
  crustal: {
    rate: 0.028,
    envelope: {
      A1: ['lognormal', 4.91e-3, 6.35e-3],
      A2: ['lognormal', 0.011, 0.015],
      tp1: ['uniform', 2.8, 0.56],
      tp2: ['uniform', 0.95, 0.19],
      T: ['shiftedExponential', 9.5, 3.85],
    },
    correlations: shallowCorrelations(0.5),
  },
  subcrustal: {
    rate: 0.015,
    envelope: {
      A1: ['lognormal', 1.89e-3, 1.86e-3],
      A2: ['lognormal', 2.7e-3, 2.17e-3],
      tp1: ['uniform', 2.3, 0.46],
      tp2: ['uniform', 0.75, 0.15],
      T: ['shiftedExponential', 7.65, 3.8],
    },
    correlations: shallowCorrelations(0.6),
  },
  subduction: {
    rate: 0.0017,
    envelope: {
      A1: ['lognormal', 0.081, 0.332],
      A2: ['lognormal', 0.035, 0.619],
      tp1: ['lognormal', 5, 2.12],
      tp2: ['lognormal', 4.5, 1.7],
      T: 20,
    },
    correlations: [['A1', 'A2', 0.3]],
  },
} as const satisfies Record<string, EarthquakeSource>;

/** The two bands for A1 A2 tp1 tp2 T. A peak that would come after the end comes at the end. */
export function vancouverBands(envelope: readonly number[]): Band[] {
  demand(
    envelope.length === ENVELOPE_NAMES.length,
    `expected ${ENVELOPE_NAMES.join(' ')}, got ${envelope.length} numbers`,
  );
  const end = envelope[4];
  return VANCOUVER_FILTERS.map((filter, k) => ({
    ...filter,
    modulation: triangularModulation(envelope[k], Math.min(envelope[2 + k], end), end),
  }));
}
