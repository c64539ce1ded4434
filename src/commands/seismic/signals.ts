import { BaseShear } from '../../fem/domain/base-shear.js';
import type { Kinematics } from '../../fem/domain/motion.js';
import {
  absoluteSignal,
  differenceSignal,
  elementSignal,
  motionSignal,
  type Signal,
  strainSignal,
} from '../../fem/gauges/signals.js';
import { demand, InputError } from '../../base/errors.js';
import { toList, toText, tryInt, type Value } from '../../tcl/index.js';
import {
  applyForms,
  type Context,
  count,
  elementTag,
  family,
  findType,
  flag,
  int,
  nodeTag,
  references,
  rest,
  type TypeDeclaration,
} from '../../session/declare/index.js';
import { reading } from './declare.js';

const signal = family<Signal>('signal', {
  summary: 'One number of the response.',
  tag: 'none',
  install: () => undefined,
});

const FIELDS: readonly [keyof Kinematics, string][] = [
  ['u', 'Disp'],
  ['v', 'Vel'],
  ['a', 'Accel'],
];

const motionTypes = FIELDS.flatMap(([field, name]) => [
  signal(name.toLowerCase(), {
    summary: 'Relative to the ground.',
    args: [nodeTag('node'), count('dof')],
    build: ({ node, dof }, { domain }) => motionSignal(domain, node, dof - 1, field),
  }),
  signal(`absolute${name}`, {
    summary: "With the ground's own motion.",
    args: [nodeTag('node'), count('dof')],
    build: ({ node, dof }, { domain }) => absoluteSignal(domain, node, dof - 1, field),
  }),
]);

const strainTypes = (
  [
    ['maxStrain', 1],
    ['minStrain', -1],
  ] as const
).map(([name, sign]) =>
  signal(name, {
    summary: 'Among the fibres of some elements.',
    args: [references('elements', (domain) => domain.elements), flag('-material', int('material'))],
    build: ({ elements, material }) => strainSignal(elements, sign, material),
  }),
);

const signalTypes: readonly TypeDeclaration<Signal>[] = [
  ...motionTypes,
  signal('sway', {
    summary: "The second node's displacement less the first's.",
    args: [nodeTag('iNode'), nodeTag('jNode'), count('dof')],
    build: ({ iNode, jNode, dof }, { domain }) => differenceSignal(domain, iNode, jNode, dof - 1),
  }),
  signal('drift', {
    summary: 'The sway over the distance along an axis.',
    args: [nodeTag('iNode'), nodeTag('jNode'), count('dof'), count('axis')],
    build: ({ iNode, jNode, dof, axis }, { domain }) => differenceSignal(domain, iNode, jNode, dof - 1, axis - 1),
  }),
  signal('baseShear', {
    summary: 'The sum of the reactions, reversed, with what reaches the supports through ties.',
    args: [count('dof')],
    build: ({ dof }, { domain }) => new BaseShear(domain, dof - 1),
  }),
  signal('element', {
    summary: 'A response as eleResponse names it; the last word is its component.',
    args: [elementTag('element'), rest('response')],
    build({ element, response }, { domain }) {
      const component = tryInt(response.at(-1) ?? '');
      demand(component === undefined || component > 0, 'components count from 1');
      const path = response.slice(0, component === undefined ? undefined : -1).map(toText);
      const size = element.response(path)?.labels.length ?? 1;
      demand(
        component !== undefined || size === 1,
        `"${path.join(' ')}" has ${size} components; end with the number of one`,
      );
      return elementSignal(domain, element, path, (component ?? 1) - 1);
    },
  }),
  ...strainTypes,
  signal('time', {
    summary: 'The time or the pseudo-time.',
    args: [],
    build: (_, { domain }) => ({ read: () => domain.clock.time }),
  }),
];

export const SIGNAL_USAGE = signalTypes.map(({ usages }) => `{${usages[0].replace('signal ', '')}}`).join(', ');

/** Reads one word such as {disp 3 1}. */
export function signalOf(word: Value, context: Context): Signal {
  return reading(`signal {${toText(word)}}`, () => {
    const words = toList(word);
    if (words.length === 0) throw new InputError('it is empty');
    return applyForms(findType(signalTypes, toText(words[0])).forms, words, 1, context);
  });
}
