import { demand } from '../../base/errors.js';
import type { Domain } from '../../fem/domain/domain.js';
import type { Element, ElementLoad } from '../../fem/elements/element.js';
import { toText, type Value } from '../../tcl/index.js';
import {
  applyForms,
  type Arg,
  command,
  type CommandDeclaration,
  family,
  findType,
  flag,
  form,
  int,
  ints,
  real,
  repeated,
  rest,
  type TypeDeclaration,
} from '../../session/declare/index.js';
import { patternFlag, plainPattern } from '../loads/patterns.js';

/** Declares a kind of load. Its name has no dash, and may be written with one. */
export const elementLoad = family<ElementLoad>('eleLoad -ele tags... -type', {
  summary: '',
  tag: 'none',
  install() {},
});

type Numbers = Record<string, number | undefined>;

/** Intensities at the far end count only where they are given, so that a parameter on wy moves a level load whole. */
function distributed({ aOverL = 0, bOverL = 1, ...intensities }: Numbers): ElementLoad {
  demand(aOverL >= 0 && aOverL <= bOverL && bOverL <= 1, 'the load must run from aOverL to bOverL within 0 and 1');
  const whole = aOverL === 0 && bOverL === 1 && intensities.wyb === undefined;
  return {
    type: 'beamUniform',
    constants: { ...(intensities as Record<string, number>), ...(!whole && { aOverL, bOverL }) },
  };
}

function concentrated(constants: Record<string, number>): ElementLoad {
  demand(constants.xL >= 0 && constants.xL <= 1, 'xL must lie between 0 and 1');
  return { type: 'beamPoint', constants };
}

/** Numbers of which any last few may be left out. */
function trailing(...names: string[]): Arg<Numbers> {
  const args = names.map((name) => real(name));
  return {
    usage: names.map((name) => `?${name}?`).join(' '),
    fits: args[0].fits,
    read(words, into, model) {
      for (const arg of args) if (words.peek() !== undefined) arg.read(words, into, model);
    },
  };
}

export const beamLoadTypes = [
  elementLoad('beamUniform', {
    summary: 'A load per length along the local axes, over the span or a part of it, level or varying linearly.',
    forms: [
      form({
        ndm: 2,
        args: [real('wy'), real('wx', 0), trailing('aOverL', 'bOverL', 'wyb', 'wxb')],
        build: distributed,
      }),
      form({
        ndm: 3,
        args: [real('wy'), real('wz'), real('wx', 0), trailing('aOverL', 'bOverL', 'wyb', 'wzb', 'wxb')],
        build: distributed,
      }),
    ],
  }),
  elementLoad('beamPoint', {
    summary: 'A force along the local axes, at the fraction xL of the span.',
    forms: [
      form({ ndm: 2, args: [real('Py'), real('xL'), real('Px', 0)], build: concentrated }),
      form({ ndm: 3, args: [real('Py'), real('Pz'), real('xL'), real('Px', 0)], build: concentrated }),
    ],
  }),
];

function elementsBetween(domain: Domain, first: number, last: number): Element[] {
  const found = domain.elements.all().filter(({ tag }) => tag >= first && tag <= last);
  demand(found.length > 0, `there is no element from ${first} to ${last}`);
  return found;
}

export function eleLoadCommand(types: readonly TypeDeclaration<ElementLoad>[]): CommandDeclaration {
  const declaration = command('eleLoad', {
    summary: 'Adds a load on some elements to the pattern.',
    details: types
      .flatMap(({ usages, summary }) => [...usages.map((usage) => usage.replace('-type ', '-type -')), `  ${summary}`])
      .join('\n'),
    args: [
      repeated('lists', '-ele', ints('tags')),
      repeated('ranges', ['-range', '-eleRange'], int('first'), int('last')),
      flag('-type', rest('words')),
      patternFlag,
    ],
    run({ lists, ranges, words = [] as Value[], pattern }, context) {
      const { domain, model } = context;
      demand(words.length > 0, 'missing -type and the load');
      demand(lists.length + ranges.length > 0, 'missing -ele or -range');
      const open = plainPattern(model, pattern);
      const load = applyForms(findType(types, toText(words[0]).replace(/^-/, '')).forms, words, 1, context);
      const listed = lists.flatMap(({ tags }) => tags.map((tag) => domain.elements.get(tag)));
      const ranged = ranges.flatMap(({ first, last }) => elementsBetween(domain, first, last));
      for (const element of [...listed, ...ranged]) open.addElementLoad(element, load);
    },
  });
  return { ...declaration, innerTypes: types };
}
