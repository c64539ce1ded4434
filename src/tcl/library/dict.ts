import type { TclDict } from '../collections.js';
import { checkCount, choose, ensemble } from '../ensemble.js';
import { TclError, wrongArguments } from '../errors.js';
import { matchGlob } from '../glob-match.js';
import type { CommandFunction, Interp } from '../interp.js';
import {
  asDict,
  asList,
  dict,
  integer,
  list,
  peekDict,
  peekList,
  toBoolean,
  toDict,
  toInteger,
  toText,
  type Value,
} from '../value.js';
import { withUsage, truth } from './table.js';

function unknownKey(key: string): TclError {
  return new TclError(`key "${key}" not known in dictionary`, list(['TCL', 'LOOKUP', 'DICT', key]));
}

function get(value: Value, keys: readonly Value[]): Value {
  for (const key of keys) {
    const inner = peekDict(value).get(toText(key));
    if (inner === undefined) throw unknownKey(toText(key));
    value = inner;
  }
  return value;
}

function tryGet(value: Value, keys: readonly Value[]): Value | undefined {
  let inner: Value | undefined = value;
  try {
    for (let i = 0; i < keys.length && inner !== undefined; i++) inner = peekDict(inner).get(toText(keys[i]));
    return inner;
  } catch (error) {
    if (error instanceof TclError) return undefined;
    throw error;
  }
}

/** Changes the dict that a path of keys leads to. */
function editAt(value: Value, path: readonly Value[], create: boolean, edit: (inner: TclDict) => Value): Value {
  const outer = asDict(value);
  if (path.length === 0) return edit(outer);
  const key = toText(path[0]);
  const inner = outer.peek().get(key);
  if (inner === undefined && !create) throw unknownKey(key);
  return outer.with(key, editAt(inner ?? '', path.slice(1), create, edit));
}

function editVariable(interp: Interp, variable: Value, edit: (value: Value) => Value): Value {
  const name = toText(variable);
  return interp.setVariable(name, edit(interp.getVariable(name) ?? ''));
}

/** A subcommand that changes the entry `key` of the dict in a variable. */
function entryEditor(
  usage: string,
  most: number,
  edit: (old: Value | undefined, args: Value[]) => Value,
): CommandFunction {
  return withUsage(usage, 2, most, ([variable, name, ...rest], interp) =>
    editVariable(interp, variable, (value) => {
      const entries = asDict(value);
      const key = toText(name);
      return entries.with(key, edit(entries.peek().get(key), rest));
    }),
  );
}

function withPairs(base: Value, pairs: readonly Value[], usage: string): Value {
  if (pairs.length % 2 === 1) throw wrongArguments(usage);
  let result = asDict(base);
  for (let i = 0; i < pairs.length; i += 2) result = result.with(toText(pairs[i]), pairs[i + 1]);
  return result;
}

/** Runs a script for each entry, and hands on what it gives unless it says `continue`. */
function forEachEntry(
  [variables, value, body]: readonly Value[],
  interp: Interp,
  use: (result: Value, entry: [string, Value], keyName: string) => void,
): void {
  const names = peekList(variables).map(toText);
  if (names.length !== 2) throw new TclError('must have exactly two variable names', 'TCL SYNTAX dict for');
  for (const entry of toDict(value)) {
    interp.setVariable(names[0], entry[0]);
    interp.setVariable(names[1], entry[1]);
    const result = interp.evaluateLoopBody(body);
    if (result === null) return;
    if (result !== undefined) use(result, entry, names[0]);
  }
}

function filter([value, kind, ...rest]: readonly Value[], interp: Interp): Value {
  const type = choose(kind, ['key', 'script', 'value'], 'filterType');
  if (type !== 'script') {
    const matches = (text: Value): boolean => rest.some((pattern) => matchGlob(toText(pattern), toText(text)));
    return dict([...peekDict(value)].filter((entry) => matches(entry[type === 'key' ? 0 : 1])));
  }
  checkCount(rest, 2, 2, 'dict filter dictionary script {keyVarName valueVarName} filterScript');
  const kept: [string, Value][] = [];
  forEachEntry([rest[0], value, rest[1]], interp, (result, entry) => toBoolean(result) && kept.push(entry));
  return dict(kept);
}

/** Lends entries to variables while a script runs, and then takes them back, however the script ends. */
function lend(interp: Interp, variable: string, path: readonly Value[], names: [string, string][], body: Value): Value {
  const entries = peekDict(get(interp.readVariable(variable), path));
  for (const [name, value] of names.map(([key, name]) => [name, entries.get(key)] as const)) {
    if (value !== undefined) interp.setVariable(name, value);
    else if (interp.getVariable(name) !== undefined) interp.unsetVariable(name);
  }
  const takeBack = (inner: TclDict): TclDict =>
    names.reduce((result, [key, name]) => {
      const value = interp.getVariable(name);
      return value === undefined ? result.without(key) : result.with(key, value);
    }, inner);
  try {
    return interp.evaluate(body);
  } finally {
    const outer = interp.getVariable(variable);
    if (outer !== undefined && tryGet(outer, path) !== undefined) {
      interp.setVariable(variable, editAt(outer, path, false, takeBack));
    }
  }
}

