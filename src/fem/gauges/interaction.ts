import type { Site } from '../component.js';
import type { Beam } from '../elements/beams/beam.js';
import { Gauge, type Readings } from './gauge.js';

/** The axial and the bending part of a strength check, for a member's length, its tension and its moment. */
export type StrengthCheck<C> = (
  constants: C,
  length: number,
  tension: number,
  moment: number,
) => readonly [number, number];

const enum Slot {
  Axial,
  Bending,
  Time,
  Count,
}

/** The peak of a beam-column's interaction sum at its two ends, with its parts at that instant. */
export class InteractionGauge<C extends object> extends Gauge<C> {
  constructor(
    site: Site,
    constants: C,
    private readonly beam: Beam,
    private readonly check: StrengthCheck<C>,
  ) {
    super(site, constants, Slot.Count, []);
  }

  override initialise(): void {
    this.settle();
  }

  settle(): void {
    const { beam, trial } = this;
    const forces = beam.localForces();
    trial.set(this.committed);
    for (const end of [0, 1]) {
      const tension = end === 0 ? -forces[0] : forces[beam.size];
      const [axial, bending] = this.check(
        this.constants,
        beam.transform.length,
        tension,
        forces[(end + 1) * beam.size - 1],
      );
      if (axial + bending > trial[Slot.Axial] + trial[Slot.Bending]) trial.set([axial, bending, this.site.clock.time]);
    }
  }

  readings(): Readings {
    const [axial, bending, time] = this.committed;
    return { value: axial + bending, axial, bending, time };
  }
}
