import type { Node } from '../../fem/domain/node.js';
import type { Element } from '../../fem/elements/element.js';
import { GaugedTruss } from '../../fem/elements/trusses/gauged-truss.js';
import { MaterialTruss } from '../../fem/elements/trusses/material-truss.js';
import { SectionTruss } from '../../fem/elements/trusses/section-truss.js';
import type { TrussPlace } from '../../fem/elements/trusses/truss.js';
import { type Context, flag, form, type Form, int, nodeTag, real, reference } from '../../session/declare/index.js';
import { uniaxialMaterials } from '../materials/uniaxial.js';
import { sections } from '../sections/section.js';
import { doRayleigh, ends, noMore, onOff } from './arguments.js';
import { element, elementPlace } from './element.js';
import { warnOfNegativeSizes } from '../sections/negative-sizes.js';

const flags = [
  flag('-rho', real('rho', 0)),
  onOff('cMass', 0),
  doRayleigh,
  flag('-useInitialDisp', int('useInitialDisp')),
] as const;

interface TrussWords {
  readonly iNode: Node;
  readonly jNode: Node;
  readonly cMass: number;
  readonly doRayleigh: number;
  readonly useInitialDisp?: number;
}

/** The forms with a material and with a section. */
function formsOf(corotational: boolean): Form<() => Element>[] {
  const trussPlace = (words: TrussWords, context: Context): TrussPlace =>
    Object.assign(elementPlace(context, words.iNode, words.jNode), {
      corotational,
      consistentMass: words.cMass !== 0,
      damped: words.doRayleigh !== 0,
      bornUnstrained: words.useInitialDisp === undefined ? !corotational : words.useInitialDisp !== 0,
    });
  return [
    form({
      args: [...ends, real('A'), reference('matTag', uniaxialMaterials), ...flags],
      build(words, context) {
        const { A, rho, matTag } = words;
        warnOfNegativeSizes({ A }, context);
        return () => new MaterialTruss(trussPlace(words, context), { A, rho }, matTag);
      },
    }),
    form({
      args: [...ends, int('secTag'), noMore, ...flags],
      build:
        ({ rho, secTag, ...words }, context) =>
        () =>
          new SectionTruss(trussPlace(words, context), { rho }, context.model.library(sections).get(secTag)),
    }),
  ];
}

const details = 'rho is the mass per length. Rayleigh damping acts only with -doRayleigh 1.';

export const trussTypes = [
  element('truss', { summary: 'A bar under small displacements.', details, aliases: ['Truss'], forms: formsOf(false) }),
  element('trussSection', {
    summary: 'A bar with the axial law of a section.',
    aliases: ['TrussSection'],
    forms: formsOf(false).slice(1),
  }),
  element('corotTruss', {
    summary: 'A bar under large displacements.',
    details,
    aliases: ['CorotTruss'],
    forms: formsOf(true),
  }),
  element('corotTrussSection', {
    summary: 'A bar under large displacements, with the axial law of a section.',
    aliases: ['CorotTrussSection'],
    forms: formsOf(true).slice(1),
  }),
  element('Truss2', {
    summary: 'A bar that tells its ConcretewBeta the strain across it, from a gauge between two further nodes.',
    details: `That strain is (the gauge's − the bar's × |cos θ|) / |sin θ|, for the angle θ between them. ${details}`,
    args: [
      ...ends,
      nodeTag('mGNode'),
      nodeTag('nGNode'),
      real('A'),
      reference('matTag', uniaxialMaterials),
      flag('-rho', real('rho', 0)),
      doRayleigh,
    ],
    build({ iNode, jNode, mGNode, nGNode, A, rho, matTag, ...words }, context) {
      warnOfNegativeSizes({ A }, context);
      const place = elementPlace(context, iNode, jNode, mGNode, nGNode);
      return () => new GaugedTruss(place, { A, rho }, matTag, words.doRayleigh !== 0);
    },
  }),
];
