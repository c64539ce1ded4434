import { demand } from '../../../base/errors.js';
import { answer, Stepwise } from './stepwise.js';
import type { Placement } from './uniaxial.js';

export interface RatchetConstants {
  E: number;
  /** The slack after which the next tooth engages, and the slack at the start. */
  freeTravel: number;
  freeTravelInitial: number;
  /** Whether it has teeth; otherwise it takes up all slack beyond the free travel. */
  toothed: boolean;
}

const enum Slot {
  /** The slack that has been taken up. */
  TakenUp = 3,
  Count,
}

/** An elastic tie that takes up its slack, unless it is being stretched. */
export class Ratchet extends Stepwise<RatchetConstants> {
  constructor(place: Placement, constants: RatchetConstants) {
    super(place, constants, Slot.Count);
  }

  override derive(): void {
    const { E, freeTravel, toothed } = this.constants;
    demand(E > 0, 'E must be positive');
    demand(toothed ? freeTravel > 0 : freeTravel >= 0, 'freeTravel must be positive');
  }

  initialTangent(): number {
    return this.constants.freeTravelInitial > 0 ? 0 : this.constants.E;
  }

  /** No slack is taken up before the first step. */
  protected override start(s: Float64Array): void {
    this.advance(s, 0, 0);
    s[Slot.TakenUp] = 0;
  }

  protected override rest(s: Float64Array, strain: number): void {
    if (this.site.clock.dt !== 0) this.advance(s, strain, 0);
  }

  protected advance(s: Float64Array, strain: number, step: number): void {
    const { E, freeTravel, freeTravelInitial, toothed } = this.constants;
    const slack = freeTravelInitial - s[Slot.TakenUp] - strain;
    if (slack <= 0) return answer(s, -E * slack, E);
    answer(s, 0, 0);
    if (step <= 0 && slack >= freeTravel)
      s[Slot.TakenUp] += toothed ? freeTravel * Math.floor(slack / freeTravel) : slack - freeTravel;
  }
}
