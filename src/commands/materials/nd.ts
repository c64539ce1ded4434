import { demand } from '../../base/errors.js';
import { deriveAll } from '../../fem/component.js';
import { ElasticIsotropic } from '../../fem/materials/nd/elastic-isotropic.js';
import { ElasticOrthotropic } from '../../fem/materials/nd/elastic-orthotropic.js';
import { FluidSolidPorous } from '../../fem/materials/nd/fluid-solid-porous.js';
import { J2Plasticity } from '../../fem/materials/nd/j2-plasticity.js';
import { MultiYieldClay } from '../../fem/materials/nd/multi-yield-clay.js';
import {
  type LawMaker,
  NdMaterial,
  PLANE_STRAIN,
  PLANE_STRESS,
  PLATE_FIBER,
  SOLID,
  type Space,
} from '../../fem/materials/nd/nd-law.js';
import { PlateFromPlaneStress } from '../../fem/materials/nd/plate-from-plane-stress.js';
import { PlateRebar } from '../../fem/materials/nd/plate-rebar.js';
import { inSpace } from '../../fem/materials/nd/reduced.js';
import { SimplifiedJ2 } from '../../fem/materials/nd/simplified-j2.js';
import { LibraryKind } from '../../fem/model.js';
import { scratchSite } from '../../fem/scratch-site.js';
import { choice, family, optional, real, reals, reference, type TypeDeclaration } from '../../session/declare/index.js';
import { named, uniaxialMaterials, unused } from './uniaxial.js';

export const ndMaterials = new LibraryKind<NdMaterial>('nDMaterial');

const nd = family<LawMaker>('nDMaterial', {
  summary: 'Defines a material for plane, solid and shell elements.',
  details: 'A three-dimensional material serves in plane stress, plane strain and plates without a wrapper.',
  tag: 'after',
  install(make, { model, session, tag, type }) {
    const site = scratchSite(session.monitor);
    const specimen = make(site, PLANE_STRESS) ?? make(site, PLATE_FIBER) ?? make(site, PLANE_STRAIN);
    if (specimen) deriveAll(specimen);
    model.library(ndMaterials).add(tag, new NdMaterial(tag, type, make));
  },
});

const elasticIsotropic = nd('ElasticIsotropic', {
  summary: 'Linear elastic and isotropic, with an optional mass density.',
  aliases: ['ElasticIsotropic3D'],
  args: [real('E'), real('nu'), real('rho', 0)],
  build: (args) => (site, space) => new ElasticIsotropic(site, space, args),
});

const elasticOrthotropic = nd('ElasticOrthotropic', {
  summary: 'Linear elastic, with planes of symmetry normal to the axes.',
  aliases: ['ElasticOrthotropic3D'],
  args: [
    ...([real('Ex'), real('Ey'), real('Ez')] as const),
    ...([real('vxy'), real('vyz'), real('vzx')] as const),
    ...([real('Gxy'), real('Gyz'), real('Gzx')] as const),
    real('rho', 0),
  ],
  build: (args) => (site, space) => inSpace(space, new ElasticOrthotropic(site, args)),
});

const j2Plasticity = nd('J2Plasticity', {
  summary: 'Von Mises plasticity with saturating and linear isotropic hardening, and optional viscosity eta.',
  aliases: ['J2'],
  args: [real('K'), real('G'), real('sig0'), real('sigInf'), real('delta'), real('H'), real('eta', 0), real('rho', 0)],
  build: (args) => (site, space) => inSpace(space, new J2Plasticity(site, args)),
});

const linearHardening = [real('G'), real('K'), real('sig0'), real('H_kin'), real('H_iso')] as const;

const simplifiedJ2 = nd('Simplified3DJ2', {
  summary: 'Von Mises plasticity with linear kinematic and isotropic hardening.',
  details: 'In a solid, the responses strain and plasticStrainDev hold half the engineering shear strains.',
  aliases: ['3DJ2'],
  args: linearHardening,
  build: (args) => (site, space) => inSpace(space, new SimplifiedJ2(site, args)),
});

const planeStressSimplifiedJ2 = nd('PlaneStressSimplifiedJ2', {
  summary: 'Simplified3DJ2 in plane stress. The response strain33 is the strain across the plane.',
  args: linearHardening,
  build: (args) => (site, space) => (space === PLANE_STRESS ? inSpace(space, new SimplifiedJ2(site, args)) : undefined),
});

