import type { Command } from './command-table.js';
import { defineAlias } from './core/aliases.js';
import { link, namespaceVariable } from './core/links.js';
import { defineProc } from './core/procs.js';
import { defineEnsemble, ScriptEnsemble } from './core/script-ensembles.js';
import { CallFrame, SlotTable } from './frame.js';
import type { Interp } from './interp.js';
import { prefixOf, tailOf, type Namespace } from './namespace.js';
import { floatOf, isInteger } from './numbers.js';
import { Reference } from './reference.js';
import { Span } from './source.js';
import { double, originOf, spelt, Text, toText, tryNumber, type Value } from './value.js';
import type { Variable } from './variable.js';

/** A script as its file spells it, so that errors keep their places. */
interface PlainOrigin {
  readonly spelling: string;
  readonly file: string;
  readonly line: number;
}

/** A value as plain data. Under `tcl_precision` a double has more digits than its text, and they go with it. */
export type PlainValue =
  string | { readonly text: string; readonly exact: number } | { readonly text: string; readonly origin: PlainOrigin };

interface PlainProc {
  readonly name: string;
  readonly signature: string;
  readonly body: PlainValue;
}

interface PlainNamespace {
  readonly name: string;
  readonly exports: readonly string[];
  readonly path: readonly string[];
}

/** What scripts have built up in an interpreter, as data that survives JSON and `postMessage`. Names are in full. */
export interface ScriptState {
  readonly namespaces: readonly PlainNamespace[];
  /** Scalars, and elements as `::a(key)`. */
  readonly values: readonly (readonly [name: string, value: PlainValue])[];
  readonly arrays: readonly string[];
  readonly links: readonly (readonly [name: string, target: string])[];
  /** Commands that are not written in Tcl and have been renamed, as when a script wraps `puts`. */
  readonly renamed: readonly (readonly [from: string, to: string])[];
  readonly procs: readonly PlainProc[];
  readonly ensembles: readonly { name: string; namespace: string; options: Readonly<Record<string, string>> }[];
  readonly aliases: readonly (readonly [name: string, words: readonly string[]])[];
  readonly imports: readonly (readonly [name: string, original: string])[];
}

function* withElements(name: string, variable: Variable): Generator<[string, Variable]> {
  yield [name, variable];
  for (const [key, element] of variable.elements ?? []) yield [`${name}(${key})`, element];
}

/**
 * Every variable of every namespace and every element, by full name; links are not followed. Then perhaps the running
 * proc's, by their bare names, where a link to another proc's variable counts as that variable.
 */
export function* allVariables(interp: Interp, withLocals = false): Generator<[string, Variable]> {
  const global = new Set<Variable>();
  for (const namespace of interp.root.walk()) {
    for (const [tail, variable] of namespace.variables) {
      for (const entry of withElements(namespace.qualify(tail), variable)) {
        if (withLocals) global.add(entry[1]);
        yield entry;
      }
    }
  }
  if (!withLocals) return;
  for (const [name, variable] of interp.frame.locals()) {
    yield* withElements(name, global.has(variable.target) ? variable : variable.target);
  }
}

/** The values of the variables outside procs, by full name. Taking one copies no value. */
export type Snapshot = ReadonlyMap<string, Value>;

export function takeSnapshot(interp: Interp, withLocals = false): Snapshot {
  const values = new Map<string, Value>();
  for (const [name, { scalar }] of allVariables(interp, withLocals)) if (scalar !== undefined) values.set(name, scalar);
  return values;
}

/** The full names, such as `::count` and `::a(k)`, that were set, changed or unset between two snapshots. */
export function changedVariables(before: Snapshot, after: Snapshot): string[] {
  const isSame = (a: Value | undefined, b: Value): boolean => a === b || (a !== undefined && toText(a) === toText(b));
  const changed = [...after].filter(([name, value]) => !isSame(before.get(name), value));
  return [...changed.map(([name]) => name), ...[...before.keys()].filter((name) => !after.has(name))];
}

export function toPlain(value: Value): PlainValue {
  const text = toText(value);
  const span = originOf(value);
  if (span?.location && tryNumber(value) === undefined)
    return { text, origin: { spelling: span.text, ...span.location } };
  const number = value instanceof Text ? value.number : undefined;
  if (number === undefined || number === null || isInteger(number)) return text;
  const exact = floatOf(number);
  return !Number.isFinite(exact) || exact === floatOf(tryNumber(text)!) ? text : { text, exact };
}

export function fromPlain(value: PlainValue): Value {
  if (typeof value === 'string') return value;
  if ('exact' in value) return spelt(double(value.exact), value.text);
  const { spelling, file, line } = value.origin;
  return new Text(value.text, Span.of(spelling, file, line));
}

function plainProc({ fullName, behaviour }: Command): PlainProc[] {
  if (!behaviour.procedure) return [];
  const { signature, body } = behaviour.procedure;
  return [{ name: fullName, signature: toText(signature), body: toPlain(body) }];
}

