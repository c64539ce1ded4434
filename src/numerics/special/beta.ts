import { increasingRoot } from '../roots.js';
import { continuedFraction, logGamma } from './gamma.js';
import { normalQuantile } from './normal.js';

/** ln B(a, b) */
export function logBeta(a: number, b: number): number {
  return logGamma(a) + logGamma(b) - logGamma(a + b);
}

/** The regularised incomplete beta function Iₓ(a, b). Give `rest`, 1 − x, where it is known more exactly than x. */
export function incompleteBeta(a: number, b: number, x: number, rest = 1 - x): number {
  if (x <= 0) return 0;
  if (rest <= 0) return 1;
  return x * (a + b + 2) <= a + 1 ? lowerTail(a, b, x, rest) : 1 - lowerTail(b, a, rest, x);
}

function lowerTail(a: number, b: number, x: number, rest: number): number {
  const term = (n: number): number => {
    const m = n >> 1;
    return (x * (n % 2 === 0 ? m * (b - m) : -(a + m) * (a + b + m))) / ((a + n - 1) * (a + n));
  };
  return Math.exp(a * Math.log(x) + b * Math.log(rest) - logBeta(a, b)) / (a * continuedFraction(term, () => 1));
}

/** The x at which Iₓ(a, b) = p. */
export function betaQuantile(a: number, b: number, p: number): number {
  if (p <= 0 || p >= 1) return p <= 0 ? 0 : 1;
  const logScale = logBeta(a, b);
  const nearZero = (Math.log(p) + Math.log(a) + logScale) / a;
  if (nearZero < -60) return Math.exp(nearZero);
  const logistic = (t: number): number => 1 / (1 + Math.exp(-t));
  // The logarithm of the tail is concave in the log-odds, which are roughly normal.
  const odds = increasingRoot(
    (t) => {
      const [x, rest] = [logistic(t), logistic(-t)];
      const held = incompleteBeta(a, b, x, rest);
      return { value: Math.log(held / p), slope: Math.exp(a * Math.log(x) + b * Math.log(rest) - logScale) / held };
    },
    Math.log(a / b) + normalQuantile(p) * Math.sqrt(1 / a + 1 / b),
  );
  return logistic(odds);
}
