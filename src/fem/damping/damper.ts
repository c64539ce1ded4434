import { demand } from '../../base/errors.js';
import { Component, type Site } from '../component.js';
import type { TimeSeries } from '../loads/time-series.js';

/** When a damper acts, and how strongly. */
export interface Schedule {
  activateTime: number;
  deactivateTime: number;
}

/** What a damper is given by the element that it serves. */
export interface DamperPlace {
  readonly site: Site;
  readonly size: number;
  /** The element's restoring forces in the trial state. */
  readonly restoring: () => Float64Array;
}

export type DamperMaker = (place: DamperPlace) => Damper;

/**
 * Damping forces that follow from the history of an element's restoring forces, in transient steps only. They are a
 * function of the committed state and those forces, so the state is written only when a step is committed. It holds the
 * restoring forces, the damping forces, and the law's own history.
 */
export abstract class Damper<C extends Schedule = Schedule> extends Component<C> {
  protected readonly size: number;
  private readonly restoring: () => Float64Array;
  private readonly present: Float64Array;

  constructor(
    place: DamperPlace,
    constants: C,
    private readonly series: TimeSeries | undefined,
    ownSlots = 0,
  ) {
    super(place.site, constants, 2 * place.size + ownSlots);
    this.size = place.size;
    this.restoring = place.restoring;
    this.present = new Float64Array(place.size);
  }

  /** The damping force of component i, whose restoring force has become q over a step dt. */
  protected abstract forceOf(i: number, q: number, dt: number): number;

  /** d forceOf / d q */
  protected abstract slope(dt: number): number;

  /** Writes the law's own history at the end of a step, which is one of rest if dt is 0. */
  protected advance(_q: Float64Array, _dt: number): void {}

  override derive(): void {
    demand(
      this.constants.activateTime < this.constants.deactivateTime,
      'it must be activated before it is deactivated',
    );
  }

  /** Those of the step being tried, or between steps those of the last. Valid until the next call. */
  forces(): Float64Array {
    const { present, size } = this;
    const { dt } = this.site.clock;
    if (dt === 0) return this.committed.subarray(size, 2 * size);
    if (!this.active) return present.fill(0);
    const q = this.restoring();
    const { strength } = this;
    for (let i = 0; i < size; i++) present[i] = strength * this.forceOf(i, q[i], dt);
    return present;
  }

  /** The factor by which it raises the element's stiffness in the step being tried. */
  stiffening(): number {
    return this.active ? 1 + this.strength * this.slope(this.site.clock.dt) : 1;
  }

  override settle(): void {
    const { dt } = this.site.clock;
    this.trial.set(this.forces(), this.size);
    const q = this.restoring();
    if (dt !== 0 || !this.site.clock.transient) this.advance(q, this.active ? dt : 0);
    this.trial.set(q);
  }

  /** For one that joins a model under load: it starts at rest under the present restoring forces. */
  startAtRest(): void {
    const q = this.restoring();
    this.advance(q, 0);
    this.trial.set(q);
    this.committed.set(this.trial);
  }

  private get active(): boolean {
    const { transient, dt, time } = this.site.clock;
    return transient && dt > 0 && time > this.constants.activateTime && time < this.constants.deactivateTime;
  }

  private get strength(): number {
    return this.series?.at(this.site.clock.time) ?? 1;
  }
}

/** β times the rate of the restoring forces, by a backward difference. */
export class RateDamper extends Damper<Schedule & { beta: number }> {
  protected forceOf(i: number, q: number, dt: number): number {
    return this.slope(dt) * (q - this.committed[i]);
  }

  protected slope(dt: number): number {
    return this.constants.beta / dt;
  }
}
