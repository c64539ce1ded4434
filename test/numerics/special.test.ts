import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { integrate } from '../../src/numerics/quadrature.js';
import { threefry, threefryBlock } from '../../src/numerics/random.js';
import { bracketedRoot, rootBetween } from '../../src/numerics/roots.js';
import { betaQuantile, incompleteBeta } from '../../src/numerics/special/beta.js';
import { bivariateNormalCdf } from '../../src/numerics/special/bivariate-normal.js';
import { gammaQuantile, gammaTails, logGamma } from '../../src/numerics/special/gamma.js';
import { normalCdf, normalHazard, normalQuantile } from '../../src/numerics/special/normal.js';
import { expectNear, expectRelative } from '../support/reliability.js';

const powerOfTen = (min: number, max: number) => fc.double({ min, max, noNaN: true }).map((exponent) => 10 ** exponent);

describe('against mpmath at 40 digits', () => {
  test.each([
    [-37, 5.725571222524577e-300],
    [-20, 2.7536241186062337e-89],
    [-5.7, 5.990371401063528e-9],
    [-5.6, 1.071759025831093e-8],
    [-2, 0.02275013194817921],
    [-0.7, 0.24196365222307303],
    [-0.3, 0.3820885778110474],
    [1.5, 0.9331927987311419],
  ])('Φ(%d) and its inverse', (z, p) => {
    expectRelative(normalCdf(z), p, 1e-14);
    expectRelative(normalQuantile(p), z, 1e-14);
  });

  test.each([
    [1e-5, 11.512919692895826],
    [0.5, 0.5723649429247001],
    [3.7, 1.428072326665388],
    [200, 857.9336698258575],
  ])('ln Γ(%d)', (x, value) => expectRelative(logGamma(x), value, 1e-13));

  test.each([
    [0.05, 1e-8, 0.4089423995834056, 0.5910576004165944],
    [2.5, 120, 1, 7.677416832975554e-50],
    [400, 300, 2.2066520142884453e-8, 0.9999999779334798],
    [1e4, 10500, 0.9999995724127545, 4.2758724550596475e-7],
  ])('P and Q at %d, %d', (a, x, lower, upper) => {
    expectRelative(gammaTails(a, x).lower, lower, 1e-10);
    expectRelative(gammaTails(a, x).upper, upper, 1e-10);
  });

  test.each([
    [0.3, 0.2, 0.999, 0.8378921304158607],
    [2.5, 4, 1e-9, 4.565538362084802e-22],
    [300, 500, 0.3, 2.9984629869497886e-6],
  ])('I(%d, %d) at %d', (a, b, x, p) => expectRelative(incompleteBeta(a, b, x), p, 1e-11));

  test.each([
    [-3, -3.5, 0.6, 4.144658942120802e-5],
    [-6, -6, 0.1, 3.098822722534006e-17],
    [-3, -3, -0.5, 7.14750218127079e-11],
    [3, -3.001, -0.9999, 2.2814680641146494e-5],
    [1, 2, 0.99, 0.841344746068541],
  ])('Φ₂(%d, %d; %d)', (h, k, rho, p) => expectRelative(bivariateNormalCdf(h, k, rho), p, 1e-9));
});

test("Φ₂ at the origin is Sheppard's 1/4 + asin(ρ)/2π", () => {
  for (const rho of [-1, -0.999999, -0.3, 0, 0.8, 1])
    expectNear(bivariateNormalCdf(0, 0, rho), 0.25 + Math.asin(rho) / (2 * Math.PI), 1e-12);
});

test('the hazard follows z + 1/z − 2/z³ where Φ underflows', () =>
  expectRelative(normalHazard(100), 100 + 1e-2 - 2e-6, 1e-10));

test('the gamma and beta quantiles invert their tails', () => {
  fc.assert(
    fc.property(powerOfTen(-1, 5), powerOfTen(-1, 3), powerOfTen(-25, -0.31), (a, b, p) => {
      for (const tail of ['lower', 'upper'] as const)
        expectRelative(gammaTails(a, gammaQuantile(a, p, tail))[tail], p, 1e-7);
      const x = betaQuantile(a, b, p);
      if (x < 1 - 1e-6) expectRelative(incompleteBeta(a, b, x), p, 1e-7);
    }),
    { seed: 1, numRuns: 300 },
  );
});

test('quadrature copes with an end at which the slope is infinite', () =>
  expectRelative(
    integrate((x) => Math.sqrt(1 - x * x), -1, 1),
    Math.PI / 2,
    1e-12,
  ));

test('a bracketed root takes few calls, and a missing one is NaN', () => {
  let calls = 0;
  const f = (x: number) => (calls++, x ** 3 - 2);
  expectRelative(bracketedRoot(f, { at: 0, value: -2 }, { at: 5, value: 123 }).at, Math.cbrt(2), 1e-15);
  expect(calls).toBeLessThan(15);
  expect(rootBetween(f, 2, 3)).toBeNaN();
});

describe('random streams', () => {
  test('the cipher gives the published vectors of Threefry-2×32-20', () => {
    const words = new Int32Array(4);
    threefryBlock(Int32Array.of(0, 0), 0, 0, words, 0);
    threefryBlock(Int32Array.of(0x13198a2e, 0x03707344), 0x243f6a88, 0x85a308d3, words, 2);
    expect(words).toEqual(Int32Array.of(0x6b200159, 0x99ba4efe, 0xc4923a9c, 0x483df7a0));
  });

  test('rows of normal numbers are those that are drawn one by one', () => {
    const [rows, stream] = [new Float64Array(7 * 5000), threefry(3, 2)];
    stream.fillNormals(rows, 7, 2 ** 32 - 9);
    const singly = rows.map((_, k) => (k % 7 === 0 && stream.select(2 ** 32 - 9 + k / 7), stream.normal()));
    expect(rows.every((z, k) => z === singly[k])).toBe(true);
  });

  test('normal numbers fill each band as Φ says, tails included, and neighbours are uncorrelated', () => {
    const [samples, stream] = [500000, threefry(1)];
    const edges = [-Infinity, ...Array.from({ length: 33 }, (_, k) => k / 4 - 4), Infinity];
    const counts = edges.slice(1).map(() => 0);
    let [within, between, last] = [0, 0, 0];
    for (let i = 0; i < samples; i++) {
      stream.select(i);
      const [a, b] = [stream.normal(), stream.normal()];
      for (const z of [a, b]) counts[Math.max(0, Math.min(33, Math.floor(4 * z) + 17))]++;
      within += a * b;
      between += a * last;
      last = a;
    }
    const expected = counts.map((_, k) => 2 * samples * (normalCdf(edges[k + 1]) - normalCdf(edges[k])));
    // The 99.9% point of χ² with 33 degrees of freedom.
    expect(counts.reduce((sum, count, k) => sum + (count - expected[k]) ** 2 / expected[k], 0)).toBeLessThan(63.87);
    expectNear([within, between], [0, 0], 4 * Math.sqrt(samples));
  });

  test('a number depends on the seed, the family and the sample, and on nothing drawn before', () => {
    const first = (seed: number, family: number, sample: number) => {
      const stream = threefry(seed, family);
      stream.select(sample);
      return stream.uniform();
    };
    const used = threefry(7);
    used.normal();
    used.select(5);
    expect(used.uniform()).toBe(first(7, 0, 5));
    expect(
      new Set([
        first(7, 0, 5),
        first(8, 0, 5),
        first(7, 1, 5),
        first(7, 0, 6),
        first(7 + 2 ** 32, 0, 5),
        first(7, 0, 5 + 2 ** 32),
      ]).size,
    ).toBe(6);
  });
});
