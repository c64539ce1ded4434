import { demand } from '../../base/errors.js';
import { deriveAll } from '../../fem/component.js';
import { ElasticIsotropic } from '../../fem/materials/nd/elastic-isotropic.js';
import { ElasticOrthotropic } from '../../fem/materials/nd/elastic-orthotropic.js';
import { FluidSolidPorous } from '../../fem/materials/nd/fluid-solid-porous.js';
import { J2Plasticity } from '../../fem/materials/nd/j2-plasticity.js';
import { MultiYieldClay } from '../../fem/materials/nd/multi-yield-clay.js';
import {
  type LawMaker,
  type NdLaw,
  NdMaterial,
  type NdPlace,
  PLANE_STRAIN,
  PLANE_STRESS,
  PLATE_FIBER,
  SOLID,
  type Space,
} from '../../fem/materials/nd/nd-law.js';
import { PlateFromPlaneStress } from '../../fem/materials/nd/plate-from-plane-stress.js';
import { PlateRebar } from '../../fem/materials/nd/plate-rebar.js';
import { lawInSpace } from '../../fem/materials/nd/reduced.js';
import { SimplifiedJ2 } from '../../fem/materials/nd/simplified-j2.js';
import { MaterialStaging } from '../../fem/materials/nd/staged.js';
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
    const inOne = (space: Space): NdLaw | undefined => make({ site, space, count: 1 });
    const specimen = inOne(PLANE_STRESS) ?? inOne(PLATE_FIBER) ?? inOne(PLANE_STRAIN);
    if (specimen) deriveAll(specimen);
    model.library(ndMaterials).add(tag, new NdMaterial(tag, type, make));
  },
});

const elasticIsotropic = nd('ElasticIsotropic', {
  summary: 'Linear elastic and isotropic, with an optional mass density.',
  aliases: ['ElasticIsotropic3D'],
  args: [real('E'), real('nu'), real('rho', 0)],
  build: (args) => (place) => new ElasticIsotropic(place, args),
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
  build: (args) => (place) => lawInSpace(place, (solid) => new ElasticOrthotropic(solid, args)),
});

const j2Plasticity = nd('J2Plasticity', {
  summary: 'Von Mises plasticity with saturating and linear isotropic hardening, and optional viscosity eta.',
  aliases: ['J2'],
  args: [real('K'), real('G'), real('sig0'), real('sigInf'), real('delta'), real('H'), real('eta', 0), real('rho', 0)],
  build: (args) => (place) => lawInSpace(place, (solid) => new J2Plasticity(solid, args)),
});

const linearHardening = [real('G'), real('K'), real('sig0'), real('H_kin'), real('H_iso')] as const;

const simplifiedJ2 = nd('Simplified3DJ2', {
  summary: 'Von Mises plasticity with linear kinematic and isotropic hardening.',
  details: 'In a solid, the responses strain and plasticStrainDev hold half the engineering shear strains.',
  aliases: ['3DJ2'],
  args: linearHardening,
  build: (args) => (place) => lawInSpace(place, (solid) => new SimplifiedJ2(solid, args)),
});

const planeStressSimplifiedJ2 = nd('PlaneStressSimplifiedJ2', {
  summary: 'Simplified3DJ2 in plane stress. The response strain33 is the strain across the plane.',
  args: linearHardening,
  build: (args) => (place) =>
    place.space === PLANE_STRESS ? lawInSpace(place, (solid) => new SimplifiedJ2(solid, args)) : undefined,
});

function wrapper(name: string, served: Space): TypeDeclaration<LawMaker> {
  return nd(name, {
    summary: `A three-dimensional material as a ${served.name} material.`,
    aliases: [`${name}Material`],
    args: [reference('material', ndMaterials)],
    build({ material }, { session }) {
      const solid = material.make({ site: scratchSite(session.monitor), space: SOLID, count: 1 });
      demand(solid !== undefined, `nDMaterial ${material.tag} (${material.type}) is not three-dimensional`);
      return (place) => (place.space === served ? material.create(place) : undefined);
    },
  });
}

const plateRebar = nd('PlateRebar', {
  summary: 'Bars of a uniaxial material, smeared into a layer of a shell at an angle in degrees.',
  aliases: ['PlateRebarMaterial'],
  args: [reference('material', uniaxialMaterials), real('angle')],
  build:
    ({ material, angle }) =>
    (place) => {
      if (place.space !== PLATE_FIBER) return undefined;
      const bars = Array.from({ length: place.count }, () => material.create(place.site));
      return new PlateRebar(place, { angle }, bars);
    },
});

const plateFromPlaneStress = nd('PlateFromPlaneStress', {
  summary: 'A plane stress material as a layer of a shell, with an elastic modulus for shear across it.',
  aliases: ['PlateFromPlaneStressMaterial'],
  args: [reference('material', ndMaterials), real('OutofPlaneModulus')],
  build:
    ({ material, OutofPlaneModulus }) =>
    (place) =>
      place.space === PLATE_FIBER
        ? new PlateFromPlaneStress(place, { OutofPlaneModulus }, [
            material.create({ ...place, space: PLANE_STRESS, isInner: true }),
          ])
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
    const staging = new MaterialStaging(tag);
    const make = (place: NdPlace): NdLaw => new MultiYieldClay(place, constants, { staging, curve });
    return (place) => (place.space.free.length === 0 ? make(place) : lawInSpace(place, make));
  },
});

const fluidSolidPorous = nd('FluidSolidPorous', {
  summary: 'A saturated soil, whose pore fluid cannot drain once updateMaterialStage gives it stage 1.',
  details: 'Its stress is the effective one. pressure gives the excess, positive in tension, and its ratio.',
  args: [dimensions, reference('soil', ndMaterials), real('combinedBulkModul'), real('pa', 101)],
  build({ soil, ...constants }, { tag }) {
    const staging = new MaterialStaging(tag);
    return (place) => {
      const skeleton = place.space.free.length === 0 ? soil.make({ ...place, isInner: true }) : undefined;
      return skeleton && new FluidSolidPorous(place, constants, { staging, skeleton });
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
