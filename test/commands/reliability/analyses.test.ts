import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { AnalysisLog } from '../../../src/session/results/analysis-log.js';
import { normalCdf, normalPdf } from '../../../src/numerics/special/normal.js';
import { root, runCommand, scratchFolder } from '../../support/cli.js';
import {
  BETA,
  SPRING,
  SPRING_MODEL,
  SPRING_VARIABLES,
  springBeta,
  started,
  TWO_NORMALS,
} from '../../support/reliability-script.js';

const LINEAR = `${TWO_NORMALS}; performanceFunction 1 {$x_1 - $x_2}`;
const near = (value: number, share: number) =>
  expect.toSatisfy((x: number) => Math.abs(x / value - 1) < share, `${value}`);
const matrix = (text: string) =>
  text
    .trim()
    .split('\n')
    .map((row) => row.trim().split(/\s+/).map(Number));

const PARAMETER_BETAS = [1, 1.5, 2].map(springBeta);

test.for([
  ['par_k', `${SPRING}; performanceFunction 1 "{par_3} - {u_2_1}"`],
  ['par(k)', `${SPRING}; set par(3) 1.0; performanceFunction 1 {$par(3) - [nodeDisp 2 1]}`],
  ['a parameter', `${SPRING}; parameter 3 1.0; performanceFunction 1 {$par(3) - [nodeDisp 2 1]}`],
  ["a model's parameter", `${SPRING}; parameter 3 element 1 A; performanceFunction 1 {1 - [nodeDisp 2 1]}`],
  ['a positioner', `${SPRING}; parameterPositioner 3 -element 1 A; performanceFunction 1 "1 - {u_2_1}"`],
])('a parametric analysis of %s gives the lognormal distribution', ([, setup]) => {
  const { numbers, number, file } = started(
    `${setup}; set entry [dict get [runFragilityAnalysis f.out -par 3 -range 1 2 -numInt 2] 1]`,
  );
  expect(numbers('dict get $entry values')).toEqual([1, 1.5, 2]);
  expect(numbers('dict get $entry pf')).toEqual(PARAMETER_BETAS.map((beta) => near(normalCdf(-beta), 2e-3)));
  expect(numbers('dict get $entry density')).toEqual(
    PARAMETER_BETAS.map((beta, i) => near(normalPdf(beta) / (0.5 * (1 + i / 2)), 5e-3)),
  );
  expect(file('f.out')).toMatch(/^# {3}1\.000e\+00 {11}8\.28.e-02 {15}3\.05.e-01 {13}#$/m);
  expect(number('analyze 2; nodeDisp 2 1')).toBeCloseTo(0.5, 12);
});

/** A massless spring under the load x1·cos t + x2·sin t: a stationary process of unit variance and unit frequency. */
const SINUSOID = `
  model basic -ndm 1; node 1 0.0; node 2 1.0; fix 1 1
  uniaxialMaterial Elastic 1 1.0; element truss 1 1 2 1.0 1
  foreach tag {1 2} shift {1.5707963267949 0} {
    timeSeries Trig $tag 0 100 6.28318530718 -shift $shift
    pattern Plain $tag $tag { load 2 1.0 }
    randomVariablePositioner $tag -createRV3 normal 0 1 -loadPattern $tag -loadAtNode 2 1
  }
  test NormDispIncr 1e-12 9; analysis Transient
  performanceFunction 1 "2.0 - {u_2_1}"
  gFunEvaluator OpenSees -analyze 6 0.1`;

test.for(['-results 2 6 2 -twoSearches', '-resultFreq 2'])("out-crossing with %s gives Rice's rate", (words) => {
  const { numbers, number, file } = started(
    `${SINUSOID}; set entry [dict get [runOutCrossingAnalysis rate.out ${words}] 1]`,
  );
  const rice = Math.exp(-2) / (2 * Math.PI);
  expect(numbers('dict get $entry times')).toEqual([0.2, 0.4, 0.6].map((t) => expect.closeTo(t, 12)));
  expect(numbers('dict get $entry rate')).toEqual(Array(3).fill(near(rice, 2e-3)));
  expect(number('dict get $entry excursionPf')).toEqual(near(1 - Math.exp(-0.6 * rice), 2e-3));
  expect(file('rate.out')).toMatch(/^# {2}0\.20 {6}2\.0000000 {3}2\.2750e-02 {7}2\.15...e-02 {3}1\.05.e\+00 {5}#$/m);
});

test("orthogonal-plane sampling gives Rice's rate", () => {
  const command = 'runOrthogonalPlaneSamplingAnalysis -fileName p.out -type outCrossing -maxNum 2000 -targetCOV 0';
  const { number } = started(`${SINUSOID}; set entry [dict get [${command}] 1]`);
  const rice = Math.exp(-2) / (2 * Math.PI);
  expect(number('dict get $entry cov')).toBeLessThan(0.04);
  expect(number('dict get $entry rate')).toEqual(near(rice, 3 * number('dict get $entry cov')));
  expect(number('dict get $entry pf')).toEqual(near(1e-3 * number('dict get $entry rate'), 1e-12));
});

test("Koo's rate agrees with two searches for a dense train of pulses", () => {
  const { number } = started(`${SPRING_MODEL}; remove pattern 1; wipeAnalysis; analysis Transient
    filter 1 standard 1.0 0.3; modulatingFunction 1 constant 1
    pattern Plain 1 {DiscretizedRandomProcess 0 1 1} { load 2 100.0 }
    for {set i 1} {$i <= 100} {incr i} {
      randomVariablePositioner $i -createRV3 normal 0 1 -loadPattern 1 -randomProcessDiscretizer [expr {0.02*($i - 1)}]
    }
    performanceFunction 1 "5.0 - {u_2_1}"; gFunEvaluator OpenSees -analyze 1 0.99`);
  const rate = (method: string) =>
    number(`dict get [runOutCrossingAnalysis rate.out -results 2 2 1 ${method} -littleDt 0.005] 1 rate`);
  expect(rate('-Koo')).toEqual(near(rate('-twoSearches'), 0.03));
});

test('the visualisation tabulates g, and the distance to its surface', () => {
  const { run, file } = started(LINEAR, { 'path.txt': '0 0  2 0  2 4' });
  const table = (words: string) => (run(`runGFunVizAnalysis viz.out ${words}`), matrix(file('viz.out')));
  expect(table('-space X -funSurf function -coords2 1 3 5 3 2 0 1 2')).toEqual([
    [3, 2],
    [4, 3],
    [5, 4],
  ]);
  expect(table('-space Y -funSurf surface -dir rv 2 -coords1 1 -1 1 3')).toEqual([[1], [2], [3]]);
  expect(table('-space Y -funSurf function -file path.txt 3 -convResults search.out')).toEqual([
    [2, 3, 4],
    [4, 2, 0],
  ]);
  expect(matrix(file('search.out'))[2].slice(0, 2)).toEqual([3, 1]);
});

test('orthogonal-plane sampling is exact for a plane', () => {
  const { number, file } = started(LINEAR);
  expect(number('dict get [runOrthogonalPlaneSamplingAnalysis -fileName p.out -maxNum 40] 1 pf')).toBeCloseTo(
    normalCdf(-Math.SQRT2),
    6,
  );
  expect(file('p.out')).toMatch(/^7\.86496.e-02 [^]*numOfSimulations = 32/);
});

test('a Monte Carlo response analysis applies each sample to the model', () => {
  const files = { 'each.tcl': 'analysis Static; analyze 1; lappend all [nodeDisp 2 1]' };
  const { numbers, file } = started(
    `${SPRING}; runMonteCarloResponseAnalysis -outPutFile x.out -maxNum 3 -tclFileToRun each.tcl -seed 4`,
    files,
  );
  const x = matrix(file('x.out')).flat();
  expect(new Set(x).size).toBe(6);
  expect(numbers('set all')).toEqual([0, 2, 4].map((i) => expect.closeTo(x[i + 1] / x[i], 10)));
});

test('saved values are those that the statistics are of', () => {
  const { number, file } = started(`${LINEAR}; performanceFunction 2 {$x_1}`);
  const mean = number('dict get [runSamplingAnalysis g.out -type saveGvalues -maxNum 50] 2 mean');
  const rows = matrix(file('g.out'));
  expect(rows.map(({ length }) => length)).toEqual(Array(50).fill(2));
  expect(rows.reduce((sum, row) => sum + row[1], 0) / 50).toBeCloseTo(mean, 5);
});

test('sampling that meets no failure says so, and is no failed analysis', () => {
  const { run, file, session } = started(`${TWO_NORMALS}; performanceFunction 1 {$x_1 + 50}`);
  expect(run('dict remove [dict get [runSamplingAnalysis s.out -maxNum 90] 1] message')).toBe(
    'status noFailures evaluations 90 pf 0.0 samples 90',
  );
  expect(file('s.out')).toContain('Failure did not occur, or zero response!');
  expect(session.analysisFailed).toBe(false);
});

test('FORM finds both design points of a symmetric problem when asked', () => {
  const { numbers, number } = started(
    'randomVariable 1 normal 0.1 1; randomVariable 2 normal 0 1; performanceFunction 1 {9 - $x_1**2}',
  );
  for (const words of ['-designPoints 3', '-start {-2 0}']) {
    const script = `set entry [dict get [runFORMAnalysis form.out ${words}] 1]; lmap point [dict get $entry designPoints] { dict get $point beta }`;
    expect(numbers(script)).toEqual([expect.closeTo(2.9, 3), expect.closeTo(3.1, 3)]);
    expect(number('dict get $entry systemPf')).toEqual(near(normalCdf(-2.9) + normalCdf(-3.1), 2e-3));
  }
});

test('SORM and systems run FORM when it is missing or of another problem', () => {
  const { number, host } = started(`${TWO_NORMALS}; set margin 0; performanceFunction 1 {$x_1 - $x_2 + $margin}`);
  const sorm = 'dict get [runSORMAnalysis sorm.out] 1 beta';
  expect(number(sorm)).toBeCloseTo(Math.SQRT2, 4);
  expect(host.errors).toBe('');
  expect(number(`set margin 2; ${sorm}`)).toBeCloseTo(2 * Math.SQRT2, 4);
  expect(host.errors).toContain('the problem has changed since FORM ran');
  expect(number('correlate 1 2 0.5; dict get [runSystemAnalysis s.out PCM allInSeries] system beta')).toBeCloseTo(4, 4);
  const redefined = 'remove performanceFunction 1; performanceFunction 1 {$x_1 - 1}';
  expect(number(`${redefined}; dict get [runSystemAnalysis s.out PCM allInSeries] system beta`)).toBeCloseTo(3, 4);
});

test('a system can come from files of betas and correlations', () => {
  const { number } = started('', { 'beta.txt': '0 0 0', 'rho.txt': '1 .5 .5\n.5 1 .5\n.5 .5 1' });
  // The orthant probability of n variables with ρ = ½ is 1/(n + 1).
  expect(number('dict get [runSystemAnalysis s.out MVN allInParallel beta.txt rho.txt] system pf')).toBeCloseTo(
    0.25,
    4,
  );
});

test('a search writes its points and its log when asked', () => {
  const { run, file, host } = started(`${LINEAR}; reliabilityConvergenceCheck Standard -print 1
    findDesignPoint StepSearch -printAllPointsY all.out -printDesignPointX out/x.out`);
  run(BETA);
  expect(file('all.out')).toBe('0.00000e+00\n0.00000e+00\n-1.00000e+00\n1.00000e+00\n');
  expect(file('out/x.out')).toBe('3.00000e+00\n3.00000e+00\n');
  expect(file('ConvergenceCheckLog.txt')).toMatch(
    /^check1=\( {2}1\.000e\+00\), check2=\( 0\.000e\+00\), dist=0\.0{14}\n.*dist=1\.4142/,
  );
  expect(host.errors).toContain(' STEP #1: ');
});

test('each analysis is logged as plain data, with what it takes to repeat it', () => {
  const { session } = started(`${SPRING_MODEL}; ${SPRING_VARIABLES} -name load
    parameter 1 randomVariable 1 element 1 E; performanceFunction 4 {$x_1 - $x_2}; startPoint Origin
    runSamplingAnalysis s.out -seed 8`);
  const { records } = session.part(AnalysisLog);
  expect(structuredClone(records)).toMatchObject([
    {
      command: 'runImportanceSamplingAnalysis',
      source: { file: 'setup.tcl', line: 11 },
      seed: 8,
      settings: { file: 's.out', maxSamples: 1000 },
      tools: { startPoint: 'Origin' },
      variables: [{ tag: 1, type: 'lognormal', boundTo: ['element 1 (truss) E'] }, { name: 'load' }],
      limitStates: [{ tag: 4, expression: '$x_1 - $x_2' }],
      result: { results: [{ tag: 4, status: 'converged' }] },
    },
  ]);
});

test('the example prints beta, the probability and the ranking, and a failed search ends with status 2', async () => {
  const folder = scratchFolder({
    'never.tcl': `${TWO_NORMALS}; performanceFunction 1 {1.0}; runFORMAnalysis form.out`,
  });
  const example = await runCommand([join(root, 'examples/form-frame.tcl')], folder);
  expect([example.status, example.stderr]).toEqual([0, '']);
  const [, beta, pf] = /beta = (\S+)\n.*pf += (\S+)/.exec(example.stdout) ?? [];
  expect(Number(pf)).toEqual(near(normalCdf(-Number(beta)), 1e-3));
  // HL-RF iteration over runs of the same frame in OpenSees 3.8.0, rebuilt for each point.
  expect(Number(beta)).toBeCloseTo(3.170946, 3);
  expect(example.stdout).toMatch(/share\n +7 +base shear +gumbel /);
  expect((await runCommand(['never.tcl'], folder)).status).toBe(2);
});

test("the guide's scripts run one after another, without a message", () => {
  const guide = readFileSync(join(root, 'docs/reliability.md'), 'utf8');
  const { host } = started([...guide.matchAll(/```tcl\n([^`]*)```/g)].map(([, script]) => script).join(''));
  expect(host.errors).toBe('');
  // The cantilever's deflection is lognormal, so that FORM is exact.
  const [zetaE, zetaP] = [0.08, 0.25].map((cov) => Math.sqrt(Math.log1p(cov ** 2)));
  const exact = normalCdf(-(Math.log(20 / 11.25) + (zetaP ** 2 - zetaE ** 2) / 2) / Math.hypot(zetaE, zetaP));
  expect(/FORM (\S+), sampling (\S+)/.exec(host.output)?.slice(1).map(Number)).toEqual([
    near(exact, 1e-3),
    near(exact, 0.1),
  ]);
});
