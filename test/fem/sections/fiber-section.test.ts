import { expect, test } from 'vitest';
import type { SectionedBeam } from '../../../src/fem/elements/beams/sectioned-beam.js';
import { loadSteps, modelOf, relativeError } from '../../support/model.js';

const column = (fy = 300) => `
  model basic -ndm 2; node 1 1 2; node 2 4 6; fix 1 1 1 1; geomTransf Linear 1
  uniaxialMaterial Steel02 3 ${fy} 2e5 0.05 15 0.925 0.15
  uniaxialMaterial MinMax 1 3 -max 1.0
  uniaxialMaterial Elastic 2 3e4
  section Fiber 1 { patch rect 2 4 3 -0.2 -0.1 0.2 0.1; layer straight 1 3 0.01 0.15 -0.1 0.15 0.1 }
  element forceBeamColumn 1 1 2 3 1 1
  pattern Plain 1 Linear { load 2 0.6 -0.2 0 }
`;
const UNLOAD = 'integrator LoadControl -0.3; analyze 6; nodeDisp 2';

test('a split keeps the history and the constants that parameters gave', () => {
  const whole = modelOf(column(280) + loadSteps(5));
  const split = modelOf(`${column()} parameter 1 element 1 material 1 fy; updateParameter 1 280 ${loadSteps(5)}`);
  expect(whole.numbers('eleResponse 1 plasticDeformation')[1]).toBeGreaterThan(1e-4);
  split.run('parameter 2 element 1 patch 1 yI; parameter 3 element 1 fiberIndex 12 E');
  expect(relativeError(split.numbers(UNLOAD), whole.numbers(UNLOAD))).toBeLessThan(1e-9);
});

test('targets and responses from before a split follow it', () => {
  const expected = modelOf(column(250) + loadSteps(5));
  const model = modelOf(`${column()} parameter 1 element 1 material 1 fy`);
  const path = ['section', '1', 'fiber', '0.15', '0.1', '1', 'stress'];
  const stress = model.element().response(path);
  model.run(`parameter 2 element 1 fiberIndex 13 b; updateParameter 1 250 ${loadSteps(5)}`);
  expect(relativeError(model.numbers('nodeDisp 2'), expected.numbers('nodeDisp 2'))).toBeLessThan(1e-9);
  expect(relativeError(stress?.read() ?? [], expected.numbers(`eleResponse 1 ${path.join(' ')}`))).toBeLessThan(1e-9);
});

test('one bar of a row at one height can be changed alone', () => {
  const model = modelOf(`${column()} setParameter -val 1e5 -ele 1 section 1 fiber 0.15 0.1 1 E`);
  model.run('setParameter -val 0.03 -ele 1 section 1 fiber 0.15 -0.1 1 area');
  const axial = (point: number) => model.numbers(`sectionStiffness 1 ${point}`)[0];
  expect(axial(1)).toBeCloseTo(0.08 * 3e4 + 0.03 * 2e5 + 0.01 * 2e5 + 0.01 * 1e5, 6);
  expect(axial(2)).toBeCloseTo(0.08 * 3e4 + 0.03 * 2e5, 6);
});

test('a beam lists its points, and a section its fibres with their strains', () => {
  const model = modelOf(column() + loadSteps(2));
  const points = (model.element() as SectionedBeam).integrationPoints();
  expect(
    relativeError(
      points.flatMap(({ position }) => position),
      [1, 2, 2.5, 4, 4, 6],
    ),
  ).toBeLessThan(1e-14);
  const bars = points[0].section.fibers().filter(({ materialTag }) => materialTag === 1);
  expect(bars.map(({ y, z, area }) => [y, z, area])).toEqual([-0.1, 0, 0.1].map((z) => [0.15, z, 0.01]));
  const [strain, curvature] = model.numbers('eleResponse 1 section 1 deformation');
  const centroid = (0.03 * 0.15) / 0.11;
  expect(bars[2].strain()).toBeCloseTo(strain - (0.15 - centroid) * curvature, 14);
  expect(bars[2].targets(['fy']).map((target) => target.get())).toEqual([300]);
});

const shaft = (section: string, type: string) => `
  model basic -ndm 3; node 1 0 0 0; node 2 2 0 0; fix 1 1 1 1 1 1 1; geomTransf Linear 1 0 0 1
  uniaxialMaterial Elastic 1 1200.0; uniaxialMaterial Elastic 2 50.0
  section Fiber 1 { patch rect 1 4 4 -0.5 -0.5 0.5 0.5 }; section Aggregator 2 2 T -section 1
  element ${type} 1 1 2 3 ${section} 1
  pattern Plain 1 Linear { load 2 0 0 0 5 0 0 } ${loadSteps(1)}
`;

test.for(['forceBeamColumn', 'dispBeamColumn'])('without -GJ, %s twists by an Aggregator or hardly at all', (type) => {
  const aggregated = modelOf(shaft('2', type));
  expect(aggregated.numbers('nodeDisp 2 4')[0]).toBeCloseTo((5 * 2) / 50, 12);
  expect(aggregated.numbers('eleResponse 1 section 1 force')).toHaveLength(4);
  const bare = modelOf(shaft('1', type));
  expect(bare.numbers('nodeDisp 2 4')[0]).toBeLessThan(1e-6);
  expect(bare.host.errors).toContain('nearly rigid');
});
