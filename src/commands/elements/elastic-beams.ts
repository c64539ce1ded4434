import { ElasticBeam, type ElasticBeamConstants } from '../../fem/elements/beams/elastic-beam.js';
import { ElasticSectionBeam } from '../../fem/elements/beams/elastic-section-beam.js';
import type { Element } from '../../fem/elements/element.js';
import { type Context, flag, form, int, real } from '../declare/index.js';
import { sections } from '../sections/section.js';
import { ends, noMore } from './arguments.js';
import { beamPlace, type BeamWords, massFlags, transfTag } from './beams.js';
import { element } from './element.js';

/** -alpha and -depth serve thermal loads alone. */
const planeFlags = [
  ...massFlags,
  flag(['-release', '-releasez'], int('releasez', 0)),
  flag('-alpha', real('alpha')),
  flag(['-depth', '-d'], real('depth')),
] as const;
const spaceFlags = [
  ...massFlags,
  flag('-releasez', int('releasez', 0)),
  flag('-releasey', int('releasey', 0)),
] as const;
const planeProperties = [real('A'), real('E'), real('Iz')] as const;
const spaceProperties = [real('A'), real('E'), real('G'), real('J'), real('Iy'), real('Iz')] as const;

function byProperties(words: BeamWords & Omit<ElasticBeamConstants, 'rho'>, context: Context): () => Element {
  const { A, E, Iz, Iy, G = 0, J, Avy = 0, Avz = 0, releasez, releasey, massDens: rho } = words;
  const inSpace = context.model.ndm === 3 && { Iy, J, Avz, releasey };
  const place = beamPlace(words, context);
  return () => new ElasticBeam(place, { A, E, Iz, G, Avy, releasez, rho, ...inSpace });
}

function bySection(
  words: BeamWords & { secTag: number; releasez: number; releasey?: number },
  context: Context,
): () => Element {
  const { releasez, releasey, massDens: rho } = words;
  const section = context.model.library(sections).get(words.secTag);
  const place = beamPlace(words, context);
  return () => new ElasticSectionBeam(place, { releasez, releasey, rho }, section);
}

const elasticBeamColumn = element('elasticBeamColumn', {
  summary: 'A prismatic elastic beam, by its properties or the initial rigidities of a section.',
  details: 'A release frees the moment at end i (1), end j (2) or both (3). Shear areas add shear deformation.',
  aliases: ['elasticBeam', 'ElasticBeamColumn'],
  forms: [
    form({ ndm: 2, args: [...ends, ...planeProperties, transfTag, ...planeFlags], build: byProperties }),
    form({
      ndm: 2,
      args: [...ends, ...planeProperties, real('G'), real('Avy'), transfTag, noMore, ...planeFlags],
      build: byProperties,
    }),
    form({ ndm: 2, args: [...ends, int('secTag'), transfTag, noMore, ...planeFlags], build: bySection }),
    form({ ndm: 3, args: [...ends, ...spaceProperties, transfTag, ...spaceFlags], build: byProperties }),
    form({
      ndm: 3,
      args: [...ends, ...spaceProperties, real('Avy'), real('Avz'), transfTag, noMore, ...spaceFlags],
      build: byProperties,
    }),
    form({ ndm: 3, args: [...ends, int('secTag'), transfTag, noMore, ...spaceFlags], build: bySection }),
  ],
});

export const elasticBeamTypes = [elasticBeamColumn];
