import type { Site } from '../component.js';
import { Gauge, type Readings } from './gauge.js';
import type { Signal } from './signals.js';

/** One signal against another, such as base shear against roof displacement. The state is a count and then the pairs. */
export class CurveGauge extends Gauge {
  constructor(
    site: Site,
    x: Signal,
    y: Signal,
    private readonly mostSteps: number,
  ) {
    super(site, {}, 2 * mostSteps + 3, [x, y]);
  }

  override initialise(): void {
    this.settle();
  }

  settle(): void {
    const count = this.committed[0];
    this.trial.set(this.committed);
    this.trial[0] = count + 1;
    if (count <= this.mostSteps)
      this.trial.set(
        this.signals.map((signal) => signal.read()),
        1 + 2 * count,
      );
  }

  readings(): Readings {
    const { committed } = this;
    if (committed[0] > this.mostSteps + 1) return {};
    const column = (offset: number): number[] =>
      Array.from({ length: committed[0] }, (_, i) => committed[offset + 2 * i]);
    return { x: column(1), y: column(2) };
  }

  override whyMissing(): string | undefined {
    const steps = this.committed[0] - 1;
    return steps > this.mostSteps
      ? `it has room for ${this.mostSteps} steps, and ${steps} were taken; raise -steps`
      : undefined;
  }
}
