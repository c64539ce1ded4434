import { demand } from '../../base/errors.js';
import * as rules from '../../fem/elements/beams/integration.js';
import {
  interpolatory,
  MOST_POINTS,
  quadrature,
  type QuadratureName,
  QUADRATURES,
} from '../../fem/elements/beams/quadrature.js';
import { LibraryKind } from '../../fem/model.js';
import type { SectionDefinition } from '../../fem/sections/section.js';
import { toList, toText, tryInt, type Value } from '../../tcl/index.js';
import {
  applyForms,
  type Arg,
  choice,
  type Context,
  count,
  family,
  findType,
  fixedReals,
  flag,
  form,
  optional,
  real,
  reals,
  reference,
  references,
} from '../../session/declare/index.js';
import { sections } from '../sections/section.js';
import { noMore } from './arguments.js';

export const integrations = new LibraryKind<rules.BeamIntegration>('beamIntegration');

const QUADRATURE_NAMES = Object.keys(QUADRATURES) as QuadratureName[];

const beamIntegration = family<rules.BeamIntegration>('beamIntegration', {
  summary: 'Defines where the sections of a beam lie. The same words, without the tag, may stand on the element.',
  tag: 'after',
  install: (rule, { model, tag }) => model.library(integrations).add(tag, rule),
});

/** A count N, and then N section tags. */
export function countedSections<const N extends string>(
  name: N,
  between: readonly Arg[] = [],
): Arg<Record<N, SectionDefinition[]>> {
  return {
    usage: ['N', ...between.map((arg) => arg.usage), 'secTag1 ... secTagN'].join(' '),
    fits: count('N').fits,
    read(words, into, model) {
      const n = words.take('N', 'a count of points', (word) => {
        const given = tryInt(word) ?? 0;
        return given > 0 && given <= MOST_POINTS ? given : undefined;
      });
      for (const arg of between) arg.read(words, into, model);
      const tags = Array.from({ length: n }, (_, i) => words.take(`section ${i + 1} of ${n}`, 'an integer', tryInt));
      into[name] = tags.map((tag) => model.library(sections).get(tag));
    },
  };
}

/** One number for each section of the field `of`. */
function perSection<const N extends string>(name: N, of = 'secTags'): Arg<Record<N, number[]>> {
  return fixedReals(name, (fields) => (fields[of] as unknown[]).length);
}

function uniformRule(name: QuadratureName, section: SectionDefinition, n: number): rules.BeamIntegration {
  const rule = quadrature(name, n);
  return rules.fixedRule(
    rule.points.map(() => section),
    rule,
  );
}

/** Remembers the latest rule, which the next member often shares. */
export class UniformRules {
  private latest: { readonly name: QuadratureName; readonly rule: rules.BeamIntegration } | undefined;

  of(name: QuadratureName, section: SectionDefinition, n: number): rules.BeamIntegration {
    const sections = this.latest?.name === name ? this.latest.rule.sections : [];
    if (sections.length !== n || sections[0] !== section) this.latest = { name, rule: uniformRule(name, section, n) };
    return this.latest!.rule;
  }
}

const QUADRATURE_SUMMARIES: Readonly<Record<QuadratureName, string>> = {
  Lobatto: 'Gauss-Lobatto points, with one at each end.',
  Legendre: 'Gauss-Legendre points, none at the ends.',
  Radau: 'Gauss-Radau points, with one at end i.',
  NewtonCotes: 'Evenly spaced points with the weights of one polynomial.',
  Trapezoidal: 'Evenly spaced points with the weights of the trapezoidal rule.',
  CompositeSimpson: "An odd number of evenly spaced points with the weights of Simpson's rule.",
};

const distributed = QUADRATURE_NAMES.map((name) =>
  beamIntegration(name, {
    summary: QUADRATURE_SUMMARIES[name],
    forms: [
      form({
        args: [count('secTag'), count('N'), noMore],
        build: ({ secTag, N }, { model }) => uniformRule(name, model.library(sections).get(secTag), N),
      }),
      form({
        args: [count('N'), references('secTags', sections)],
        build({ N, secTags }) {
          demand(secTags.length === N, `expected a section and a count, or a count N and N sections`);
          return rules.fixedRule(secTags, quadrature(name, N));
        },
      }),
    ],
  }),
);

const points = [countedSections('secTags'), perSection('locations')] as const;

