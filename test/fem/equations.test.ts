// What `Equations` and the domain keep between steps must follow every change. Expected values are statics of springs.
import { expect, test } from 'vitest';
import { sessionAfter } from '../support/session.js';

const SPRING = `
  model basic -ndm 1 -ndf 1
  node 1 0; node 2 0 -mass 1; fix 1 1
  uniaxialMaterial Steel01 1 10 100 0.1
  element zeroLength 1 1 2 -mat 1 -dir 1
  pattern Plain 1 Constant { load 2 5 }
  test NormDispIncr 1e-12 10; integrator LoadControl 1; analysis Static`;

function after(script: string) {
  const { run, session } = sessionAfter(script);
  return { run, session, number: (code: string) => Number(run(code)) };
}

test('loads at an unchanged factor follow parameters, new patterns and removed ones', () => {
  const { number } = after(`${SPRING}; parameter 1 loadPattern 1 loadAtNode 2 1`);
  const tip = (change: string) => number(`${change}; analyze 1; nodeDisp 2 1`);
  expect(tip('analyze 1')).toBeCloseTo(0.05, 12);
  expect(tip('updateParameter 1 7')).toBeCloseTo(0.07, 12);
  expect(tip('pattern Plain 2 Constant { load 2 1 }')).toBeCloseTo(0.08, 12);
  expect(tip('remove loadPattern 1')).toBeCloseTo(0.01, 12);
  expect(tip('reset')).toBeCloseTo(0.01, 12);
});

test('the matrix follows yielding, a reset and a parameter', () => {
  const { number } = after(`${SPRING}; parameter 1 element 1 E`);
  const stiffness = (change: string) => number(`${change}; lindex [eigen 1] 0`);
  expect(stiffness('analyze 2')).toBeCloseTo(100, 9);
  expect(stiffness('pattern Plain 2 Constant { load 2 10 }; analyze 1')).toBeCloseTo(10, 9);
  expect(stiffness('reset')).toBeCloseTo(100, 9);
  expect(stiffness('updateParameter 1 400')).toBeCloseTo(400, 9);
});

test('the matrix of a linear model follows a parameter, and comes back after one with mass', () => {
  const { number } = after(`${SPRING.replace('Steel01 1 10 100 0.1', 'Elastic 1 100')}
    algorithm Linear; parameter 1 element 1 E`);
  const tip = (change: string) => number(`${change}; reset; analyze 1; nodeDisp 2 1`);
  expect(tip('analyze 1')).toBeCloseTo(0.05, 12);
  expect(tip('updateParameter 1 400')).toBeCloseTo(5 / 400, 12);
  const steps = 'integrator Newmark 0.5 0.25; analysis Transient; analyze 1 0.1';
  expect(tip(`wipeAnalysis; ${steps}; wipeAnalysis; algorithm Linear; analysis Static`)).toBeCloseTo(5 / 400, 12);
});

test('a matrix that is factorised once comes back after eigen has formed another', () => {
  const { number } = after(`${SPRING}; algorithm Linear -factorOnce; analyze 1`);
  // The first step leaves 15 − 10.5 unbalanced, and both are solved with the stiffness 100.
  const tip = number('pattern Plain 2 Constant { load 2 10 }; analyze 1; eigen 1; analyze 1; nodeDisp 2 1');
  expect(tip).toBeCloseTo(0.15 + 0.045, 12);
});

test.each(['Elastic 1 100', 'Steel01 1 10 100 0.1'])(
  'more tangents than are held at once are all summed: %s',
  (law) => {
    const { number } = after(`
    model basic -ndm 3 -ndf 6; uniaxialMaterial ${law}
    node 0 0 0 0; fix 0 1 1 1 1 1 1
    for {set i 1} {$i <= 1000} {incr i} {
      node $i $i 0 0; fix $i 0 1 1 1 1 1; element truss $i [expr {$i-1}] $i $i 1
    }
    pattern Plain 1 Constant { load 1000 5 0 0 0 0 0 }
    algorithm Linear; analysis Static`);
    const flexibility = Array.from({ length: 1000 }, (_, i) => 1 / (100 * (i + 1))).reduce((a, b) => a + b);
    expect(number('analyze 1; nodeDisp 1000 1')).toBeCloseTo(5 * flexibility, 9);
  },
);

test('equations that are replaced give their memory back', () => {
  const { run, session } = after(`${SPRING}; rayleigh 0.1 0 0 0; analysis Transient`);
  const usedAfter = (turns: number) => {
    for (let turn = 0; turn < turns; turn++)
      run('constraints Plain; analyze 1 0.1; constraints Transformation; analyze 1 0.1');
    return session.model.domain.heap!.memory.used;
  };
  expect(usedAfter(2)).toBe(usedAfter(20));
});
