import { demand } from '../../base/errors.js';
import { keyword, type Path, propertyTarget, type Target } from '../component.js';
import type { Clock } from '../state/clock.js';
import { DerivedSeries, type Recurrence } from './derived-series.js';
import { Derivative } from './differences.js';
import type { TimeSeries } from './time-series.js';

export type MotionPart = 'disp' | 'vel' | 'accel';
export type MotionSeries = Partial<Record<MotionPart, TimeSeries>>;
type History = Pick<TimeSeries, 'at'>;

/** The displacement, velocity and acceleration of a support, by time. */
export interface GroundMotion {
  at(part: MotionPart, time: number): number;
  targets(path: Path): Target[];
  targetNames(): string[];
}

/** A motion of which one to three parts are given as series. The others are integrated or differentiated. */
export class RecordedMotion implements GroundMotion {
  private complete: Record<MotionPart, History> | undefined;
  /** The series that a path reaches when it names none: the highest derivative given. */
  private readonly main: TimeSeries;

  constructor(
    private readonly given: MotionSeries,
    private readonly constants: { scale: number; dtInt: number },
    private readonly integral: Recurrence,
    private readonly clock: Clock,
  ) {
    const main = given.accel ?? given.vel ?? given.disp;
    demand(main !== undefined, 'it needs a time series after -accel, -vel or -disp');
    this.main = main;
  }

  at(part: MotionPart, time: number): number {
    if (time < 0) return 0;
    const history = part === 'accel' ? this.given.accel : undefined;
    return this.constants.scale * (history ?? (this.complete ??= this.derive())[part]).at(time);
  }

  targets(path: Path): Target[] {
    const name = keyword(path[0]);
    if (name === 'scale' || name === 'fact') return [propertyTarget(this.constants, 'scale')];
    const named = name === 'timeSeries' ? this.main : Object.hasOwn(this.given, name) && this.given[name as MotionPart];
    const targets = named ? named.targets(path.slice(1)) : this.main.targets(path);
    return targets.map((target) => ({
      get: () => target.get(),
      set: (value) => {
        target.set(value);
        this.complete = undefined;
      },
    }));
  }

  targetNames(): string[] {
    return ['scale', ...this.main.targetNames()];
  }

  private derive(): Record<MotionPart, History> {
    const { given, main, integral, clock } = this;
    const { dtInt } = this.constants;
    const accel = given.accel ?? new Derivative(main, given.vel ? 1 : 2, clock, dtInt);
    const vel = given.vel ?? (given.accel && new DerivedSeries(given.accel, dtInt, integral));
    if (!vel) return { disp: main, vel: new Derivative(main, 1, clock, dtInt), accel };
    return { disp: given.disp ?? new DerivedSeries(vel, dtInt, integral), vel, accel };
  }
}

/** A weighted sum of other motions. */
export class InterpolatedMotion implements GroundMotion {
  constructor(
    private readonly motions: readonly GroundMotion[],
    private readonly weights: number[],
  ) {
    demand(weights.length === motions.length, `there are ${weights.length} factors for ${motions.length} motions`);
  }

  at(part: MotionPart, time: number): number {
    let sum = 0;
    for (let i = 0; i < this.motions.length; i++) sum += this.weights[i] * this.motions[i].at(part, time);
    return sum;
  }

  targets(path: Path): Target[] {
    const index = Number(path[1]) - 1;
    return keyword(path[0]) === 'fact' && index in this.weights ? [propertyTarget(this.weights, index)] : [];
  }

  targetNames(): string[] {
    return [`fact 1..${this.weights.length}`];
  }
}
