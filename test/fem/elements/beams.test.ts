// Expected values are closed forms.
import { expect, test } from 'vitest';
import { walk } from '../../../src/fem/component.js';
import { quadrature } from '../../../src/fem/elements/beams/quadrature.js';
import { loadSteps, modelOf, relativeError } from '../../support/model.js';

test.for([
  ['Legendre', 1],
  ['Radau', 2],
  ['Lobatto', 3],
] as const)('%s points integrate polynomials up to the degree 2n − %i', ([name, lost]) => {
  for (const n of [2, 3, 4, 7, 12, 30, 100]) {
    const { points, weights } = quadrature(name, n);
    for (let degree = 0; degree <= 2 * n - lost; degree++) {
      expect(points.reduce((sum, x, i) => sum + weights[i] * x ** degree, 0)).toBeCloseTo(1 / (degree + 1), 12);
    }
  }
});

test("Simpson's rule integrates a cubic with any odd count", () => {
  const { points, weights } = quadrature('CompositeSimpson', 7);
  expect(points.reduce((sum, x, i) => sum + weights[i] * x ** 3, 0)).toBeCloseTo(1 / 4, 14);
});

/** A cantilever of two fibres, pushed to 30 times its yield displacement in one step and back, in units of any size. */
const flanges = (length: number, force: number, hardening: number) => `
  model basic -ndm 2; node 1 0 0; node 2 ${3 * length} 0; fix 1 1 1 1; geomTransf Linear 1
  uniaxialMaterial Steel01 1 ${(3e5 * force) / length ** 2} ${(2e8 * force) / length ** 2} ${hardening}
  section Fiber 1 { foreach y {-0.15 0.15} { fiber [expr {$y*${length}}] 0 ${0.002 * length ** 2} 1 } }
  element forceBeamColumn 1 1 2 3 1 1
  pattern Plain 1 Linear { load 2 0 ${force} 0 }
  test NormUnbalance ${1e-9 * force * Math.max(length, 1)} 50
  integrator DisplacementControl 2 2 ${0.9 * length}; analysis Static
`;

test.for([
  [1, 1],
  [1e3, 1e3],
  [1e-3, 1e-9],
  [1e3, 1e9],
])('the force-based beam converges tightly with lengths times %d and forces times %d', ([length, force]) => {
  const model = modelOf(flanges(length, force, 0.02));
  expect(model.numbers('analyze 1')).toEqual([0]);
  // Simpson's rule on curvature × arm, with the root and the middle both past the yield moment of 180.
  const EI = 2e8 * 0.004 * 0.15 ** 2;
  const [P] = model.numbers('getLoadFactor 1');
  const curvature = (M: number) => Math.min(M, 180) / EI + Math.max(M - 180, 0) / (0.02 * EI);
  expect(0.5 * 3 * curvature(3 * P) + 2 * 1.5 * curvature(1.5 * P)).toBeCloseTo(0.9, 11);
});

test('a force-based beam without hardening carries its plastic moment', () => {
  const model = modelOf(`
    model basic -ndm 2; node 1 0 0; node 2 3 0; fix 1 1 1 1; fix 2 1 1 1; geomTransf Linear 1
    uniaxialMaterial Steel01 1 3e5 2e8 0.0
    section Fiber 1 { fiber -0.15 0 0.002 1; fiber 0.15 0 0.002 1 }
    element forceBeamColumn 1 1 2 5 1 1
  `);
  const element = model.element();
  expect(element.update(Float64Array.of(0, 0, 0, 0, -0.3, 0), new Float64Array(6))).toBe(true);
  expect(relativeError(model.numbers('basicForce 1'), [0, 180, 180])).toBeLessThan(1e-7);
});

