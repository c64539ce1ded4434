import { demand } from '../../../base/errors.js';
import type { Aliases, Path, Response } from '../../component.js';
import { answer, Stepwise } from './stepwise.js';
import { type Placement, Point } from './uniaxial.js';

export interface GngConstants {
  E: number;
  sigY: number;
  /** The pitch of the teeth. */
  P: number;
  /** The slope after yield, as a fraction of E. */
  eta: number;
}

const enum Slot {
  /** The strain at which the tie is just taut. */
  Taut = 3,
  /** What hardening has added to the yield stress. */
  Gain,
  /** The strain spent in yielding, and the count of teeth passed. */
  Demand,
  Teeth,
  Count,
}

/** Cook's "Grip 'n' Grab" device: a yielding tie on a ratchet, which advances by at most one tooth in a step. */
export class Gng extends Stepwise<GngConstants> {
  constructor(place: Placement, constants: GngConstants) {
    super(place, constants, Slot.Count);
  }

  override derive(): void {
    const { E, sigY, P, eta } = this.constants;
    demand(E > 0 && sigY > 0 && P >= 0, 'E, sigY and P must be positive');
    demand(Math.abs(eta) < 1, 'eta must lie between -1 and 1');
  }

  initialTangent(): number {
    return this.constants.E;
  }

  override response(path: Path, point = 0): Response | undefined {
    const slot = path[0] === 'demand' ? Slot.Demand : path[0] === 'ratchetCount' ? Slot.Teeth : undefined;
    return slot ? this.scalar(path[0], () => this.trial[point * this.stride + slot]) : super.response(path, point);
  }

  protected override aliases(): Aliases {
    return { k: 'E', Fy: 'sigY', fy: 'sigY' };
  }

  protected override rest(s: Float64Array, strain: number): void {
    this.advance(s, strain, 0);
  }

  protected advance(s: Float64Array, strain: number, step: number): void {
    const { E, sigY, P, eta } = this.constants;
    const elastic = E * (strain - s[Slot.Taut]);
    const excess = elastic - sigY - s[Slot.Gain];
    if (excess > 0 && step > 0) {
      answer(s, elastic - (1 - eta) * excess, eta * E);
      s[Slot.Taut] = strain - s[Point.Stress] / E;
      s[Slot.Gain] += eta * excess;
      s[Slot.Demand] += excess / E;
    } else if (elastic > 0) {
      answer(s, elastic, E);
    } else {
      answer(s, 0, 0);
      if (step > 0 || strain >= s[Slot.Taut] - P) return;
      s[Slot.Taut] -= P;
      s[Slot.Teeth]++;
    }
  }
}
