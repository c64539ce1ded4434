import { demand } from '../../base/errors.js';
import type { Node } from '../../fem/domain/node.js';
import type { Element } from '../../fem/elements/element.js';
import { CoupledZeroLength } from '../../fem/elements/links/coupled-zero-length.js';
import { type BearingConstants, ElastomericBearing } from '../../fem/elements/links/elastomeric-bearing.js';
import type { LinkPlace } from '../../fem/elements/links/link.js';
import { orientation } from '../../fem/elements/links/orientation.js';
import { TwoNodeLink } from '../../fem/elements/links/two-node-link.js';
import { ZeroLengthSection } from '../../fem/elements/links/zero-length-section.js';
import { type Spring, ZeroLength } from '../../fem/elements/links/zero-length.js';
import type { UniaxialMaterial } from '../../fem/materials/uniaxial/uniaxial.js';
import {
  type Context,
  fixedReals,
  flag,
  form,
  int,
  ints,
  optional,
  real,
  reals,
  reference,
  references,
} from '../../session/declare/index.js';
import { uniaxialMaterials } from '../materials/uniaxial.js';
import { sections } from '../sections/section.js';
import { doRayleigh, ends, onOff } from './arguments.js';
import { dampFlag } from '../model/damping.js';
import { element, elementPlace } from './element.js';

const springFlags = [
  flag('-mat', references('materials', uniaxialMaterials)),
  flag(['-dir', '-dof'], ints('directions')),
] as const;
const orient = flag('-orient', fixedReals('x', 3), optional(fixedReals('yp', 3)));
const mass = flag('-mass', real('mass', 0));

function springsOf({ materials, directions }: { materials?: UniaxialMaterial[]; directions?: number[] }): Spring[] {
  demand(materials !== undefined && directions !== undefined, 'both -mat and -dir are needed');
  demand(materials.length === directions.length, `${materials.length} materials, but ${directions.length} directions`);
  return materials.map((material, i) => ({ material, direction: directions[i] }));
}

interface LinkWords {
  readonly iNode: Node;
  readonly jNode: Node;
  readonly doRayleigh: number;
  readonly x?: number[];
  readonly yp?: number[];
}

function linkPlace(words: LinkWords, context: Context): LinkPlace {
  return Object.assign(elementPlace(context, words.iNode, words.jNode), { damped: words.doRayleigh !== 0 });
}

const zeroLength = element('zeroLength', {
  summary: 'Springs between two nodes at one place, each a material along or about a local axis.',
  details: 'Directions 1 to 3 are along x, y and z, and 4 to 6 about them. In a plane, 3 is the rotation too.',
  args: [...ends, ...springFlags, orient, doRayleigh, dampFlag],
  build: (words, context) => () =>
    new ZeroLength(
      Object.assign(linkPlace(words, context), { damper: words.damper }),
      springsOf(words),
      orientation(words.x, words.yp),
      words.doRayleigh !== 0,
    ),
});

const zeroLengthSection = element('zeroLengthSection', {
  summary: 'A section between two nodes at one place, whose relative motions are its deformations.',
  details: 'It takes Rayleigh damping unless given -doRayleigh 0.',
  args: [...ends, reference('secTag', sections), orient, onOff('doRayleigh', 1)],
  build: (words, context) => () =>
    new ZeroLengthSection(
      linkPlace(words, context),
      words.secTag,
      orientation(words.x, words.yp),
      words.doRayleigh !== 0,
    ),
});

const coupledZeroLength = element('CoupledZeroLength', {
  summary: 'One material on the resultant of two relative motions of two nodes at one place.',
  aliases: ['ZeroLengthCoupled'],
  args: [...ends, int('dirn1'), int('dirn2'), reference('matTag', uniaxialMaterials), int('doRayleigh', 0)],
  build: (words, context) => () =>
    new CoupledZeroLength(
      linkPlace(words, context),
      [words.dirn1 - 1, words.dirn2 - 1],
      words.matTag,
      words.doRayleigh !== 0,
    ),
});