/** The variables, procs and namespaces of an interpreter. Traces, channels and packages are not included. */
export function exportState(interp: Interp): ScriptState {
  const namespaces = [...interp.root.walk()];
  const commands = namespaces.flatMap(({ commands }) => [...commands.values()]);
  const variables = [...allVariables(interp)];
  const names = new Map(variables.map(([name, variable]) => [variable, name]));
  const isNative = ({ behaviour }: Command): boolean =>
    !(behaviour.procedure ?? behaviour.ensemble ?? behaviour.alias ?? behaviour.original);
  return {
    namespaces: namespaces.map(({ fullName, exportPatterns, path }) => ({
      name: fullName,
      exports: [...exportPatterns],
      path: path.filter(({ isDeleted }) => !isDeleted).map((member) => member.fullName),
    })),
    values: [...takeSnapshot(interp)].map(([name, value]) => [name, toPlain(value)]),
    arrays: variables.filter(([, { elements }]) => elements).map(([name]) => name),
    links: variables.flatMap(([name, { link, target }]) =>
      link && names.has(target) ? [[name, names.get(target)!] as const] : [],
    ),
    renamed: commands
      .filter((command) => isNative(command) && command.birthName !== command.fullName)
      .map(({ birthName, fullName }) => [birthName, fullName]),
    procs: commands.flatMap(plainProc),
    ensembles: commands.flatMap(({ fullName, behaviour: { ensemble } }) => {
      if (!ensemble) return [];
      const options = Object.fromEntries(
        Object.entries(ensemble.options).map(([name, value]) => [name, toText(value)]),
      );
      return [{ name: fullName, namespace: ensemble.namespace.fullName, options }];
    }),
    aliases: commands.flatMap(({ fullName, behaviour: { alias } }) =>
      alias ? [[fullName, alias.map(toText)] as const] : [],
    ),
    imports: commands
      .filter(({ behaviour }) => behaviour.original)
      .map(({ fullName, origin }) => [fullName, origin.fullName]),
  };
}

function importCommands(interp: Interp, state: ScriptState): void {
  const { root, commands } = interp;
  const homeOf = (name: string): Namespace => root.descend(prefixOf(name), true)!;
  for (const [from, to] of state.renamed) {
    const command = root.findCommand(to)?.birthName === from ? undefined : root.findCommand(from);
    if (command) commands.rename(command, homeOf(to), tailOf(to));
  }
  for (const { name, signature, body } of state.procs) {
    defineProc(
      interp,
      homeOf(name),
      tailOf(name),
      signature,
      typeof body === 'string' ? new Text(body) : fromPlain(body),
    );
  }
  for (const { name, namespace, options } of state.ensembles) {
    const ensemble = new ScriptEnsemble(root.descend(namespace)!);
    Object.assign(ensemble.options, options);
    defineEnsemble(interp, homeOf(name), tailOf(name), ensemble);
  }
  for (const [name, words] of state.aliases) defineAlias(interp, name, words);
  for (const [name, original] of state.imports) {
    const command = root.findCommand(original);
    if (command) commands.import(homeOf(name), command, tailOf(name));
  }
}

/** Loads an exported state. What the interpreter has under the same names is replaced, and the rest stays. */
export function importState(interp: Interp, state: ScriptState): void {
  const { root, globalFrame } = interp;
  for (const { name, exports, path } of state.namespaces) {
    const namespace = root.descend(name, true)!;
    namespace.exportPatterns = [...exports];
    namespace.path = path.map((member) => root.descend(member, true)!);
  }
  interp.commands.invalidate();
  importCommands(interp, state);
  for (const name of state.arrays) {
    const array = namespaceVariable(root, name, 'set');
    array.scalar = undefined;
    array.elements = new Map();
  }
  for (const [name, value] of state.values) Reference.parse(name).write(globalFrame, fromPlain(value));
  for (const [name, target] of state.links)
    link(globalFrame, name, Reference.parse(target).create(globalFrame, 'access'));
}

/** The variables of the running proc, as plain data. */
export interface Locals extends Pick<ScriptState, 'values' | 'links'> {
  readonly namespace: string;
}

export function exportLocals(interp: Interp): Locals {
  const variables = [...allVariables(interp, true)];
  const names = new Map(variables.map(([name, variable]) => [variable, name]));
  const locals = variables.filter(([name]) => !name.startsWith('::'));
  return {
    namespace: interp.frame.namespace.fullName,
    values: locals.flatMap(([name, { scalar }]) => (scalar === undefined ? [] : [[name, toPlain(scalar)] as const])),
    links: locals.flatMap(([name, { link, target }]) => (link ? [[name, names.get(target)!] as const] : [])),
  };
}

/** Enters a frame like that of the proc, and stays there. */
export function importLocals(interp: Interp, { namespace, values, links }: Locals): void {
  const { root, globalFrame } = interp;
  const frame = (interp.frame = new CallFrame(new SlotTable(root.descend(namespace, true)!, true), globalFrame));
  for (const [name, value] of values) Reference.parse(name).write(frame, fromPlain(value));
  for (const [name, target] of links) link(frame, name, Reference.parse(target).create(globalFrame, 'access'));
}
