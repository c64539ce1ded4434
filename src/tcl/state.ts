import type { Command } from './command-table.js';
import { defineAlias } from './core/aliases.js';
import { link, namespaceVariable } from './core/links.js';
import { defineProc } from './core/procs.js';
import { defineEnsemble, ScriptEnsemble } from './core/script-ensembles.js';
import type { Interp } from './interp.js';
import { prefixOf, tailOf, type Namespace } from './namespace.js';
import { floatOf, isInteger } from './numbers.js';
import { Reference } from './reference.js';
import { Span } from './source.js';
import { double, originOf, spelt, Text, toText, tryNumber, type Value } from './value.js';
import type { Variable } from './variable.js';

/** A value as plain data. Under `tcl_precision` a double has more digits than its text, and they go with it. */
type PlainValue = string | { readonly text: string; readonly exact: number };

interface PlainProc {
  readonly name: string;
  readonly signature: string;
  readonly body: string;
  /** The body as its file spells it, so that errors keep their places. */
  readonly origin?: { readonly spelling: string; readonly file: string; readonly line: number };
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

/** Every variable of every namespace and every element, by full name. Links are not followed. */
function* allVariables({ root }: Interp): Generator<[string, Variable]> {
  for (const namespace of root.walk()) {
    for (const [tail, variable] of namespace.variables) {
      const name = namespace.qualify(tail);
      yield [name, variable];
      for (const [key, element] of variable.elements ?? []) yield [`${name}(${key})`, element];
    }
  }
}

/** The values of the variables outside procs, by full name. Taking one copies no value. */
export type Snapshot = ReadonlyMap<string, Value>;

export function takeSnapshot(interp: Interp): Snapshot {
  const values = new Map<string, Value>();
  for (const [name, { scalar }] of allVariables(interp)) if (scalar !== undefined) values.set(name, scalar);
  return values;
}

/** The full names, such as `::count` and `::a(k)`, that were set, changed or unset between two snapshots. */
export function changedVariables(before: Snapshot, after: Snapshot): string[] {
  const isSame = (a: Value | undefined, b: Value): boolean => a === b || (a !== undefined && toText(a) === toText(b));
  const changed = [...after].filter(([name, value]) => !isSame(before.get(name), value));
  return [...changed.map(([name]) => name), ...[...before.keys()].filter((name) => !after.has(name))];
}

function toPlain(value: Value): PlainValue {
  const text = toText(value);
  const number = value instanceof Text ? value.number : undefined;
  if (number === undefined || number === null || isInteger(number)) return text;
  const exact = floatOf(number);
  return !Number.isFinite(exact) || exact === floatOf(tryNumber(text)!) ? text : { text, exact };
}

function plainProc({ fullName, behaviour }: Command): PlainProc[] {
  if (!behaviour.procedure) return [];
  const { signature, body } = behaviour.procedure;
  const span = originOf(body);
  const origin = span?.location && { spelling: span.text, ...span.location };
  return [{ name: fullName, signature: toText(signature), body: toText(body), ...(origin && { origin }) }];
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
  for (const { name, signature, body, origin } of state.procs) {
    const span = origin && Span.of(origin.spelling, origin.file, origin.line);
    defineProc(interp, homeOf(name), tailOf(name), signature, new Text(body, span));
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
  for (const [name, value] of state.values) {
    Reference.parse(name).write(
      globalFrame,
      typeof value === 'string' ? value : spelt(double(value.exact), value.text),
    );
  }
  for (const [name, target] of state.links)
    link(globalFrame, name, Reference.parse(target).create(globalFrame, 'access'));
}
