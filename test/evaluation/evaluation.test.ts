import { readdirSync } from 'node:fs';
import { expect, test } from 'vitest';
import { normalCdf } from '../../src/numerics/special/normal.js';
import {
  BETA,
  PLASTIC_BAR,
  SPRING,
  SPRING_MODEL,
  SPRING_VARIABLES,
  springBeta,
  started,
  TWO_NORMALS,
} from '../support/reliability-script.js';

const DRIFT = 'performanceFunction 1 {1.5 - [nodeDisp 2 1]}';
const SAMPLE = 'dict get [runSamplingAnalysis s.out -maxNum 400 -targetCOV 0] 1';

test('evaluations is the true count of runs, and FORM leaves the model at the design point', () => {
  const { number } = started(`${SPRING}; ${DRIFT}; functionEvaluator Tcl -file {incr runs; analyze 2}`);
  expect(number('dict get [runFORMAnalysis form.out] 1 evaluations')).toBe(number('set runs'));
  expect(number('nodeDisp 2 1')).toBeCloseTo(1.5, 3);
  expect(number('performanceFunction 1')).toBeCloseTo(0, 3);
  expect(number('reset; analyze 2; nodeDisp 2 1')).toBeCloseTo(1.5, 3);
  expect(number('getParamValue 2')).toBe(number('set designPointXFORM(1,2)'));
});

test('sampling gives the model its constants back', () => {
  const { number } = started(`${SPRING}; ${DRIFT}; ${SAMPLE}`);
  expect(number('analyze 2; nodeDisp 2 1')).toBeCloseTo(0.5, 12);
});

test('what a staged evaluator added stays after FORM, and does not disturb the next analysis', () => {
  const { number } = started(`${SPRING}; ${DRIFT}
    parameter 3 element 1 A
    functionEvaluator Tcl -file {analyze 1; loadConst -time 0; pattern Plain 2 Linear "load 2 $par(2)"; analyze 1}`);
  expect(number(BETA)).toBeCloseTo(springBeta(1.5), 3);
  expect(number('getLoadFactor 2')).toBe(0.5);
  expect(number(`updateParameter 3 2.0; ${BETA}`)).toBeCloseTo(springBeta(3), 3);
});

test('an evaluator may wipe the model and bind the variables anew', () => {
  const { number, host } = started(`${SPRING_VARIABLES}; ${DRIFT}
    parameter 9 randomVariable 2
    functionEvaluator Tcl -file {wipe; ${SPRING_MODEL.replace('{ load 2 50.0 }', '"load 2 $par(9)"')}
      parameter 1 randomVariable 1 element 1 E
      analyze 2}`);
  expect(number(BETA)).toBeCloseTo(springBeta(1.5), 3);
  expect(number('nodeDisp 2 1')).toBeCloseTo(1.5, 3);
  host.errors = '';
  expect(number(BETA)).toBeCloseTo(springBeta(1.5), 3);
  expect(host.errors).toBe('');
});

test('an evaluator that wipes the model to which variables are bound is refused', () => {
  const { error } = started(`${SPRING}; ${DRIFT}; functionEvaluator Tcl -file {wipe; ${SPRING_MODEL}; analyze 2}`);
  expect(error(BETA)).toContain('wipes the model, to which random variable 1 is bound');
});

/** The count of samples of a load above the plastic bar's strength, which the same seed gives as a formula. */
const overloads = () => {
  const { number } = started(`${PLASTIC_BAR}; performanceFunction 1 {100 - $xrv(1)}`);
  const pf = number(`dict get [${SAMPLE}] pf`);
  expect(Math.abs(pf - normalCdf(-1.5))).toBeLessThan(0.04);
  return Math.round(400 * pf);
};

test.for([
  ['ignores the code', 'analyze 2'],
  ['raises an error', 'if {[analyze 2] != 0} { error "no luck" }'],
  ['goes on to another stage', 'analyze 2; loadConst -time 0; analyze 1'],
  ['starts over with less load', 'analyze 2; reset; analyze 1'],
])('a run that failed is no value when the script %s', ([, script]) => {
  const { number, file } = started(`${PLASTIC_BAR}; ${DRIFT}; functionEvaluator Tcl -file {${script}}`);
  expect(number(`set entry [${SAMPLE}]; dict get $entry unconverged`)).toBe(overloads());
  expect(number('dict get $entry pfIfUnconvergedSafe')).toBe(0);
  expect(file('s.out')).toContain('Samples without a value');
});

test('a run counts when the script recovers, or says that it deals with failure', () => {
  const retry =
    'test NormDispIncr 1e-30 1; if {[analyze 1] == 0} { error "it was to fail" }; test NormDispIncr 1e-12 9';
  expect(started(`${SPRING}; ${DRIFT}; functionEvaluator Tcl -file {${retry}; analyze 2}`).number(BETA)).toBeCloseTo(
    springBeta(1.5),
    3,
  );
  const { numbers } = started(`${PLASTIC_BAR}
    performanceFunction 1 {$code + 0.5}
    functionEvaluator Tcl -file {set code [analyze 2]} -allowFailure`);
  const [pf, unconverged] = numbers(`set entry [${SAMPLE}]; list [dict get $entry pf] [dict get $entry unconverged]`);
  expect([Math.round(400 * pf), unconverged]).toEqual([overloads(), 0]);
});

