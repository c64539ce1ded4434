import type { Site } from '../component.js';
import { Gauge, type Readings } from './gauge.js';
import type { Signal } from './signals.js';

/** Per signal. */
const enum Slot {
  Min,
  Max,
  Time,
  Count,
}

/** The extremes of some signals. */
export class PeakGauge extends Gauge {
  constructor(site: Site, signals: readonly Signal[]) {
    super(site, {}, signals.length * Slot.Count, signals);
  }

  override initialise(): void {
    this.signals.forEach((signal, i) =>
      this.trial.set([signal.read(), signal.read(), this.site.clock.time], i * Slot.Count),
    );
  }

  settle(): void {
    const { trial, committed, signals } = this;
    for (let i = 0, at = 0; i < signals.length; i++, at += Slot.Count) {
      const value = signals[i].read();
      const [min, max] = [committed[at + Slot.Min], committed[at + Slot.Max]];
      trial[at + Slot.Min] = Math.min(min, value);
      trial[at + Slot.Max] = Math.max(max, value);
      trial[at + Slot.Time] = Math.abs(value) > Math.max(max, -min) ? this.site.clock.time : committed[at + Slot.Time];
    }
  }

  readings(): Readings {
    const column = (slot: Slot): number[] => this.signals.map((_, i) => this.committed[i * Slot.Count + slot]);
    const [mins, maxes] = [column(Slot.Min), column(Slot.Max)];
    const peaks = maxes.map((max, i) => Math.max(max, -mins[i]));
    const value = Math.max(...peaks);
    return {
      value,
      min: Math.min(...mins),
      max: Math.max(...maxes),
      time: column(Slot.Time)[peaks.indexOf(value)],
      peaks,
    };
  }
}
