import { describe, expect, it } from 'vitest';
import { BETA, SPRING, SPRING_MODEL, springBeta, started, TWO_NORMALS } from '../../support/reliability-script.js';

const SAMPLE = 'runSamplingAnalysis s.out -maxNum 3000 -targetCOV 0.001';

describe('a size that is sampled past zero', () => {
  // The bar extends by 0.5 at the mean and by over 2 below a quarter of it: Φ(−1.5), of which Φ(−2) is negative.
  it.each([
    ['E', 'randomVariable 1 normal -mean 100 -stdv 50; parameter 1 randomVariable 1 element 1 E'],
    ['A', 'randomVariablePositioner 1 -createRV3 normal 1 0.5 -element 1 A'],
  ])('is not counted as safe: %s', (name, variable) => {
    const { number, host } = started(`${SPRING_MODEL}; ${variable}
      functionEvaluator Tcl -file "analyze 2"
      performanceFunction 1 {2 - [nodeDisp 2 1]}`);
    const pf = number(`dict get [${SAMPLE}] 1 pf`);
    expect(Math.abs(pf - 0.066807)).toBeLessThan(3 * Math.sqrt((0.0668 * 0.9332) / 3000));
    expect(host.errors).toContain(`random variable 1 makes element 1 (truss) ${name} negative`);
  });

  it('does not concern loads', () => {
    const { number } = started(`${SPRING_MODEL}
      randomVariable 1 normal -mean 50 -stdv 50
      parameter 1 randomVariable 1 loadPattern 1 loadAtNode 2 1
      functionEvaluator Tcl -file "analyze 2"
      performanceFunction 1 {0.5 + [nodeDisp 2 1]}`);
    expect(number(BETA)).toBeCloseTo(2, 5);
  });
});

describe('a Tcl variable left by an earlier evaluation', () => {
  const withScript = (script: string, before = 'set peak 0') =>
    started(`${TWO_NORMALS}; ${before}; functionEvaluator Tcl -file {${script}}; performanceFunction 1 {6 - $peak}`);
  const MEAN = 'dict get [runSamplingAnalysis s.out -type responseStatistics -maxNum 50] 1 mean';

  it.each([
    'if {$xrv(1) > $peak} {set peak $xrv(1)}',
    'if {$xrv(2) < 3} {set peak $xrv(1)}',
    'set peak [expr {$peak + $xrv(1)}]',
  ])("has the script's value again, in a later analysis too: %s", (script) => {
    const mean = withScript(`set peak 0; ${script}`).number(MEAN);
    const { number, host } = withScript(script);
    expect([number(MEAN), number(MEAN)]).toEqual([mean, mean]);
    expect(host.errors).not.toContain('earlier evaluation');
  });

  it('is never taken for a value that the run did not set', () => {
    const { number, host } = withScript('if {[incr count] <= 40} {set peak $xrv(1)}', '');
    expect(number(MEAN.replace('1 mean', '1 unconverged'))).toBe(10);
    expect(host.errors).toContain('has not set peak at this point');
  });

  it('stays if it is a record of the runs', () => {
    const { number } = started(`${TWO_NORMALS}; set n 0; set all {}
      functionEvaluator Tcl -file {set u([incr n]) $xrv(1); lappend all $xrv(2)}
      performanceFunction 1 {$u($n) - [lindex $all end]}; ${MEAN}`);
    expect(number('llength $all')).toBe(number('array size u'));
    expect(number('set n')).toBeGreaterThan(10);
  });
});

it('warns of a limit state that Tcl substituted when it was defined', () => {
  expect(started(`${SPRING}; performanceFunction 1 "1 - [nodeDisp 2 1]"`).host.errors).toContain('in braces');
  expect(started(`${SPRING}; performanceFunction 1 "1 - {u_2_1}"`).host.errors).not.toContain('in braces');
});

it('a system analysis notices a change in the model, and leaves it at the design point', () => {
  const { number } = started(`${SPRING}; performanceFunction 1 {1 - [nodeDisp 2 1]}; runFORMAnalysis f.out`);
  const system = 'dict get [runSystemAnalysis s.out PCM allInSeries] system beta';
  expect(number(system)).toBeCloseTo(springBeta(1), 3);
  expect(number('nodeDisp 2 1')).toBeCloseTo(1, 3);
  expect(number(`setParameter -val 2 -ele 1 A; ${system}`)).toBeCloseTo(springBeta(2), 3);
});

// cos(u + shift) = −1/2 first at u = 2π/3 − shift. The tangent at the origin leads far beyond.
it.each([0.05, 0.08, 0.1, 0.12, 0.15, 0.2])('FORM does not leap over a band of failure: %f', (shift) => {
  const { number } = started(`randomVariable 1 normal 0 1; performanceFunction 1 {cos($xrv(1) + ${shift}) + 0.5}`);
  expect(number(BETA)).toBeCloseTo((2 * Math.PI) / 3 - shift, 3);
});

it('warns of a held load that strikes a model which the script has reset', () => {
  const { host } = started(`${SPRING}; mass 2 1; analyze 2; loadConst -time 0; reset; analysis Transient
    functionEvaluator Tcl -file {analyze 2 0.01}; performanceFunction 1 {1 - [nodeDisp 2 1]}; runFOSMAnalysis f.out`);
  expect(host.errors).toContain('strikes as a sudden load');
});

describe('an evaluator that replaces what a variable is bound to', () => {
  const withScript = (script: string) =>
    started(`${SPRING}; performanceFunction 1 {1 - [nodeDisp 2 1]}; functionEvaluator Tcl -file {${script}}`);

  it.each([
    ['remove loadPattern 1; pattern Plain 1 Linear {load 2 50}', 'load pattern 1, to which random variable 2'],
    ['remove element 1; element truss 1 1 2 1.0 1', 'element 1, to which random variable 1'],
  ])('is refused: %s', (script, lost) => expect(withScript(`${script}; analyze 2`).error(BETA)).toContain(lost));

  it.each([
    'remove loadPattern 1; pattern Plain 1 Linear {load 2 $xrv(2)}; analyze 2',
    'analyze 2; remove loadPattern 1; pattern Plain 1 Linear {}',
  ])('is right if it hands the value on, or has used it: %s', (script) =>
    expect(withScript(script).number(BETA)).toBeCloseTo(springBeta(1), 3),
  );
});
