import { demand } from '../../base/errors.js';
import { rootBetween } from '../../numerics/roots.js';
import { logGamma } from '../../numerics/special/gamma.js';
import { defineDistribution, demandPositiveMean, type MarginalShape } from './distribution.js';

/** The mean and the coefficient of variation of Eᵖ, with E a unit exponential variable and p > −1/2. */
export function powerMoments(p: number): { mean: number; cov: number } {
  const first = logGamma(1 + p);
  // The difference of logarithms cancels for small p, where its series in Riemann's ζ does not.
  const series =
    p * p * (Math.PI ** 2 / 6 - p * (2 * 1.2020569031595942 - p * ((7 * Math.PI ** 4) / 180 - p * 6.22156653)));
  const logRatio = Math.abs(p) < 2e-3 ? series : logGamma(1 + 2 * p) - 2 * first;
  return { mean: Math.exp(first), cov: Math.sqrt(Math.expm1(logRatio)) };
}

/** The scale u and the shape k of u·Eᵖ, |p| = 1/k, from its moments. `limit` is the end of the range of p. */
export function matchPowerMoments(name: string, mean: number, stdv: number, limit: number): [number, number] {
  demandPositiveMean(name, mean);
  const p = rootBetween((p) => powerMoments(p).cov - stdv / mean, 0, limit);
  demand(Math.abs(p) > 0, `${name} cannot have a coefficient of variation of ${stdv / mean}`);
  return [mean / powerMoments(p).mean, 1 / Math.abs(p)];
}

/** F = 1 − exp(−((x − origin)/scale)ᵏ). The exponential distribution has k = 1, and Rayleigh's k = 2. */
function weibullShape(origin: number, scale: number, k: number): MarginalShape {
  const { mean, cov } = powerMoments(1 / k);
  const hazard = (x: number): number => ((x - origin) / scale) ** k;
  return {
    mean: origin + scale * (k === 1 ? 1 : mean),
    stdv: scale * (k === 1 ? 1 : mean * cov),
    lower: origin,
    pdf: (x) => (k / scale) * ((x - origin) / scale) ** (k - 1) * Math.exp(-hazard(x)) || 0,
    cdf: (x) => -Math.expm1(-hazard(x)),
    survival: (x) => Math.exp(-hazard(x)),
    quantile: (p) => origin + scale * (-Math.log1p(-p)) ** (1 / k),
    upperQuantile: (q) => origin + scale * (-Math.log(q)) ** (1 / k),
  };
}

export const weibull = defineDistribution({
  name: 'weibull',
  summary: 'F = 1 − exp(−(x/u)^k).',
  parameterNames: ['u', 'k'],
  positive: ['u', 'k'],
  matchMoments: (mean, stdv) => matchPowerMoments('weibull', mean, stdv, 30),
  shape: ([u, k]) => weibullShape(0, u, k),
});

export const type3SmallestValue = defineDistribution({
  name: 'type3SmallestValue',
  summary: 'F = 1 − exp(−((x − epsilon)/(u − epsilon))^k).',
  parameterNames: ['epsilon', 'u', 'k'],
  positive: ['k'],
  changeMoments(mean, stdv, [epsilon]) {
    const [scale, k] = matchPowerMoments('type3SmallestValue less its bound', mean - epsilon, stdv, 30);
    return [epsilon, epsilon + scale, k];
  },
  shape([epsilon, u, k]) {
    demand(u > epsilon, `the parameter u of type3SmallestValue must exceed epsilon, got ${u} and ${epsilon}`);
    return weibullShape(epsilon, u - epsilon, k);
  },
});

export const exponential = defineDistribution({
  name: 'exponential',
  summary: 'F = 1 − exp(−lambda·x). The mean alone determines it.',
  parameterNames: ['lambda'],
  positive: ['lambda'],
  matchMoments(mean) {
    demandPositiveMean('exponential', mean);
    return [1 / mean];
  },
  shape: ([lambda]) => weibullShape(0, 1 / lambda, 1),
});

export const shiftedExponential = defineDistribution({
  name: 'shiftedExponential',
  summary: 'F = 1 − exp(−lambda·(x − x0)).',
  parameterNames: ['lambda', 'x0'],
  positive: ['lambda'],
  matchMoments: (mean, stdv) => [1 / stdv, mean - stdv],
  shape: ([lambda, x0]) => weibullShape(x0, 1 / lambda, 1),
});

export const rayleigh = defineDistribution({
  name: 'rayleigh',
  summary: 'F = 1 − exp(−(x/u)²).',
  parameterNames: ['u'],
  positive: ['u'],
  shape: ([u]) => weibullShape(0, u, 2),
});

export const shiftedRayleigh = defineDistribution({
  name: 'shiftedRayleigh',
  summary: 'F = 1 − exp(−((x − x0)/u)²).',
  parameterNames: ['u', 'x0'],
  positive: ['u'],
  matchMoments(mean, stdv) {
    const u = (2 * stdv) / Math.sqrt(4 - Math.PI);
    return [u, mean - (u * Math.sqrt(Math.PI)) / 2];
  },
  shape: ([u, x0]) => weibullShape(x0, u, 2),
});
