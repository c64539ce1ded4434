import { demand } from '../../../base/errors.js';
import { defineLaw } from './law.js';
import { isStill, type PointState, senseOf } from './point.js';

export interface HystereticSmoothConstants {
  /** The slope after a reversal from a bound, the slope of the bounds, and their intercept. */
  readonly ka: number;
  readonly kb: number;
  readonly fo: number;
  /** The exponents of the elastic stiffening towards each side, and of the loop's widening. */
  readonly beta1: number;
  readonly beta2: number;
  readonly gamma: number;
}

interface State extends PointState {
  /** The hysteretic force, before widening. */
  loop: number;
}

function derive(given: HystereticSmoothConstants): HystereticSmoothConstants {
  const { ka, kb, fo } = given;
  demand(ka > 0 && ka > kb && fo > 0, 'ka and fo must be positive, and ka must exceed kb');
  return given;
}

function advance({ ka, kb, fo, beta1, beta2, gamma }: HystereticSmoothConstants, s: State, u: number): void {
  const step = isStill(u - s.strain) ? 0 : u - s.strain;
  const sense = senseOf(step);
  const decay = (ka - kb) / (2 * fo);
  const distance = (fo + sense * (kb * (u - step) - s.loop)) * Math.exp(-decay * Math.abs(step));
  const up = Math.expm1(beta1 * u);
  const down = Math.expm1(-beta2 * u);
  const widening = Math.exp(gamma * u);
  s.loop = kb * u + sense * (fo - distance);
  s.stress = up - down - (beta1 + beta2) * u + widening * s.loop;
  s.tangent = beta1 * up + beta2 * down + widening * (gamma * s.loop + kb + decay * distance);
}

/** Vaiana, Sessa and Rosati's algebraic law: the distance to the bound ahead decays exponentially with travel. */
export const HystereticSmooth = defineLaw('HystereticSmooth', {
  derive,
  initialTangent: (c) => 0.5 * (c.ka + c.kb),
  advance,
  aliases: { beta: ['beta1', 'beta2'], fbar: 'fo' },
  lanes: 1,
});
