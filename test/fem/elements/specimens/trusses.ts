import { PLANE, SPACE, type Specimen } from './specimen.js';

const SECTION = 'section Fiber 1 { fiber 0.02 0.0 <fiberIndex 0 area=4.0e-4> 1; fiber -0.02 0.0 4.0e-4 1 }';

export const trusses: Specimen[] = [
  {
    name: 'truss',
    script: `${SPACE} uniaxialMaterial Steel01 5 <material fy=3e5> <E=2e8> 0.05
      element truss 1 1 2 <A=0.001> 5 -rho <rho=0.8> -cMass 1`,
    amplitude: 0.02,
  },
  {
    name: 'truss with a dashpot',
    script: `${PLANE} uniaxialMaterial Elastic 5 2e8 <eta=4e5>; element truss 1 1 2 0.001 5`,
    amplitude: 0.02,
  },
  {
    name: 'Truss2',
    script: `${PLANE} node 4 0.1 2.0; node 5 <node 5 coord 1=1.5> 0.2
      uniaxialMaterial ConcretewBeta 5 <fpc=-3.2e4> -0.002 -1.9e4 -0.009 -6e3 -0.03 2e3 1.5e3 0.001 500 0.01 \\
        -beta <bint=0.45> 0.004 0.2 0.015
      element Truss2 1 1 2 4 5 <A=0.02> 5 -rho <rho=0.8>`,
    amplitude: 0.01,
    inexact: {
      reason: 'as in OpenSees, it omits the change of the strain across the bar, whose gauge has no stiffness',
      error: 200,
    },
  },
  { name: 'Truss2 of steel', script: `${PLANE} node 4 0.1 2.0; element Truss2 1 1 2 4 3 <A=0.001> 1`, amplitude: 0.02 },
  { name: 'corotTruss', script: `${SPACE} element corotTruss 1 1 2 <A=0.001> 1 -rho <rho=0.8>`, amplitude: 0.3 },
  { name: 'trussSection', script: `${PLANE} ${SECTION}; element trussSection 1 1 2 1 -rho <rho=0.8>`, amplitude: 0.02 },
  { name: 'corotTrussSection', script: `${PLANE} ${SECTION}; element corotTrussSection 1 1 2 1`, amplitude: 0.3 },
];
