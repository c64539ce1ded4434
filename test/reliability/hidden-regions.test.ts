import { expect, test } from 'vitest';
import { normalCdf } from '../../src/numerics/special/normal.js';
import { automaticAnalysis } from '../../src/reliability/analyses/rare/automatic.js';
import { sampleAtDesignPoints } from '../../src/reliability/analyses/rare/multi-point.js';
import { scaledSubsets } from '../../src/reliability/analyses/rare/scaled-subsets.js';
import { Surface } from '../../src/reliability/search/surface.js';
import { expectRelative, problemOf, standardNormals } from '../support/reliability.js';

// A smooth mode at β = 4.5 beside a likelier one that g does not lead to. They are independent, so pf is a closed form.
const rest = (x) => x.subarray(1).reduce((sum, value) => sum + value) / Math.sqrt(x.length - 1);
const beside = (pf) => pf + normalCdf(-4.5);
const jump = (x) => (rest(x) > 3.7 ? -1 : 4.5 - x[0]);
const members = (x) => (Math.max(...x.subarray(1)) > 4 ? -1 : 4.5 - x[0]);

test.for([
  ['a jump among 50', 50, jump, normalCdf(-3.7)],
  ['a drop that keeps the slope', 12, (x) => 4.5 - x[0] - (rest(x) > 3.7 ? 20 : 0), normalCdf(-3.7)],
  ['a region without values', 12, (x) => (rest(x) > 3.7 ? NaN : 4.5 - x[0]), normalCdf(-3.7)],
  ['two members that break together', 8, (x) => (x[1] > 2.3 && x[2] > 2.3 ? 0 : 4.5 - x[0]), normalCdf(-2.3) ** 2],
  ['seven brittle members', 8, members, 7 * normalCdf(-4)],
])('%s is found', ([, n, g, pf]) => {
  const problem = problemOf(standardNormals(n), g);
  const automatic = automaticAnalysis(problem, 0, { targetCov: 0.1 });
  expectRelative(automatic.pf, beside(pf), 0.3);
  expect(automatic.formTrusted).toBe(false);
  expectRelative(sampleAtDesignPoints(problem, 0, {}, { targetCov: 0.1, maxSamples: 5000 }).pf, beside(pf), 0.3);
});

test.for([300, 1000])('with %d evaluations, no seed loses the brittle mode or passes the cap', (maxEvaluations) => {
  for (let seed = 1; seed <= 6; seed++) {
    const result = automaticAnalysis(problemOf(standardNormals(6), jump), 0, { seed, maxEvaluations });
    expectRelative(result.pf, beside(normalCdf(-3.7)), 4 * result.cov);
    expect(result.cov).toBeLessThan(0.3);
    expect(result.evaluations).toBeLessThanOrEqual(maxEvaluations);
  }
});

test('failures that the budget cannot follow show in the c.o.v.', () => {
  const result = automaticAnalysis(problemOf(standardNormals(40), members), 0, { maxEvaluations: 1000 });
  expect(result.cov).toBeGreaterThan(0.9);
  expect(result.warnings.join()).toMatch(/could not all be explored/);
});

test('there is no verdict on FORM without a whole survey', () => {
  const result = automaticAnalysis(
    problemOf(standardNormals(3), (x) => 3 - x[0]),
    0,
    { maxEvaluations: 600 },
  );
  expect(result).toMatchObject({ formTrusted: false, verdict: expect.stringMatching(/no verdict/) });
});

test('a shrinking spread finds the probability of regions that g does not lead to', () => {
  const surface = new Surface(problemOf(standardNormals(12), members), 0);
  const { result } = scaledSubsets(surface, { samplesPerLevel: 600, beta: 4, maxEvaluations: 20_000 });
  expect(Math.abs(Math.log(result.pf / beside(11 * normalCdf(-4))))).toBeLessThan(3 * result.cov);
  expect(result.cov).toBeLessThan(0.5);
});

test('a search that is cut short among kinks still says where to sample, whatever the seed', () => {
  // Five members in series, with a common factor: pf is an integral over that.
  const g = (x) => 4.5 - 0.9 * x[0] - Math.sqrt(0.19) * Math.max(...x.subarray(1));
  let pf = 0;
  for (let v = 0; v < 9; v += 0.02)
    pf += 0.02 * 0.39894 * Math.exp(-(v * v) / 2) * (1 - normalCdf((4.5 - 0.9 * v) / Math.sqrt(0.19)) ** 5);
  for (let seed = 1; seed <= 6; seed++) {
    const options = { seed, maxEvaluations: 1000, search: { maxIterations: 2 } };
    expectRelative(automaticAnalysis(problemOf(standardNormals(6), g), 0, options).pf, pf, 0.4);
  }
});
