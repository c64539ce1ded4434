// Finds the filter scale at which crustal and subcrustal events together exceed Koduru's 0.215 g at 1 Hz once in 2500 years.
// Usage: npx tsx scripts/calibrate-vancouver.ts [samples per source]
import { threefry } from '../src/numerics/random.js';
import { rootBetween } from '../src/numerics/roots.js';
import { sum } from '../src/numerics/vector.js';
import { distributionTypes } from '../src/reliability/distributions/index.js';
import { nataf } from '../src/reliability/transformation/nataf.js';
import { stochasticMotion } from '../src/seismic/process/stochastic-motion.js';
import {
  ENVELOPE_NAMES,
  PULSE_COUNT,
  PULSE_INTERVAL,
  vancouverBands,
  vancouverSources,
} from '../src/seismic/process/vancouver.js';
import { responseSpectrum } from '../src/seismic/records/response-spectrum.js';

const ANCHOR = 0.215 * 9.80665;
const samples = Number(process.argv[2] ?? 50000);

const sources = [vancouverSources.crustal, vancouverSources.subcrustal].map(
  ({ rate, envelope, correlations }, family) => {
    const joint = nataf(
      ENVELOPE_NAMES.map((name, tag) => ({
        tag,
        distribution: distributionTypes[envelope[name][0]].fromMoments(envelope[name][1], envelope[name][2]),
      })),
      correlations.map(([a, b, rho]) => ({ first: ENVELOPE_NAMES.indexOf(a), second: ENVELOPE_NAMES.indexOf(b), rho })),
    );
    const stream = threefry(1, family);
    const accelerations = Array.from({ length: samples }, (_, sample) => {
      stream.select(sample);
      const bands = vancouverBands([...joint.toPhysical(Float64Array.from(ENVELOPE_NAMES, () => stream.normal()))]);
      const pulses = Array.from({ length: PULSE_COUNT }, () => stream.normal());
      return responseSpectrum(stochasticMotion(bands, pulses, { interval: PULSE_INTERVAL, substeps: 4 }, 1), [1], 0.05)
        .sa[0];
    });
    return { rate, accelerations };
  },
);

const rateAt = (scale: number): number =>
  sum(
    sources.map(
      ({ rate, accelerations }) => (rate * accelerations.filter((sa) => scale * sa > ANCHOR).length) / samples,
    ),
  );
console.log(`scale ${rootBetween((scale) => rateAt(scale) - 1 / 2500, 0.01, 1000).toPrecision(4)}`);
