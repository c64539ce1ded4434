import { describe, expect, test } from 'vitest';
import { CHAIN, oscillator, sessionAfter } from '../support/session.js';

const PUSHED = `${CHAIN}; pattern Plain 1 Linear { load 2 2; load 3 3; load 4 4 }`;
const SHAKEN = `${CHAIN}
  rayleigh 0.3 0.001 0.001 0.001
  pattern UniformExcitation 1 1 -accel {Sine 0 9 0.7 -factor 9} -vel0 0.2
  setNodeDisp 3 1 0.01 -commit`;

const ALGORITHMS = [
  'Newton',
  'Newton -initialThenCurrent',
  'Newton -hall 0.2 0.8',
  'ModifiedNewton -factorOnce',
  'KrylovNewton -iterate noTangent -maxDim 6',
  'SecantNewton -numTerms 1',
  'SecantNewton -numTerms 3 -cutOut 3.5 0.3',
  'PeriodicNewton',
  'RaphsonNewton -increment initial',
  'Broyden',
  'BFGS -initial',
  ...['InitialInterpolated', 'Bisection', 'Secant', 'RegulaFalsi'].map(
    (type) => `NewtonLineSearch -type ${type} -tol 0.1`,
  ),
];

describe('algorithms', () => {
  // The chain is statically determinate, so the springs' forces are known.
  test.each(ALGORITHMS)('%s finds equilibrium under load and displacement control', (words) => {
    const { run, numbers } = sessionAfter(
      `${PUSHED}; test NormDispIncr 1e-11 900; algorithm ${words}; analysis Static`,
    );
    expect(run('integrator LoadControl 0.25; analyze 4')).toBe('0');
    expect(run('integrator DisplacementControl 4 1 0.02; analyze 4')).toBe('0');
    const [factor] = numbers('getLoadFactor 1');
    expect(factor).toBeGreaterThan(1);
    [9, 7, 4].forEach((share, i) => expect(numbers(`eleForce ${i + 2} 2`)[0]).toBeCloseTo(share * factor, 7));
  });

  // Past yield the spring is linear again, and secant methods end in a few steps where the initial stiffness crawls.
  test.each([
    'Broyden -initial',
    'BFGS -initial',
    'KrylovNewton -initial',
    'SecantNewton -initial',
    'NewtonLineSearch -initial -tol 0.01',
  ])('%s converges where the initial stiffness alone does not', (words) => {
    const { run, numbers } = sessionAfter(`${oscillator('Steel01 1 1 100 0.12')}
        pattern Plain 1 Linear { load 2 2 }; test NormUnbalance 1e-10 4; analysis Static`);
    expect(run('algorithm ModifiedNewton -initial; test NormUnbalance 1e-10 44; analyze 1')).toBe('-3');
    expect(run(`algorithm ${words}; test NormUnbalance 1e-10 4; analyze 1`)).toBe('0');
    expect(numbers('nodeDisp 2 1')[0]).toBeCloseTo(0.01 + 1 / 12, 10);
  });

  test('a kept matrix gives way when the time step changes', () => {
    const sway = (words: string) =>
      sessionAfter(`${oscillator()}; setNodeVel 2 1 1; algorithm ${words}; analysis Transient
        analyze 5 0.01; analyze 5 0.03`).run('nodeDisp 2 1');
    expect(sway('Linear -factorOnce')).toBe(sway('Linear'));
  });

  test("another algorithm's flag gets a warning", () => {
    expect(sessionAfter('algorithm Newton -count 5').host.errors).toMatch(/ignoring -count/);
  });
});

