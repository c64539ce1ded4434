import { demand } from '../../base/errors.js';
import { completeShape, type Distribution } from './distribution.js';

/** Of the tanh-sinh rule for the moments, which bears a quantile function that is singular at its ends. */
const STEP = 1 / 32;
const NODES = 160;

/** A distribution on condition that it lies between two bounds, either of which may be infinite. */
export function truncated(parent: Distribution, from: number, to: number): Distribution {
  const [lower, upper] = [Math.max(from, parent.lower), Math.min(to, parent.upper)];
  demand(from < to, `the lower bound ${from} must be below the upper bound ${to}`);
  // Differences are taken in the tail in which they are small, so that a far tail can be cut out.
  const between = (a: number, b: number): number =>
    parent.cdf(a) > 0.5 ? parent.survival(a) - parent.survival(b) : parent.cdf(b) - parent.cdf(a);
  const mass = lower < upper ? between(lower, upper) : 0;
  demand(mass > 0, `the ${parent.type} distribution has no probability between ${from} and ${to}`);
  const [below, above] = [parent.cdf(lower), parent.survival(upper)];
  const inverse = (p: number, q: number): number =>
    below + p * mass <= 0.5 ? parent.quantile(below + p * mass) : parent.upperQuantile(above + q * mass);

  const nodes = Array.from({ length: 2 * NODES + 1 }, (_, k) => {
    const t = (k - NODES) * STEP;
    const [p, q] = [-1, 1].map((sign) => 1 / (1 + Math.exp(sign * Math.PI * Math.sinh(t))));
    return { x: inverse(p, q), weight: STEP * Math.PI * Math.cosh(t) * p * q };
  }).filter(({ x }) => Number.isFinite(x));
  const expected = (f: (x: number) => number): number => nodes.reduce((sum, { x, weight }) => sum + weight * f(x), 0);
  const keepsTail = (moment: number): boolean => !Number.isFinite(moment) && !Number.isFinite(upper);
  const mean = keepsTail(parent.mean) ? parent.mean : expected((x) => x);
  const stdv = keepsTail(parent.stdv) ? parent.stdv : Math.sqrt(expected((x) => (x - mean) ** 2));

  return completeShape(`truncated ${parent.type}`, parent.parameters, {
    ...{ mean, stdv, lower, upper },
    pdf: (x) => parent.pdf(x) / mass,
    cdf: (x) => between(lower, x) / mass,
    survival: (x) => between(x, upper) / mass,
    quantile: (p) => inverse(p, 1 - p),
    upperQuantile: (q) => inverse(1 - q, q),
  });
}
