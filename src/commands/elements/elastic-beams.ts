import { ElasticBeam } from '../../fem/elements/beams/elastic-beam.js';
import {
  type BeamProperties,
  type ModifiedConstants,
  ModifiedProperties,
  type PrismaticConstants,
  PrismaticProperties,
  type Releases,
  SectionProperties,
} from '../../fem/elements/beams/properties.js';
import { TimoshenkoBeam } from '../../fem/elements/beams/timoshenko-beam.js';
import type { Element } from '../../fem/elements/element.js';
import { FrameTheory } from '../../fem/transforms/frame.js';
import { TransformDefinition } from '../../fem/transforms/transform.js';
import { type Context, flag, form, int, positive, real, toggle } from '../../session/declare/index.js';
import { sections } from '../sections/section.js';
import { ends, noMore } from './arguments.js';
import { dampFlag } from '../model/damping.js';
import { beamPlace, type BeamWords, massFlags, transfTag } from './beams.js';
import { element } from './element.js';
import { warnOfNegativeSizes } from '../sections/negative-sizes.js';

/** They serve thermal loads alone. */
const thermalFlags = [
  flag(['-alpha', '-Alpha', '-ALPHA'], real('alpha')),
  flag(['-depth', '-d', '-D'], real('depth')),
] as const;
const planeFlags = [
  ...massFlags,
  dampFlag,
  flag(['-release', '-releasez'], int('releasez', 0)),
  ...thermalFlags,
] as const;
const spaceFlags = [
  ...massFlags,
  dampFlag,
  flag('-releasez', int('releasez', 0)),
  flag('-releasey', int('releasey', 0)),
] as const;
const inPlane = [real('A'), real('E'), real('Iz')] as const;
const inSpace = [real('A'), real('E'), real('G'), real('J'), real('Iy'), real('Iz')] as const;
const bySection = [int('secTag'), transfTag, noMore] as const;

/** The fields whose names fit a pattern. */
function picked<T>(words: T & object, names: RegExp): T {
  return Object.fromEntries(Object.entries(words).filter(([name]) => names.test(name))) as T;
}

type Given = PrismaticConstants | (Releases & { secTag: number });

function propertiesOf(words: Given, context: Context, alwaysShears = false): BeamProperties {
  const { domain, model } = context;
  if ('secTag' in words) {
    const section = model.library(sections).get(words.secTag);
    return new SectionProperties(domain, model.ndm, picked<Releases>(words, /^release/), section, alwaysShears);
  }
  warnOfNegativeSizes(words, context);
  const { A, E, Iz, Iy, G = 0, J, Avy = 0, Avz = 0, releasez, releasey } = words;
  const constants =
    model.ndm === 2 ? { A, E, Iz, G, Avy, releasez } : { A, E, Iz, Iy, G, J, Avy, Avz, releasez, releasey };
  return new PrismaticProperties(domain, model.ndm, constants);
}

function elastic(words: BeamWords & Given, context: Context): () => Element {
  return () => {
    const properties = propertiesOf(words, context);
    if (properties instanceof SectionProperties && properties.shearCount > 0) {
      context.session.monitor.notice(
        `${context.type} deforms in shear as its section says; OpenSees 3.8.0 ignores that`,
      );
    }
    return new ElasticBeam(beamPlace(words, context), { rho: words.massDens }, properties);
  };
}

const elasticBeamColumn = element('elasticBeamColumn', {
  summary: 'A prismatic elastic beam, by its properties or the initial rigidities of a section.',
  details: 'A release frees the moment at end i (1), end j (2) or both (3). Shear areas add shear deformation.',
  aliases: ['elasticBeam', 'ElasticBeamColumn'],
  forms: [
    form({ ndm: 2, args: [...ends, ...inPlane, transfTag, ...planeFlags], build: elastic }),
    form({
      ndm: 2,
      args: [...ends, ...inPlane, real('G'), real('Avy'), transfTag, noMore, ...planeFlags],
      build: elastic,
    }),
    form({ ndm: 2, args: [...ends, ...bySection, ...planeFlags], build: elastic }),
    form({ ndm: 3, args: [...ends, ...inSpace, transfTag, ...spaceFlags], build: elastic }),
    form({
      ndm: 3,
      args: [...ends, ...inSpace, real('Avy'), real('Avz'), transfTag, noMore, ...spaceFlags],
      build: elastic,
    }),
    form({ ndm: 3, args: [...ends, ...bySection, ...spaceFlags], build: elastic }),
  ],
});