describe('time stepping', () => {
  const SCHEMES = [
    'Newmark 0.5 0.25',
    'Newmark 0.5 0.25 -form V',
    'HHT 0.8',
    'GeneralizedAlpha 0.9 0.7',
    'TRBDF2',
    'CentralDifference',
    'NewmarkExplicit 0.5',
  ];

  // Free vibration from a unit velocity: u = sin(10 t) / 10.
  test.each(SCHEMES)('%s is of second order', (scheme) => {
    const error = (steps: number) => {
      const { numbers } = sessionAfter(`${oscillator()}; setNodeVel 2 1 1; integrator ${scheme}; analysis Transient
        test NormUnbalance 1e-8 5; analyze ${steps} ${1 / steps}`);
      return Math.abs(numbers('nodeDisp 2 1')[0] - Math.sin(10) / 10);
    };
    expect(error(200)).toBeLessThan(1e-3);
    expect(error(200) / error(400)).toBeCloseTo(4, 0);
  });

  test('central differences stay accurate when the step changes', () => {
    const { numbers } =
      sessionAfter(`${oscillator()}; setNodeVel 2 1 1; integrator CentralDifference; analysis Transient
      analyze 100 0.002; analyze 800 0.001`);
    expect(numbers('nodeDisp 2 1')[0]).toBeCloseTo(Math.sin(10) / 10, 4);
  });

  test.each([
    ...SCHEMES.map((scheme) => `${SHAKEN}; test NormUnbalance 1e-8 50; integrator ${scheme}; analysis Transient`),
    `${SHAKEN}; eigen 2; modalDamping 0.05; algorithm ModifiedNewton -factorOnce`,
    ...['LoadControl 0.05 3 0.01 0.1', 'ArcLength 0.02 0.1', 'ArcLength1 0.02 0.1', 'MinUnbalDispNorm 0.04 -det'].map(
      (words) => `${PUSHED}; integrator ${words}; algorithm KrylovNewton; analysis Static`,
    ),
  ])('reset and rerun give the same bits (%#)', (script) => {
    const { run } = sessionAfter(script);
    const rerun = () => run('list [analyze 41 0.01] [getTime] [nodeDisp 4] [nodeVel 3] [eleForce 2]');
    const first = rerun();
    expect(first).toMatch(/^0 /);
    run('reset');
    expect(rerun()).toBe(first);
  });

  // Against a forward difference of whole reruns.
  test.each([
    ['loadPattern 1 vel0', 'Newmark 0.5 0.25'],
    ['loadPattern 1 period', 'HHT 0.8'],
    ['rayleigh alphaM', 'TRBDF2'],
    ['modalDamping 1', 'GeneralizedAlpha 0.9 0.7'],
    ['element 3 Fy', 'CentralDifference'],
  ])('the sensitivity to %s under %s', (path, scheme) => {
    const { run, numbers } = sessionAfter(
      `${SHAKEN}; eigen 2; modalDamping 0.05; integrator ${scheme}; parameter 1 ${path}`,
    );
    const [value] = numbers('getParamValue 1');
    const at = (x: number) => numbers(`updateParameter 1 ${x}; reset; analyze 60 0.01; nodeDisp 4 1`)[0];
    const slope = (at(value * 1.00001) - at(value * 0.99999)) / (2e-5 * value);
    run('sensitivityAlgorithm -computeAtEachStep');
    at(value);
    expect(Math.abs(slope)).toBeGreaterThan(1e-5);
    expect(numbers('sensNodeDisp 4 1 1')[0] / slope).toBeCloseTo(1, 3);
  });

  test('a variable analysis gives up at its smallest step, even when it desires many iterations', () => {
    const { run } = sessionAfter(`${SHAKEN}; test NormDispIncr 1e-30 2; analysis VariableTransient`);
    expect(run('analyze 10 0.01 0.001 0.01 50')).toBe('-3');
  });
});

// A two-bar arch of rise 1 and half span 1: the load returns to zero as the bars lie level, and again at the mirror image.
test.each([
  'ArcLength 0.05 0.001',
  'ArcLength1 0.05 0.001',
  'MinUnbalDispNorm 1',
  'MinUnbalDispNorm 1 -det',
  ...[1, 2, 3, 4].map((method) => `EQPath 0.05 ${method}`),
])('%s passes both limit points of an arch', (words) => {
  const { run, numbers } = sessionAfter(`
      model basic -ndm 2 -ndf 2; node 1 0 0; node 2 1 1; fix 1 1 1; fix 2 1 0
      uniaxialMaterial Elastic 1 1000; element corotTruss 1 1 2 1 1
      pattern Plain 1 Linear { load 2 0 -1 }; test NormDispIncr 1e-10 30; integrator ${words}; analysis Static`);
  run('for {set i 0} {$i < 2000 && [nodeDisp 2 2] > -2.1} {incr i} { if {[analyze 1]} break }');
  const rise = 1 + numbers('nodeDisp 2 2')[0];
  const length = Math.hypot(1, rise);
  expect(rise).toBeLessThan(-1.1);
  expect(numbers('getLoadFactor 1')[0]).toBeCloseTo((1000 * (1 - length / Math.SQRT2) * rise) / length, 6);
});

