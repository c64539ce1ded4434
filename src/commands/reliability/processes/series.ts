// The types of timeSeries that are random processes.
import { TimeSeries } from '../../../fem/loads/time-series.js';
import { threefry } from '../../../numerics/random.js';
import { type PulseProcess, simulatedProcess } from '../../../seismic/process/processes.js';
import { type Context, count, flag, form, int, ints, positive, real } from '../../../session/declare/index.js';
import { toolboxOf } from '../../../evaluation/problem/toolbox.js';
import { processPartsOf } from './definitions.js';
import { PULSE, FilteredPulses, ProcessDraws, DrawnSeries } from '../../../evaluation/problem/process-series.js';

function pulseSeries(
  { tags, ...process }: Omit<PulseProcess, 'components'> & { tags: number[] },
  { session }: Context,
): TimeSeries {
  const { envelopes, filters } = processPartsOf(session);
  const components = tags
    .map((tag) => envelopes.get(tag))
    .map(({ filter, modulation }) => ({ filter: filters.get(filter), modulation }));
  return new FilteredPulses({ ...process, components });
}

export const discretizedProcessSpec = {
  summary: 'Pulses of random height, filtered and modulated, times stdv.',
  details:
    `The path "-${PULSE} t" of its pattern makes a pulse at time t. A time written with a decimal point before the ` +
    'modulating functions scales the process to have that stdv then, for standard normal pulses.',
  forms: [
    form({
      args: [real('mean'), real('stdv'), ints('modulatingFunctions')],
      build: ({ modulatingFunctions: tags, ...args }, context) => pulseSeries({ ...args, tags }, context),
    }),
    form({
      args: [real('mean'), real('stdv'), positive('time'), ints('modulatingFunctions')],
      build: ({ modulatingFunctions: tags, time, ...args }, context) =>
        pulseSeries({ ...args, tags, stdvTime: time }, context),
    }),
  ],
};

/** Keeps the series' streams apart from those of sampling. */
const FIRST_FAMILY = 1 << 20;

export const simulatedProcessSpec = {
  summary: 'One history of a stationary process, drawn from a spectrum as a sum of cosines.',
  details: 'Each such series of a script is another draw. With -seed it depends on that number alone.',
  forms: [
    form({
      args: [int('spectrum'), real('mean'), count('intervals'), flag('-seed', int('seed'))],
      build({ spectrum, mean, intervals, seed }, { session }): TimeSeries {
        const draws = session.part(ProcessDraws);
        const stream = (toolboxOf(session).generator ?? threefry)(
          seed ?? 1,
          FIRST_FAMILY + (seed === undefined ? draws.count : 0),
        );
        stream.select(seed === undefined ? draws.sample : 0);
        session.journal.set(draws, 'count', draws.count + 1);
        return new DrawnSeries(
          simulatedProcess(processPartsOf(session).spectra.get(spectrum), mean, intervals, stream),
        );
      },
    }),
  ],
};
