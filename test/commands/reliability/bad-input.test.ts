import { expect, test } from 'vitest';
import { BETA, PLASTIC_BAR, SPRING, SPRING_MODEL, started, TWO_NORMALS } from '../../support/reliability-script.js';

const G = 'performanceFunction 1 {$xrv(1) - $xrv(2)}';

test.for([
  ['randomVariable 3 lognomal -mean 1 -stdv 1', 'did you mean lognormal?'],
  ['randomVariable 2 normal 1 1', 'random variable 2 already exists'],
  ['randomVariable 3 normal -mean 1 -stdv -1', 'the standard deviation must be positive, got -1'],
  ['randomVariable 3 normal 1 -1', 'the standard deviation must be positive, got -1'],
  ['randomVariable 3 normal -mean 1', 'missing -stdv'],
  ['randomVariable 3 normal -mean 1 -stdev 1', 'did you mean -stdv?'],
  ['randomVariable 3 normal 1', 'got 1 numbers'],
  ['randomVariable 3 beta -mean 1 -stdv 1', 'give its parameters'],
  ['randomVariable 3 userdefined -file none.txt', 'couldn\'t read file "none.txt"'],
  ['correlate 1 9 0.5', 'there is no random variable 9'],
  ['correlate 1 2 1.5', 'between -1 and 1, got 1.5'],
  ['correlate 1 1 0.5', 'with itself'],
  ['parameter 1 element 1 Ee', 'matches nothing in element 1 (truss), which has: A'],
  ['parameter 1 randomVariable 1 node 9 coord 1', 'there is no node 9'],
  ['parameter 1 randomVariable 7', 'there is no random variable 7'],
  ['parameter 1 loadPattern 1 loadAtNode 1 1', 'loadAtNode 2 1..1'],
  ['parameter 1 node 2 disp 4', 'node 2'],
  ['randomVariablePositioner 1 -rvNum 1 -element 1 -material fy', 'matches nothing in element 1'],
  ['randomVariablePositioner 1 -rvNum 1 -parameter 5', 'there is no parameter 5'],
  ['performanceFunction 1 {$xrv(1) - }', 'missing operand'],
  ['performanceFunction 1 ""', 'the expression is empty'],
  ['searchDirection iHLRG', 'did you mean iHLRF?'],
  ['stepSizeRule Armijo -base 2', 'base'],
  ['functionEvaluator Matlab -file g.m', 'Matlab is not supported'],
  ['gFunEvaluator Matlab', 'Matlab is not supported'],
  ['designVariable 1 2.0', 'optimisation commands are not supported'],
  ['randomvibrationanalysis -starttime 0', 'random-vibration commands are not supported'],
  ['getInverseCDF 1 1.5', 'between 0 and 1'],
  ['betaFORM 1', 'FORM has not run'],
  ['runFORMAnalysis form.out', 'there is no limit-state function'],
  [`${G}; runFORMAnalysis .`, 'cannot write "."'],
  [`${G}; runSystemAnalysis s.out PCM cutsets`, 'there is no cut set'],
  [`${G}; cutset 1 1 -4; runSystemAnalysis s.out PCM cutsets`, 'cut set 1 names limit-state function 4'],
  [`${G}; runFragilityAnalysis f.out -par 1 -range 0 1 -numInt 2`, 'there is no parameter or parameter positioner 1'],
  [`${G}; runOutCrossingAnalysis f.out -results 1 2 1`, '-analyze steps dt'],
  [`${G}; gFunEvaluator Tcl -file missing.tcl; ${BETA}`, 'couldn\'t read file "missing.tcl"'],
  [`${G}; functionEvaluator Tcl -file {runFORMAnalysis inner.out}; ${BETA}`, "inside an evaluator's script"],
  [`performanceFunction 1 {1 - [nodeDisp 2 1]*$xrv(1)}; ${BETA}`, 'reads nodeDisp, but nothing analyses the model'],
  [`performanceFunction 1 "1 - {u_2_1}"; ${BETA}`, 'reads u_2_1, but nothing analyses the model'],
  [`performanceFunction 1 "{x_1} - {x_7}"; ${BETA}`, 'names random variable 7, which does not exist'],
  [
    `${G}; randomVariable 3 normal 0 1; correlate 1 2 0.9; correlate 1 3 0.9; correlate 2 3 -0.9; ${BETA}`,
    'not positive definite',
  ],
])('%s', ([script, cause]) => {
  const message = started(`${SPRING_MODEL}; ${TWO_NORMALS}`).error(`\n${script}`);
  expect(message).toMatch(/^test\.tcl:2: /);
  expect(message).toContain(cause);
});

