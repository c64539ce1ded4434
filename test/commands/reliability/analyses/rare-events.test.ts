import { expect, test } from 'vitest';
import { gammaTails } from '../../../../src/numerics/special/gamma.js';
import { normalCdf } from '../../../../src/numerics/special/normal.js';
import { activeLearning } from '../../../../src/reliability/analyses/kriging/active-learning.js';
import { automaticAnalysis } from '../../../../src/reliability/analyses/rare/automatic.js';
import { directionalSampling, lineSampling } from '../../../../src/reliability/analyses/rare/lines.js';
import { sampleAtDesignPoints } from '../../../../src/reliability/analyses/rare/multi-point.js';
import { subsetSimulation } from '../../../../src/reliability/analyses/rare/subset.js';
import { Surface } from '../../../../src/reliability/search/surface.js';
import { expectNear, expectRelative, problemOf, standardNormals } from '../../../support/reliability.js';
import { started, TWO_NORMALS } from '../../../support/reliability-script.js';

// Every expected probability is a closed form.
const METHODS = {
  subset: (problem) => subsetSimulation(new Surface(problem, 0)),
  line: (problem) => lineSampling(new Surface(problem, 0), {}, { maxSamples: 2000 }),
  directional: (problem) => directionalSampling(new Surface(problem, 0), { maxSamples: 2000 }),
  multiPoint: (problem) => sampleAtDesignPoints(problem, 0),
  learning: (problem) => activeLearning(problem, 0, { maxEvaluations: 36 }),
  automatic: (problem) => automaticAnalysis(problem, 0),
};

test.for(Object.keys(METHODS))('%s finds both sides of a slab, and counts its evaluations', (name) => {
  let calls = 0;
  const result = METHODS[name](problemOf(standardNormals(2), ([a]) => (calls++, 9 - a * a + 0.6 * a)));
  const roots = [0.3 + Math.sqrt(9.09), 0.3 - Math.sqrt(9.09)];
  expect(result.cov).toBeLessThan(0.2);
  expectRelative(result.pf, normalCdf(-roots[0]) + normalCdf(roots[1]), 4 * result.cov);
  expect(result.evaluations).toBe(calls);
});

test.for(['subset', 'line', 'directional', 'automatic'])('%s tells points without a value from failures', (name) => {
  const result = METHODS[name](problemOf(standardNormals(2), ([a]) => (a < -2 ? NaN : 2 - a)));
  expectRelative(result.pf, 2 * normalCdf(-2), 0.25);
  expectRelative(result.pfIfUnconvergedSafe, normalCdf(-2), 0.3);
  expect(result.warnings.join()).toMatch(/had no value/);
});

test.for(Object.keys(METHODS))('%s gives no number where nothing has a value, or nothing fails', (name) => {
  expect(METHODS[name](problemOf(standardNormals(2), () => NaN)).status).toBe('evaluationFailed');
  const safe = METHODS[name](problemOf(standardNormals(2), () => 1));
  expect(safe.status).toMatch(/noFailures|zeroGradient/);
  expect(safe.pf).toBeUndefined();
});

test.for([
  ['a pass-or-fail g', 3, (x) => (x[0] + x[1] > 5 ? -1 : 1), normalCdf(-5 / Math.SQRT2)],
  ['twenty members in series', 20, (x) => 4 - Math.max(...x), 1 - normalCdf(4) ** 20],
  ['five in parallel', 5, (x) => 1.2 - Math.min(...x), normalCdf(-1.2) ** 5],
  [
    'a region that g leads away from',
    6,
    (x) => Math.min(5 - x[0], x[1] > 3.5 ? 4 - x[1] : 50),
    normalCdf(-4) + normalCdf(-5),
  ],
])('the automatic analysis solves %s, and distrusts FORM', ([, n, g, pf]) => {
  const result = automaticAnalysis(problemOf(standardNormals(n), g), 0);
  expectRelative(result.pf, pf, 0.17);
  expect(result.formTrusted).toBe(false);
});

test('the automatic analysis trusts FORM on a plane, keeps to -maxNum, and repeats with its seed', () => {
  const { run, number, file } = started(`${TWO_NORMALS}; performanceFunction 1 {$xrv(1) - $xrv(2) + 2.5}`);
  expect(run('dict get [set r [runReliabilityAnalysis a.out]] 1 formTrusted')).toBe('1');
  expect(file('a.out')).toContain('FORM can be trusted here');
  expect(run('runReliabilityAnalysis a.out -seed 1')).toBe(run('set r'));
  expect(run('runReliabilityAnalysis a.out -seed 2')).not.toBe(run('set r'));
  for (const cap of [100, 500, 1500]) {
    expect(number(`dict get [set r [runReliabilityAnalysis a.out -maxNum ${cap}]] 1 evaluations`)).toBeLessThanOrEqual(
      cap,
    );
    expectRelative(number('dict get $r 1 pf'), normalCdf(-4.5 / Math.SQRT2), 4 * number('dict get $r 1 cov'));
  }
});

test('inverse FORM crosses zero if it must, restores the parameter, and admits defeat', () => {
  const { run, number, session } = started(`${TWO_NORMALS}; model basic -ndm 1; parameter 1 5.0; parameter 2 1.0
    performanceFunction 1 {$xrv(1) - $xrv(2) + $par(1)}`);
  expectNear(
    number('dict get [runInverseFORMAnalysis i.out -parameter 1 -targetBeta 1] 1 value'),
    Math.SQRT2 - 2,
    1e-3,
  );
  expect(number('getParamValue 1')).toBe(5);
  expect(run('dict get [runInverseFORMAnalysis i.out -parameter 2 -targetBeta 1] 1 message')).toMatch(
    /does not seem to depend/,
  );
  expect(session.analysisFailed).toBe(true);
});

test('the bounds of a closed surface hold the probability of an ellipse', () => {
  const { numbers, run } = started(`foreach t {1 2} { randomVariable $t normal -mean 0 -stdv 1 -startPoint 0.5 }
    performanceFunction 1 {9.0 - $xrv(1)**2 - 0.5*$xrv(2)**2}`);
  run('set r [dict get [runClosedSurfaceAnalysis c.out] 1]');
  expectNear(
    numbers('list [dict get $r lower] [dict get $r upper]'),
    [2 * normalCdf(-3), gammaTails(1, 4.5).upper],
    1e-5,
  );
});

test.for([
  ['runSubsetSimulationAnalysis o -samplesPerLevel 5', /samples per level must be a whole number of at least 20/],
  ['runSubsetSimulationAnalysis o -levelProbability 0.9', /at most 0.5/],
  ['runActiveLearningAnalysis o -maxNum 3', /at least 8/],
  ['runLineSamplingAnalysis o -targetCOV -1', /must not be negative/],
  ['runInverseFORMAnalysis o -parameter 4', /give -parameter and -targetBeta/],
])('%s is refused', ([script, cause]) => {
  expect(started(`${TWO_NORMALS}; performanceFunction 1 {$xrv(1)}`).error(script)).toMatch(cause);
});
