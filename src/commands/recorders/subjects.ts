// The flags that choose a recorder's nodes or elements. Each adds its columns after those of the flags before it.
import type { Domain } from '../../fem/domain/domain.js';
import type { Node } from '../../fem/domain/node.js';
import type { Element } from '../../fem/elements/element.js';
import type { Registry } from '../../fem/state/registry.js';
import { toText } from '../../tcl/index.js';
import { type Arg, flag, int, ints, optional, reference } from '../../session/declare/index.js';
import { inRange, listed } from '../model/selection.js';

interface Choice {
  readonly all?: boolean;
  readonly tags?: number[];
  readonly first?: number;
  readonly last?: number;
  readonly region?: ReturnType<Domain['regions']['get']>;
}

type Chosen = { subjects: readonly Choice[] };
type Chooser = Arg<Chosen, Chosen>;

const all: Arg = {
  usage: '?all?',
  choices: ['all'],
  fits: (words) => words.peek() !== undefined && toText(words.peek()!) === 'all',
  read(words, into) {
    if (this.fits(words)) into.all = words.take('all', 'all', () => true);
  },
};

function adding(arg: Arg): Chooser {
  return {
    ...arg,
    types: undefined,
    defaults: { subjects: [] },
    read(words, into, model) {
      const choice = {};
      const start = words.at;
      arg.read(words, choice, model);
      if (arg.flags || words.at > start) into.subjects = [...(into.subjects as Choice[]), choice];
    },
  };
}

/** Tags that follow no flag, as old releases took them. */
export const leadingTags = [adding(all), adding(optional(ints('tags')))] as const;

export function subjectFlags(listFlags: readonly string[], rangeFlag: string): readonly [Chooser, Chooser, Chooser] {
  const region = reference('region', (domain) => domain.regions);
  return [
    adding(flag(listFlags, all, optional(ints('tags')))),
    adding(flag(rangeFlag, int('first'), int('last'))),
    adding(flag('-region', region)),
  ] as const;
}

/** All of them if no flag chooses any. */
export function chosenSubjects<K extends 'nodes' | 'elements'>(
  domain: Domain,
  kind: K,
  { subjects }: Chosen,
  owner: string,
): readonly Subject<K>[] {
  const registry = domain[kind] as Registry<Subject<K>>;
  if (subjects.length === 0) return registry.all();
  return subjects.flatMap(({ all, tags = [], first, last = 0, region }) => {
    if (all) return registry.all();
    if (region) return region[kind] as readonly Subject<K>[];
    return first === undefined ? listed(registry, tags, domain.monitor, owner) : inRange(registry, [first, last]);
  });
}

type Subject<K> = K extends 'nodes' ? Node : Element;
