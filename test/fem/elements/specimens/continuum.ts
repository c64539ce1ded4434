import { type Specimen, unmarked } from './specimen.js';

const ELASTIC = 'nDMaterial ElasticIsotropic 1 <E=3.0e6> <nu=0.25> <material rho=2.4>';
const PLASTIC = 'nDMaterial J2Plasticity 1 <K=1.7e8> <G=7.7e7> <sig0=2.5e5> <sigInf=3.5e5> <delta=40.0> <H=2.0e6>';
const HARDENING = '<G=7.7e7> <K=1.7e8> <sig0=2.5e5> <H_kin=9.0e6> <H_iso=2.0e6>';
const ORTHOTROPIC = `nDMaterial ElasticOrthotropic 2 <Ex=3e6> <Ey=2e6> 1e6 <vxy=0.3> 0.25 0.1 <Gxy=9e5> 7e5 5e5`;
const CLAY = `nDMaterial PressureIndependMultiYield 1 2 <material rho=1.8> <shearModulus 1=3e4> <bulkModulus=1.5e5> \\
  <cohesion=90.0> <peakShearStra=0.1> <frictionAngle=8.0> <refPress=80.0> <pressDependCoe=0.5> 6`;
const LOADS = '<pressure=150.0> <rho=1.8> <b1=12.0> <b2=-60.0>';

const FLAT = `model basic -ndm 2 -ndf 2
  node 1 0.0 0.0; node 2 <node 2 coord 1=1.1> 0.15; node 3 0.9 0.9; node 4 0.1 0.7
  node 5 0.5 0.05; node 6 1.05 0.5; node 7 0.5 0.85; node 8 0.02 0.35; node 9 0.47 0.44\n`;
const BLOCK = `model basic -ndm 3 -ndf 3
  node 1 0.0 0.0 0.0; node 2 1.1 0.1 0.0; node 3 1.0 0.9 0.1; node 4 -0.1 0.8 0.0
  node 5 0.1 0.0 0.9; node 6 1.0 -0.1 <node 6 coord 3=1.1>; node 7 1.1 1.0 0.8; node 8 0.0 0.9 1.0\n`;
const UPRIGHT = `model basic -ndm 3 -ndf 3
  node 1 0.0 2 0.0; node 2 <node 2 coord 1=1.1> 2 0.15; node 3 0.9 2 0.9; node 4 0.1 2 0.7\n`;
const TILTED = `model basic -ndm 3 -ndf 6
  node 1 0.0 0.0 0.0; node 2 <node 2 coord 1=1.1> 0.15 0.3; node 3 0.9 0.9 0.09; node 4 0.1 0.7 -0.11\n`;

const RESULTANT = 'section ElasticMembranePlateSection 1 <E=3.0e7> <nu=0.2> <h=0.12> <rho=2.4> <Ep_mod=0.8>';
const LAYERED = `${PLASTIC.replace('<sig0=2.5e5>', '2.5e5')}; nDMaterial PlateFromPlaneStress 3 1 <OutofPlaneModulus=7e7>
  uniaxialMaterial Steel02 1 <Fy=3.0e5> 2.0e8 0.05; nDMaterial PlateRebar 4 1 <angle=30.0>
  section LayeredShell 1 3  1 <t1=0.04>  4 <t2=0.004>  3 0.05`;
const UPDATED = { reason: 'as in OpenSees, its geometric stiffness is that of the membrane forces alone', error: 0.1 };

const specimen = (name: string, before: string, words: string, more: Partial<Specimen> = {}): Specimen => ({
  name,
  script: `${before}\nelement ${name.split(' ')[0]} 1 ${words}`,
  amplitude: 0.004,
  ...more,
});