test('a force-based beam crosses a snap-back', () => {
  // A spring of stiffness 1 in series with one that softens at 1.02. Past a stretch of 2, only the residual force fits.
  const model = modelOf(`
    model basic -ndm 2; node 1 0 0; node 2 2 0; geomTransf Linear 1
    uniaxialMaterial ElasticMultiLinear 1 -strain -1 0 1 ${1 + 0.8 / 1.02} 9 -stress -1 0 1 0.2 0.2
    uniaxialMaterial Elastic 2 1
    section Aggregator 1 1 P 2 Mz; section Aggregator 2 2 P 2 Mz
    beamIntegration UserDefined 1 2 1 2 0 1 0.5 0.5; element forceBeamColumn 1 1 2 1 1
  `);
  expect(model.element().update(Float64Array.of(0, 0, 0, 2.001, 0, 0), new Float64Array(6))).toBe(true);
  expect(model.numbers('basicForce 1')[0]).toBeCloseTo(0.2, 12);
});

test('a beam that has dropped its views, as those of large models do, gives the same results', () => {
  const [kept, dropped] = [false, true].map((drops) => {
    const model = modelOf(flanges(1, 1, 0.02));
    return ['analyze 1', 'analyze 1', 'reset; analyze 1'].map((script) => {
      if (drops) walk(model.element(), (part) => part.dropViews());
      return model.run(
        `${script}; concat [eleResponse 1 section 1 forceAndDeformation] [eleResponse 1 plasticRotation]`,
      );
    });
  });
  expect(dropped).toEqual(kept);
});

test('a force-based beam that has no state fails without a NaN', () => {
  const model = modelOf(`${flanges(1, 1, 0)} pattern Plain 2 Constant { eleLoad -ele 1 -type -beamUniform -1e6 }`);
  expect(model.numbers('integrator LoadControl 1.0; analyze 1')[0]).toBeLessThan(0);
  expect(model.numbers('concat [nodeDisp 2] [basicForce 1]')).toEqual([0, 0, 0, 0, 0, 0]);
});

test.for([2, 3])('a corotational cantilever in %iD rolls up into a full circle and on', (ndm) => {
  const [zeros, properties] = ndm === 2 ? ['', '1e4 1 1'] : ['0', '1e4 1 1 1 1 1'];
  const model = modelOf(`
    model basic -ndm ${ndm}; geomTransf Corotational 1 ${ndm === 3 ? '0 0 1' : ''}
    node 0 0 0 ${zeros}; fix 0 1 1 1 ${ndm === 3 ? '1 1 1' : ''}
    for {set i 1} {$i <= 12} {incr i} {
      node $i [expr {$i/12.0}] 0 ${zeros}
      element elasticBeamColumn $i [expr {$i - 1}] $i ${properties} 1
    }
    pattern Plain 1 Linear { load 12 0 0 ${ndm === 3 ? '0 0 0' : ''} ${2 * Math.PI} } ${loadSteps(20, 1e-9)}
  `);
  const tip = model.numbers('nodeDisp 12');
  expect(relativeError([tip[0], tip[1], tip.at(-1) ?? 0], [-1, 0, 2 * Math.PI])).toBeLessThan(1e-8);
});

test.for(['elasticBeamColumn 1 1 2 1 1', 'dispBeamColumn 1 1 2 2 1 1'])(
  '%s takes a triangular load in space',
  (words) => {
    const model = modelOf(`
    model basic -ndm 3; node 1 0 0 0; node 2 2 0 0; fix 1 1 1 1 1 1 1; geomTransf Linear 1 0 0 1
    section Elastic 1 10 1 3 5 4 1; element ${words}
    pattern Plain 1 Linear { eleLoad -ele 1 -type -beamUniform 0 0 0 0 1 6 9 12 } ${loadSteps(1)}
  `);
    const tip = [(12 * 2 ** 2) / (3 * 10), (11 * 6 * 2 ** 4) / (120 * 30), (11 * 9 * 2 ** 4) / (120 * 50)];
    expect(relativeError(model.numbers('lrange [nodeDisp 2] 0 2'), tip)).toBeLessThan(1e-12);
  },
);