describe('failures', () => {
  const BEAM = `model basic -ndm 2; node 1 0 0; node 2 3 0.7; node 3 7 0.3; geomTransf Linear 1
    element elasticBeamColumn 1 1 2 0.013 2e8 1e-4 1; element elasticBeamColumn 2 2 3 0.017 2e8 1e-4 1
    fix 1 0 1 0; fix 3 0 1 0; analysis Static`;

  test.each(['Newton', 'Linear'])('a loaded mechanism names a degree of freedom under %s', (algorithm) => {
    const { run, host } = sessionAfter(`${BEAM}; algorithm ${algorithm}; pattern Plain 1 Linear { load 2 0.01 -10 0 }`);
    expect(run('list [analyze 1] [nodeDisp 2 1] [getTime]')).toBe('-3 0.0 0.0');
    expect(host.errors).toMatch(/step 1 of 1 failed after time 0: .*singular.* node \d, degree of freedom 1\n$/);
  });

  test('a mechanism that no load moves is named, and the forces are right', () => {
    const { run, numbers, host } = sessionAfter(`${BEAM}; pattern Plain 1 Linear { load 2 0 -7 0 }`);
    expect(run('analyze 1')).toBe('0');
    expect(numbers('nodeReaction 1 2')[0]).toBeCloseTo(4, 8);
    expect(host.errors).toMatch(/singular.*degree of freedom 1; the forces balance/);
  });

  test('forces that overflow in the last iteration fail the step', () => {
    const { run, host } = sessionAfter(`${oscillator('Steel01 1 1e300 1e300 0.5')}
      pattern Plain 1 Linear { sp 2 1 1e300 }; analysis Static`);
    expect(run('list [analyze 1] [eleForce 1 2]')).toBe('-3 0.0');
    expect(host.errors).toMatch(/forces of element 1 \(zeroLength\) are not finite/);
  });

  test('a free node fails, as in OpenSees', () => {
    const { run, host } = sessionAfter(`${PUSHED}; node 9 0; analysis Static`);
    expect(run('analyze 1')).toBe('-3');
    expect(host.errors).toMatch(/node 9, degree of freedom 1/);
  });

  test('displacement control crosses a plastic plateau', () => {
    const { numbers } = sessionAfter(`${oscillator('Steel01 1 1 100 1e-15')}
      node 3 0; uniaxialMaterial Elastic 2 300; element zeroLength 2 2 3 -mat 2 -dir 1
      pattern Plain 1 Linear { load 3 1 }; integrator DisplacementControl 3 1 0.01; analysis Static; analyze 5`);
    expect(numbers('list [nodeDisp 3 1] [getTime]')).toEqual([expect.closeTo(0.05, 9), expect.closeTo(1, 9)]);
  });

  test('a step that does not converge says which, when and by how much, once', () => {
    const { run, host } = sessionAfter(
      `${PUSHED}; integrator LoadControl 0.4; test NormDispIncr 1e-5 3; analysis Static`,
    );
    expect(run('analyze 5')).toBe('-3');
    expect(host.errors).toMatch(
      /^[^\n]*step 2 of 5 failed after time 0.4: no convergence by iteration 3: NormDispIncr [\d.e-]+ [^\n]*\n$/,
    );
    expect(run('getTime')).toBe('0.4');
  });

  test('print flags report iterations, and a rerun never goes on unconverged', () => {
    const { run, host, session } = sessionAfter(`${PUSHED}; analysis Static; test NormDispIncr 1e-9 20 1; analyze 1`);
    expect(host.errors.match(/^iteration \d+:/gm)).toHaveLength(Number(run('testIter')));
    expect(run('test NormDispIncr 1e-20 1 5; analyze 1')).toBe('0');
    session.rerunning = true;
    expect(run('analyze 1')).toBe('-3');
  });

  test.each([
    ['analyze 1', /no analysis is defined/],
    ['analysis Transient; analyze 1', /positive time step/],
    ['analysis Transient; analyze 1 0.1 0.01 0.1 3', /VariableTransient/],
    ['algorithm Newtn', /Newton/],
    ['algorithm Newton -secant', /-secant is not supported/],
    ['integrator Newmark 0.5 0', /beta must be positive/],
    ['integrator DisplacementControl 4 2 0.1', /degrees of freedom 1 to 1, not 2/],
    ['test NormDispIncr 0 10', /tolerance must be positive/],
    ['eigen 4', /3 free degrees of freedom/],
    ['mass 3 0; eigen 3', /only 2 of the 3 modes have mass/],
    ['node 9 0; eigen 1', /node 9, degree of freedom 1/],
    ['modalDamping 0.05', /run "eigen" first/],
    ['responseSpectrumAnalysis 1 -Tn 1 -Sa 1', /run "eigen" first/],
    ['eigen 1; responseSpectrumAnalysis 1 -Tn 1 2 -Sa 1', /2 periods for 1 accelerations/],
    ['eigen 1; nodeEigenvector 2 2', /no mode 2/],
    ['save 1', /not supported/],
  ])('%s', (script, message) => expect(() => sessionAfter(`${CHAIN}; ${script}`)).toThrow(message));
});

test('-fullGenLapack gives Inf for modes without mass', () => {
  const { run } = sessionAfter(`${CHAIN}; mass 3 0`);
  expect(run('lindex [eigen -fullGenLapack 3] 2')).toBe('Inf');
});

test('a response spectrum is scaled: one mode moves by Sa over its eigenvalue', () => {
  const { numbers } = sessionAfter(`${oscillator()}; eigen 1; responseSpectrumAnalysis 1 -fn 1 2 -Sa 3 3 -scale 2`);
  expect(numbers('nodeDisp 2 1')[0]).toBeCloseTo(0.06, 12);
});

test('GimmeMCK shows the mass, the damping and the stiffness', () => {
  const { numbers } = sessionAfter(`${oscillator()}; rayleigh 0.5 0.01 0 0; eigen 1; modalDamping 0.1`);
  const shown = (weights: string) => numbers(`integrator GimmeMCK ${weights}; analyze 1 0.0; printA -ret`)[0];
  expect(['1 0 0', '0 1 0', '0 0 1'].map(shown)).toEqual([1, expect.closeTo(0.5 + 1 + 2, 12), 100]);
});