export const continuum: Specimen[] = [
  specimen('quad', FLAT + ELASTIC, '1 2 3 4 <thickness=0.3> PlaneStress 1'),
  specimen('quad that yields', FLAT + PLASTIC, `1 2 3 4 0.3 PlaneStress 1 ${LOADS}`),
  specimen(
    'quad of linear hardening',
    `${FLAT}nDMaterial PlaneStressSimplifiedJ2 1 ${HARDENING}`,
    '1 2 3 4 0.3 PlaneStress 1',
  ),
  specimen('quad of clay', FLAT + CLAY, '1 2 3 4 0.3 PlaneStrain 1; updateMaterialStage -material 1 -stage 1', {
    inexact: { reason: 'as in OpenSees, it is the continuum tangent', error: 0.2 },
  }),
  specimen(
    'quad of saturated soil',
    `${FLAT}nDMaterial ElasticIsotropic 2 <E=3.0e4> 0.3; nDMaterial FluidSolidPorous 1 2 2 <combinedBulkModul=2.2e6> 1e6`,
    '1 2 3 4 0.3 PlaneStrain 1; updateMaterialStage -material 1 -stage 1',
    { otherStart: 'as in OpenSees, it leaves out the fluid' },
  ),
  specimen('quad3d', UPRIGHT + PLASTIC, `1 2 3 4 <thickness=0.3> PlaneStress 1 ${LOADS}`),
  specimen('stdBrick of linear hardening', `${BLOCK}nDMaterial Simplified3DJ2 1 ${HARDENING}`, '1 2 3 4 5 6 7 8 1'),
  specimen('quad8n', `${FLAT}${ORTHOTROPIC}; nDMaterial PlaneStrain 1 2`, `1 2 3 4 5 6 7 8 0.3 PlaneStrain 1 ${LOADS}`),
  specimen('quad9n', `${FLAT}${ORTHOTROPIC}; nDMaterial PlaneStress 1 2`, '1 2 3 4 5 6 7 8 9 0.3 PlaneStress 1'),
  specimen('tri31', FLAT + PLASTIC, `1 2 3 0.3 PlaneStrain 1 ${LOADS}`),
  specimen('tri6n', FLAT + ELASTIC, '1 2 3 5 6 9 0.3 PlaneStrain 1'),
  specimen('bbarQuad', FLAT + PLASTIC, '1 2 3 4 <thickness=0.3> 1'),
  specimen('enhancedQuad', FLAT + PLASTIC, '1 2 3 4 <thickness=0.3> PlaneStrain 1'),
  specimen('SSPquad', FLAT + PLASTIC, '1 2 3 4 1 PlaneStrain <thickness=0.3> <b1=12.0> 0.0'),
  specimen('stdBrick', BLOCK + ELASTIC, '1 2 3 4 5 6 7 8 1 <b1=15.0> 8.0 <b3=-70.0>'),
  specimen('bbarBrick', BLOCK + PLASTIC, '1 2 3 4 5 6 7 8 1'),
  specimen('SSPbrick', BLOCK + ELASTIC, '1 2 3 4 5 6 7 8 1'),
  specimen('ShellMITC4', TILTED + RESULTANT, '1 2 3 4 1'),
  specimen('ShellMITC4 of layers', TILTED + LAYERED, '1 2 3 4 1'),
  specimen('ShellDKGQ', `${TILTED}${ELASTIC}; nDMaterial PlateFiber 2 1; section PlateFiber 1 2 <h=0.1>`, '1 2 3 4 1'),
  specimen('ASDShellQ4', TILTED + RESULTANT, '1 2 3 4 1 -noeas -local 1 1 0'),
  specimen('ASDShellQ4 of layers', TILTED + unmarked(LAYERED), '1 2 3 4 1'),
  specimen('ASDShellQ4 in large rotations', TILTED + unmarked(RESULTANT), '1 2 3 4 1 -corotational', {
    amplitude: 0.1,
  }),
  specimen('ShellDKGT', TILTED + RESULTANT, '1 2 3 1'),
  specimen('ShellNLDKGQ', TILTED + RESULTANT, '1 2 3 4 1', { inexact: UPDATED }),
  specimen('ShellNLDKGT', TILTED + RESULTANT, '1 2 3 1', { inexact: UPDATED, amplitude: 0.001 }),
];
