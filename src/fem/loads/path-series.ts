import { demand } from '../../base/errors.js';
import { scaled } from '../../numerics/vector.js';
import { type Path, propertyTarget, type Target } from '../component.js';
import { type SeriesSamples, TimeSeries } from './time-series.js';

/** Straight lines between values; zero before them, and after them too unless it keeps the last. */
abstract class TableSeries<C extends { factor: number }> extends TimeSeries<C> {
  /** The series for which `values` was copied. A copy of the series shares them until a parameter reaches one. */
  private owner: object | undefined;

  constructor(
    constants: C,
    protected values: Float64Array,
    private readonly keepsLast: boolean,
  ) {
    super(constants);
    demand(values.length > 0, 'the series has no values');
  }

  override targets(path: Path): Target[] {
    const index = Number(path[1]) - 1;
    if (path[0] !== 'value' || !(index in this.values)) return super.targets(path);
    if (this.owner !== this) this.values = this.values.slice();
    this.owner = this;
    return [propertyTarget(this.values, index)];
  }

  override targetNames(): string[] {
    return [...super.targetNames(), `value 1..${this.values.length}`];
  }

  protected between(index: number, part: number): number {
    const { values } = this;
    return this.constants.factor * (values[index] + (values[index + 1] - values[index]) * part);
  }

  protected get afterwards(): number {
    return this.keepsLast ? this.constants.factor * this.values[this.values.length - 1] : 0;
  }
}

/** Values at equal intervals. As in OpenSees, it has ended at the very time of its last value. */
export class PathSeries extends TableSeries<{ factor: number; dt: number; startTime: number }> {
  at(time: number): number {
    const { dt, startTime } = this.constants;
    if (time < startTime) return 0;
    const position = (time - startTime) / dt;
    const index = Math.floor(position);
    return index + 1 < this.values.length ? this.between(index, position - index) : this.afterwards;
  }

  override samples(): SeriesSamples {
    const { factor, dt, startTime } = this.constants;
    return { times: this.values.map((_, i) => startTime + i * dt), values: scaled(factor, this.values) };
  }

  override get start(): number {
    return this.constants.startTime;
  }

  override get duration(): number {
    return this.values.length * this.constants.dt;
  }
}

/** How many points are left without those at the end that only fill a table, and so go back in time with a zero. */
function unpaddedLength(times: Float64Array, values: Float64Array): number {
  const back = times.findIndex((time, i) => time < times[i - 1]);
  if (back < 0) return times.length;
  const padded = times.every((time, i) => i < back || (time < times[back - 1] && (time === 0 || values[i] === 0)));
  demand(padded, `the times must not fall, but time ${back + 1} is ${times[back]}, after ${times[back - 1]}`);
  return back;
}

/** Values at given times. Two at one time make a jump. */
export class PathTimeSeries extends TableSeries<{ factor: number }> {
  private readonly times: Float64Array;

  constructor(factor: number, times: Float64Array, values: Float64Array, keepsLast: boolean) {
    super({ factor }, values, keepsLast);
    demand(times.length === values.length, `there are ${times.length} times for ${values.length} values`);
    this.times = times.subarray(0, unpaddedLength(times, values));
    this.values = values.subarray(0, this.times.length);
  }

  override samples(): SeriesSamples {
    return { times: this.times, values: scaled(this.constants.factor, this.values) };
  }

  at(time: number): number {
    const { times } = this;
    let low = 0;
    let high = times.length - 1;
    if (time <= times[0]) return time < times[0] ? 0 : this.constants.factor * this.values[0];
    if (time > times[high]) return this.afterwards;
    while (high - low > 1) {
      const middle = (low + high) >> 1;
      if (times[middle] < time) low = middle;
      else high = middle;
    }
    return this.between(low, (time - times[low]) / (times[high] - times[low]));
  }

  override get duration(): number {
    return this.times[this.times.length - 1];
  }
}
