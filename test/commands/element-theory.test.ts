// Elements and materials against closed forms.
import { expect, test } from 'vitest';
import { sessionAfter } from '../support/session.js';

test.for([
  ['-ndm 2 -ndf 3', '0', ''],
  ['-ndm 3 -ndf 6', '0 0', '0 0 1'],
  ['-ndm 3 -ndf 6', '0 0', '0 1 0'],
])('one forceBeamColumnCBDI is a beam-column: %s %s %s', ([model, rest, vector]) => {
  const [P, EI, L] = [30, 400, 4];
  const plane = vector === '';
  const [sway] = sessionAfter().numbers(`
    model basic ${model}; node 1 0 ${rest}; node 2 ${L} ${rest}; fix 1 ${plane ? '1 1 1' : '1 1 1 1 1 1'}
    geomTransf PDelta 1 ${vector}; section Elastic 1 ${EI} 1e7 1 ${plane ? '' : '1 1 1'}
    element forceBeamColumnCBDI 1 1 2 1 Legendre 1 6
    pattern Plain 1 Linear {load 2 ${-P} 0.01 0 ${plane ? '' : '0 0 0'}}
    test NormDispIncr 1e-12 30; analysis Static; analyze 1; nodeDisp 2 2
  `);
  const k = Math.sqrt(P / EI);
  expect(sway / ((0.01 * (Math.tan(k * L) - k * L)) / (P * k))).toBeCloseTo(1, 5);
});

test.for([
  [0, 1, 2],
  [0, 2, 1],
  [1, 2, 0],
])('quad3d along axes %i and %i acts as quad does', ([x, y, z]) => {
  const results = (ndm: number, type: string, at: (a: number, b: number, across: number) => string) =>
    sessionAfter().numbers(`
      model basic -ndm ${ndm} -ndf ${ndm}; nDMaterial ElasticIsotropic 1 900 0.3 2
      node 1 ${at(0, 0, 5)}; node 2 ${at(2, 0, 5)}; node 3 ${at(2.3, 1, 5)}; node 4 ${at(0, 1.4, 5)}
      foreach n {1 2} {fix $n ${at(1, 1, 1)}}; foreach n {3 4} {fix $n ${at(0, 0, 1)}}
      element ${type} 1 1 2 3 4 0.5 PlaneStress 1 3.0 0 4.0 -7.0
      analysis Static; analyze 1
      list [nodeDisp 3 ${ndm === 2 ? 1 : x + 1}] [nodeDisp 3 ${ndm === 2 ? 2 : y + 1}] [eigen 1]
    `);
  const inSpace = results(3, 'quad3d', (a, b, across) => Object.assign([], { [x]: a, [y]: b, [z]: across }).join(' '));
  results(2, 'quad', (a, b) => `${a} ${b}`).forEach((value, i) => expect(inSpace[i] / value).toBeCloseTo(1, 9));
});

test('PlaneStressSimplifiedJ2 is bilinear in tension, and yields again where its hardening says', () => {
  const [E, nu, sig0, kinematic, isotropic] = [200, 0.25, 1, 15, 5];
  const { numbers } = sessionAfter(`
    model basic -ndm 2 -ndf 2
    nDMaterial PlaneStressSimplifiedJ2 1 ${E / (2 + 2 * nu)} ${E / (3 - 6 * nu)} ${sig0} ${kinematic} ${isotropic}
    node 1 0 0; node 2 1 0; node 3 1 1; node 4 0 1; fix 1 1 1; fix 4 1 0
    element quad 1 1 2 3 4 1 PlaneStress 1
    pattern Plain 1 Linear {load 2 0.5 0; load 3 0.5 0}
    test NormDispIncr 1e-13 200; algorithm KrylovNewton; analysis Static
  `);
  const H = kinematic + isotropic;
  const forward = (1.4 - sig0) / H;
  const [strain, across] = numbers(
    'integrator LoadControl 0.14; analyze 10; list [nodeDisp 2 1] [eleResponse 1 material 1 strain33]',
  );
  expect(strain).toBeCloseTo(1.4 / E + forward, 10);
  expect(across).toBeCloseTo((-nu * 1.4) / E - forward / 2, 10);
  const reverseYield = sig0 + (isotropic - kinematic) * forward;
  const [back] = numbers('integrator LoadControl -0.13; analyze 20; nodeDisp 2 1');
  expect(back).toBeCloseTo(-1.2 / E + forward - (1.2 - reverseYield) / H, 10);
});

test('round-off does not crack the unloaded beam of a symmetric concrete portal', () => {
  const [before, after] = sessionAfter().numbers(`
    model basic -ndm 2 -ndf 3; geomTransf Linear 1
    node 1 0 0; node 2 7.3 0; node 3 0 3.1 -mass 5 0 0; node 4 7.3 3.1 -mass 5 0 0; fixY 0 1 1 1
    uniaxialMaterial Concrete01 1 -3e4 -0.002 -2e4 -0.01; uniaxialMaterial Elastic 2 2e8
    section Fiber 1 {patch rect 1 10 1 -0.3 -0.2 0.3 0.2; fiber 0.25 0 0.002 2; fiber -0.25 0 0.002 2}
    section Elastic 2 3e7 0.2 0.004
    element forceBeamColumn 1 1 3 5 2 1; element forceBeamColumn 2 2 4 5 2 1; element forceBeamColumn 3 3 4 5 1 1
    set before [eigen 1]
    pattern Plain 1 Linear {load 3 0 -713 0; load 4 0 -713 0}
    test NormDispIncr 1e-12 10; integrator LoadControl 0.1; analysis Static; analyze 10
    list $before [eigen 1]
  `);
  expect(after / before).toBeCloseTo(1, 9);
});
