import type { Clock } from '../state/clock.js';
import { PathTimeSeries } from './path-series.js';
import type { SeriesSamples, TimeSeries } from './time-series.js';

/** Samples follow a smooth curve if their slopes change by less than this part of themselves, in the mean square. */
const SMOOTH = 0.5;
const FEWEST_SAMPLES = 6;
/** Differences over less than this part of the time would be round-off. */
const SHORTEST = 1e-6;

/** The samples of a series, if they are a record of a smooth curve and not the corners of a polygon. */
function recordOf(series: TimeSeries): SeriesSamples | undefined {
  const samples = series.samples?.();
  if (!samples || samples.times.length < FEWEST_SAMPLES) return undefined;
  const slopes = slopesOf(samples);
  const changes = slopes.reduce((sum, slope, i) => sum + (slope - (slopes[i - 1] ?? slope)) ** 2, 0);
  const size = slopes.reduce((sum, slope) => sum + slope ** 2, 0);
  return size < Infinity && changes <= SMOOTH * size ? samples : undefined;
}

function slopesOf({ times, values }: SeriesSamples): Float64Array {
  return times.subarray(1).map((time, i) => (values[i + 1] - values[i]) / (time - times[i]));
}

/** A derivative of the parabola through each sample and its neighbours; at the ends, through the nearest three. */
function differentiate(record: SeriesSamples, order: 1 | 2): TimeSeries {
  const { times } = record;
  const slopes = slopesOf(record);
  const values = times.map((time, i) => {
    const k = Math.min(Math.max(i, 1), times.length - 2);
    const curvature = (2 * (slopes[k] - slopes[k - 1])) / (times[k + 1] - times[k - 1]);
    return order === 2 ? curvature : slopes[k] + curvature * (time - (times[k] + times[k + 1]) / 2);
  });
  return new PathTimeSeries(1, times, values, false);
}

/**
 * The first or second derivative of a series, by central differences. They span the step of the analysis, so that each
 * kink gives its whole impulse once. A record that is sampled more coarsely is differenced at its own samples, since the
 * straight lines between them are no part of the motion.
 */
export class Derivative {
  /** The mean interval of a record; 0 for any other series. */
  private readonly interval: number = 0;
  private readonly end: number;
  private readonly atSamples: TimeSeries | undefined;
  /** The times between which a record holds. Its jumps from and to zero are no part of the motion either. */
  private readonly span: readonly [number, number] = [-Infinity, Infinity];

  /** `usualStep` serves until there is a time step. */
  constructor(
    private readonly source: TimeSeries,
    private readonly order: 1 | 2,
    private readonly clock: Clock,
    private readonly usualStep: number,
  ) {
    this.end = source.samples?.()?.times.at(-1) ?? source.start + source.duration;
    const record = recordOf(source);
    if (!record) return;
    const { times } = record;
    this.span = [times[0], times[times.length - 1]];
    this.interval = (this.span[1] - this.span[0]) / (times.length - 1);
    this.atSamples = differentiate(record, order);
  }

  at(time: number): number {
    const { atSamples, interval, span } = this;
    const h = Math.max(this.clock.timeStep || this.usualStep, SHORTEST * time);
    if (atSamples && (h < 1.5 * interval || time + h >= span[1] || time - h < span[0])) return atSamples.at(time);
    const middle = Math.max(time, h);
    const before = this.sample(middle - h, h);
    const after = this.sample(middle + h, h);
    return this.order === 1 ? (after - before) / (2 * h) : (after - 2 * this.sample(middle, h) + before) / (h * h);
  }

  /** A series that ends away from zero drops there. It is held for one more step, so that no earlier step feels the drop. */
  private sample(time: number, h: number): number {
    const { source } = this;
    const last = this.end - SHORTEST * h;
    const drops = time > last && time < last + 1.5 * h && source.at(last + h) === 0;
    return source.at(drops ? last : time);
  }
}
