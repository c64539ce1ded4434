import { demand } from '../../base/errors.js';
import { increasingRoot } from '../../numerics/roots.js';
import { normalHazard } from '../../numerics/special/normal.js';
import { completeShape, type Marginal, type MarginalShape } from './distribution.js';

/** Of the tanh-sinh rule for the moments, which bears a quantile function that is singular at its ends. */
const STEP = 1 / 32;
const NODES = 160;

/** Below this probability, the parent's own probabilities near the far end of the interval would underflow. */
const LEAST_MASS = 1e-200;

/** The distribution within the interval. `inverse` is given both p and 1 − p, so that neither is lost. */
interface Conditional extends Required<Pick<MarginalShape, 'pdf' | 'cdf' | 'survival'>> {
  inverse(p: number, q: number): number;
}

function byProbabilities(parent: Marginal, lower: number, upper: number): Conditional | undefined {
  // Differences are taken in the tail in which they are small.
  const between = (a: number, b: number): number =>
    parent.cdf(a) > 0.5 ? parent.survival(a) - parent.survival(b) : parent.cdf(b) - parent.cdf(a);
  const mass = between(lower, upper);
  if (!(mass > LEAST_MASS)) return undefined;
  const [below, above] = [parent.cdf(lower), parent.survival(upper)];
  return {
    pdf: (x) => parent.pdf(x) / mass,
    cdf: (x) => between(lower, x) / mass,
    survival: (x) => between(x, upper) / mass,
    inverse: (p, q) =>
      below + p * mass <= 0.5 ? parent.quantile(below + p * mass) : parent.upperQuantile(above + q * mass),
  };
}

/** An interval far in a tail, through the parent's normal score z and the ratios Φ(−z)/Φ(−near), which do not underflow. */
function byNormalScores(parent: Marginal, lower: number, upper: number): Conditional | undefined {
  const side = parent.toNormal(lower) > 0 ? 1 : -1;
  const score = (x: number): number => side * parent.toNormal(x);
  const [near, far] = (side > 0 ? [lower, upper] : [upper, lower]).map(score);
  // Most families find their scores from probabilities, and so have none out here.
  const isMapped = Math.abs(score(parent.fromNormal(side * (near + 2))) - near - 2) < 1e-6;
  if (!(near > 10 && isMapped)) return undefined;
  const logRatio = (z: number): number =>
    z === Infinity ? -Infinity : ((near - z) * (near + z)) / 2 + Math.log(normalHazard(near) / normalHazard(z));
  const [mass, rest] = [-Math.expm1(logRatio(far)), Math.exp(logRatio(far))];
  const within = (x: number): number => -Math.expm1(logRatio(score(x))) / mass;
  const beyond = (x: number): number => (Math.exp(logRatio(score(x))) - rest) / mass;
  return {
    pdf(x) {
      const z = score(x);
      return (normalHazard(z) * Math.exp(logRatio(z))) / mass / parent.slope(side * z) || 0;
    },
    cdf: side > 0 ? within : beyond,
    survival: side > 0 ? beyond : within,
    inverse(p, q) {
      const [inner, outer] = side > 0 ? [p, q] : [q, p];
      const wanted = inner < 0.5 ? Math.log1p(-inner * mass) : Math.log(rest + outer * mass);
      const gap = (z: number): { value: number; slope: number } => ({
        value: wanted - logRatio(z),
        slope: normalHazard(z),
      });
      return parent.fromNormal(side * increasingRoot(gap, Math.sqrt(near ** 2 - 2 * wanted)));
    },
  };
}

/** A distribution on condition that it lies between two bounds, either of which may be infinite. */
export function truncated(parent: Marginal, from: number, to: number): Marginal {
  const [lower, upper] = [Math.max(from, parent.lower), Math.min(to, parent.upper)];
  demand(from < to, `the lower bound ${from} must be below the upper bound ${to}`);
  const none = `the ${parent.type} distribution has no probability between ${from} and ${to}`;
  demand(lower < upper, none);
  const conditional = byProbabilities(parent, lower, upper) ?? byNormalScores(parent, lower, upper);
  demand(conditional !== undefined, `${none}, or too little to compute with`);
  const { inverse, pdf, cdf, survival } = conditional;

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
    ...{ mean, stdv, lower, upper, pdf, cdf, survival },
    quantile: (p) => inverse(p, 1 - p),
    upperQuantile: (q) => inverse(1 - q, q),
  });
}