test('a command that fails leaves no trace', () => {
  const { error, run } = started(SPRING_MODEL);
  expect(error('randomVariablePositioner 1 -createRV3 normal 1 1 -element 1 nothing')).toContain('matches nothing');
  expect(error('parameter 4 element 1 nothing')).toContain('matches nothing');
  expect(run('concat [getRVTags] [getParamTags]')).toBe('');
});

test('a mistake in a limit state is an error at its own line, never a value', () => {
  const { error } = started(`${TWO_NORMALS}\nperformanceFunction 1 {$xrv(1) - $limt}`);
  const message = error('runSamplingAnalysis s.out');
  expect(message).toContain('setup.tcl:5: limit-state function 1: can\'t read "limt"');
  expect(message).toContain('from test.tcl:1');
});

test.for([
  ['analyse 2', 'invalid command name "analyse"'],
  ['nodeDisp 9 1', 'there is no node 9'],
  ['error oops', 'oops'],
])("a mistake in the evaluator's file is an error at its line: %s", ([line, cause]) => {
  const files = { 'run.tcl': `analyze 2\n${line}` };
  const { error, number } = started(`${SPRING}; performanceFunction 1 {1 - [nodeDisp 2 1]}`, files);
  expect(error('functionEvaluator Tcl -file run.tcl; runSamplingAnalysis s.out')).toMatch(
    new RegExp(`^run.tcl:2: .*${cause}`),
  );
  // The model has its own constants again.
  expect(number('analyze 2; nodeDisp 2 1')).toBeCloseTo(0.5, 12);
});

test('a search that did not converge gives no beta anywhere, and the other limit states still run', () => {
  const { run, file, session, host, error } = started(`${TWO_NORMALS}
    set floor -2
    performanceFunction 1 {$floor + exp($xrv(1) - $xrv(2))}
    performanceFunction 2 {$xrv(1) - $xrv(2)}
    runFORMAnalysis form.out`);
  expect(session.analysisFailed).toBe(false);
  expect(run('set floor 1; set result [runFORMAnalysis form.out]; dict keys [dict get $result 1]')).toBe(
    'status evaluations message',
  );
  expect(run('concat [array names betaFORM] [array names pfFORM] [array names alphaFORM 1,*]')).toBe('2 2');
  expect(error('betaFORM 1')).toContain('FORM has no result for limit-state function 1');
  expect(file('form.out').match(/No convergence!|Reliability index beta/g)).toEqual([
    'No convergence!',
    'Reliability index beta',
  ]);
  expect(host.errors).toMatch(/^test\.tcl:1: warning: runFORMAnalysis: limit-state function 1 has no result: /m);
  expect(session.analysisFailed).toBe(true);
  expect(run('dict get [runSORMAnalysis sorm.out] 1 status')).toBe('formFailed');
  expect(run('dict get [runSystemAnalysis system.out allInSeries] system status')).toBe('formFailed');
});

test('a trial point at which the structure does not converge shortens the step', () => {
  // The full first step, from the tangent of this g, goes to a load of 128. The bar carries 100, and g = 0 at 98.
  const { number } = started(`${PLASTIC_BAR}
    performanceFunction 1 {1.0 - pow([nodeDisp 2 1]/0.098, 4)}
    functionEvaluator Tcl -file {if {[analyze 2] != 0} { incr failures }}
    stepSizeRule Fixed`);
  expect(number(BETA)).toBeCloseTo((98 - 70) / 20, 3);
  expect(number('set failures')).toBeGreaterThan(0);
});

test('a singular structure fails the analysis with its cause', () => {
  const { run } = started(`${SPRING}; node 3 2.0; performanceFunction 1 {1 - [nodeDisp 2 1]}; load 3 1.0`);
  expect(run('dict get [runFORMAnalysis form.out] 1')).toMatch(/^status evaluationFailed .*node 3/);
});