const userDefined = [
  beamIntegration('UserDefined', {
    summary: 'Given points and weights, as fractions of the length.',
    args: [...points, perSection('weights')],
    build: ({ secTags, locations, weights }) =>
      rules.userRule(secTags, { points: locations, weights }, (x, w) => ({ points: x, weights: w })),
  }),
  beamIntegration('FixedLocation', {
    summary: 'Given points, with the weights that integrate polynomials of the highest degree.',
    args: points,
    build: ({ secTags, locations }) => rules.userRule(secTags, { points: locations, weights: [] }, interpolatory),
  }),
  beamIntegration('LowOrder', {
    summary: 'Given points, and weights for the first of them; the other weights follow as in FixedLocation.',
    args: [...points, optional(reals('weights'))],
    build({ secTags, locations, weights = [] }) {
      demand(weights.length <= locations.length, 'there are more weights than points');
      return rules.userRule(secTags, { points: locations, weights }, interpolatory);
    },
  }),
  beamIntegration('MidDistance', {
    summary: 'Given points, each standing for the length that is nearest to it.',
    args: points,
    build({ secTags, locations }) {
      const order = locations.map((_, i) => i).sort((a, b) => locations[a] - locations[b]);
      const given = { points: order.map((i) => locations[i]), weights: [] };
      return rules.userRule(
        order.map((i) => secTags[i]),
        given,
        rules.midDistance,
      );
    },
  }),
  beamIntegration('UserHinge', {
    summary: "Given points and weights at each end, and Gauss's two points between.",
    args: [
      reference('secE', sections),
      countedSections('left'),
      perSection('locationsI', 'left'),
      perSection('weightsI', 'left'),
      countedSections('right'),
      perSection('locationsJ', 'right'),
      perSection('weightsJ', 'right'),
    ],
    build({ secE, left, right, locationsI, locationsJ, weightsI, weightsJ }) {
      const given = { points: [...locationsI, ...locationsJ], weights: [...weightsI, ...weightsJ] };
      return rules.userRule([...left, ...right, secE, secE], given, (x, w) => rules.withInterior(left.length, x, w));
    },
  }),
];

export const hingeEnds = [reference('secI', sections), real('lpI'), reference('secJ', sections), real('lpJ')] as const;
const hinges = [...hingeEnds, reference('secE', sections)] as const;

const HINGE_SUMMARIES: Readonly<Record<keyof typeof rules.HINGE_RULES, string>> = {
  HingeRadau: 'A hinge section at each end, with Radau points over four hinge lengths. Exact for an elastic member.',
  HingeRadauTwo: 'Two Radau points within each hinge.',
  HingeMidpoint: 'A point in the middle of each hinge.',
  HingeEndpoint: 'A point at the outer end of each hinge.',
};

const hinged = [
  ...(Object.keys(HINGE_SUMMARIES) as (keyof typeof HINGE_SUMMARIES)[]).map((name) =>
    beamIntegration(name, {
      summary: HINGE_SUMMARIES[name],
      args: hinges,
      build: (args) => rules.hingeRule(name, args),
    }),
  ),
  beamIntegration('DistHinge', {
    summary: "A rule of N points within each hinge, and Gauss's two points between.",
    args: [choice('rule', QUADRATURE_NAMES), count('N'), ...hinges],
    build: ({ rule, N, ...args }) => rules.distributedHinges(quadrature(rule, N), args),
  }),
  beamIntegration('ConcentratedCurvature', {
    summary: 'A hinge section at each end, and three points from one hinge to the other.',
    args: hinges,
    build: rules.concentratedCurvature,
  }),
];

const TYPES = [...distributed, ...hinged, ...userDefined];

export const beamIntegrationCommand = beamIntegration.command(TYPES);

interface NamedRule {
  readonly integration?: QuadratureName;
  readonly repeatedWords?: readonly string[];
}

/** The name of a rule, alone or followed by forceBeamColumn's section and count, as words or in one list. */
const ruleName: Arg<NamedRule> = {
  ...choice('integration', QUADRATURE_NAMES),
  read(words, into) {
    const [first = '', ...others] = toList(words.peek() ?? '').map(toText);
    into.integration = words.take('integration', `one of ${QUADRATURE_NAMES.join(', ')}`, () =>
      QUADRATURE_NAMES.find((name) => name === first),
    );
    while (others.length < 2 && tryInt(words.peek() ?? '') !== undefined) others.push(toText(words.values[words.at++]));
    into.repeatedWords = others;
  },
};

export const namedRule = flag('-integration', ruleName);

/** The rule that `-integration` names. As in OpenSees, the element's own section and count hold. */
export function ruleOf(words: NamedRule, usual: QuadratureName, context: Context, own: number[]): QuadratureName {
  const { integration = usual, repeatedWords = [] } = words;
  if (repeatedWords.some((word, i) => Number(word) !== own[i])) {
    context.session.monitor.warn(
      `${context.type}: -integration gives only the rule; the element's own section and count hold, not "${repeatedWords.join(' ')}"`,
    );
  }
  return integration;
}

/** A rule's name and arguments on an element's line, as words or in one list. */
export const ruleWords: Arg<{ rule: Value[] }> = {
  usage: 'integrationType args...',
  choices: TYPES.map(({ name }) => name),
  fits: (words) => /^\s*[a-z]/i.test(toText(words.peek() ?? '')),
  read(words, into) {
    if (!this.fits(words)) throw words.mismatch('integrationType', 'the name of a rule');
    const all: Value[] = [];
    for (let word = words.peek(); word !== undefined; words.at++, word = words.peek()) all.push(...toList(word));
    into.rule = all;
  },
};

export function inlineRule(words: readonly Value[], context: Context): rules.BeamIntegration {
  return applyForms(findType(TYPES, toText(words[0])).forms, words, 1, context);
}
