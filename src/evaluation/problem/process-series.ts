// The two time series that are random processes.
import { keyword, type Path, type Target } from '../../fem/component.js';
import { TimeSeries } from '../../fem/loads/time-series.js';
import { DiscretizedProcess, type PulseProcess } from '../../seismic/process/processes.js';
import { tryDouble } from '../../tcl/index.js';

export const PULSE = 'randomProcessDiscretizer';

/** The time of the pulse that a binding's label names, if it names one. */
export function pulseTimeIn(label: string): number | undefined {
  return tryDouble(new RegExp(`${PULSE} (\\S+)`).exec(label)?.[1] ?? '');
}

/** Filtered pulses. A pulse comes to be when a parameter's path first names its time, and has no height until then. */
export class FilteredPulses extends TimeSeries<{ mean: number; stdv: number }> {
  private pulses: { time: number; height: number }[] = [];
  private history: DiscretizedProcess | undefined;

  constructor(private readonly process: PulseProcess) {
    super({ mean: process.mean, stdv: process.stdv });
  }

  at(time: number): number {
    const { pulses, constants } = this;
    if (time <= 0) return 0;
    if (pulses.length === 0) return constants.mean;
    this.history ??= new DiscretizedProcess({ ...this.process, mean: 0, stdv: 1 }, pulses);
    return constants.mean + constants.stdv * this.history.at(time);
  }

  override copy(): this {
    return Object.assign(super.copy(), { pulses: [], history: undefined });
  }

  override targets(path: Path): Target[] {
    const time = keyword(path[0]) === PULSE ? tryDouble(path[1] ?? '') : undefined;
    if (time === undefined) return super.targets(path);
    const { pulses } = this;
    let index = pulses.findIndex((pulse) => pulse.time === time);
    if (index < 0) [index, this.history] = [pulses.push({ time, height: 0 }) - 1, undefined];
    const set = (height: number): void => {
      pulses[index].height = height;
      this.history?.setHeight(index, height);
    };
    return [{ get: () => pulses[index].height, set }];
  }

  override targetNames(): string[] {
    return [...super.targetNames(), `${PULSE} time`];
  }
}

/** Which random numbers the next simulated series gets. */
export class ProcessDraws {
  /** How many series have been drawn. */
  count = 0;
  /** The sample that a Monte Carlo response analysis is running. */
  sample = 0;
}

export class DrawnSeries extends TimeSeries<{ factor: number }> {
  constructor(private readonly history: (time: number) => number) {
    super({ factor: 1 });
  }

  at(time: number): number {
    return this.constants.factor * this.history(time);
  }
}
