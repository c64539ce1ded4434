import { P_DELTA, PLANE, SPACE, type Specimen } from './specimen.js';

const FIBRES = 'patch rect 1 6 3 -0.1 -0.05 0.14 0.07; fiber 0.15 0.1 0.002 1';
const plane = (transformation = 'Linear 1') => `${PLANE}
  geomTransf ${transformation}
  section Fiber 1 {${FIBRES}}
  section Elastic 2 2.0e8 0.03 1.6e-4
  section Elastic 3 2.0e8 0.03 1.6e-4 8.0e7 0.2
`;
const space = (transformation = 'Linear 1 <vecxzX=0.3> <vecxzY=-0.2> <vecxzZ=1.0>') => `${SPACE}
  geomTransf ${transformation}
  section Fiber 1 -GJ 900.0 {${FIBRES}}
`;
const OFFSETS_2D = '-jntOffset <dXi=0.05> <dYi=0.2> <dXj=-0.04> <dYj=-0.3>';
const OFFSETS_3D = '0.3 -0.2 1.0 -jntOffset <dXi=0.05> <dYi=0.2> <dZi=0.1> <dXj=-0.04> <dYj=-0.3> <dZj=0.02>';
const ELASTIC_2D = '<A=0.01> <E=2.0e8> <I=1.0e-4>';
const ELASTIC_3D = '<A=0.01> <E=2.0e8> <G=8.0e7> <J=3.0e-5> <Iy=6.0e-5> <Iz=1.0e-4>';
const MEAN_SPIN = { reason: "the spin of the ends' mean rotation is taken as the mean of their spins", error: 1e-4 };
const BOWING = { ...P_DELTA, error: 0.2 };

function beam(name: string, model: string, words: string, more: Partial<Specimen> = {}): Specimen {
  const [type] = name.split(/[ ,]/);
  return { name, script: `${model}\nelement ${type} 1 1 2 ${words}`, amplitude: 0.01, ...more };
}

export const beams: Specimen[] = [
  beam('elasticBeamColumn in a plane', plane(`Linear 1 ${OFFSETS_2D}`), `${ELASTIC_2D} 1 -mass <rho=2.0>`),
  beam('elasticBeamColumn with a damper', `${plane()} damping Uniform 1 0.05 0.5 20`, `${ELASTIC_2D} 1 -damp 1`),
  beam('forceBeamColumnCBDI in a plane', plane('PDelta 1'), '1 Legendre 1 4', { inexact: P_DELTA }),
  beam('forceBeamColumnCBDI in space', space('PDelta 1 0 0 1'), '1 Lobatto 1 5', { inexact: P_DELTA }),
  beam('elasticBeamColumn with shear', plane(), `${ELASTIC_2D} <G=8.0e7> <Av=0.002> 1 -release 1 -mass 2.0 -cMass`),
  beam('elasticBeamColumn with P-delta', plane('PDelta 1'), `${ELASTIC_2D} 1`, { inexact: P_DELTA }),
  beam('elasticBeamColumn, corotational', plane(`Corotational 1 ${OFFSETS_2D}`), `${ELASTIC_2D} 1`, { amplitude: 0.4 }),
  beam('elasticBeamColumn in space', space(`Linear 1 ${OFFSETS_3D}`), `${ELASTIC_3D} <Avy=0.002> <Avz=0.003> 1`),
  beam('elasticBeamColumn in space with P-delta', space('PDelta 1 0 0 1'), `${ELASTIC_3D} 1`, { inexact: P_DELTA }),
  beam('elasticBeamColumn in space, corotational', space(`Corotational 1 ${OFFSETS_3D}`), `${ELASTIC_3D} 1`, {
    amplitude: 0.03,
    inexact: MEAN_SPIN,
  }),
  beam(
    'elasticBeamColumn of a section',
    `${space()} section Elastic 2 <E=2e8> <section A=0.01> 1e-4 6e-5 8e7 <J=3e-5>`,
    '2 1 -mass 2 -cMass',
  ),
  beam('ModElasticBeam2d', plane(), `${ELASTIC_2D} <K11=3.8> <K33=4.2> <K44=2.1> 1 -rho <rho=2.0>`),
  beam(
    'ModElasticBeam3d',
    space(),
    `${ELASTIC_3D} <K11y=3.8> <K33y=4.2> <K44y=2.1> <K11z=3.9> <K33z=4.1> <K44z=2.2> 1`,
  ),
  beam('ElasticTimoshenkoBeam', plane(), '<E=2e8> <G=8e7> <A=0.01> <Iz=1e-4> <Avy=0.002> 1 -mass <rho=2.0> -cMass'),
  beam(
    'ElasticTimoshenkoBeam in space, with P-delta',
    space(),
    '2e8 8e7 0.01 <J=3e-5> <Iy=6e-5> 1e-4 0.002 <Avz=0.003> 1 -geomNonlinear',
    {
      inexact: BOWING,
    },
  ),
  beam('dispBeamColumn in a plane', plane(), '3 1 1 -mass <rho=2.0> -cMass'),
  beam(
    'dispBeamColumn with given points',
    plane('Corotational 1'),
    '1 UserDefined 2 1 3 <integration pt1=0.2> <pt2=0.8> <wt1=0.4> <wt2=0.6>',
  ),
  beam('dispBeamColumn in space', space(), '3 1 1'),
  beam('dispBeamColumnNL in a plane', plane(), '4 1 1', { amplitude: 0.03 }),
  beam('dispBeamColumnNL in space', space(), '4 1 1', { amplitude: 0.03 }),
  beam('forceBeamColumn in a plane', plane(), '4 1 1 -mass <rho=2.0>'),
  beam('forceBeamColumn with hinges', plane('Corotational 1'), '1 HingeRadau 1 <integration lpI=0.2> 1 <lpJ=0.15> 2'),
  beam(
    'forceBeamColumn with shear',
    `${plane()} section Elastic 4 <section 2 E=2e8> <sectionX 1.3 A=0.03> <sectionTag 4 I=1.6e-4>`,
    '3 -sections 1 4 3 1',
  ),
  beam('forceBeamColumn in space', space(), '4 1 1'),
  beam('forceBeamColumn in space without torsion', `${space()} section Aggregator 2 3 P 2 Mz 2 My`, '3 2 1'),
  beam('beamWithHinges in a plane', plane(), '1 <lpI=0.2> 1 <lpJ=0.15> <sectionTag 0 E=2e8> <A=0.03> <Iz=1.6e-4> 1'),
  beam('beamWithHinges in space', space(), '1 0.2 1 0.15 2e8 0.03 1.6e-4 <Iy=5e-5> <G=8e7> <J=1e-5> 1'),
];
