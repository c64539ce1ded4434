import { demand } from '../../base/errors.js';
import type { Node } from '../../fem/domain/node.js';
import type { Element } from '../../fem/elements/element.js';
import { Joint2d, jointCentre } from '../../fem/elements/links/joint-2d.js';
import { type Context, form, int, nodeTag } from '../../session/declare/index.js';
import { uniaxialMaterials } from '../materials/uniaxial.js';
import { noMore } from './arguments.js';
import { element, elementPlace } from './element.js';

type JointWords = Record<`Nd${1 | 2 | 3 | 4}`, Node> &
  Record<'NdC' | 'MatC' | 'LrgDspTag', number> &
  Partial<Record<`Mat${1 | 2 | 3 | 4}`, number>>;

function joint(words: JointWords, context: Context): () => Element {
  const { domain, model, session } = context;
  const { Mat1 = 0, Mat2 = 0, Mat3 = 0, Mat4 = 0, MatC, LrgDspTag } = words;
  const materials = model.library(uniaxialMaterials);
  const laws = [
    ...[Mat1, Mat2, Mat3, Mat4].map((tag) => (tag === 0 ? undefined : materials.get(tag))),
    materials.get(MatC),
  ];
  demand([0, 1, 2].includes(LrgDspTag), `LrgDspTag must be 0, 1 or 2, not ${LrgDspTag}`);
  if (LrgDspTag === 2)
    session.monitor.notice(
      'Joint2D: with LrgDspTag 2 the arms turn step by step, as with 1, and their length is not corrected',
    );
  const faces = [words.Nd1, words.Nd2, words.Nd3, words.Nd4];
  const centre = domain.addNode(words.NdC, jointCentre(faces), 4);
  return () => {
    const made = new Joint2d(elementPlace(context, ...faces, centre), laws);
    for (const tie of made.ties(LrgDspTag === 0 ? undefined : () => domain.motion.last.u)) domain.addTie(tie);
    return made;
  };
}

const nodes = [nodeTag('Nd1'), nodeTag('Nd2'), nodeTag('Nd3'), nodeTag('Nd4'), int('NdC')] as const;
const panel = [int('MatC'), int('LrgDspTag'), noMore] as const;

const joint2d = element('Joint2D', {
  summary: 'A beam-column joint with a shear panel, and a rotational spring at each of its four faces.',
  details:
    'The nodes run around the joint. NdC is a new tag for the central node, which has four degrees of freedom. ' +
    'A face with material 0 is rigid. With LrgDspTag 1 the geometry follows the deformation from step to step.',
  aliases: ['Joint2d'],
  forms: [
    form({ ndm: 2, args: [...nodes, int('Mat1'), int('Mat2'), int('Mat3'), int('Mat4'), ...panel], build: joint }),
    form({ ndm: 2, args: [...nodes, ...panel], build: joint }),
  ],
});

export const jointTypes = [joint2d];
