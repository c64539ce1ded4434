import type { Site } from '../component.js';
import { Gauge, type Readings } from './gauge.js';
import type { Signal } from './signals.js';

export interface Condition {
  readonly signal: Signal;
  /** A negative limit is reached from above, and any other from below. */
  readonly limit: number;
}

/** Per condition. */
const enum Slot {
  Reached,
  /** These four are of the last step, and from the crossing on, of that. */
  Control,
  Time,
  /** The count of steps. It orders the crossings, which the pseudo-time of a pushover does not. */
  Steps,
  Value,
  /** The control and the signal at the step before. */
  EarlierControl,
  EarlierValue,
  Count,
}

/**
 * The value of a control signal when others first reach their limits, interpolated within the step, so that it moves
 * continuously with the model's constants. Its constants are limit1, limit2 and so on.
 */
export class CrossingGauge extends Gauge<Record<string, number>> {
  constructor(
    site: Site,
    private readonly control: Signal,
    private readonly conditions: readonly Condition[],
    private readonly options: { readonly all: boolean; readonly extrapolate: boolean },
  ) {
    const limits = Object.fromEntries(conditions.map(({ limit }, i) => [`limit${i + 1}`, limit]));
    super(site, limits, conditions.length * Slot.Count, [control, ...conditions.map(({ signal }) => signal)]);
  }

  override initialise(): void {
    const control = this.control.read();
    this.conditions.forEach(({ signal }, i) => {
      const value = signal.read();
      this.trial.set(
        [Number(this.excess(i, value) >= 0), control, this.site.clock.time, 0, value, control, value],
        i * Slot.Count,
      );
    });
  }

  settle(): void {
    const { trial, committed } = this;
    const now = [this.control.read(), this.site.clock.time];
    trial.set(committed);
    this.conditions.forEach(({ signal }, i) => {
      const at = i * Slot.Count;
      if (committed[at + Slot.Reached]) return;
      const value = signal.read();
      const [before, after] = [this.excess(i, committed[at + Slot.Value]), this.excess(i, value)];
      const part = after < 0 ? 1 : before < 0 ? before / (before - after) : 0;
      const between = [...now, committed[at + Slot.Steps] + 1, value].map(
        (end, k) => end + (1 - part) * (committed[at + Slot.Control + k] - end),
      );
      trial.set([Number(after >= 0), ...between, committed[at + Slot.Control], committed[at + Slot.Value]], at);
    });
  }

  readings(): Readings {
    const { all, extrapolate } = this.options;
    const states = this.conditions.map((_, i) => this.committed.subarray(i * Slot.Count, (i + 1) * Slot.Count));
    const met = states.filter((state) => state[Slot.Reached]);
    const reached = all ? met.length === states.length : met.length > 0;
    if (!reached) return { reached, value: extrapolate ? this.extrapolated(states) : undefined };
    const deciding = met.reduce((best, state) =>
      (all ? 1 : -1) * (state[Slot.Steps] - best[Slot.Steps]) > 0 ? state : best,
    );
    return { reached, value: deciding[Slot.Control], time: deciding[Slot.Time] };
  }

  override whyMissing(name: string): string | undefined {
    if (name !== 'value' && name !== 'time') return undefined;
    const advice = this.options.extrapolate
      ? 'the last step did not approach it'
      : 'analyse further, or give the gauge -extrapolate';
    return `its limit has not been reached; ${advice}`;
  }

  private excess(i: number, value: number): number {
    const limit = this.constants[`limit${i + 1}`];
    return limit < 0 ? limit - value : value - limit;
  }

  /** Carries the last step on in a straight line. */
  private extrapolated(states: readonly Float64Array[]): number | undefined {
    const stepsLeft = states.map((state, i) => {
      const [before, after] = [this.excess(i, state[Slot.EarlierValue]), this.excess(i, state[Slot.Value])];
      return state[Slot.Reached] ? 0 : after > before ? after / (before - after) : Infinity;
    });
    const steps = this.options.all ? Math.max(...stepsLeft) : Math.min(...stepsLeft);
    const state = states[stepsLeft.indexOf(steps)];
    return steps === Infinity
      ? undefined
      : state[Slot.Control] + steps * (state[Slot.Control] - state[Slot.EarlierControl]);
  }
}
