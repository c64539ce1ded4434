import { demand } from '../../base/errors.js';
import { TimeSeries } from './time-series.js';

/** Gives entry i of a derived table from the source's samples `f` and the entries `y` before it. */
export type Recurrence = (f: (i: number) => number, y: (i: number) => number, i: number, h: number) => number;

export const trapezoidalIntegral: Recurrence = (f, y, i, h) => y(i - 1) + 0.5 * h * (f(i - 1) + f(i));
export const simpsonIntegral: Recurrence = (f, y, i, h) => y(i - 2) + (h / 3) * (f(i - 2) + 4 * f(i - 1) + f(i));

const MOST_ENTRIES = 2e7;

/**
 * The integral of a series, tabulated as far as it is read. Source and result are zero before the start,
 * and the result keeps its last value after the source has ended.
 */
export class DerivedSeries extends TimeSeries {
  private readonly table: number[] = [];
  private readonly times: number[] = [];
  private readonly count: number;
  private readonly sample = (i: number): number => (i < 0 ? 0 : this.source.at(this.timeOf(i)));
  private readonly entry = (i: number): number => (i < 0 ? 0 : this.table[i]);

  constructor(
    private readonly source: TimeSeries,
    private readonly step: number,
    private readonly recurrence: Recurrence,
  ) {
    super({});
    this.count = Math.max(1, Math.trunc(source.duration / step + 1));
  }

  at(time: number): number {
    if (time < this.start) return 0;
    const { table, count } = this;
    const position = (time - this.start) / this.step;
    const index = Math.floor(position);
    const next = Math.min(index + 1, count - 1);
    demand(next < MOST_ENTRIES, 'a ground motion needs too many steps of integration; give a larger -dtInt');
    while (table.length <= next) table.push(this.recurrence(this.sample, this.entry, table.length, this.step));
    return index >= next ? table[next] : table[index] + (table[next] - table[index]) * (position - index);
  }

  override get start(): number {
    return this.source.start;
  }

  override get duration(): number {
    return this.count * this.step;
  }

  /** A plain sum of steps like the clock's, so that both fall on the same side of the source's end. */
  private timeOf(i: number): number {
    const { times } = this;
    while (times.length <= i) times.push(times.length === 0 ? this.start : times[times.length - 1] + this.step);
    return times[i];
  }
}
