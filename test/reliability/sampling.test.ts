import { expect, test } from 'vitest';
import { normalCdf } from '../../src/numerics/special/normal.js';
import { runOrthogonalPlaneSampling } from '../../src/reliability/analyses/sampling/orthogonal-plane.js';
import { samplePf, sampleAtDesignPoint } from '../../src/reliability/analyses/sampling/probability.js';
import { runResponseStatistics } from '../../src/reliability/analyses/sampling/statistics.js';
import type { Problem } from '../../src/reliability/problem.js';
import { standardStart } from '../../src/reliability/search/index.js';
import {
  byMoments,
  converged,
  expectNear,
  expectRelative,
  problemOf,
  standardNormals,
} from '../support/reliability.js';

const plane = (beta: number) => problemOf(standardNormals(2), ([a, b]) => beta - 0.6 * a - 0.8 * b);
const inBatchesOf = (size: number, problem: Problem) => ({
  ...problem,
  limitState: { ...problem.limitState, batchSize: () => size },
});
const responses = problemOf([byMoments('normal', 10, 3), byMoments('normal', -20, 4)], [([a]) => a, ([a, b]) => a + b]);

test('the stated error is honest, whatever the centre and spread', () => {
  for (const options of [{}, { centre: standardStart([1.2, 1.6]) }, { centre: standardStart([1, 1]), stdv: 1.5 }]) {
    const errors = Array.from({ length: 40 }, (_, seed) => {
      const { pf, cov } = converged(samplePf(plane(2), { ...options, seed, maxSamples: 3000, targetCov: 0 }));
      return (pf - normalCdf(-2)) / (cov * pf);
    });
    // The root mean square of 40 standard normal numbers has a standard deviation of 0.11.
    expectNear(Math.hypot(...errors) / Math.sqrt(40), 1, 0.4);
  }
});

test('it stops soon after the target, having evaluated only the samples that it used', () => {
  let calls = 0;
  const result = converged(
    samplePf(
      problemOf(standardNormals(1), ([a]) => (calls++, 2 - a)),
      { maxSamples: 1e6, targetCov: 0.05 },
    ),
  );
  expect(result).toMatchObject({ metTarget: true, evaluations: calls, samples: calls, warnings: [] });
  expectNear(result.cov, 0.049, 0.001);
  expect(result.histogram.counts.reduce((sum, count) => sum + count)).toBe(calls);
  expect(result.history.at(-1)).toMatchObject({ samples: calls, estimate: result.pf });
});

test.each([
  [samplePf, plane(1.5), { maxSamples: 9000, centre: standardStart([0.5, 0.5]) }],
  [runResponseStatistics, responses, { maxSamples: 9000, targetCov: 0.02 }],
] as const)('no digit depends on the batches, or on a stop and a resumption (%#)', (run, problem, options) => {
  const whole = run(problem, options);
  const saved: string[] = [];
  expect(
    run(inBatchesOf(7, problem), {
      ...options,
      onProgress: ({ state }: { state: unknown }) => saved.push(JSON.stringify(state)),
    }),
  ).toEqual(whole);
  for (const state of [saved[0], saved[saved.length >> 1], saved[saved.length - 1]])
    expect(run(problem, { ...options, resume: JSON.parse(state) })).toEqual(whole);
});

test('samples without a value are counted apart, with the probability both ways', () => {
  const result = converged(
    samplePf(
      problemOf(standardNormals(1), ([a]) => (a < -1 ? NaN : 1.5 - a)),
      { maxSamples: 20000, targetCov: 0 },
    ),
  );
  expectNear(
    [result.pf, result.pfIfUnconvergedSafe, result.unconverged / 20000],
    [normalCdf(-1) + normalCdf(-1.5), normalCdf(-1.5), normalCdf(-1)],
    0.01,
  );
  expect(result.warnings).toEqual([expect.stringMatching(/samples had no value .* as safe/)]);
});

test('no failures, or no values, give no probability; a missed target gives a warning', () => {
  expect(samplePf(plane(8)).results[0]).toMatchObject({ status: 'noFailures', samples: 1000 });
  expect(samplePf(problemOf(standardNormals(1), () => NaN)).results[0].status).toBe('evaluationFailed');
  expect(converged(samplePf(plane(2)))).toMatchObject({
    metTarget: false,
    warnings: [expect.stringMatching(/above the target/)],
  });
});

test.each([5, -5])('sampling at the design point finds β = %d', (beta) => {
  const result = converged({
    results: [sampleAtDesignPoint(plane(beta), 0, {}, { maxSamples: 1e5, targetCov: 0.02 })],
  });
  expectNear(result.beta, beta, 0.015);
  expect(result.evaluations).toBeGreaterThan(result.samples);
});

test('response statistics, and the values behind them', () => {
  const values: number[] = [];
  const analysis = runResponseStatistics(responses, {
    maxSamples: 20000,
    targetCov: 0,
    onSamples: (batch) => values.push(...batch.values),
  });
  const [first, second] = analysis.results.map((result) => converged({ results: [result] }));
  expectNear([first.mean, first.stdv, second.mean, second.stdv], [10, 3, -10, 5], 0.12);
  expectNear(analysis.correlations.flat(), [1, 0.6, 0.6, 1], 0.02);
  expectNear(values.reduce((sum, value) => sum + value) / 20000, first.mean + second.mean, 1e-9);
  const { start, width, counts } = first.histogram;
  expectNear(
    counts.reduce((sum, count, k) => sum + count * (start + (k + 0.5) * width), 0) / 20000,
    first.mean,
    width / 10,
  );
});

test('orthogonal-plane sampling is exact on a plane, and agrees with quadrature on a parabola', () => {
  expectRelative(converged(runOrthogonalPlaneSampling(plane(-1))).pf, normalCdf(1), 1e-6);
  const parabola = problemOf(standardNormals(2), ([a, b]) => Math.sinh(3 - b + 0.1 * a * a));
  for (const search of [{}, { start: standardStart([0, 3]) }]) {
    // ∫ φ(t)·Φ(−3 − 0.1t²) dt, by mpmath.
    expectRelative(
      converged(runOrthogonalPlaneSampling(parabola, { search, maxSamples: 5000, targetCov: 0.01 })).pf,
      0.00104359876,
      0.03,
    );
  }
});
