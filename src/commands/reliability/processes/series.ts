// The two time series that are random processes.
import { keyword, type Path, propertyTarget, type Target } from '../../../fem/component.js';
import { TimeSeries } from '../../../fem/loads/time-series.js';
import { threefry } from '../../../numerics/random.js';
import { discretizedProcess, type PulseProcess, simulatedProcess } from '../../../seismic/process/processes.js';
import { tryDouble } from '../../../tcl/index.js';
import { type Context, count, flag, form, int, ints, positive, real } from '../../../session/declare/index.js';
import { toolboxOf } from '../../../evaluation/problem/toolbox.js';
import { processPartsOf } from './definitions.js';

const PULSE = 'randomProcessDiscretizer';

/** The time of the pulse that a binding's label names, if it names one. */
export function pulseTimeIn(label: string): number | undefined {
  return tryDouble(new RegExp(`${PULSE} (\\S+)`).exec(label)?.[1] ?? '');
}

/** Filtered pulses. A pulse comes to be when a parameter's path first names its time, and has no height until then. */
class PulseSeries extends TimeSeries<{ mean: number; stdv: number }> {
  private pulses: { time: number; height: number }[] = [];
  private history: { count: number; at: (time: number) => number } | undefined;

  constructor(private readonly process: PulseProcess) {
    super({ mean: process.mean, stdv: process.stdv });
  }

  at(time: number): number {
    const { pulses, constants } = this;
    if (time <= 0) return 0;
    if (pulses.length === 0) return constants.mean;
    if (this.history?.count !== pulses.length) {
      this.history = { count: pulses.length, at: discretizedProcess({ ...this.process, mean: 0, stdv: 1 }, pulses) };
    }
    return constants.mean + constants.stdv * this.history.at(time);
  }

  override copy(): this {
    return Object.assign(super.copy(), { pulses: [], history: undefined });
  }

  override targets(path: Path): Target[] {
    const time = keyword(path[0]) === PULSE ? tryDouble(path[1] ?? '') : undefined;
    if (time === undefined) return super.targets(path);
    const known = this.pulses.find((pulse) => pulse.time === time);
    const pulse = known ?? { time, height: 0 };
    if (!known) this.pulses.push(pulse);
    return [propertyTarget(pulse, 'height')];
  }

  override targetNames(): string[] {
    return [...super.targetNames(), `${PULSE} time`];
  }
}

function pulseSeries(
  { tags, ...process }: Omit<PulseProcess, 'components'> & { tags: number[] },
  { session }: Context,
): TimeSeries {
  const { envelopes, filters } = processPartsOf(session);
  const components = tags
    .map((tag) => envelopes.get(tag))
    .map(({ filter, modulation }) => ({ filter: filters.get(filter), modulation }));
  return new PulseSeries({ ...process, components });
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

/** Which random numbers the next simulated series gets. */
export class ProcessDraws {
  /** How many series have been drawn. */
  count = 0;
  /** The sample that a Monte Carlo response analysis is running. */
  sample = 0;
}

/** Keeps the series' streams apart from those of sampling. */
const FIRST_FAMILY = 1 << 20;

class DrawnSeries extends TimeSeries<{ factor: number }> {
  constructor(private readonly history: (time: number) => number) {
    super({ factor: 1 });
  }

  at(time: number): number {
    return this.constants.factor * this.history(time);
  }
}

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
