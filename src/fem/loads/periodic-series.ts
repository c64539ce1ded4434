import { TimeSeries } from './time-series.js';

export interface WaveConstants {
  tStart: number;
  tEnd: number;
  period: number;
  shift: number;
  factor: number;
  zeroShift: number;
}

/** A wave about `zeroShift` between two times, and zero outside them. */
abstract class PeriodicSeries<C extends WaveConstants = WaveConstants> extends TimeSeries<C> {
  protected abstract wave(elapsed: number): number;

  at(time: number): number {
    const { tStart, tEnd, zeroShift } = this.constants;
    return time >= tStart && time <= tEnd ? this.wave(time - tStart) + zeroShift : 0;
  }

  override get start(): number {
    return this.constants.tStart;
  }

  override get duration(): number {
    return this.constants.tEnd - this.constants.tStart;
  }
}

function fraction(x: number): number {
  return x - Math.floor(x);
}

/** `shift` is an angle. */
export class TrigSeries extends PeriodicSeries {
  protected wave(elapsed: number): number {
    const { period, shift, factor, zeroShift } = this.constants;
    // OpenSees scales this angle by the period, as if it were a time.
    const lag = zeroShift === 0 ? 0 : (period / (2 * Math.PI)) * Math.asin(zeroShift / factor);
    return factor * Math.sin((2 * Math.PI * elapsed) / period + shift - lag);
  }
}

/** `shift` is a time. With a `zeroShift` the wave is moved in time so that it still starts from zero. */
export class TriangleSeries extends PeriodicSeries {
  protected wave(elapsed: number): number {
    const { period, shift, factor, zeroShift } = this.constants;
    const lag = zeroShift === 0 ? 0 : (zeroShift * period) / (4 * factor);
    const quarters = 4 * fraction((elapsed + shift - lag) / period);
    return factor * (quarters < 1 ? quarters : quarters < 3 ? 2 - quarters : quarters - 4);
  }
}

/** `shift` is a time, and `width` the part of each period for which the pulse is on. */
export class PulseSeries extends PeriodicSeries<WaveConstants & { width: number }> {
  protected wave(elapsed: number): number {
    const { period, shift, factor, width } = this.constants;
    return fraction((elapsed + shift) / period) < width ? factor : 0;
  }
}
