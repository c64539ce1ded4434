import { defineDistribution, demandPositiveMean } from './distribution.js';

export const pareto = defineDistribution({
  name: 'pareto',
  summary: 'F = 1 − (u/x)^k.',
  parameterNames: ['k', 'u'],
  positive: ['k', 'u'],
  changeMoments(mean, stdv) {
    demandPositiveMean('pareto', mean);
    const k = 1 + Math.hypot(1, mean / stdv);
    return [k, (mean * (k - 1)) / k];
  },
  shape: ([k, u]) => ({
    mean: k > 1 ? (k * u) / (k - 1) : Infinity,
    stdv: k > 2 ? (u / (k - 1)) * Math.sqrt(k / (k - 2)) : Infinity,
    lower: u,
    pdf: (x) => (k / x) * (u / x) ** k,
    cdf: (x) => -Math.expm1(-k * Math.log1p((x - u) / u)),
    survival: (x) => (u / x) ** k,
    quantile: (p) => u * Math.exp(-Math.log1p(-p) / k),
    upperQuantile: (q) => u * q ** (-1 / k),
  }),
});
