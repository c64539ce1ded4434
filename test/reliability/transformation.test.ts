import { expect, test } from 'vitest';
import { normalPdf } from '../../src/numerics/special/normal.js';
import { distributionTypes } from '../../src/reliability/distributions/index.js';
import { allIndependent } from '../../src/reliability/transformation/nataf.js';
import { byMoments, expectNear, jointOf, standardNormals } from '../support/reliability.js';

const uniform = byMoments('uniform', 5, 1);

/** ρ₀ is what u = (1, 0) gives the second normal variable. */
function normalCorrelation(a: typeof uniform, b: typeof uniform, rho: number) {
  return b.toNormal(jointOf([a, b], [[1, 2, rho]]).toPhysical(Float64Array.of(1, 0))[1]);
}

test.each([-0.95, 0.3, 0.99])('closed forms for uniform variables, ρ = %d', (rho) => {
  expectNear(normalCorrelation(uniform, uniform, rho), 2 * Math.sin((Math.PI * rho) / 6), 1e-9);
  if (rho < 0.97)
    expectNear(normalCorrelation(byMoments('normal', 0, 1), uniform, rho), rho * Math.sqrt(Math.PI / 3), 1e-9);
});

test.each([
  [byMoments('lognormal', -30, 12), byMoments('lognormal', 2, 1), 0.5],
  [byMoments('normal', 3, 1), byMoments('lognormal', -2, 1), -0.7],
  [byMoments('gumbel', 10, 4), byMoments('laplace', 6, 5), 0.9],
  [byMoments('type2LargestValue', 10, 4), byMoments('weibull', 6, 5), -0.4],
])('the joint distribution has the correlation asked for (%#)', (a, b, rho) => {
  const joint = jointOf([a, b], [[1, 2, rho]]);
  const grid = Array.from({ length: 181 }, (_, k) => (k - 90) / 10);
  const u = Float64Array.from(grid.flatMap((first) => grid.flatMap((second) => [first, second])));
  const x = joint.toPhysical(u);
  let covariance = 0;
  for (let k = 0; k < u.length; k += 2)
    covariance += (x[k] - a.mean) * (x[k + 1] - b.mean) * normalPdf(u[k]) * normalPdf(u[k + 1]) * 0.01;
  expectNear(covariance / (a.stdv * b.stdv), rho, 1e-5);
});

test('interleaved groups map both ways, and carry a gradient', () => {
  const joint = jointOf(
    [
      uniform,
      byMoments('gamma', 3, 1),
      byMoments('gumbel', 2, 1),
      byMoments('lognormal', 1, 1),
      byMoments('normal', 0, 2),
      uniform,
    ],
    [
      [5, 1, 0.4],
      [2, 4, -0.3],
      [3, 5, 0.5],
    ],
  );
  const u = Float64Array.of(0.3, -1, 2, 0.7, -0.4, 1);
  expectNear(joint.toStandard(joint.toPhysical(u)), u, 1e-10);
  const weights = Float64Array.of(1, -2, 3, 4, -5, 6);
  const g = (at: Float64Array) => joint.toPhysical(at).reduce((sum, x, i) => sum + weights[i] * x, 0);
  expectNear(
    joint.gradientToStandard(u, weights),
    u.map((value, i) => (g(u.with(i, value + 1e-5)) - g(u.with(i, value - 1e-5))) / 2e-5),
    1e-7,
  );
});

test('a chain of 20,000 variables is factorised within its band', () => {
  const count = 20000;
  const joint = jointOf(
    standardNormals(count),
    Array.from({ length: count - 1 }, (_, i) => [i + 1, i + 2, 0.4]),
  );
  // Far from the start, the factor of a tridiagonal Toeplitz matrix has the row (√0.2, √0.8).
  expectNear(joint.toPhysical(new Float64Array(count).fill(1)).at(-1), Math.sqrt(0.2) + Math.sqrt(0.8), 1e-12);
});

test('a later correlation replaces an earlier one, and AllIndependent has none', () => {
  const joint = jointOf(standardNormals(2), [
    [1, 2, 0.9],
    [2, 1, 0.6],
  ]);
  expectNear(joint.toPhysical(Float64Array.of(1, 1)), [1, 1.4], 1e-15);
  expectNear(allIndependent(joint.variables, joint.correlations).toPhysical(Float64Array.of(1, 1)), [1, 1], 0);
});

const skewed = byMoments('lognormal', 1, 1);
test.each([
  [
    standardNormals(5),
    [
      [1, 2, 0.2],
      [3, 4, 0.9],
      [4, 5, 0.9],
      [3, 5, -0.9],
    ],
    /^the correlation matrix of random variables 3, 4 and 5 is not positive definite/,
  ],
  [
    [skewed, skewed, skewed],
    [
      [1, 2, -0.4],
      [1, 3, -0.4],
      [2, 3, -0.4],
    ],
    /^after Nataf's correction/,
  ],
  [[uniform, uniform], [[1, 2, 1]], /variable 2 is determined by the others/],
  // exp(−ζ²) − 1 over exp(ζ²) − 1, with exp(ζ²) = 2.
  [[skewed, skewed], [[1, 2, -0.7]], /variables 1 \(lognormal\) and 2 \(lognormal\) .* only -0.5000 to 1.0000/],
  [[uniform, distributionTypes.pareto.fromParameters([1.5, 1])], [[1, 2, 0.1]], /variable 2 has no finite variance/],
  [[uniform, uniform], [[1, 2, 1.2]], /between -1 and 1/],
  [[uniform], [[1, 1, 0.5]], /with itself/],
])('bad correlations %#', (distributions, correlations, message) =>
  expect(() => jointOf(distributions, correlations)).toThrow(message),
);

test('a value outside the support names its variable', () => {
  expect(() => jointOf([uniform, skewed]).toStandard(Float64Array.of(5, -1))).toThrow(
    /-1 is not inside the range .* variable 2/,
  );
});
