import { expect, test } from 'vitest';
import { threefry } from '../../../../src/numerics/random.js';
import { normalCdf, normalPdf, normalQuantile } from '../../../../src/numerics/special/normal.js';
import { latinHypercube } from '../../../../src/reliability/analyses/ranking/latin-hypercube.js';
import { truncated } from '../../../../src/reliability/distributions/truncated.js';
import { byMoments, expectNear, expectRelative } from '../../../support/reliability.js';
import { started } from '../../../support/reliability-script.js';

// Every expected value is a closed form.
const THREE = 'foreach t {1 2 3} { randomVariable $t normal -mean 0 -stdv $t }';
const SUM = `${THREE}; performanceFunction 1 {$xrv(1) + $xrv(2) - $xrv(3)}`;

test('a tornado moves ties together, and takes records by their rank', () => {
  const { run, numbers } = started(
    `${THREE}; set rec kept; performanceFunction 1 {$rec*($xrv(1) + $xrv(2) + 1) - $xrv(3)}`,
  );
  run('set r [dict get [runTornadoAnalysis t.out -tie both 1 2 -records rec {5 1 4 2 3}] 1]');
  const z = normalQuantile(0.9);
  expectNear(numbers('dict values [dict get $r swing]'), [18 * z, 6 * z, 4], 1e-9);
  expect(run('list [dict get $r order] [dict get $r records] [dict get $r evaluations] $rec')).toBe(
    '{both 3 records} {low 1 median 3 high 5} 9 kept',
  );
});

test('a ranking honours correlations within groups, ties, and the scatter of records', () => {
  const { run, numbers } = started(
    `${THREE}; correlate 1 2 0.5; performanceFunction 1 {$xrv(1) + $xrv(2) - $xrv(3) + $rec}; set rec 0`,
  );
  expectNear(
    numbers('dict values [dict get [runVarianceRankingAnalysis r.out -group a 1 2] 1 share]'),
    [9 / 16, 7 / 16],
    1e-9,
  );
  run('set r [dict get [runVarianceRankingAnalysis r.out -tie a 1 2 -records rec {1 4 7}] 1]');
  expectNear(
    numbers('lmap key {stdv recordsStdv recordsShare medianRecord} {dict get $r $key}'),
    [Math.sqrt(18), 3, 1 / 3, 4],
    1e-9,
  );
});

test('the step study avoids both curvature and noise', () => {
  const { run, number } = started(
    'randomVariable 1 normal -mean 0 -stdv 1; performanceFunction 1 {round(1e4*exp(2*$xrv(1)))/1e4}',
  );
  run('set r [dict get [runVarianceRankingAnalysis r.out -steps 1 0.1 0.01 3e-5 1e-6 1e-7] 1]');
  expect(number('dict get $r step')).toBe(0.1);
  expectRelative(number('dict get $r stdv'), 2, 0.01);
});

test('-by members groups the variables of each element', () => {
  const { run, numbers } = started(`model basic -ndm 1; foreach n {1 2 3} { node $n $n }; fix 1 1
    uniaxialMaterial Elastic 1 1.0; element truss 1 1 2 1.0 1; element truss 2 2 3 1.0 1
    pattern Plain 1 Linear { load 3 1.0 }; integrator LoadControl 1.0; analysis Static
    foreach t {1 2 3} e {1 1 2} p {E A E} { randomVariable $t normal -mean 1 -stdv 0.01; parameter $t randomVariable $t element $e $p }
    functionEvaluator Tcl -file "analyze 1"; performanceFunction 1 {[nodeDisp 3 1]}`);
  expect(run('dict get [set r [runVarianceRankingAnalysis r.out -by members]] 1 order')).toBe('element1 element2');
  expectNear(numbers('dict values [dict get $r 1 share]'), [2 / 3, 1 / 3], 1e-6);
});

