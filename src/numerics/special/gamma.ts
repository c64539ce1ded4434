// The incomplete gamma and beta functions are our own. jStat's lose the upper tail (Q(4, 50) is 0), and stop iterating
// too soon for a narrow distribution: P(a, a) with a = 1e10 is 4e-6, and I(a, a) at 0.5 with a = 1e6 is 0.44.
import onDemand from '../../base/on-demand.cjs';
import { increasingRoot } from '../roots.js';
import { normalQuantile } from './normal.js';

/** The probabilities below and above a point, each with its own relative accuracy. */
export interface Tails {
  readonly lower: number;
  readonly upper: number;
}

/** ln Γ(x) for x > 0. jStat loses digits near 0, so there it is asked for ln Γ(x + 1). */
export function logGamma(x: number): number {
  return x < 1 ? logGamma(x + 1) - Math.log(x) : onDemand.jStat().loggam(x);
}

/** b₀ + a₁/(b₁ + a₂/(b₂ + …)), by Lentz's method. */
export function continuedFraction(a: (n: number) => number, b: (n: number) => number): number {
  const tiny = 1e-300;
  let value = b(0) || tiny;
  let [c, d] = [value, 0];
  for (let n = 1; n < 1e6; n++) {
    const [top, bottom] = [a(n), b(n)];
    d = 1 / (bottom + top * d || tiny);
    c = bottom + top / c || tiny;
    value *= c * d;
    if (!(Math.abs(c * d - 1) > 1e-15)) break;
  }
  return value;
}

/** The regularised incomplete gamma functions P(a, x) and Q(a, x). */
export function gammaTails(a: number, x: number): Tails {
  if (x <= 0) return { lower: 0, upper: 1 };
  if (x === Infinity) return { lower: 1, upper: 0 };
  const front = Math.exp(a * Math.log(x) - x - logGamma(a));
  if (x >= a + 1) {
    const upper =
      front /
      continuedFraction(
        (n) => n * (a - n),
        (n) => x + 2 * n + 1 - a,
      );
    return { lower: 1 - upper, upper };
  }
  let sum = 0;
  for (let n = 1, term = 1 / a; term > sum * 1e-17; term *= x / (a + n++)) sum += term;
  return { lower: front * sum, upper: 1 - front * sum };
}

/** The x at which one tail of the gamma distribution with shape a and unit rate holds the probability p. */
export function gammaQuantile(a: number, p: number, tail: keyof Tails): number {
  if (p <= 0 || p >= 1) return p <= 0 === (tail === 'lower') ? 0 : Infinity;
  const sign = tail === 'lower' ? 1 : -1;
  const logScale = logGamma(a);
  // Wilson and Hilferty's cube root gives the first guess, or near zero the first term of the series.
  const cubeRoot = 1 - 1 / (9 * a) + (sign * normalQuantile(p)) / (3 * Math.sqrt(a));
  const nearZero = ((sign > 0 ? Math.log(p) : Math.log1p(-p)) + logScale + Math.log(a)) / a;
  if (nearZero < -40) return Math.exp(nearZero);
  const guess = cubeRoot > 0 ? Math.max(nearZero, Math.log(a * cubeRoot ** 3)) : nearZero;
  // The logarithm of either tail is concave in ln x, which suits Newton's method.
  const logX = increasingRoot((t) => {
    const x = Math.exp(t);
    const held = gammaTails(a, x)[tail];
    return { value: sign * Math.log(held / p), slope: Math.exp(a * t - x - logScale) / held };
  }, guess);
  return Math.exp(logX);
}
