import { defineDistribution } from './distribution.js';

export const laplace = defineDistribution({
  name: 'laplace',
  summary: 'The density is (beta/2)·exp(−beta·|x − alpha|).',
  parameterNames: ['alpha', 'beta'],
  positive: ['beta'],
  matchMoments: (mean, stdv) => [mean, Math.SQRT2 / stdv],
  shape([alpha, beta]) {
    const below = (offset: number): number =>
      offset < 0 ? Math.exp(beta * offset) / 2 : 1 - Math.exp(-beta * offset) / 2;
    const offsetOf = (p: number): number => (p < 0.5 ? Math.log(2 * p) : -Math.log(2 * (1 - p))) / beta;
    return {
      mean: alpha,
      stdv: Math.SQRT2 / beta,
      pdf: (x) => (beta / 2) * Math.exp(-beta * Math.abs(x - alpha)),
      cdf: (x) => below(x - alpha),
      survival: (x) => below(alpha - x),
      quantile: (p) => alpha + offsetOf(p),
      upperQuantile: (q) => alpha - offsetOf(q),
    };
  },
});