test('Sobol indices take correlated variables as a group, and only so', () => {
  const { run, error, number } = started(`${SUM}; correlate 1 2 0.5`);
  expect(error('runSobolAnalysis s.out')).toMatch(/1 and 2 are correlated; put them in one -group/);
  run('set r [dict get [runSobolAnalysis s.out -group a 1 2 -maxNum 20000] 1]');
  for (const key of ['first', 'total'])
    expectNear(number(`dict get $r ${key} a`), 7 / 16, 4 * number(`dict get $r ${key}Error a`));
  expect(number('dict get $r firstError a')).toBeLessThan(0.02);
});

test('a hypercube has one point in each slice, and beats plain sampling on a sum', () => {
  const points = latinHypercube(20, 3, threefry(1));
  for (const i of [0, 1, 2]) expect(new Set(points.map((u) => Math.floor(20 * normalCdf(u[i])))).size).toBe(20);
  const { run, number } = started(SUM);
  run('set r [dict get [runLatinHypercubeAnalysis l.out -percentiles 0.9] 1]');
  expect(number('dict get $r meanError')).toBeLessThan(0.2 * Math.sqrt(14 / 1000));
  expectNear(number('dict get $r mean'), 0, 4 * number('dict get $r meanError'));
  expectRelative(number('dict get $r percentiles 0.9'), normalQuantile(0.9) * Math.sqrt(14), 0.1);
});

test.for([
  [-2, 2],
  [0, Infinity],
  [9, 10],
  [-Infinity, -7],
])('a normal distribution truncated to %d, %d', ([a, b]) => {
  const cut = truncated(byMoments('normal', 0, 1), a, b);
  const mass = a > 0 ? normalCdf(-a) - normalCdf(-b) : normalCdf(b) - normalCdf(a);
  const edge = (x) => (Number.isFinite(x) ? x * normalPdf(x) : 0);
  const mean = (normalPdf(a) - normalPdf(b)) / mass;
  expectNear([cut.mean, cut.stdv], [mean, Math.sqrt(1 + (edge(a) - edge(b)) / mass - mean ** 2)], 1e-9);
  for (const z of [-3, 0.2, 3]) expectNear(cut.toNormal(cut.fromNormal(z)), z, 1e-8);
});

test('FORM on a truncated variable is exact', () => {
  const { number } = started(
    'randomVariable 1 truncated normal -mean 0 -stdv 1 -lower 0; performanceFunction 1 {3 - $xrv(1)}',
  );
  expectRelative(number('dict get [runFORMAnalysis f.out] 1 pf'), 2 * normalCdf(-3), 2e-3);
});

test('sample statistics and a fit by moments', () => {
  const { numbers } = started('set s [describeSample {1 2 3 6} -with {2 4 6 12} -percentiles 0.25]');
  const stdv = Math.sqrt(14 / 3);
  expectNear(
    numbers('lmap k {mean stdv median skewness kurtosis correlation} {dict get $s $k}'),
    [3, stdv, 2.5, 4.5 / 3.5 ** 1.5, 2, 1],
    1e-12,
  );
  const zeta = Math.sqrt(Math.log(1 + 14 / 27));
  expectNear(
    numbers('dict get [fitDistribution lognormal {1 2 3 6}] parameters'),
    [Math.log(3) - zeta ** 2 / 2, zeta],
    1e-12,
  );
  expectNear(numbers('dict get [fitDistribution normal {-1 1}] gap'), [0.5 - normalCdf(-Math.SQRT1_2)], 1e-12);
});

test.for([
  ['runTornadoAnalysis t.out -percentiles 10 90', /between 0 and 1/],
  ['runTornadoAnalysis t.out -tie a 1 2 -tie b 2 3', /2 is in both "a" and "b"/],
  ['runVarianceRankingAnalysis t.out -by members', /no random variable is bound/],
  ['runVarianceRankingAnalysis t.out -steps 0', /step must be positive/],
  ['runSobolAnalysis t.out -maxNum 20', /at least 50/],
  ['randomVariable 9 truncated uniform -parameters 0 1 -lower 2', /no probability/],
  ['describeSample 1', /at least two/],
  ['fitDistribution lognorml 1 2', /lognormal/],
])('%s is refused', ([script, cause]) => expect(started(SUM).error(script)).toMatch(cause));
