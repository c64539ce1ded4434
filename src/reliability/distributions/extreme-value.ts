import { logGamma } from '../../numerics/special/gamma.js';
import { defineDistribution, stretched, type DistributionType } from './distribution.js';
import { matchPowerMoments, powerMoments } from './weibull.js';

const EULER = 0.5772156649015329;
/** The standard deviation of a Gumbel variable with α = 1. */
const GUMBEL_STDV = Math.PI / Math.sqrt(6);

function largestValue(name: string): DistributionType {
  return defineDistribution({
    name,
    summary: 'F = exp(−exp(−alpha·(x − u))).',
    parameterNames: ['u', 'alpha'],
    positive: ['alpha'],
    matchMoments: (mean, stdv) => [mean - (EULER * stdv) / GUMBEL_STDV, GUMBEL_STDV / stdv],
    shape: ([u, alpha]) => ({
      mean: u + EULER / alpha,
      stdv: GUMBEL_STDV / alpha,
      pdf: (x) => alpha * Math.exp(alpha * (u - x) - Math.exp(alpha * (u - x))),
      cdf: (x) => Math.exp(-Math.exp(alpha * (u - x))),
      survival: (x) => -Math.expm1(-Math.exp(alpha * (u - x))),
      quantile: (p) => u - Math.log(-Math.log(p)) / alpha,
      upperQuantile: (q) => u - Math.log(-Math.log1p(-q)) / alpha,
    }),
  });
}

export const gumbel = largestValue('gumbel');
export const type1LargestValue = largestValue('type1LargestValue');

export const type1SmallestValue = defineDistribution({
  name: 'type1SmallestValue',
  summary: 'F = 1 − exp(−exp(alpha·(x − u))).',
  parameterNames: ['u', 'alpha'],
  positive: ['alpha'],
  matchMoments: (mean, stdv) => [mean + (EULER * stdv) / GUMBEL_STDV, GUMBEL_STDV / stdv],
  shape: ([u, alpha]) => stretched(gumbel.fromParameters([0, alpha]), u, -1),
});

export const type2LargestValue = defineDistribution({
  name: 'type2LargestValue',
  summary: 'F = exp(−(u/x)^k).',
  parameterNames: ['u', 'k'],
  positive: ['u', 'k'],
  matchMoments: (mean, stdv) => matchPowerMoments('type2LargestValue', mean, stdv, -0.5 + 1e-12),
  shape([u, k]) {
    const mean = k > 1 ? u * Math.exp(logGamma(1 - 1 / k)) : Infinity;
    return {
      mean,
      stdv: k > 2 ? mean * powerMoments(-1 / k).cov : Infinity,
      lower: 0,
      pdf: (x) => (x > 0 ? (k / x) * Math.exp(k * Math.log(u / x) - (u / x) ** k) : 0),
      cdf: (x) => Math.exp(-((u / x) ** k)),
      survival: (x) => -Math.expm1(-((u / x) ** k)),
      quantile: (p) => u * (-Math.log(p)) ** (-1 / k),
      upperQuantile: (q) => u * (-Math.log1p(-q)) ** (-1 / k),
    };
  },
});