const twoNodeLink = element('twoNodeLink', {
  summary: 'Springs on a link of any length, whose shears are balanced by end moments.',
  details:
    'Local x runs from node to node. -orient takes x and yp, or one vector: x in 2D, yp in 3D. ' +
    '-pDelta takes rMz1 rMz2 in 2D and rMy1 rMy2 rMz1 rMz2 in 3D; -shearDist takes sDistY, and in 3D sDistZ.',
  args: [
    ...ends,
    ...springFlags,
    orient,
    flag('-pDelta', reals('shares')),
    flag('-shearDist', reals('positions')),
    doRayleigh,
    mass,
  ],
  build({ x, yp, shares, positions, ...words }, context) {
    const inSpace = words.iNode.coordinates.length === 3;
    const named = (values: readonly number[], names: readonly string[], what: string): Record<string, number> => {
      demand(values.length >= names.length, `${what} takes ${names.join(' ')}`);
      if (values.length > names.length)
        context.session.monitor.warn(`${context.type}: ${what} takes only ${names.join(' ')}`);
      return Object.fromEntries(names.map((name, i) => [name, values[i]]));
    };
    const constants = {
      mass: words.mass,
      sDistY: 0.5,
      ...(!inSpace ? orientation(x, undefined) : yp ? orientation(x, yp) : orientation(undefined, x)),
      ...(inSpace && { sDistZ: 0.5 }),
      ...(positions && named(positions, inSpace ? ['sDistY', 'sDistZ'] : ['sDistY'], '-shearDist')),
      ...(shares && named(shares, inSpace ? ['rMy1', 'rMy2', 'rMz1', 'rMz2'] : ['rMz1', 'rMz2'], '-pDelta')),
    };
    return () => new TwoNodeLink(linkPlace(words, context), springsOf(words), constants);
  },
});

type Laws = Partial<Record<'P' | 'T' | 'My' | 'Mz', UniaxialMaterial>>;

function bearing(words: LinkWords & Laws & BearingConstants, context: Context): () => Element {
  const { kInit, qd, alpha1, alpha2, mu, sDratio, x, yp } = words;
  const inSpace = context.model.ndm === 3;
  const materials = (inSpace ? (['P', 'T', 'My', 'Mz'] as const) : (['P', 'Mz'] as const)).map((name) => {
    const material = words[name];
    demand(material !== undefined, `missing -${name}`);
    return material;
  });
  const axes = inSpace && !yp ? orientation(undefined, x) : orientation(x, yp);
  const constants = { kInit, qd, alpha1, alpha2, mu, sDratio, mass: words.mass, ...axes };
  return () => new ElastomericBearing(linkPlace(words, context), materials, constants);
}

const bearingWords = [
  ...ends,
  real('kInit'),
  real('qd'),
  real('alpha1'),
  optional(real('alpha2', 0), real('mu', 2)),
  flag('-P', reference('P', uniaxialMaterials)),
  flag('-Mz', reference('Mz', uniaxialMaterials)),
] as const;
const bearingFlags = [orient, flag('-shearDist', real('sDratio', 0.5)), doRayleigh, mass] as const;

const elastomericBearing = element('elastomericBearingPlasticity', {
  summary: 'A bearing with bilinear shear, coupled in 3D, and a material for each other direction.',
  details: 'The shear is that of a yield circle of radius qd, plus alpha1 kInit u and alpha2 kInit u^mu.',
  aliases: ['elastomericBearing'],
  forms: [
    form({ ndm: 2, args: [...bearingWords, ...bearingFlags], build: bearing }),
    form({
      ndm: 3,
      args: [
        ...bearingWords,
        flag('-T', reference('T', uniaxialMaterials)),
        flag('-My', reference('My', uniaxialMaterials)),
        ...bearingFlags,
      ],
      build: bearing,
    }),
  ],
});

export const linkTypes = [zeroLength, zeroLengthSection, coupledZeroLength, twoNodeLink, elastomericBearing];