test.for([
  ['a domain error', 'performanceFunction 1 {sqrt(100 - $xrv(1)) - 5}'],
  ['an infinity', 'performanceFunction 1 {$xrv(1) > 100 ? Inf : 80 - $xrv(1)}'],
  [
    'an error at some points only',
    'functionEvaluator Tcl -file {if {$x_1 > 100} { error large }}; performanceFunction 1 {80 - $x_1}',
  ],
  [
    'an impossible constant',
    `functionEvaluator Tcl -file {uniaxialMaterial Steel01 2 1.0 [expr {100 - $x_1}] 0.1; element truss 2 1 2 1.0 2}
     performanceFunction 1 {80 - $x_1}`,
  ],
])('%s fails the point alone', ([, script]) => {
  expect(started(`${PLASTIC_BAR}; ${script}`).number(`dict get [${SAMPLE}] unconverged`)).toBe(overloads());
});

const rowsOf = (text: string) => text.trim().split('\n').map(Number);
const closeTo = (...values: number[]) => values.map((value) => expect.closeTo(value, 3));

test('recorders are silent in reruns, say so once, and get the latest design point below their rows', () => {
  const { run, file, host } = started(`${SPRING}; ${DRIFT}; recorder Node -file u.out -node 2 -dof 1 disp; analyze 2`);
  run(SAMPLE);
  expect(file('u.out')).toBe('0.25\n0.5\n');
  run(`${BETA}\n${BETA}`);
  expect(rowsOf(file('u.out'))).toEqual(closeTo(0.25, 0.5, 0.75, 1.5));
  expect(host.errors.match(/the recorder of "u.out" is silent/g)).toHaveLength(1);
});

test.for([
  ['Node', '{file_u.out_2_1}', [0.25, 0.5, 0.75, 1.5]],
  ['EnvelopeNode', '{file_u.out_3_1}', [0.25, 0.5, 0.5, 0.75, 1.5, 1.5]],
] as const)('a run that reads a recorder sees its own rows alone, and the earlier ones stay: %s', ([type, u, rows]) => {
  const { number, file, host } = started(`${SPRING}; performanceFunction 1 "1.5 - ${u}"
    recorder ${type} -file u.out -precision 15 -node 2 -dof 1 disp; analyze 2`);
  expect(number(BETA)).toBeCloseTo(springBeta(1.5), 3);
  expect(rowsOf(file('u.out'))).toEqual(closeTo(...rows));
  expect(readdirSync(host.directory).sort()).toEqual(['form.out', 'u.out']);
});

test('a recorder sees only the stages after it, and an XML file stays whole', () => {
  const { file } = started(`${SPRING}; ${DRIFT}; recorder Node -xml all.xml -node 2 -dof 1 disp
    analyze 1; loadConst -time 0; recorder Node -file late.out -node 2 -dof 1 disp; ${BETA}`);
  expect(rowsOf(file('late.out'))).toEqual(closeTo(1.5, 1.5));
  expect(rowsOf(/<Data>([^]*)<\/Data>/.exec(file('all.xml'))![1])).toEqual(closeTo(0.25, 1.5, 1.5, 1.5));
});

test.for([
  ['a file token', 'recorder Node -file u.out -precision 15 -node 2 -dof 1 disp', 'analyze 2', '{file_u.out_2_1}'],
  [
    'the script, after wipe',
    '',
    'recorder Node -file u.out -precision 15 -node 2 -dof 1 disp; analyze 2; remove recorders; set f [open u.out]; set u [lindex [read $f] end]; close $f',
    '{u}',
  ],
])('recorders write in reruns when %s reads them', ([, before, script, token]) => {
  const { number } = started(
    `${SPRING}; ${before}; functionEvaluator Tcl -file {${script}}; performanceFunction 1 "1.5 - ${token}"`,
  );
  expect(number(BETA)).toBeCloseTo(springBeta(1.5), 3);
});

test('a limit state may read sensitivities', () => {
  // −E·∂u/∂E = u
  const { number } = started(`${SPRING}; sensitivityAlgorithm -computeAtEachStep
    performanceFunction 1 {1.5 + $par(1)*[sensNodeDisp 2 1 1]}`);
  expect(number(BETA)).toBeCloseTo(springBeta(1.5), 2);
});

