import { expect, test } from 'vitest';
import { BETA, SPRING, springBeta, started, TWO_NORMALS } from '../support/reliability-script.js';

/** Runs FORM with Implicit gradients, and checks the bar's exact result. */
function solve(expression: string, script = 'analyze 2', setup = '') {
  const { numbers, host } = started(`${SPRING}; ${setup}
    performanceFunction 1 {${expression}}
    functionEvaluator Tcl -file {${script}}
    gradientEvaluator Implicit`);
  const [beta, ...alpha] = numbers('runFORMAnalysis form.out; list $betaFORM(1) $alphaFORM(1,1) $alphaFORM(1,2)');
  expect(beta).toBeCloseTo(springBeta(1.5), 3);
  expect(alpha).toEqual([expect.closeTo(-0.6, 3), expect.closeTo(0.8, 3)]);
  return host.errors;
}

test.for([
  ['1.5 - [nodeDisp 2 1]', ''],
  ['1.5 - $par(7)', 'parameter 7 node 2 disp 1'],
  ['1.5*$xrv(1) - [eleForce 1 2]', ''],
  ['1.5*[getParamValue 1] + [nodeReaction 1 1]', ''],
  ['1.5*$par(1) - {rec_element_1_globalForce_2}', ''],
  ['[margin]', 'proc margin {} { expr {1.5 - [nodeDisp 2 1]} }'],
])('the chain rule reaches through %s', ([expression, setup]) => {
  expect(solve(expression, 'analyze 2', setup)).toBe('');
});

test.for([
  ['1.5 - $drift', 'analyze 2; set drift [nodeDisp 2 1]', "the evaluator's script calls nodeDisp"],
  ['$capacity - [eleForce 1 2]', 'analyze 2; set capacity [expr {1.5*$x_1}]', 'reads the random variables itself'],
  [
    '$capacity - [eleForce 1 2]',
    'analyze 2; set capacity 1.0; catch {set capacity [expr {1.5*$x_1}]}',
    'reads the random variables itself',
  ],
  [
    '$capacity - [eleForce 1 2]',
    'analyze 2; set capacity [expr {1.5*[dict get [array get par] 1]}]',
    'reads the random variables itself',
  ],
  ['1.5 - {file_u.out_2_1}', 'recorder Node -file u.out -precision 15 -node 2 -dof 1 disp; analyze 2', 'reads a file'],
  ['1.5*[eleResponse 1 material tangent] - $x_2', 'analyze 2', "reads an element's tangent"],
  ['1.5 - [analyze 1] - [nodeDisp 2 1]', 'analyze 1', 'the limit state calls analyze'],
])('differences take over for %s after %s', ([expression, script, reason]) => {
  expect(solve(expression, script)).toMatch(
    new RegExp(`notice: taking gradients by finite differences, since .*${reason}`),
  );
});

test('direct differentiation takes one run for a gradient', () => {
  const runs = (gradient: string) =>
    started(`${SPRING}; performanceFunction 1 {1.5 - [nodeDisp 2 1]}; gradientEvaluator ${gradient}`).number(
      'dict get [runFOSMAnalysis fosm.out] 1 evaluations',
    );
  expect([runs('Implicit'), runs('FiniteDifference')]).toEqual([2, 3]);
});

test.for(['FiniteDifference', 'Implicit'])(
  'with %s, supplied derivatives take precedence and the rest are found',
  (type) => {
    const { numbers } = started(`${SPRING}; performanceFunction 1 {$par(1)*[nodeDisp 2 1]}
    gradPerformanceFunction 1 1 {7.0}
    gradientEvaluator ${type}`);
    expect(numbers('dict values [dict get [runFOSMAnalysis fosm.out] 1 gradient]')).toEqual([7, expect.closeTo(1, 5)]);
  },
);

test("a supplied derivative may name its variable by a parameter's tag", () => {
  const { numbers } = started(`${TWO_NORMALS}; parameter 11 randomVariable 2; parameter 12 randomVariable 1
    performanceFunction 1 {$par(12) - $par(11)}
    gradPerformanceFunction 1 11 -3; gradPerformanceFunction 1 12 5`);
  expect(numbers('dict values [dict get [runFOSMAnalysis fosm.out] 1 gradient]')).toEqual([5, -3]);
});

test('-check writes the first gradient', () => {
  const { run, file } = started(
    `${TWO_NORMALS}; performanceFunction 1 {$x_1 - 2*$x_2}; gradGEvaluator FiniteDifference -check`,
  );
  run(BETA);
  expect(file('FFDgradients.out').trim().split('\n').map(Number)).toEqual([
    expect.closeTo(1, 9),
    expect.closeTo(-2, 9),
  ]);
});

test.for(['algorithm Linear', 'integrator MinUnbalDispNorm 0.1'])('differences are taken under %s', (setting) => {
  const stdvBy = (gradient: string) => {
    const { number, host } = started(`model basic -ndm 1; node 1 0; node 2 0; fix 1 1
      uniaxialMaterial Steel02 1 10.0 100.0 0.05 10 0.925 0.15; element zeroLength 1 1 2 -mat 1 -dir 1
      pattern Plain 1 Linear { load 2 9.0 }; integrator LoadControl 0.1; ${setting}; analysis Static
      randomVariable 1 normal 10 1; parameter 1 randomVariable 1 element 1 fy
      functionEvaluator Tcl -file "analyze 10"; gradientEvaluator ${gradient}
      performanceFunction 1 {0.2 - [nodeDisp 2 1]}`);
    return [number('dict get [runFOSMAnalysis f.out] 1 stdv'), host.errors] as const;
  };
  expect(stdvBy('Implicit')).toEqual([stdvBy('FiniteDifference')[0], expect.stringContaining('finite differences')]);
});
