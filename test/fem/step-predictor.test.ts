import { describe, expect, test } from 'vitest';
import { Extrapolation } from '../../src/fem/analysis/extrapolation.js';
import { modelOf, relativeError } from '../support/model.js';

/** Takes steps until one fails, and gives each one's readings and the count of all iterations. */
function follow(script: string, steps: number, reading: string, wantsSolutionsOnly: boolean) {
  const { session, numbers } = modelOf(script);
  session.model.analysis.wantsSolutionsOnly = wantsSolutionsOnly;
  const path: number[][] = [];
  let iterations = 0;
  while (path.length < steps && numbers('analyze 1')[0] === 0) {
    path.push(numbers(reading));
    iterations += numbers('testIter')[0];
  }
  return { path, iterations };
}

/** Two bars of stiffness EA = 1e4 rise 10 over 100, and a load pushes their crown down. */
const arch = `
  model basic -ndm 2 -ndf 2
  node 1 -100 0; node 2 0 10; node 3 100 0; fix 1 1 1; fix 2 1 0; fix 3 1 1
  uniaxialMaterial Elastic 1 1e4
  element corotTruss 1 1 2 1 1; element corotTruss 2 2 3 1 1
  pattern Plain 1 Linear { load 2 0 -1 }
  test NormDispIncr 1e-10 60; integrator LoadControl 0.1; analysis Static`;

/** Von Mises's closed form for the load that holds the crown at a displacement. */
function archLoad(u: number) {
  const [before, now] = [Math.hypot(100, 10), Math.hypot(100, 10 + u)];
  return (2e4 * (1 - now / before) * (10 + u)) / now;
}

const frame = (member: string, loads: string, criterion: string) => `
  model basic -ndm 2 -ndf 3
  node 1 0 0; node 2 0 3400; node 3 5400 3400; node 4 5400 0; fix 1 1 1 1; fix 4 1 1 1
  uniaxialMaterial Concrete01 1 -32 -0.002 -20 -0.006; uniaxialMaterial Steel01 2 420 2e5 0.03
  section Fiber 1 { patch rect 1 8 1 -225 -200 225 200; foreach y {-175 175} { fiber $y 0 1900 2 } }
  geomTransf PDelta 1
  foreach {e i j} {1 1 2  2 2 3  3 4 3} { element ${member} $e $i $j 4 1 1 }
  pattern Plain 1 Linear { load 2 0 -4e5 0; load 3 0 -4e5 0; eleLoad -ele 2 -type -beamUniform -15 }
  ${loads}
  constraints Transformation; test ${criterion} 50; integrator LoadControl 0.02; analysis Static`;
const push = 'pattern Plain 2 Linear { load 2 4e5 0 0 }';
const cycle = '{Path -time {0 0.4 0.8 1.1} -values {0 1 -1 0}}';

describe('a predicted step', () => {
  test('keeps to the closed form of a shallow arch, in fewer iterations', () => {
    const [predicted, plain] = [true, false].map((mode) => follow(arch, 35, 'nodeDisp 2 2', mode));
    expect(predicted.path).toHaveLength(35);
    predicted.path.forEach(([u], step) => expect(archLoad(u)).toBeCloseTo(0.1 * (step + 1), 9));
    expect(predicted.iterations).toBeLessThan(0.9 * plain.iterations);
  });

  test.for([0.1, 0.13, 0.25])("leaves a snap through to Newton's method, in steps of %d", (size) => {
    const script = arch.replace('LoadControl 0.1', `LoadControl ${size}`);
    const [predicted, plain] = [true, false].map((mode) => follow(script, 50, 'nodeDisp 2 2', mode).path.flat());
    // The closed form has its peak at a load of 3.81.
    expect(predicted.length).toBeGreaterThanOrEqual(Math.floor(3.81 / size));
    expect(relativeError(predicted, plain)).toBeLessThan(1e-10);
  });

  test.for([
    ['dispBeamColumn', push, 'NormDispIncr 1e-9'],
    ['forceBeamColumn', push, 'NormUnbalance 1e-3'],
    ['dispBeamColumn', `pattern Plain 2 ${cycle} { load 2 4e5 0 0 }`, 'EnergyIncr 1e-12'],
    ['forceBeamColumn', `pattern Plain 2 ${cycle} { sp 2 1 40 }`, 'NormDispIncr 1e-9'],
  ])("finds the states of Newton's method: %s, %s, %s", ([member, loads, criterion]) => {
    const reading = 'list {*}[nodeDisp 3] [expr {[eleForce 1 3] / 1e7}] [eleResponse 1 section 1 fiber 200 0 1 stress]';
    const [predicted, plain] = [true, false].map((mode) => follow(frame(member, loads, criterion), 50, reading, mode));
    expect(plain.path).toHaveLength(50);
    expect(relativeError(predicted.path.flat(), plain.path.flat())).toBeLessThan(1e-8);
    expect(predicted.iterations).toBeLessThan(plain.iterations);
  });

  test('does not carry a structure past its strength', () => {
    const bar = `
      model basic -ndm 1; node 1 0; node 2 1; fix 1 1
      uniaxialMaterial Concrete01 1 -30 -0.002 0 -0.004; element truss 1 1 2 1 1
      pattern Plain 1 Linear { load 2 -1 }
      test NormDispIncr 1e-12 30; integrator LoadControl 0.7; analysis Static`;
    expect(follow(bar, 60, 'nodeDisp 2 1', true).path).toHaveLength(Math.floor(30 / 0.7));
  });
});

describe('extrapolation', () => {
  const after = (values: number[]) => {
    const sequence = new Extrapolation(1);
    for (const value of values) sequence.add(Float64Array.of(value));
    const guess = new Float64Array(1);
    return sequence.guess(guess, 0.1) ? guess[0] : undefined;
  };

  test('continues a cubic exactly', () => {
    const cubic = (k: number) => 1e6 + 1e3 * k + 10 * k ** 2 + k ** 3;
    expect(after([0, 1, 2, 3, 4].map(cubic))).toBe(cubic(5));
  });

  test('makes no guess from one value, or after a jump', () => {
    expect(after([5])).toBeUndefined();
    expect(after([5, 5.1, 5.2, -5])).toBeUndefined();
  });
});
