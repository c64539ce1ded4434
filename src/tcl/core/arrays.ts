import { checkCount, choose, ensemble } from '../ensemble.js';
import { TclError } from '../errors.js';
import { matchGlob } from '../glob-match.js';
import type { CommandFunction, Interp } from '../interp.js';
import { regexOf } from '../library/regex/cache.js';
import { Reference } from '../reference.js';
import { list, toList, toText, type Value } from '../value.js';
import type { Variable } from '../variable.js';
import { hashBuckets, inHashOrder } from './hash-order.js';
import type { Behaviours } from './inline.js';

function findArray({ frame }: Interp, name: Value): Variable | undefined {
  const variable = frame.lookup(toText(name), false);
  if (variable?.scalar === undefined) variable?.fire(toText(name), '', 'array');
  return variable?.elements ? variable : undefined;
}

function matchingKeys(interp: Interp, name: Value, pattern: Value | undefined, mode = '-glob'): string[] {
  const keys = inHashOrder(findArray(interp, name)?.entries() ?? []).map(([key]) => key);
  if (pattern === undefined) return keys;
  const text = toText(pattern);
  if (mode === '-regexp') return keys.filter((key) => regexOf(interp, text).match(key, 0, false));
  return keys.filter((key) => (mode === '-exact' ? key === text : matchGlob(text, key)));
}

function requireArray(interp: Interp, name: Value): Variable {
  const array = findArray(interp, name);
  if (!array) throw new TclError(`"${toText(name)}" isn't an array`, list(['TCL', 'LOOKUP', 'ARRAY', name]));
  return array;
}

interface Search {
  /** The keys that are still to come, the next one last. */
  readonly keys: string[];
  /** The size of the array at the start. Adding or removing an element ends a search. */
  readonly size: number;
}

/** The open searches of `array startsearch`, by the array's elements and the search's identifier. */
class Searches {
  private readonly open = new WeakMap<object, Map<string, Search>>();

  of({ elements }: Variable): Map<string, Search> {
    const live = [...(this.open.get(elements!) ?? [])].filter(([, { size }]) => size === elements!.size);
    const searches = new Map(live);
    this.open.set(elements!, searches);
    return searches;
  }
}

function onSearch(name: string, act: (keys: string[], close: () => void) => Value): CommandFunction {
  return (args, interp) => {
    checkCount(args, 2, 2, `array ${name} arrayName searchId`);
    const searches = interp.part(Searches).of(requireArray(interp, args[0]));
    const [array, id] = args.map(toText);
    const owner = /^s-\d+-(.*)$/s.exec(id)?.[1];
    if (owner === undefined) throw new TclError(`illegal search identifier "${id}"`);
    if (owner !== array) throw new TclError(`search identifier "${id}" isn't for variable "${array}"`);
    const search = searches.get(id);
    if (!search) throw new TclError(`couldn't find search "${id}"`);
    return act(search.keys, () => searches.delete(id));
  };
}

const subcommands: Record<string, CommandFunction> = {
  exists: (args, interp) => {
    checkCount(args, 1, 1, 'array exists arrayName');
    return Number(findArray(interp, args[0]) !== undefined);
  },

  size: (args, interp) => {
    checkCount(args, 1, 1, 'array size arrayName');
    let size = 0;
    for (const { isDefined } of findArray(interp, args[0])?.elements?.values() ?? []) if (isDefined) size++;
    return size;
  },

  names: (args, interp) => {
    checkCount(args, 1, 3, 'array names arrayName ?mode? ?pattern?');
    const mode = args.length === 3 ? choose(args[1], ['-exact', '-glob', '-regexp']) : undefined;
    return list(matchingKeys(interp, args[0], args.slice(1).at(-1), mode));
  },

  get: (args, interp) => {
    checkCount(args, 1, 2, 'array get arrayName ?pattern?');
    return list(
      matchingKeys(interp, args[0], args[1]).flatMap((key) => {
        const value = new Reference(toText(args[0]), -1, key).peek(interp.frame);
        return value === undefined ? [] : [key, value];
      }),
    );
  },

  set: (args, interp) => {
    checkCount(args, 2, 2, 'array set arrayName list');
    const reference = Reference.parse(toText(args[0]));
    if (reference.key !== undefined) throw new TclError(`can't set "${reference.text}": variable isn't array`);
    const array = findArray(interp, args[0]) ?? reference.create(interp.frame, 'set');
    const items = toList(args[1]);
    if (items.length % 2 === 1) throw new TclError('list must have an even number of elements', 'TCL ARGUMENT FORMAT');
    for (let i = 0; i < items.length; i += 2) {
      new Reference(reference.name, -1, toText(items[i])).write(interp.frame, items[i + 1]);
    }
    if (array.scalar !== undefined || array.role !== 'variable') {
      throw new TclError(`can't array set "${reference.name}": variable isn't array`, 'TCL WRITE ARRAY');
    }
    array.elements ??= new Map();
    return '';
  },

  unset: (args, interp) => {
    checkCount(args, 1, 2, 'array unset arrayName ?pattern?');
    const name = toText(args[0]);
    if (!findArray(interp, name)) return '';
    const pattern = args.length === 2 ? toText(args[1]) : undefined;
    const keys = pattern !== undefined && /[*?[\\]/.test(pattern) ? matchingKeys(interp, name, pattern) : [pattern];
    for (const key of keys) new Reference(name, -1, key).unset(interp.frame, false);
    return '';
  },

  statistics: (args, interp) => {
    checkCount(args, 1, 1, 'array statistics arrayName');
    const entries = requireArray(interp, args[0]).entries();
    const sizes = hashBuckets(entries).map(({ length }) => length);
    const distance = sizes.reduce((sum, size) => sum + (size * (size + 1)) / 2, 0) / (entries.length || 1);
    const counts = Array.from({ length: 11 }, (_, n) => sizes.filter((size) => Math.min(size, 10) === n).length);
    return [
      `${entries.length} entries in table, ${sizes.length} buckets`,
      ...counts.map((count, n) => `number of buckets with ${n}${n === 10 ? ' or more' : ''} entries: ${count}`),
      `average search distance for entry: ${distance.toFixed(1)}`,
    ].join('\n');
  },

  startsearch: (args, interp) => {
    checkCount(args, 1, 1, 'array startsearch arrayName');
    const array = requireArray(interp, args[0]);
    const searches = interp.part(Searches).of(array);
    const latest = Number([...searches.keys()].at(-1)?.split('-')[1] ?? 0);
    const id = `s-${latest + 1}-${toText(args[0])}`;
    searches.set(id, { keys: matchingKeys(interp, args[0], undefined).reverse(), size: array.elements!.size });
    return id;
  },
  anymore: onSearch('anymore', (keys) => Number(keys.length > 0)),
  nextelement: onSearch('nextelement', (keys) => keys.pop() ?? ''),
  donesearch: onSearch('donesearch', (_, close) => {
    close();
    return '';
  }),
};

export const arrayCommands: Behaviours = { array: ensemble('array', subcommands) };
