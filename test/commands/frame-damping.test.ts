import { expect, test } from 'vitest';
import { sessionAfter } from '../support/session.js';

const STEPS = 'test NormDispIncr 1e-12 30; analysis Transient';

/** The displacement and the eigenvalue of a mass on one bar, after a sudden load. */
function pushed(element: string, damping = '') {
  return sessionAfter(`
    model basic -ndm 2; node 1 0 0; node 2 1 0 -mass 2 0 0; fix 1 1 1 1; fix 2 0 1 1
    uniaxialMaterial Elastic 1 400 3; uniaxialMaterial Elastic 2 400; geomTransf Linear 1
    section Fiber 1 { patch rect 1 3 1 -0.5 -0.5 0.5 0.5 }; section Aggregator 2 1 P 2 Mz; section Elastic 3 400 1 1
    damping SecStif 1 0.004
    element ${element}; ${damping}
    pattern Plain 1 Constant { load 2 10 0 0 }; ${STEPS}
  `).numbers('analyze 12 0.01; list [nodeDisp 2 1] [eigen 1]');
}

const near = (values: number[]) => values.map((value) => expect.closeTo(value, 9));

test.for([
  'trussSection 1 1 2 1 -doRayleigh 1',
  'zeroLengthSection 1 1 2 2',
  'dispBeamColumn 1 1 2 2 2 1',
  'forceBeamColumn 1 1 2 3 1 1',
])('a viscous material damps %s as it does a truss, and adds no stiffness', (element) => {
  const damping = 'rayleigh 0 0.002 0 0.003';
  expect(pushed(element, damping)).toEqual(near(pushed('truss 1 1 2 1 1 -doRayleigh 1', damping)));
});

test.for(['zeroLength 1 1 2 -mat 2 -dir 1', 'forceBeamColumn 1 1 2 3 3 1', 'ModElasticBeam2d 1 1 2 1 400 1 4 4 2 1'])(
  'a region gives %s the damper that a beam names',
  (element) => {
    expect(pushed(element, 'region 1 -ele 1 -damp 1')).toEqual(near(pushed('elasticBeamColumn 1 1 2 3 1 -damp 1')));
  },
);

test("a damper adds nothing to Rayleigh's stiffness: βK k is αM m where αM = βK ω²", () => {
  const beam = 'dispBeamColumn 1 1 2 2 3 1 -damp 1';
  expect(pushed(beam, 'rayleigh 0 0.002 0 0.003')).toEqual(near(pushed(beam, 'rayleigh 1 0 0 0')));
});

test('a region with factors of zero removes the damping', () => {
  const beam = 'elasticBeamColumn 1 1 2 3 1';
  expect(pushed(beam, 'rayleigh 1 0.01 0 0; region 1 -ele 1 -rayleigh 0 0 0 0')).toEqual(near(pushed(beam)));
});

test.for(['SecStif 1 0.01', 'Uniform 1 0.05 1 10'])('%s given to a loaded region leaves it at rest', (law) => {
  const motion = sessionAfter(`
    model basic -ndm 1; node 1 0; node 2 0 -mass 1; fix 1 1
    uniaxialMaterial Elastic 1 100; element zeroLength 1 1 2 -mat 1 -dir 1
    pattern Plain 1 Linear { load 2 5 }; analysis Static; analyze 1; loadConst -time 0; wipeAnalysis
    damping ${law}; region 1 -ele 1 -damp 1; ${STEPS}
  `).numbers('analyze 3 0.01; list [nodeDisp 2 1] [nodeVel 2 1]');
  expect(motion).toEqual(near([0.05, 0]));
});
