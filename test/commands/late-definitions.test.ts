// What a script defines after its analysis, where OpenSees loses it or goes wrong. Expected values are closed forms.
import { expect, test } from 'vitest';
import { oscillator, sessionAfter } from '../support/session.js';

const READY = `${oscillator()}; constraints Transformation; analysis Transient; eigen 1`;

test('-vel0 acts when its pattern follows eigen', () => {
  const { numbers } = sessionAfter(`${READY}; pattern UniformExcitation 1 1 -accel {Constant -factor 0} -vel0 2`);
  expect(numbers('analyze 100 0.001; nodeDisp 2 1')[0]).toBeCloseTo(0.2 * Math.sin(1), 5);
});

test('an imposed motion acts when its pattern follows eigen, and does not feel its drop to zero early', () => {
  const { numbers } = sessionAfter(`${READY}
    pattern MultipleSupport 1 {groundMotion 1 Plain -disp {Sine 0 3.3 2.0}; imposedMotion 1 1 1}`);
  const [u, v] = numbers('analyze 330 0.01; list [nodeDisp 1 1] [nodeVel 1 1]');
  expect(u).toBeCloseTo(Math.sin(3.3 * Math.PI), 9);
  // The motion stops there, and the velocity at a kink is the mean of those on its two sides.
  expect(v).toBeCloseTo((Math.PI * Math.cos(3.3 * Math.PI)) / 2, 1);
});

test('DisplacementControl finds equilibrium from a start that is out of balance', () => {
  const { numbers } = sessionAfter(`${oscillator()}; setTime 1; pattern Plain 1 Linear {load 2 1}`);
  expect(numbers('integrator DisplacementControl 2 1 0.1; analysis Static; analyze 1; getTime')[0]).toBeCloseTo(10, 10);
});

test("print shows the inertia of the ground's motion among a node's loads", () => {
  const { run, file } = sessionAfter(`${READY}; pattern UniformExcitation 1 1 -accel {Constant -factor 3}`);
  run('analyze 1 0.01; print -file node.txt -node 2');
  expect(file('node.txt')).toMatch(/unbalanced Load: -3\s/);
});

test('an elastic beam has no response "deformation", as in OpenSees 3.8.0', () => {
  const { run, file } = sessionAfter(`
    model basic -ndm 2 -ndf 3; node 1 0 0; node 2 1 0; fix 1 1 1 1; geomTransf Linear 1
    element elasticBeamColumn 1 1 2 1 1 1 1; recorder Element -file d.out -time -ele 1 deformation`);
  run('analysis Static; analyze 1; wipe');
  expect(file('d.out').trim()).toBe('1');
});