test('an analysis in a proc sees its locals, or else the globals, and sets the arrays in both', () => {
  const { number } = started(`${TWO_NORMALS}
    set margin 1.0
    performanceFunction 1 {$xrv(1) - $xrv(2) + $margin}
    proc own {margin} { runFORMAnalysis form.out; return $betaFORM(1) }
    proc plain {} { runFORMAnalysis form.out }`);
  expect(number('own 2.0')).toBeCloseTo(4 / Math.SQRT2, 6);
  expect(number('plain; set betaFORM(1)')).toBeCloseTo(3 / Math.SQRT2, 6);
});

test("a script's own x_1 and par(1) are left alone in the dialects where they are its own", () => {
  const today = started(`${SPRING}; set x_1 1.5; performanceFunction 1 {$x_1 - [nodeDisp 2 1]}`);
  expect(today.number(BETA)).toBeCloseTo(springBeta(1.5), 3);
  const older = started(`${SPRING_MODEL}; ${SPRING_VARIABLES}
    parameter 1 -element 1 E; randomVariablePositioner 1 -rvNum 1 -parameter 1
    randomVariablePositioner 2 -rvNum 2 -loadPattern 1 -loadAtNode 2 1
    set par(1) 2.0; set u "not an array"
    performanceFunction 1 {$par(1) - $u(2,1)}
    gFunEvaluator OpenSees -analyze 2`);
  expect(older.number(BETA)).toBeCloseTo(springBeta(2), 3);
  expect(older.run('getRVPositioners')).toBe('1 1');
});

test.for([
  '$xrv(1)/2 - 7/2*$x_2 + 2**$xrv(2) - pow($x_1, 2)',
  '-exp($xrv(1)/$n)*atan2($xrv(2), 3) + min($xrv(1), $xrv(2)) + sqrt($xrv(2))',
  'max($xrv(1), 5)/2 + int($xrv(2))/2',
  '$alias*$xrv(2) + $xrv($n)',
  '1/(1/($xrv(1) - $xrv(1))) + pow(log($xrv(2)), 0)',
])('a batch of %s has the digits that Tcl gives point by point', (formula) => {
  const values = (evaluator: string) => {
    const { run } = started(
      `${TWO_NORMALS}; set n 2; upvar 0 xrv(1) alias; performanceFunction 1 {${formula}}; ${evaluator}`,
    );
    return run(
      'dict remove [dict get [runSamplingAnalysis s.out -type responseStatistics -maxNum 300 -targetCOV 0] 1] evaluations',
    );
  };
  expect(values('')).toBe(values('functionEvaluator Tcl -command {set unused 1}'));
});

test('a formula touches no model', () => {
  const { number } = started(
    `${SPRING}; functionEvaluator Tcl; performanceFunction 1 {$par(1) - $par(2)}; analyze 2; ${SAMPLE}`,
  );
  expect(number('nodeDisp 2 1')).toBeCloseTo(0.5, 12);
});

test('a limit state may build, analyse and wipe the model itself', () => {
  const { number } = started(`${SPRING_VARIABLES}
    proc extension {E P} {
      wipe; ${SPRING_MODEL.replace('100.0', '$E').replace('{ load 2 50.0 }', '"load 2 $P"')}
      analyze 2; set u [nodeDisp 2 1]; wipe; return $u
    }
    performanceFunction 1 {1.5 - [extension $x_1 $x_2]}`);
  expect(number(BETA)).toBeCloseTo(springBeta(1.5), 3);
});

test('RELIABILITY_lsf names the limit state that is being worked on, in SORM too', () => {
  const { numbers } = started(`${TWO_NORMALS}
    foreach tag {1 2} { performanceFunction $tag {$g} }
    gFunEvaluator Tcl -command {set g [expr {$x_1 - $RELIABILITY_lsf + 0.1*$RELIABILITY_lsf*($x_2 - 2)**2}]}
    runFORMAnalysis form.out; set result [runSORMAnalysis sorm.out]`);
  const found = numbers(
    'list $betaFORM(1) $betaFORM(2) [dict get $result 1 curvatures] [dict get $result 2 curvatures]',
  );
  expect(found).toEqual([3, 2, 0.2, 0.4].map((value) => expect.closeTo(value, 2)));
});

test("an evaluator that asks for the iterations gets its own algorithm's, and later analyses do too", () => {
  const steps = 'set count 0; for {set i 0} {$i < 10} {incr i} { analyze 1; incr count [testIter] }';
  const { number } = started(`${SPRING}; ${DRIFT}; test NormDispIncr 1e-9 9; integrator LoadControl 0.1`);
  // On a linear spring Newton's method solves in one iteration, and confirms in a second.
  expect(number(`functionEvaluator Tcl -file {${steps}}; runFORMAnalysis form.out; set count`)).toBe(20);
  expect(
    number('functionEvaluator Tcl -file {analyze 10}; runFORMAnalysis form.out; reset; analyze 10; testNorm'),
  ).toBeLessThan(1e-9);
  expect(number('reset; analyze 10; lindex [testNorms] 0')).toBeCloseTo(0.15, 3);
});
