import { type Path, propertyTarget, type Target } from '../component.js';

export interface SeriesSamples {
  readonly times: Float64Array;
  readonly values: Float64Array;
}

/** A factor that varies with time. It has no state. */
export abstract class TimeSeries<C extends object = object> {
  readonly constants: C;

  constructor(constants: C) {
    this.constants = { ...constants };
  }

  abstract at(time: number): number;

  /** The points between which it runs straight, if it is a table. */
  samples?(): SeriesSamples;

  /** The time from which it is integrated. */
  get start(): number {
    return 0;
  }

  /** How long it lasts from `start`. */
  get duration(): number {
    return Infinity;
  }

  /** A copy for one pattern, so that a parameter on it reaches that pattern alone. Tables are shared. */
  copy(): this {
    const copy = Object.assign(Object.create(Object.getPrototypeOf(this) as object) as this, this);
    return Object.assign(copy, { constants: { ...this.constants } });
  }

  targets(path: Path): Target[] {
    const known = path.length === 1 && this.targetNames().includes(path[0]);
    return known ? [propertyTarget(this.constants as Record<string, number>, path[0])] : [];
  }

  targetNames(): string[] {
    return Object.entries(this.constants).flatMap(([name, value]) => (typeof value === 'number' ? [name] : []));
  }
}

export class ConstantSeries extends TimeSeries<{ factor: number }> {
  at(): number {
    return this.constants.factor;
  }
}

export class LinearSeries extends TimeSeries<{ factor: number }> {
  at(time: number): number {
    return this.constants.factor * time;
  }
}

export class RectangularSeries extends TimeSeries<{ tStart: number; tEnd: number; factor: number }> {
  at(time: number): number {
    const { tStart, tEnd, factor } = this.constants;
    return time >= tStart && time <= tEnd ? factor : 0;
  }

  override get start(): number {
    return this.constants.tStart;
  }

  override get duration(): number {
    return this.constants.tEnd - this.constants.tStart;
  }
}

interface RampConstants {
  tStart: number;
  tRamp: number;
  /** The part of the ramp that is rounded by parabolas, half at each end. */
  smooth: number;
  offset: number;
  factor: number;
}

export class RampSeries extends TimeSeries<RampConstants> {
  at(time: number): number {
    const { tStart, tRamp, smooth, offset, factor } = this.constants;
    const x = Math.min(1, Math.max(0, (time - tStart) / tRamp));
    const fromEnd = Math.min(x, 1 - x);
    const rise = (fromEnd < smooth / 2 ? fromEnd ** 2 / smooth : fromEnd - smooth / 4) / (1 - smooth / 2);
    return offset + factor * (x <= 0.5 ? rise : 1 - rise);
  }
}
