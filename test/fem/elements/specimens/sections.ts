// Each section stands in a zeroLengthSection, whose relative motions are its deformations.
import { PLANE, SPACE, type Specimen, unmarked } from './specimen.js';

function section(name: string, model: string, definition: string, amplitude = 0.004): Specimen {
  return {
    name: `section ${name}`,
    script: `${unmarked(model)} ${definition}\nelement zeroLengthSection 1 1 3 1`,
    amplitude,
  };
}

const REGIONS = `
  fiber <fiberIndex 0 y=0.31> 0.12 <fiber 0.3 0.1 1 area=0.002> 1
  patch rect 4 5 2 <patch 1 yI=-0.3> <patch 1 zI=-0.2> <patch 1 yJ=0.1> <patch 1 zJ=0.2>
  patch quad 5 3 2 <patch 2 yI=0.1> -0.2 0.3 <patch 2 zJ=-0.15> <patch 2 yK=0.28> 0.1 0.1 <patch 2 zL=0.2>
  patch circ 1 5 2 <patch 3 yCenter=0.05> 0.0 <patch 3 intRad=0.03> <patch 3 extRad=0.06> <patch 3 startAng=10> <patch 3 endAng=250>
  layer straight 1 3 <layer 1 areaFiber=5e-4> <layer 1 yStart=-0.25> -0.15 <layer 1 yEnd=-0.25> 0.15
  layer circ 1 4 <layer 2 area=3e-4> <layer 2 yCenter=0.1> 0.0 <layer 2 radius=0.12> <layer 2 startAng=20> <layer 2 endAng=200>
  fiber 0.2 -0.1 0.001 6
`;
const FIBRE_MATERIALS = `
  uniaxialMaterial Concrete01 5 <material 5 fc=-2.8e4> <section material 5 epsco=-0.002> -2.0e4 -0.02
  uniaxialMaterial Steel01 6 <fiber 0.2 -0.1 6 fy=2.0e5> <fiberIndex 1 E=2.0e8> 0.02
`;

export const sections: Specimen[] = [
  section('Elastic in a plane', PLANE, 'section Elastic 1 <E=2e8> <A=0.01> <I=1e-4> <G=8e7> <alphaY=0.3>'),
  section(
    'Elastic in space',
    SPACE,
    'section Elastic 1 2e8 0.01 <Iz=1e-4> <Iy=5e-5> <G=8e7> <J=2e-5> <alphaY=0.3> <alphaZ=0.4>',
  ),
  section('Uniaxial', PLANE, 'uniaxialMaterial Steel01 5 <Fy=60.0> 9000.0 0.2; section Uniaxial 1 5 Mz', 0.03),
  section(
    'Aggregator',
    SPACE,
    `uniaxialMaterial Steel01 5 <addition 5 Fy=2.0> <material 5 E=9000.0> 0.2
     section Fiber 2 { patch rect 1 4 3 -0.1 -0.05 <section section patch 1 yJ=0.14> 0.07 }
     section Aggregator 1 5 Vy 3 T -section 2`,
  ),
  section('Fiber in a plane', PLANE, `${FIBRE_MATERIALS} section Fiber 1 {${REGIONS}}`),
  section('Fiber in space', SPACE, `${FIBRE_MATERIALS} section Fiber 1 -GJ <GJ=900.0> -noCentroid {${REGIONS}}`),
  section(
    'Fiber with a law of torsion',
    SPACE,
    'uniaxialMaterial Steel01 5 <torsion Fy=10.0> 9000.0 0.2; section Fiber 1 -torsion 5 { patch circ 1 8 2 0 0 0.05 0.1 }',
  ),
  section('WFSection2d', PLANE, 'section WFSection2d 1 1 <d=0.6> <integration tw=0.012> <bf=0.23> <tf=0.018> 6 2'),
  section(
    'RCSection2d',
    PLANE,
    'section RCSection2d 1 4 4 1 <h=0.6> <b=0.4> <cover=0.05> <Atop=5e-4> <Abottom=3e-4> <Aside=2e-4> 6 2 4',
  ),
  ...[
    'Orbison2D 1 <xCap=60.0> <yCap=2500.0> 1',
    'Attalla2D 1 60.0 2500.0 1 0.19 <a2=0.54> -1.4 -1.64 2.21 <a6=2.1>',
    'ElTawil2D 1 <xBal=60.0> <yBal=900.0> <yPos=3200.0> <yNeg=-1100.0> 1',
  ].map((surface) =>
    section(
      `YS_Section2D01 on ${surface.split(' ')[0]}`,
      PLANE,
      `ysEvolutionModel null 1 <isoX=1.1> <isoY=0.9>; yieldSurface_BC ${surface}
        section YS_Section2D01 1 <E=2.0e8> <A=0.003> <Iz=2.0e-4> 1`,
    ),
  ),
];
