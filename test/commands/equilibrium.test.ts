import { describe, expect, test } from 'vitest';
import { oscillator, sessionAfter } from '../support/session.js';

describe('code 0 means equilibrium', () => {
  const PORTAL = `model basic -ndm 2; node 1 0 0; node 2 6 0; node 3 0 4; node 4 6 4; fix 1 1 1 0; fix 2 1 1 0
    geomTransf PDelta 1; uniaxialMaterial Elastic 1 2e8; element truss 3 3 4 0.01 1
    element elasticBeamColumn 1 1 3 0.013 2e8 2.3e-4 1; element elasticBeamColumn 2 2 4 0.011 2e8 1.7e-4 1
    test NormDispIncr 1e-8 50; analysis Static`;

  test.each(['Newton', 'KrylovNewton', 'NewtonLineSearch', 'BFGS'])('%s fails on a pinned frame', (algorithm) => {
    const { run } = sessionAfter(`${PORTAL}; algorithm ${algorithm}; pattern Plain 1 Linear { load 3 10 -100 0 }`);
    expect(run('list [analyze 1] [nodeDisp 3 1]')).toBe('-3 0.0');
  });

  // Statics: a pendulum swings out by H L / P.
  test('the same frame stands when it hangs', () => {
    const { numbers } = sessionAfter(`${PORTAL}; pattern Plain 1 Linear { load 3 10 100 0 }`);
    expect(numbers('list [analyze 1] [nodeDisp 3 1]')).toEqual([0, expect.closeTo(0.4, 6)]);
  });

  // On unloading the work along a correction is linear, so a search leaves none, whatever the residual.
  test.each(['NewtonLineSearch', 'SecantNewton', 'BFGS'])('%s does not fool a test of energy', (algorithm) => {
    const { numbers } = sessionAfter(`${oscillator('Steel01 1 1 100 0.3')}
      node 3 0; uniaxialMaterial Elastic 2 50; element zeroLength 2 2 3 -mat 2 -dir 1
      pattern Plain 1 Linear { load 3 2 }; analysis Static; analyze 1
      test EnergyIncr 1e-12 30; algorithm ${algorithm}; integrator LoadControl -0.1; analyze 1`);
    expect(numbers('list [eleForce 1 2] [eleForce 2 2]')).toEqual([expect.closeTo(1.8, 5), expect.closeTo(1.8, 5)]);
  });

  test('KrylovNewton unloads a bar from near its strength', () => {
    const { numbers } = sessionAfter(`${oscillator('UVCuniaxial 1 2e5 350 100 10 0 1 1 20000 150')}
      pattern Plain 1 Linear { load 2 575 }; algorithm KrylovNewton; integrator LoadControl 0.1; analysis Static; analyze 10`);
    expect(numbers('integrator LoadControl -0.2; list [analyze 9] [eleForce 1 2]')).toEqual([
      0,
      expect.closeTo(-460, 5),
    ]);
  });

  // With one equation under displacement control, every correction is zero.
  test('displacement control finds the load of a curved series', () => {
    const { numbers } = sessionAfter(`${oscillator()}; pattern Plain 1 {Sine 0 99 12} { load 2 10 }
      test NormDispIncr 1e-10 50; integrator DisplacementControl 2 1 0.08; analysis Static; analyze 1`);
    expect(numbers('getLoadFactor 1')[0]).toBeCloseTo(0.8, 5);
  });
});

describe('prescribed motions', () => {
  const SERIES = `${oscillator('Steel01 1 1 100 0.1')}; node 3 0; uniaxialMaterial Elastic 2 100
    element zeroLength 2 2 3 -mat 2 -dir 1; pattern Plain 1 Linear { sp 3 1 1 }; test NormDispIncr 1e-12 30`;

  // Two springs in series carry one force.
  test.each(['DisplacementControl 2 1 0.007', 'DisplacementControl 3 1 0.015', 'ArcLength 0.01 0.5'])(
    '%s follows a settlement',
    (integrator) => {
      const { numbers } = sessionAfter(`${SERIES}; integrator ${integrator}; analysis Static`);
      const [code, first, second] = numbers('list [analyze 4] [eleForce 1 2] [eleForce 2 2]');
      expect([code, first > 1]).toEqual([0, true]);
      expect(second).toBeCloseTo(first, 6);
    },
  );

  // The ground moves by sin⁴ 3t, whose derivatives at t = 0.4 are known.
  test.each([0.004, 0.01, 0.02, 0.04])('a record of displacements has its derivatives in steps of %f', (dt) => {
    const samples = Array.from({ length: 40 }, (_, i) => Math.sin(0.06 * i) ** 4).join(' ');
    const { numbers } = sessionAfter(`${oscillator()}; analysis Transient
      pattern MultipleSupport 1 { groundMotion 1 Plain -disp {Path -dt 0.02 -values {${samples}}}; imposedMotion 1 1 1 }
      analyze ${Math.round(0.4 / dt)} ${dt}`);
    const [s, c] = [Math.sin(1.2), Math.cos(1.2)];
    expect(numbers('nodeVel 1 1')[0] / (12 * s ** 3 * c)).toBeCloseTo(1, 1);
    expect(numbers('nodeAccel 1 1')[0] / (108 * s ** 2 * c ** 2 - 36 * s ** 4)).toBeCloseTo(1, 1);
  });

  // A ground that sets off with unit velocity at t₀ leaves the mass behind by sin(10 (t − t₀)) / 10.
  test.each([0.001, 0.004, 0.02])('a kink gives its impulse once in steps of %f', (dt) => {
    const { numbers } = sessionAfter(`${oscillator()}; analysis Transient
      pattern UniformExcitation 1 1 -disp {Path -time {0 0.045 1.045} -values {0 0 1}}; analyze ${Math.round(0.2 / dt)} ${dt}`);
    expect(numbers('nodeDisp 2 1')[0]).toBeCloseTo(-Math.sin(1.55) / 10, 2);
  });
});

describe('motions that a script sets', () => {
  // Free vibration from a unit velocity: u = sin(10 t) / 10.
  test.each(['CentralDifference', 'NewmarkExplicit 0.5', 'TRBDF2'])('%s takes a velocity between steps', (scheme) => {
    const { numbers } =
      sessionAfter(`${oscillator()}; node 3 0; equalDOF 2 3 1; integrator ${scheme}; analysis Transient
      analyze 3 0.002; setNodeVel 2 1 1 -commit; analyze 50 0.002`);
    const expected = expect.closeTo(Math.sin(1) / 10, 4);
    expect(numbers('list [nodeDisp 2 1] [nodeDisp 3 1]')).toEqual([expected, expected]);
  });

  test('the linear acceleration method is not upset by a penalty between masses', () => {
    const { numbers } = sessionAfter(`${oscillator()}; node 3 0 -mass 3; equalDOF 2 3 1; constraints Penalty 1e12 1e12
      setNodeVel 2 1 1; setNodeVel 3 1 1; algorithm Linear; integrator Newmark 0.5 ${1 / 6} -form A; analysis Transient`);
    expect(numbers('analyze 100 0.002; nodeDisp 3 1')[0]).toBeCloseTo(Math.sin(1) / 5, 4);
  });

  test('a step of no length fails unless accelerations are the unknowns', () => {
    const { numbers } = sessionAfter(
      `${oscillator()}; constraints Penalty 1e12 1e12; setNodeDisp 2 1 0.1; analysis Transient`,
    );
    expect(numbers('analyze 1 0')).toEqual([-3]);
    expect(numbers('integrator Newmark 0.5 0.25 -form A; analyze 1 0; nodeAccel 2 1')).toEqual([-10]);
  });
});
