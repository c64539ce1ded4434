import { gammaQuantile, gammaTails, logGamma } from '../../numerics/special/gamma.js';
import { defineDistribution, demandPositiveMean, type MarginalShape } from './distribution.js';

function gammaShape(k: number, lambda: number): MarginalShape {
  const logScale = logGamma(k);
  return {
    mean: k / lambda,
    stdv: Math.sqrt(k) / lambda,
    lower: 0,
    pdf: (x) => lambda * Math.exp((k === 1 ? 0 : (k - 1) * Math.log(lambda * x)) - lambda * x - logScale),
    cdf: (x) => gammaTails(k, lambda * x).lower,
    survival: (x) => gammaTails(k, lambda * x).upper,
    quantile: (p) => gammaQuantile(k, p, 'lower') / lambda,
    upperQuantile: (q) => gammaQuantile(k, q, 'upper') / lambda,
  };
}

export const gamma = defineDistribution({
  name: 'gamma',
  summary: 'F = P(k, lambda·x), the regularised incomplete gamma function.',
  parameterNames: ['k', 'lambda'],
  positive: ['k', 'lambda'],
  matchMoments(mean, stdv) {
    demandPositiveMean('gamma', mean);
    return [(mean / stdv) ** 2, mean / stdv ** 2];
  },
  shape: ([k, lambda]) => gammaShape(k, lambda),
});

export const chiSquare = defineDistribution({
  name: 'chiSquare',
  summary: 'F = P(nu/2, x/2). The mean alone determines it.',
  parameterNames: ['nu'],
  positive: ['nu'],
  matchMoments(mean) {
    demandPositiveMean('chiSquare', mean);
    return [mean];
  },
  shape: ([nu]) => gammaShape(nu / 2, 0.5),
});
