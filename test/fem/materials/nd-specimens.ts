// A script for each nD law and plate section, which puts it into element 1.

const J2 = 'nDMaterial J2Plasticity 2 1.7e5 8e4 100 180 300 4e3 5e3 2.0';
const CLAY = 'nDMaterial PressureIndependMultiYield 2 3 1.8 8e4 1.7e5 90 0.1 8 80 0.5 6';
const ELASTIC = 'nDMaterial ElasticIsotropic 2 2e5 0.3 2.0';
const NODES = 'node 1 0 0 0; node 2 1 0 0; node 3 1 1 0; node 4 0 1 0';
const SOLID = `${NODES}; node 5 0 0 1; node 6 1 0 1; node 7 1 1 1; node 8 0 1 1; element SSPbrick 1 1 2 3 4 5 6 7 8 2`;
const solid = (define: string, after = '') => `model basic -ndm 3 -ndf 3; ${define}; ${SOLID}; ${after}`;
const plane = (define: string, state: string) =>
  `model basic -ndm 2 -ndf 2; ${define}; node 1 0 0; node 2 1 0; node 3 0 1; element tri31 1 1 2 3 1 ${state} 1`;
const plate = (define: string) => `model basic -ndm 3 -ndf 6; ${define}; ${NODES}; element ShellMITC4 1 1 2 3 4 1`;
const plastic = (tag: number) => `updateMaterialStage -material ${tag} -stage 1`;

export const SPECIMENS = {
  ElasticIsotropic: solid(ELASTIC),
  ElasticOrthotropic: solid('nDMaterial ElasticOrthotropic 2 3e5 2e5 1e5 0.3 0.25 0.1 9e4 7e4 5e4 2.0'),
  J2Plasticity: solid(J2),
  Simplified3DJ2: solid('nDMaterial Simplified3DJ2 2 8e4 1.7e5 100 9e3 2e3'),
  PlaneStressSimplifiedJ2: plane('nDMaterial PlaneStressSimplifiedJ2 1 8e4 1.7e5 100 9e3 2e3', 'PlaneStress'),
  PressureIndependMultiYield: solid(CLAY, plastic(2)),
  FluidSolidPorous: solid(
    'nDMaterial ElasticIsotropic 1 2e5 0.3 2.0; nDMaterial FluidSolidPorous 2 3 1 2e5',
    plastic(2),
  ),
  PlaneStress: plane(`${J2}; nDMaterial PlaneStress 1 2`, 'PlaneStress'),
  PlaneStrain: plane(`${J2}; nDMaterial PlaneStrain 1 2`, 'PlaneStrain'),
  ElasticMembranePlateSection: plate('section ElasticMembranePlateSection 1 2e5 0.3 0.2 2.0 0.8'),
  PlateFiber: plate(`${ELASTIC}; nDMaterial PlateFiber 3 2; section PlateFiber 1 3 0.2`),
  LayeredShell: plate(`${J2}; nDMaterial PlateFromPlaneStress 3 2 7e4; uniaxialMaterial Steel01 1 100 2e5 0.05
    nDMaterial PlateRebar 4 1 30; section LayeredShell 1 2 3 0.1 4 0.05`),
};