function wrapper(name: string, served: Space): TypeDeclaration<LawMaker> {
  return nd(name, {
    summary: `A three-dimensional material as a ${served.name} material.`,
    aliases: [`${name}Material`],
    args: [reference('material', ndMaterials)],
    build({ material }, { session }) {
      const solid = material.make(scratchSite(session.monitor), SOLID);
      demand(solid !== undefined, `nDMaterial ${material.tag} (${material.type}) is not three-dimensional`);
      return (site, space) => (space === served ? material.create(site, space) : undefined);
    },
  });
}

const plateRebar = nd('PlateRebar', {
  summary: 'Bars of a uniaxial material, smeared into a layer of a shell at an angle in degrees.',
  aliases: ['PlateRebarMaterial'],
  args: [reference('material', uniaxialMaterials), real('angle')],
  build:
    ({ material, angle }) =>
    (site, space) =>
      space === PLATE_FIBER ? new PlateRebar(site, space, material.create(site), angle) : undefined,
});

const plateFromPlaneStress = nd('PlateFromPlaneStress', {
  summary: 'A plane stress material as a layer of a shell, with an elastic modulus for shear across it.',
  aliases: ['PlateFromPlaneStressMaterial'],
  args: [reference('material', ndMaterials), real('OutofPlaneModulus')],
  build:
    ({ material, OutofPlaneModulus }) =>
    (site, space) =>
      space === PLATE_FIBER
        ? new PlateFromPlaneStress(site, material.create(site, PLANE_STRESS), OutofPlaneModulus)
        : undefined,
});

const dimensions = unused(choice('nd', ['2', '3']));
const MOST_SURFACES = 100;

const pressureIndependMultiYield = nd('PressureIndependMultiYield', {
  summary: 'Clay under fast loading: nested yield surfaces in shear, whose strength does not follow the pressure.',
  details:
    'It is elastic until updateMaterialStage gives it stage 1; with friction, the pressure then fixes its strength ' +
    'and moduli. A negative noYieldSurf is followed by that many pairs of a shear strain and G / Gmax. Its stress ' +
    'includes the one across a plane, and ends with the share of the strength in use. It also has backbone p1 p2 ….',
  args: [
    dimensions,
    ...named('rho', 'refShearModul', 'refBulkModul', 'cohesi', 'peakShearStra'),
    real('frictionAng', 0),
    real('refPress', 100),
    real('pressDependCoe', 0),
    real('noYieldSurf', 20),
    optional(reals('pairs')),
  ],
  build({ noYieldSurf, pairs = [], ...constants }, { tag }) {
    const n = Math.abs(noYieldSurf);
    demand(Number.isInteger(n) && n >= 1 && n <= MOST_SURFACES, `it takes 1 to ${MOST_SURFACES} yield surfaces`);
    const needed = noYieldSurf < 0 ? 2 * n : 0;
    demand(pairs.length === needed, `noYieldSurf ${noYieldSurf} takes ${needed} further numbers, not ${pairs.length}`);
    const curve = needed === 0 ? n : Array.from({ length: n }, (_, m) => [pairs[2 * m], pairs[2 * m + 1]] as const);
    const staging = { tag, stage: 0 };
    return (site, space) =>
      space.free.length === 0
        ? new MultiYieldClay(site, space, staging, constants, curve)
        : inSpace(space, new MultiYieldClay(site, SOLID, staging, constants, curve));
  },
});

const fluidSolidPorous = nd('FluidSolidPorous', {
  summary: 'A saturated soil, whose pore fluid cannot drain once updateMaterialStage gives it stage 1.',
  details: 'Its stress is the effective one. pressure gives the excess, positive in tension, and its ratio.',
  args: [dimensions, reference('soil', ndMaterials), real('combinedBulkModul'), real('pa', 101)],
  build({ soil, ...constants }, { tag }) {
    const staging = { tag, stage: 0 };
    return (site, space) => {
      const skeleton = space.free.length === 0 ? soil.make(site, space) : undefined;
      return skeleton && new FluidSolidPorous(site, space, staging, constants, skeleton);
    };
  },
});

export const ndMaterialCommand = nd.command([
  elasticIsotropic,
  elasticOrthotropic,
  j2Plasticity,
  simplifiedJ2,
  planeStressSimplifiedJ2,
  pressureIndependMultiYield,
  fluidSolidPorous,
  wrapper('PlaneStress', PLANE_STRESS),
  wrapper('PlaneStrain', PLANE_STRAIN),
  wrapper('PlateFiber', PLATE_FIBER),
  plateRebar,
  plateFromPlaneStress,
]);
