import { P_DELTA, PLANE, SPACE, type Specimen, unmarked } from './specimen.js';

const ORIENT = '-orient <x1=1.0> <x2=2.0> <x3=0.5> <yp1=-1.0> <yp2=0.3> <yp3=1.2>';
const SPRINGS = '-mat 2 2 2 3 3 2 -dir 1 2 3 4 5 6';
const BEARING = '<kInit=6000.0> <qd=55.0> <alpha1=0.1> <alpha2=0.8> <mu=2.5> -P 3 -Mz 2';

export const links: Specimen[] = [
  {
    name: 'columnFailure',
    script: `${unmarked(PLANE)} element columnFailure 1 3 1 2 <kShear=4000.0> <kAxial=9000.0> <kRotation=700.0> \\
      0.23 0.23 0.2 0.15 6.45e-5 0.74 23900.0 -error -2.0 -h 0.002 \\
      -shearLoss 0.03 0.3`,
    amplitude: 0.03,
  },
  {
    name: 'zeroLength in a plane',
    script: `${unmarked(PLANE)} uniaxialMaterial Elastic 5 <material 2 E=500.0> <materialTag 5 eta=7.0>
      element zeroLength 1 1 3 -mat 2 5 2 -dir 1 2 3`,
    amplitude: 0.03,
  },
  {
    name: 'zeroLength in space',
    script: `${unmarked(SPACE)} element zeroLength 1 1 3 ${SPRINGS} ${ORIENT}`,
    amplitude: 0.03,
  },
  {
    name: 'CoupledZeroLength',
    script: `${unmarked(SPACE)} uniaxialMaterial Elastic 5 <material E=500.0>; element CoupledZeroLength 1 1 3 1 3 5`,
    amplitude: 0.03,
  },
  {
    name: 'CoupledZeroLength that yields',
    script: `${unmarked(SPACE)} element CoupledZeroLength 1 1 3 1 3 2`,
    amplitude: 0.03,
    inexact: { reason: 'as in OpenSees, it has the tangent across the resultant too, where the secant acts', error: 1 },
  },
  {
    name: 'twoNodeLink in space',
    script: `${SPACE} element twoNodeLink 1 1 2 ${SPRINGS} -shearDist <sDistY=0.3> <sDistZ=0.8> -mass <mass=2.0>`,
    amplitude: 0.03,
  },
  {
    name: 'twoNodeLink with P-delta',
    script: `${SPACE} element twoNodeLink 1 1 2 ${SPRINGS} -pDelta <rMy1=0.2> <rMy2=0.3> <rMz1=0.1> <rMz2=0.5>`,
    amplitude: 0.03,
    inexact: P_DELTA,
  },
  {
    name: 'elastomericBearingPlasticity in a plane',
    script: `${PLANE} element elastomericBearingPlasticity 1 1 2 ${BEARING} -shearDist <sDratio=0.3> -mass <mass=2.0>`,
    amplitude: 0.03,
    inexact: P_DELTA,
  },
  {
    name: 'elastomericBearingPlasticity without axial force',
    script: `${SPACE} uniaxialMaterial Elastic 5 0.0
      element elastomericBearingPlasticity 1 1 2 ${BEARING.replace('-P 3', '-P 5')} -T 3 -My 3`,
    amplitude: 0.03,
  },
  {
    name: 'YamamotoBiaxialHDR',
    script: `${SPACE} element YamamotoBiaxialHDR 1 1 2 1 <DDo=0.1> <DDi=0.02> <Hr=0.2> -coRS <cr=1.1> <cs=0.9> \\
      -mass <mass=2.0>`,
    amplitude: 0.01,
    inexact: { reason: 'as in OpenSees, it is the initial one', error: 1 },
  },
  {
    name: 'multipleShearSpring',
    script: `${SPACE} uniaxialMaterial Steel01 5 <Fy=60.0> 9000.0 0.2; element multipleShearSpring 1 1 2 5 -mat 5`,
    amplitude: 0.03,
  },
  {
    name: 'multipleShearSpring, scaled',
    script: `${SPACE} uniaxialMaterial Steel02 5 <Fy=60.0> 9000.0 0.2
      element multipleShearSpring 1 1 2 5 -mat 5 -lim <limDisp=0.01>`,
    amplitude: 0.03,
    inexact: { reason: 'as in OpenSees, it has a scale of its own', error: 1 },
  },
  {
    name: 'MVLEM',
    script: `${PLANE} uniaxialMaterial Elastic 5 <material 5 E=9.0e5>
      element MVLEM 1 <Dens=2.4> 1 2 3 <c=0.4> -thick <thick1=0.25> 0.15 0.2 -width 0.25 <width2=0.6> 0.2 \\
        -rho 0.025 0.004 <rho3=0.03> -matConcrete 4 4 4 -matSteel 1 1 1 -matShear 5`,
    amplitude: 0.02,
  },
  {
    name: 'Joint2D',
    script: `${unmarked(PLANE)} node 11 0 -0.3; node 12 0.25 0; node 13 0 0.3; node 14 -0.25 0
      uniaxialMaterial Steel01 5 <spring 5 Fy=150.0> 1.2e4 0.05
      element Joint2D 1 11 12 13 14 15 0 2 3 2 5 0`,
    amplitude: 0.03,
  },
];