function sum(a: number | bigint, b: number | bigint): Value {
  const quick = typeof a === 'number' && typeof b === 'number' ? a + b : NaN;
  return Number.isSafeInteger(quick) ? quick : integer(BigInt(a) + BigInt(b));
}

function listing(name: string, pick: (entries: ReadonlyMap<string, Value>) => Iterable<Value>): CommandFunction {
  return withUsage(`dict ${name} dictionary ?pattern?`, 1, 2, ([value, pattern]) => {
    const all = [...pick(peekDict(value))];
    return list(pattern === undefined ? all : all.filter((item) => matchGlob(toText(pattern), toText(item))));
  });
}

const REPLACE = 'dict replace dictionary ?key value ...?';
const UPDATE = 'dict update dictVarName key varName ?key varName ...? script';

export const dictCommand = ensemble('dict', {
  append: entryEditor('dict append dictVarName key ?value ...?', Infinity, (old = '', parts) =>
    parts.reduce<string>((text, part) => text + toText(part), toText(old)),
  ),
  create: (args) => withPairs('', args, 'dict create ?key value ...?'),
  exists: withUsage('dict exists dictionary key ?key ...?', 2, Infinity, ([value, ...keys]) =>
    truth(tryGet(value, keys) !== undefined),
  ),
  filter: withUsage('dict filter dictionary filterType ?arg ...?', 2, Infinity, filter),
  for: withUsage('dict for {keyVarName valueVarName} dictionary script', 3, 3, (args, interp) => {
    forEachEntry(args, interp, () => {});
    return '';
  }),
  get: withUsage('dict get dictionary ?key ...?', 1, Infinity, (args) =>
    args.length === 1 ? asList(asDict(args[0])) : get(args[0], args.slice(1)),
  ),
  incr: entryEditor('dict incr dictVarName key ?increment?', 3, (old = 0, [step = 1]) =>
    sum(toInteger(old), toInteger(step)),
  ),
  info: withUsage('dict info dictionary', 1, 1, ([value]) => `${peekDict(value).size} entries in table`),
  keys: listing('keys', (entries) => entries.keys()),
  lappend: entryEditor('dict lappend dictVarName key ?value ...?', Infinity, (old = '', items) =>
    items.reduce((result, item) => asList(result).with(peekList(result).length, item), old),
  ),
  map: withUsage('dict map {keyVarName valueVarName} dictionary script', 3, 3, (args, interp) => {
    const mapped: [string, Value][] = [];
    forEachEntry(args, interp, (result, _, keyName) => mapped.push([toText(interp.readVariable(keyName)), result]));
    return dict(mapped);
  }),
  merge(args) {
    const merged = dict(args.flatMap((value) => [...peekDict(value)]));
    return args.length === 1 ? args[0] : merged;
  },
  remove: withUsage('dict remove dictionary ?key ...?', 1, Infinity, ([value, ...keys]) =>
    keys.reduce<TclDict>((rest, key) => rest.without(toText(key)), asDict(value)),
  ),
  replace: withUsage(REPLACE, 1, Infinity, ([value, ...pairs]) => withPairs(value, pairs, REPLACE)),
  set: withUsage('dict set dictVarName key ?key ...? value', 3, Infinity, (args, interp) => {
    const put = (inner: TclDict): Value => inner.with(toText(args[args.length - 2]), args[args.length - 1]);
    return editVariable(interp, args[0], (value) => editAt(value, args.slice(1, -2), true, put));
  }),
  size: withUsage('dict size dictionary', 1, 1, ([value]) => peekDict(value).size),
  unset: withUsage('dict unset dictVarName key ?key ...?', 2, Infinity, (args, interp) => {
    const drop = (inner: TclDict): Value => inner.without(toText(args[args.length - 1]));
    return editVariable(interp, args[0], (value) => editAt(value, args.slice(1, -1), false, drop));
  }),
  update: withUsage(UPDATE, 4, Infinity, (args, interp) => {
    if (args.length % 2 === 1) throw wrongArguments(UPDATE);
    const names: [string, string][] = [];
    for (let i = 1; i < args.length - 1; i += 2) names.push([toText(args[i]), toText(args[i + 1])]);
    return lend(interp, toText(args[0]), [], names, args[args.length - 1]);
  }),
  values: listing('values', (entries) => entries.values()),
  with: withUsage('dict with dictVarName ?key ...? script', 2, Infinity, (args, interp) => {
    const variable = toText(args[0]);
    const path = args.slice(1, -1);
    const names = [...peekDict(get(interp.readVariable(variable), path)).keys()].map((key): [string, string] => [
      key,
      key,
    ]);
    return lend(interp, variable, path, names, args[args.length - 1]);
  }),
});
