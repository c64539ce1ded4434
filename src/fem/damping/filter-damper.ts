import type { TimeSeries } from '../loads/time-series.js';
import { Damper, type DamperPlace, type Schedule } from './damper.js';
import type { Filter } from './filters.js';

/**
 * The model of Huang, Sturt and Willford: a sum of 2 η (q − p) over filters, where p follows q by ṗ = ω (q − p), here
 * by the trapezoidal rule. The own history is p, by filter. `zeta` scales all filters.
 */
export class FilterDamper extends Damper<Schedule & { zeta?: number }> {
  constructor(
    place: DamperPlace,
    constants: Schedule & { zeta?: number },
    series: TimeSeries | undefined,
    private readonly filters: readonly Filter[],
  ) {
    super(place, constants, series, filters.length * place.size);
  }

  protected forceOf(i: number, q: number, dt: number): number {
    let sum = 0;
    for (let f = 0; f < this.filters.length; f++) sum += this.filters[f].eta * (q - this.lagging(f, i, q, dt));
    return 2 * this.scale * sum;
  }

  protected slope(dt: number): number {
    let sum = 0;
    for (const { omega, eta } of this.filters) sum += eta / (1 + (omega * dt) / 2);
    return 2 * this.scale * sum;
  }

  protected override advance(q: Float64Array, dt: number): void {
    const { size, trial } = this;
    for (let f = 0; f < this.filters.length; f++) {
      for (let i = 0; i < size; i++) trial[(2 + f) * size + i] = dt === 0 ? q[i] : this.lagging(f, i, q[i], dt);
    }
  }

  private get scale(): number {
    return this.constants.zeta ?? 1;
  }

  private lagging(f: number, i: number, q: number, dt: number): number {
    const { committed } = this;
    const half = (this.filters[f].omega * dt) / 2;
    return (half * (committed[i] + q) + (1 - half) * committed[(2 + f) * this.size + i]) / (1 + half);
  }
}
