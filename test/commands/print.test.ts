import { expect, test } from 'vitest';
import { sessionAfter } from '../support/session.js';

const FRAME = `model basic -ndm 3 -ndf 6
  node 1 0 0 0; node 2 0 0 3 -mass 2 2 2 0 0 0; node 3 0 0 3; fix 1 1 1 1 1 1 1
  geomTransf PDelta 1 1 0 0 -jntOffset 0 0 .1 0 0 -.1
  uniaxialMaterial Steel02 1 30 4000 0.05
  uniaxialMaterial Concrete01 2 -4 -.002 -1 -.006
  uniaxialMaterial Parallel 7 1 2
  section Fiber 1 -GJ 5 { fiber 1 2 .1 1; layer straight 1 2 .01 0 0 1 3 }
  section Elastic 2 2e8 0.01 1e-4 2e-4 8e7 3e-4
  section Aggregator 3 1 Vy -section 1
  element elasticBeamColumn 1 1 2 1 2 3 4 5 6 1
  element forceBeamColumn 2 1 2 1 HingeRadau 1 .1 1 .2 2
  element zeroLength 4 2 3 -mat 1 2 -dir 2 4
  element corotTruss 5 1 3 0.01 2`;

// The keys and values are those that OpenSees 3.8.0 writes for the same commands.
test('print -JSON has the names of OpenSees', () => {
  const { file } = sessionAfter(`${FRAME}; print -JSON -file m.json; print -JSON -file m.json`);
  const { properties, geometry } = JSON.parse(file('m.json')).StructuralAnalysisModel;
  expect(properties).toMatchObject({
    uniaxialMaterials: [
      { name: '1', type: 'Steel02', E: 4000, fy: 30, b: 0.05, R0: 15, sigini: 0 },
      { name: '2', type: 'Concrete01', Ec: 4000, fc: -4, epsc: -0.002, fcu: -1, epscu: -0.006 },
      { name: '7', type: 'ParallelMaterial', materials: ['1', '2'] },
    ],
    sections: [
      {
        name: '1',
        type: 'FiberSection3d',
        torsion: 5,
        fibers: [{ coord: [1, 2], area: 0.1, material: '1' }, { coord: [0, 0] }, { coord: [1, 3] }],
      },
      { name: '2', type: 'ElasticSection3d', E: 2e8, G: 8e7, A: 0.01, Jx: 3e-4, Iy: 2e-4, Iz: 1e-4 },
      { name: '3', type: 'SectionAggregator', section: '1', materials: ['1'], dof: ['Vy'] },
    ],
    crdTransformations: [
      { name: '1', type: 'PDeltaCrdTransf3d', vecInLocXZPlane: [1, 0, 0], iOffset: [0, 0, 0.1], jOffset: [0, 0, -0.1] },
    ],
  });
  expect(geometry.nodes[1]).toEqual({ name: 2, ndf: 6, crd: [0, 0, 3], mass: [2, 2, 2, 0, 0, 0] });
  expect(geometry.elements).toMatchObject([
    {
      name: 1,
      type: 'ElasticBeam3d',
      nodes: [1, 2],
      E: 2,
      G: 3,
      A: 1,
      Jx: 4,
      Iy: 5,
      Iz: 6,
      massperlength: 0,
      crdTransformation: '1',
    },
    {
      name: 2,
      type: 'ForceBeamColumn3d',
      sections: ['1', '2', '2', '2', '2', '1'],
      integration: { type: 'HingeRadau' },
    },
    {
      name: 4,
      type: 'ZeroLength',
      materials: ['1', '2'],
      dof: ['Vy', 'T'],
      transMatrix: [
        [1, 0, 0],
        [0, 1, 0],
        [0, 0, 1],
      ],
    },
    { name: 5, type: 'CorotTruss', A: 0.01, massperlength: 0, material: '2' },
  ]);
});

test.each([
  [
    'print',
    /^Model in 3D at time 0: 3 nodes, 4 elements[^]*\n {2}1 +0 0 0 +1 1 1 1 1 1\n[^]*Steel02 +fy 30, E 4000[^]*3 fibres/,
  ],
  [
    'setParameter -val 9 -ele 1 E; print ele 1',
    /Element: 1 Type: elasticBeamColumn\n\tConnected Nodes: 1 2\n\tA 1, E 9,/,
  ],
  ['setNodeDisp 2 1 0.123456789; setPrecision 3; print node 2', /Node: 2\n\tCoordinates {2}: 0 0 3\n\tDisps: 0.123 0/],
  ['print -node -flag 1 3', /^3 {2}0 0 0 0 0 0\n$/],
  ['algorithm BFGS; print algorithm', /algorithm BFGS/],
])('%s', (script, text) => expect(sessionAfter(`${FRAME}; ${script}`).host.output).toMatch(text));

test('print appends to a file', () => {
  const { file } = sessionAfter(`${FRAME}; print a.out -node -flag 1 1; print -file a.out node flag 1 2`);
  expect(file('a.out')).toBe('1  0 0 0 0 0 0\n2  0 0 0 0 0 0\n');
});

test('logFile copies output and warnings, or with -noEcho takes them', () => {
  const { session, host, file } = sessionAfter(
    'puts a; logFile one.log; puts b; wipe all; logFile two.log -noEcho; puts c',
  );
  session.close();
  expect(host.output).toBe('a\nb\n');
  expect(file('one.log')).toMatch(/^b\n.*ignoring "all"\n$/);
  expect(file('two.log')).toBe('c\n');
});
