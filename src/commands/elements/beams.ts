// Beams with sections along them.
import type { DamperMaker } from '../../fem/damping/damper.js';
import type { Node } from '../../fem/domain/node.js';
import type { BeamPlace } from '../../fem/elements/beams/beam.js';
import { BowedBeam } from '../../fem/elements/beams/bowed-beam.js';
import { DispBeam, SecondOrderBeam } from '../../fem/elements/beams/disp-beam.js';
import { ForceBeam, type IterationLimits } from '../../fem/elements/beams/force-beam.js';
import { type BeamIntegration, fixedRule, hingeRule, type Hinges } from '../../fem/elements/beams/integration.js';
import { quadrature, type QuadratureName } from '../../fem/elements/beams/quadrature.js';
import type { Element } from '../../fem/elements/element.js';
import { ElasticSection, type ElasticSectionConstants } from '../../fem/sections/elastic.js';
import { SectionDefinition } from '../../fem/sections/section.js';
import { type Context, count, flag, form, type Form, int, literal, real, toggle } from '../../session/declare/index.js';
import { sections } from '../sections/section.js';
import { ends, noMore } from './arguments.js';
import { dampFlag } from '../model/damping.js';
import { element, elementPlace } from './element.js';
import {
  countedSections,
  hingeEnds,
  inlineRule,
  integrations,
  namedRule,
  ruleWords,
  UniformRules,
  ruleOf,
} from './integration.js';
import { transformations } from './transformations.js';

export interface BeamWords {
  readonly iNode: Node;
  readonly jNode: Node;
  readonly transfTag: number;
  readonly massDens: number;
  readonly cMass: boolean;
  readonly damper?: DamperMaker;
}

export const transfTag = int('transfTag');
export const massFlags = [
  flag('-mass', real('massDens', 0)),
  toggle('-cMass', 'cMass'),
  toggle('-lMass', 'lMass'),
] as const;

export function beamPlace({ iNode, jNode, transfTag, cMass, damper }: BeamWords, context: Context): BeamPlace {
  const transformation = context.model.library(transformations).get(transfTag);
  return Object.assign(elementPlace(context, iNode, jNode), { transformation, consistentMass: cMass, damper });
}

const flags = [
  ...massFlags,
  dampFlag,
  flag('-iter', int('maxIters', 10), real('tol', 1e-12)),
  flag('-subdivide', int('numSub'), real('subFac')),
] as const;

type Build = (words: BeamWords & IterationLimits, rule: BeamIntegration, context: Context) => () => Element;

function formsOf(usual: QuadratureName, build: Build): Form<() => Element>[] {
  return [
    form({
      args: [...ends, count('numIntgrPts'), int('secTag'), transfTag, namedRule, ...flags],
      build(words, context) {
        const section = context.model.library(sections).get(words.secTag);
        const name = ruleOf(words, usual, context, [words.secTag, words.numIntgrPts]);
        return build(words, context.model.part(UniformRules).of(name, section, words.numIntgrPts), context);
      },
    }),
    form({
      args: [...ends, transfTag, ruleWords, ...flags],
      build: (words, context) => build(words, inlineRule(words.rule, context), context),
    }),
    form({
      args: [...ends, transfTag, int('integrationTag'), noMore, ...flags],
      build: (words, context) => build(words, context.model.library(integrations).get(words.integrationTag), context),
    }),
    form({
      args: [...ends, countedSections('secTags', [literal('-sections')]), transfTag, namedRule, ...flags],
      build({ secTags, ...words }, context) {
        const name = ruleOf(words, usual, context, [secTags[0].tag, secTags.length]);
        return build(words, fixedRule(secTags, quadrature(name, secTags.length)), context);
      },
    }),
  ];
}

function forceBased(Kind: typeof ForceBeam): Build {
  return (words, rule, context) => {
    const { maxIters, tol } = words;
    if (words.cMass) context.session.monitor.notice(`${context.type} with -cMass: as in OpenSees, its mass is lumped`);
    const place = beamPlace(words.cMass ? { ...words, cMass: false } : words, context);
    return () => new Kind(place, { rho: words.massDens }, rule, { maxIters, tol });
  };
}

const forceBeam = forceBased(ForceBeam);

const dispBeamColumn = element('dispBeamColumn', {
  summary: 'A displacement-based beam: constant axial strain and linear curvature. Legendre points by default.',
  aliases: ['dispBeamColumnWithSensitivity'],
  forms: formsOf('Legendre', (words, rule, context) => {
    const place = beamPlace(words, context);
    return () => new DispBeam(place, { rho: words.massDens }, rule);
  }),
});

const dispBeamColumnNL = element('dispBeamColumnNL', {
  summary:
    'A displacement-based beam whose axial strain includes half the squared slope, for P-delta within the member.',
  forms: formsOf('Legendre', (words, rule, context) => {
    const place = beamPlace(words, context);
    return () => new SecondOrderBeam(place, { rho: words.massDens }, rule);
  }),
});

const forceBeamColumn = element('forceBeamColumn', {
  summary: 'A force-based beam, whose section forces satisfy equilibrium exactly. Lobatto points by default.',
  details:
    "It iterates to a relative error of 1e-8, or as far as the step's test can see, and subdivides by itself. " +
    '-iter can raise the count of iterations, and gives an energy that is accepted when they stall.',
  aliases: ['nonlinearBeamColumn'],
  forms: formsOf('Lobatto', forceBeam),
});

const forceBeamColumnCBDI = element('forceBeamColumnCBDI', {
  summary: 'A force-based beam with P-delta within the member, from the deflections that its curvatures give.',
  details: 'Its sections must have no shear. The transformation adds the P-Delta of its ends.',
  forms: formsOf('Lobatto', forceBased(BowedBeam)),
});

function hingedBeam(
  words: BeamWords & IterationLimits & Omit<Hinges, 'secE'> & ElasticSectionConstants,
  context: Context,
): () => Element {
  const { E, A, Iz, Iy, G, J } = words;
  const secE = new SectionDefinition(
    0,
    'Elastic',
    (site, definition) => new ElasticSection(site, definition, { E, A, Iz, Iy, G, J }),
  );
  return forceBeam(words, hingeRule('HingeRadau', { ...words, secE }), context);
}

const hingesAndInterior = [...ends, ...hingeEnds, real('E'), real('A'), real('Iz')] as const;

const beamWithHinges = element('beamWithHinges', {
  summary: 'A force-based beam with an elastic interior and the HingeRadau rule.',
  forms: [
    form({ ndm: 2, args: [...hingesAndInterior, transfTag, ...flags], build: hingedBeam }),
    form({
      ndm: 3,
      args: [...hingesAndInterior, real('Iy'), real('G'), real('J'), transfTag, ...flags],
      build: hingedBeam,
    }),
  ],
});

export const sectionedBeamTypes = [
  dispBeamColumn,
  dispBeamColumnNL,
  forceBeamColumn,
  forceBeamColumnCBDI,
  beamWithHinges,
];
