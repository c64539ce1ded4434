import { expect, test } from 'vitest';
import { sessionAfter } from '../support/session.js';

/** A unit mass on a bar of stiffness k, damped by `damping`. */
function bar(damping: string, k: number, type = `elasticBeamColumn 1 1 2 1 ${k} 1 1`) {
  return sessionAfter(`
    model basic -ndm 2 -ndf 3
    node 1 0 0; node 2 1 0 -mass 1 0 0; fix 1 1 1 1; fix 2 0 1 1
    geomTransf Linear 1; section Elastic 1 ${k} 1 1
    damping ${damping}
    element ${type} -damp 1
    test NormDispIncr 1e-12 2
  `);
}

/** The damping ratio that the logarithmic decrement of the free vibration gives. */
function dampingRatio(damping: string, hertz: number, type?: (k: number) => string) {
  const k = (2 * Math.PI * hertz) ** 2;
  const u = bar(damping, k, type?.(k)).numbers(`
    setNodeVel 2 1 1.0 -commit; analysis Transient
    lmap step [lrepeat 1200 0] {analyze 1 ${1 / (200 * hertz)}; nodeDisp 2 1}
  `);
  const peaks = u.filter((value, i) => value > u[i - 1] && value >= u[i + 1]);
  return Math.log(peaks[2] / peaks[4]) / (4 * Math.PI);
}

test.for([
  ['elasticBeamColumn', undefined],
  ['dispBeamColumn', () => 'dispBeamColumn 1 1 2 3 1 1'],
  ['forceBeamColumn', () => 'forceBeamColumn 1 1 2 3 1 1'],
] as const)('SecStif gives %s the ratio β ω / 2', ([, type]) => {
  expect(dampingRatio('SecStif 1 0.004', 2, type) / (0.002 * 4 * Math.PI)).toBeCloseTo(1, 2);
});

test.for([0.6, 3, 15])('Uniform gives its ratio at %f Hz, within the fit and the stiffening', (hertz) => {
  expect(Math.abs(dampingRatio('Uniform 1 0.01 0.5 20', hertz) / 0.01 - 1)).toBeLessThan(0.1);
});

test('URD interpolates the loss factor in the logarithm of the frequency', () => {
  expect(Math.abs(dampingRatio('URD 1 2 10 0.03 0.1 0.01', 1) / 0.01 - 1)).toBeLessThan(0.1);
});

test('a damper is idle in static steps and outside its times', () => {
  const { numbers } = bar('Uniform 1 0.2 0.5 20', 50);
  const [still, later] = numbers(`
    pattern Plain 1 Linear {load 2 5 0 0}; analysis Static; analyze 1; set still [nodeDisp 2 1]
    loadConst -time 0; wipeAnalysis; analysis Transient; analyze 20 0.01; list $still [nodeDisp 2 1]
  `);
  expect(still).toBeCloseTo(0.1, 12);
  expect(later).toBeCloseTo(0.1, 12);
  expect(dampingRatio('SecStif 1 0.004 -activateTime 100', 2)).toBeCloseTo(0, 4);
});

test.for([
  ['Uniform 1 0.05 2 2', /frequencies must differ/],
  ['URD 1 3 1 0.1 2 0.1', /2 n numbers/],
  ['SecStif 1 0.1 -activateTime 2 -deactivateTime 1', /activated before/],
  ['SecStif 2 0.1', /damping.* 1/],
] as const)('damping %s is refused', ([words, message]) => {
  expect(() => bar(words, 1)).toThrow(message);
});
