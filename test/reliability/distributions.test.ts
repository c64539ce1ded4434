import { describe, expect, test } from 'vitest';
import { integrate } from '../../src/numerics/quadrature.js';
import { normalCdf, normalPdf } from '../../src/numerics/special/normal.js';
import {
  defineDistribution,
  distributionTypes as types,
  userDefined,
} from '../../src/reliability/distributions/index.js';
import { byMoments, expectNear, expectRelative } from '../support/reliability.js';

// The conformance cases hold SciPy's values. These are the identities that every distribution must satisfy.
const parameters: Record<keyof typeof types, number[]> = {
  normal: [-3, 2],
  lognormal: [1.2, -0.4],
  gamma: [2.5, 0.8],
  exponential: [0.25],
  shiftedExponential: [1.5, 2],
  rayleigh: [3],
  shiftedRayleigh: [2, 5],
  uniform: [2, 7],
  beta: [1, 6, 2.5, 4],
  gumbel: [20, 0.3],
  type1LargestValue: [-5, 1.4],
  type1SmallestValue: [15, 0.6],
  type2LargestValue: [10, 5],
  type3SmallestValue: [2, 9, 2.6],
  weibull: [7, 1.8],
  chiSquare: [5],
  laplace: [4, 0.7],
  pareto: [4.5, 3],
};

const logistic = defineDistribution({
  name: 'logistic',
  summary: 'A family that supplies only what it must.',
  parameterNames: ['mu', 's'],
  shape: ([mu, s]) => ({
    mean: mu,
    stdv: (s * Math.PI) / Math.sqrt(3),
    pdf: (x) => 1 / (4 * s * Math.cosh((x - mu) / (2 * s)) ** 2),
    cdf: (x) => 1 / (1 + Math.exp((mu - x) / s)),
    quantile: (p) => mu + s * Math.log(p / (1 - p)),
  }),
});

const all = [
  ...Object.entries(parameters).map(([name, values]) => types[name as keyof typeof types].fromParameters(values)),
  userDefined([1, 0, 2, 0.35, 4, 0.19, 7, 0]),
  logistic.fromParameters([1, 2]),
];

describe.each(all)('$type', (d) => {
  test('the maps, the tails and the density agree', () => {
    for (const z of [-4.5, -1, 0.2, 2, 4.5]) {
      const x = d.fromNormal(z);
      expectNear(d.toNormal(x), z, 1e-8);
      expectRelative(d.cdf(x), normalCdf(z), 1e-8);
      expectRelative(d.survival(x), normalCdf(-z), 1e-8);
      expectRelative(d.slope(z), (d.fromNormal(z + 1e-4) - d.fromNormal(z - 1e-4)) / 2e-4, 1e-5);
      expectRelative(d.pdf(x) * d.slope(z), normalPdf(z), 1e-10);
    }
  });

  test('its moments are those of its quantiles, also after a change', () => {
    for (const { mean, stdv, fromNormal } of [d, d.withMoments(d.mean + 0.1 * d.stdv, 0.9 * d.stdv)]) {
      const moment = (power: number) =>
        integrate((z) => ((fromNormal(z) - mean) / stdv) ** power * normalPdf(z), -8, 8, 1e-7);
      expectNear([moment(1), moment(2)], [0, 1], 1e-5);
    }
    const changed = d.withMoments(d.mean + 0.1 * d.stdv, 0.9 * d.stdv);
    expectNear([changed.mean, changed.stdv], [d.mean + 0.1 * d.stdv, 0.9 * d.stdv], 1e-9);
  });

  test('it is defined at and beyond the ends of its support', () => {
    expect([d.cdf(d.lower - 1), d.pdf(d.lower - 1), d.cdf(d.upper + 1), d.pdf(d.upper + 1)]).toEqual([0, 0, 1, 0]);
    expectNear([d.quantile(0) === d.lower, d.quantile(1) === d.upper].map(Number), [1, 1], 0);
  });
});

test('a tail that a double can resolve maps back from z = ±30', () => {
  for (const d of all.filter(({ type }) => type !== 'logistic')) {
    if (d.lower === -Infinity || d.lower === 0) expectNear(d.toNormal(d.fromNormal(-30)), -30, 1e-9);
    if (d.upper === Infinity || d.upper === 0) expectNear(d.toNormal(d.fromNormal(30)), 30, 1e-9);
  }
});

test.each(['weibull', 'type2LargestValue', 'gamma', 'lognormal'] as const)(
  '%s matches any coefficient of variation',
  (type) => {
    for (const cov of [1e-6, 3e-3, 0.3, 4]) {
      const { mean, stdv } = byMoments(type, 50, 50 * cov);
      expectNear([mean / 50, stdv / (50 * cov)], [1, 1], 1e-8);
    }
  },
);

test('a user-defined density is lifted to unit area, and may have a gap', () => {
  expectNear(userDefined([0, 0, 2, 0.5]).parameters, [0, 0.25, 2, 0.75], 1e-15);
  const split = userDefined([0, 1, 1, 0, 2, 0, 3, 1]);
  expectNear([split.quantile(0.375), split.cdf(1.5), split.quantile(0.625)], [0.5, 0.5, 2.5], 1e-12);
});

test.each([
  [() => byMoments('normal', 1, -2), /standard deviation must be positive, got -2/],
  [() => byMoments('gamma', -1, 2), /mean of gamma must be positive/],
  [() => byMoments('lognormal', 0, 2), /must not be zero/],
  [() => byMoments('beta', 1, 2), /give its parameters \(a b q r\)/],
  [() => types.gumbel.fromParameters([1]), /takes 2 parameters \(u alpha\), got 1/],
  [() => types.weibull.fromParameters([1, 0]), /parameter k of weibull must be positive/],
  [() => types.uniform.fromParameters([3, 2]), /upper bound/],
  [() => types.lognormal.fromParameters([2000, 400]), /moments of ln x/],
  [() => userDefined([0, 1, 0, 1]), /must increase/],
  [() => userDefined([0, 0, 1, 5]), /has area 2.5/],
])('bad input %#', (make, message) => expect(make).toThrow(message));
