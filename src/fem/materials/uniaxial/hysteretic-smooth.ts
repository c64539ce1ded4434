import { demand } from '../../../base/errors.js';
import type { Aliases } from '../../component.js';
import { answer, senseOf, Stepwise } from './stepwise.js';
import type { Placement } from './uniaxial.js';

export interface HystereticSmoothConstants {
  /** The slope after a reversal from a bound, the slope of the bounds, and their intercept. */
  ka: number;
  kb: number;
  fo: number;
  /** The exponents of the elastic stiffening towards each side, and of the loop's widening. */
  beta1: number;
  beta2: number;
  gamma: number;
}

const enum Slot {
  /** The hysteretic force, before widening. */
  Loop = 3,
  Count,
}

/** Vaiana, Sessa and Rosati's algebraic law: the distance to the bound ahead decays exponentially with travel. */
export class HystereticSmooth extends Stepwise<HystereticSmoothConstants> {
  constructor(place: Placement, constants: HystereticSmoothConstants) {
    super(place, constants, Slot.Count);
  }

  override derive(): void {
    const { ka, kb, fo } = this.constants;
    demand(ka > 0 && ka > kb && fo > 0, 'ka and fo must be positive, and ka must exceed kb');
  }

  initialTangent(): number {
    return 0.5 * (this.constants.ka + this.constants.kb);
  }

  protected override rest(s: Float64Array, u: number): void {
    this.advance(s, u, 0);
  }

  protected advance(s: Float64Array, u: number, step: number): void {
    const { ka, kb, fo, beta1, beta2, gamma } = this.constants;
    const sense = senseOf(step);
    const decay = (ka - kb) / (2 * fo);
    const distance = (fo + sense * (kb * (u - step) - s[Slot.Loop])) * Math.exp(-decay * Math.abs(step));
    const loop = (s[Slot.Loop] = kb * u + sense * (fo - distance));
    const up = Math.expm1(beta1 * u);
    const down = Math.expm1(-beta2 * u);
    const widening = Math.exp(gamma * u);
    answer(
      s,
      up - down - (beta1 + beta2) * u + widening * loop,
      beta1 * up + beta2 * down + widening * (gamma * loop + kb + decay * distance),
    );
  }

  protected override aliases(): Aliases {
    return { beta: ['beta1', 'beta2'], fbar: 'fo' };
  }
}
