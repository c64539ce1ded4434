import { demand } from '../../base/errors.js';
import { MultipleShearSpring } from '../../fem/elements/isolators/multiple-shear-spring.js';
import { YamamotoHdr } from '../../fem/elements/isolators/yamamoto-hdr.js';
import type { LinkConstants } from '../../fem/elements/links/link.js';
import { orientation } from '../../fem/elements/links/orientation.js';
import { choice, count, fixedReals, flag, optional, real, reference } from '../../session/declare/index.js';
import { uniaxialMaterials } from '../materials/uniaxial.js';
import { ends } from './arguments.js';
import { element, elementPlace } from './element.js';

const linkFlags = [
  flag('-orient', fixedReals('x', 3), optional(fixedReals('yp', 3))),
  flag('-mass', real('mass', 0)),
] as const;
const AXES = 'Local x runs from node to node; -orient takes x and yp, or yp alone.';
const MOST_SPRINGS = 360;

function linkConstants({ x, yp, mass }: { x?: number[]; yp?: number[]; mass: number }): LinkConstants {
  return { mass, ...(yp ? orientation(x, yp) : orientation(undefined, x)) };
}

const yamamoto = element('YamamotoBiaxialHDR', {
  summary: 'The coupled shear of a high-damping rubber bearing, in newtons and metres.',
  details: `Type 1 is the rubber X0.6R. It has no axial or rotational stiffness. ${AXES}`,
  ndm: 3,
  args: [
    ...ends,
    choice('Tp', ['1']),
    real('DDo'),
    real('DDi'),
    real('Hr'),
    flag('-coRS', real('cr', 1), real('cs', 1)),
    ...linkFlags,
  ],
  build({ iNode, jNode, DDo, DDi, Hr, cr, cs, ...words }, context) {
    return () =>
      new YamamotoHdr(elementPlace(context, iNode, jNode), { DDo, DDi, Hr, cr, cs, ...linkConstants(words) });
  },
});

const multipleShearSpring = element('multipleShearSpring', {
  summary: 'Like springs that radiate in the local y-z plane, for shear that is alike in every direction.',
  details: `With -lim, their sum is scaled to answer a push of limDisp or more as one spring would. ${AXES}`,
  aliases: ['MSS'],
  ndm: 3,
  args: [
    ...ends,
    count('nSpring'),
    flag('-mat', reference('matTag', uniaxialMaterials)),
    flag('-lim', real('limDisp')),
    ...linkFlags,
  ],
  build({ iNode, jNode, nSpring, matTag, limDisp, ...words }, context) {
    demand(matTag !== undefined, 'missing -mat');
    demand(nSpring <= MOST_SPRINGS, `nSpring must be at most ${MOST_SPRINGS}`);
    return () =>
      new MultipleShearSpring(elementPlace(context, iNode, jNode), linkConstants(words), matTag, nSpring, limDisp);
  },
});

export const isolatorTypes = [yamamoto, multipleShearSpring];
