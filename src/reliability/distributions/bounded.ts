import { demand } from '../../base/errors.js';
import { betaQuantile, incompleteBeta, logBeta } from '../../numerics/special/beta.js';
import { defineDistribution } from './distribution.js';

function widthOf(name: string, a: number, b: number): number {
  demand(b > a, `the upper bound of ${name} must exceed the lower, got ${a} and ${b}`);
  return b - a;
}

export const uniform = defineDistribution({
  name: 'uniform',
  summary: 'F = (x − a)/(b − a).',
  parameterNames: ['a', 'b'],
  matchMoments: (mean, stdv) => [mean - Math.sqrt(3) * stdv, mean + Math.sqrt(3) * stdv],
  shape([a, b]) {
    const width = widthOf('uniform', a, b);
    return {
      mean: (a + b) / 2,
      stdv: width / Math.sqrt(12),
      lower: a,
      upper: b,
      pdf: () => 1 / width,
      cdf: (x) => (x - a) / width,
      survival: (x) => (b - x) / width,
      quantile: (p) => a + width * p,
      upperQuantile: (q) => b - width * q,
    };
  },
});

export const beta = defineDistribution({
  name: 'beta',
  summary: 'The density is proportional to (x − a)^(q − 1)·(b − x)^(r − 1) between a and b.',
  parameterNames: ['a', 'b', 'q', 'r'],
  positive: ['q', 'r'],
  changeMoments(mean, stdv, [a, b]) {
    const sum = ((mean - a) * (b - mean)) / stdv ** 2 - 1;
    demand(sum > 0, `no beta distribution between ${a} and ${b} has mean ${mean} and standard deviation ${stdv}`);
    return [a, b, (sum * (mean - a)) / (b - a), (sum * (b - mean)) / (b - a)];
  },
  shape([a, b, q, r]) {
    const width = widthOf('beta', a, b);
    const logScale = logBeta(q, r);
    const logPower = (gap: number, power: number): number => (power === 0 ? 0 : power * Math.log(gap / width));
    return {
      mean: a + (width * q) / (q + r),
      stdv: (width / (q + r)) * Math.sqrt((q * r) / (q + r + 1)),
      lower: a,
      upper: b,
      pdf: (x) => Math.exp(logPower(x - a, q - 1) + logPower(b - x, r - 1) - logScale) / width,
      cdf: (x) => incompleteBeta(q, r, (x - a) / width, (b - x) / width),
      survival: (x) => incompleteBeta(r, q, (b - x) / width, (x - a) / width),
      quantile: (p) => a + width * betaQuantile(q, r, p),
      upperQuantile: (p) => b - width * betaQuantile(r, q, p),
    };
  },
});
