import type { Path, Target } from '../component.js';
import { propertyTarget } from '../component.js';

/** A factor that varies with time. It has no state. */
export abstract class TimeSeries<C extends object = object> {
  readonly constants: C;

  constructor(constants: C) {
    this.constants = { ...constants };
  }

  abstract at(time: number): number;

  /** The time after which it no longer changes, if there is one. */
  get end(): number | undefined {
    return undefined;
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