function modified(words: BeamWords & ModifiedConstants, context: Context): () => Element {
  const constants = picked<ModifiedConstants>(words, /^([AEGJ]|I[yz]|K\d\d[yz]?)$/);
  warnOfNegativeSizes(constants, context);
  const properties = new ModifiedProperties(context.domain, context.model.ndm, constants);
  return () => new ElasticBeam(beamPlace(words, context), { rho: words.massDens }, properties);
}

const summary = 'An elastic beam with the coefficients K11, K33 and K44 in place of the usual 4, 4 and 2.';
const modifiedFlags = [flag(['-mass', '-rho', '-RHO'], real('massDens', 0)), massFlags[1], massFlags[2]] as const;

const modElasticBeam2d = element('ModElasticBeam2d', {
  summary,
  aliases: ['modElasticBeam2d'],
  ndm: 2,
  args: [...ends, ...inPlane, real('K11'), real('K33'), real('K44'), transfTag, ...modifiedFlags, ...thermalFlags],
  build: modified,
});

const modElasticBeam3d = element('ModElasticBeam3d', {
  summary,
  aliases: ['modElasticBeam3d'],
  ndm: 3,
  args: [
    ...ends,
    ...inSpace,
    real('K11y'),
    real('K33y'),
    real('K44y'),
    real('K11z'),
    real('K33z'),
    real('K44z'),
    transfTag,
    ...modifiedFlags,
  ],
  build: modified,
});

function timoshenko(words: BeamWords & Given & { geomNonlinear: boolean }, context: Context): () => Element {
  const place = beamPlace(words, context);
  const { tag, type, ndm, constants } = place.transformation;
  if (type !== 'Linear' && !words.geomNonlinear) {
    context.session.monitor.warn(
      `${context.type} takes only its axes from geomTransf ${type}; -geomNonlinear adds P-Delta`,
    );
  }
  const transformation = new TransformDefinition(
    tag,
    type,
    ndm,
    constants,
    words.geomNonlinear ? FrameTheory.PDelta : FrameTheory.Linear,
  );
  return () => {
    const properties = propertiesOf(words, context, true);
    const shears = !(properties instanceof SectionProperties) || properties.shearCount === ndm - 1;
    if (!shears)
      context.session.monitor.warn(`${context.type}: its section has no Vy or Vz, so it is rigid in that shear`);
    return new TimoshenkoBeam({ ...place, transformation }, { rho: words.massDens }, properties);
  };
}

const timoshenkoFlags = [...massFlags, toggle('-geomNonlinear')] as const;
const moduli = [real('E'), positive('G'), real('A')] as const;

const elasticTimoshenkoBeam = element('ElasticTimoshenkoBeam', {
  summary: 'A prismatic elastic beam with shear deformation, and rotary inertia in its consistent mass.',
  details:
    'The transformation gives only its axes and offsets. -geomNonlinear adds the consistent geometric stiffness.',
  aliases: ['elasticTimoshenkoBeam'],
  forms: [
    form({
      ndm: 2,
      args: [...ends, ...moduli, real('Iz'), positive('Avy'), transfTag, ...timoshenkoFlags],
      build: timoshenko,
    }),
    form({
      ndm: 3,
      args: [
        ...ends,
        ...moduli,
        real('J'),
        real('Iy'),
        real('Iz'),
        positive('Avy'),
        positive('Avz'),
        transfTag,
        ...timoshenkoFlags,
      ],
      build: timoshenko,
    }),
    form({ args: [...ends, ...bySection, ...timoshenkoFlags], build: timoshenko }),
  ],
});

export const elasticBeamTypes = [elasticBeamColumn, modElasticBeam2d, modElasticBeam3d, elasticTimoshenkoBeam];
