import type { Command } from '../command-table.js';
import { checkCount, completions, ensemble } from '../ensemble.js';
import { TclError, wrongArguments } from '../errors.js';
import { CallFrame } from '../frame.js';
import { matchGlob } from '../glob-match.js';
import type { CommandFunction, Interp } from '../interp.js';
import { prefixOf, tailOf, type Namespace } from '../namespace.js';
import { Reference } from '../reference.js';
import { list, toList, toText, type Value } from '../value.js';
import { evaluateWords } from './evaluation.js';
import { inHashOrder } from './hash-order.js';
import { autoImport } from './auto-load.js';
import type { Behaviours } from './inline.js';
import { link, namespaceVariable } from './links.js';
import { ensembleSubcommand } from './script-ensembles.js';

function requireNamespace({ frame: { namespace } }: Interp, word: Value | undefined): Namespace {
  if (word === undefined) return namespace;
  const name = toText(word);
  const found = namespace.findNamespace(name);
  if (found) return found;
  const where = name.startsWith('::') ? '' : ` in "${namespace.fullName}"`;
  throw new TclError(`namespace "${name}" not found${where}`, list(['TCL', 'LOOKUP', 'NAMESPACE', name]));
}

function evaluateWithin(
  interp: Interp,
  namespace: Namespace,
  how: string,
  args: readonly Value[],
  words: readonly Value[],
): Value {
  const frame = new CallFrame(namespace.layout, interp.frame, 'namespace', [how, ...args], interp.site);
  return evaluateWords(interp, frame, words, `in namespace ${how} "${namespace.fullName}" script`);
}

function deleteNamespace(interp: Interp, namespace: Namespace): void {
  const running = new Set<Namespace>();
  for (let frame: CallFrame | undefined = interp.frame; frame; frame = frame.caller) running.add(frame.namespace);
  for (const doomed of [...namespace.walk()].reverse()) {
    doomed.parent?.children.delete(doomed.name);
    doomed.isDeleted = true;
    const imports = [...doomed.commands.values()].flatMap((command) => [...command.imports]);
    for (const command of [...imports, ...doomed.ensembles]) interp.commands.remove(command);
    // What is running in it keeps its contents, which nothing else can reach any more.
    if (running.has(doomed)) continue;
    for (const [name, variable] of doomed.variables) {
      variable.clear(doomed.qualify(name));
      variable.role = 'orphan variable';
    }
    doomed.variables.clear();
    for (const command of doomed.commands.values()) interp.commands.remove(command);
  }
  interp.commands.invalidate();
}

function importCommand({ commands }: Interp, into: Namespace, command: Command, pattern: string, force: boolean): void {
  const existing = into.commands.get(command.name);
  if (existing?.behaviour.original === command) return;
  if (existing && !force)
    throw new TclError(`can't import command "${command.name}": already exists`, 'TCL IMPORT OVERWRITE');
  for (let step: Command | undefined = command; step; step = step.behaviour.original) {
    if (step !== existing) continue;
    throw new TclError(
      `import pattern "${pattern}" would create a loop containing command "${step.fullName}"`,
      'TCL IMPORT LOOP',
    );
  }
  commands.import(into, command);
}

function importCommands(args: readonly Value[], interp: Interp): Value {
  const { namespace } = interp.frame;
  if (args.length === 0) return list(importsOf(namespace).map(({ name }) => name));
  const force = toText(args[0]) === '-force';
  for (const pattern of args.slice(force ? 1 : 0).map(toText)) {
    if (pattern === '') throw new TclError('empty import pattern', 'TCL IMPORT EMPTY');
    if (!pattern.includes('::'))
      throw new TclError(`no namespace specified in import pattern "${pattern}"`, 'TCL IMPORT ORIGIN');
    const from = namespace.findNamespace(prefixOf(pattern));
    if (!from) throw new TclError(`unknown namespace in import pattern "${pattern}"`);
    if (from === namespace) {
      throw new TclError(
        `import pattern "${pattern}" tries to import from namespace "${from.name}" into itself`,
        'TCL IMPORT SELF',
      );
    }
    autoImport(interp, from.qualify(tailOf(pattern)));
    for (const command of from.exportedCommands()) {
      if (matchGlob(tailOf(pattern), command.name)) importCommand(interp, namespace, command, pattern, force);
    }
  }
  return '';
}

function importsOf(namespace: Namespace): Command[] {
  return [...namespace.commands.values()].filter(({ behaviour }) => behaviour.original);
}

function forget(args: readonly Value[], interp: Interp): Value {
  const { namespace } = interp.frame;
  for (const pattern of args.map(toText)) {
    const from = pattern.includes('::') ? namespace.findNamespace(prefixOf(pattern)) : namespace;
    if (!from) throw new TclError(`unknown namespace in namespace forget pattern "${pattern}"`);
    for (const command of importsOf(namespace)) {
      const sources = from === namespace ? [command] : [command.origin, command.behaviour.original!];
      const matches = sources.some((source) => source.namespace === from && matchGlob(tailOf(pattern), source.name));
      if (matches) interp.commands.remove(command);
    }
  }
  return '';
}

function which(args: readonly Value[], { frame: { namespace } }: Interp): Value {
  const kinds = args.length === 2 ? completions(toText(args[0]), ['-command', '-variable']) : ['-command'];
  if (args.length < 1 || args.length > 2 || kinds.length !== 1) {
    throw wrongArguments('namespace which ?-command? ?-variable? name');
  }
  const name = toText(args[args.length - 1]);
  if (kinds[0] === '-command') return namespace.findCommand(name)?.fullName ?? '';
  return namespace.findVariable(name, false)?.isPresent ? namespace.homeOf(name)!.qualify(tailOf(name)) : '';
}

const subcommands: Record<string, CommandFunction> = {
  children: (args, interp) => {
    checkCount(args, 0, 2, 'namespace children ?name? ?pattern?');
    const namespace = requireNamespace(interp, args[0]);
    const given = toText(args[1] ?? '*');
    const pattern = given.startsWith('::') ? given : namespace.qualify(given);
    const names = inHashOrder([...namespace.children]).map(([, { fullName }]) => fullName);
    return list(names.filter((name) => matchGlob(pattern, name)));
  },
  code: (args, { frame }) => {
    checkCount(args, 1, 1, 'namespace code arg');
    const isScoped = toText(args[0]).startsWith('::namespace inscope ');
    return isScoped ? args[0] : list(['::namespace', 'inscope', frame.namespace.fullName, args[0]]);
  },
  current: (args, { frame }) => {
    checkCount(args, 0, 0, 'namespace current');
    return frame.namespace.fullName;
  },
  delete: (args, interp) => {
    const doomed = args.map(toText).map((name) => {
      const namespace = interp.frame.namespace.findNamespace(name);
      if (!namespace) throw new TclError(`unknown namespace "${name}" in namespace delete command`);
      if (!namespace.parent) throw new TclError("can't delete the global namespace");
      return namespace;
    });
    for (const namespace of doomed) deleteNamespace(interp, namespace);
    return '';
  },
  ensemble: ensembleSubcommand,
  eval: (args, interp) => {
    checkCount(args, 2, Infinity, 'namespace eval name arg ?arg...?');
    const current = interp.frame.namespace;
    const name = toText(args[0]);
    if (name === '' && current.parent) {
      throw new TclError('can\'t create namespace "": only global namespace can have empty name');
    }
    return evaluateWithin(interp, current.descend(name, true)!, 'eval', args, args.slice(1));
  },
  exists: (args, { frame }) => {
    checkCount(args, 1, 1, 'namespace exists name');
    return Number(frame.namespace.findNamespace(toText(args[0])) !== undefined);
  },
  export: (args, { frame: { namespace } }) => {
    if (args.length === 0) return list([...namespace.exportPatterns]);
    const patterns = args.map(toText);
    if (patterns[0] === '-clear') {
      patterns.shift();
      namespace.exportPatterns = [];
    }
    for (const pattern of patterns) {
      if (pattern.includes('::'))
        throw new TclError(`invalid export pattern "${pattern}": pattern can't specify a namespace`);
      if (!namespace.exportPatterns.includes(pattern)) namespace.exportPatterns.push(pattern);
    }
    return '';
  },
  forget,
  import: importCommands,
  inscope: (args, interp) => {
    checkCount(args, 2, Infinity, 'namespace inscope name arg ?arg...?');
    const words = args.length === 2 ? [args[1]] : [args[1], list(args.slice(2))];
    return evaluateWithin(interp, requireNamespace(interp, args[0]), 'inscope', args, words);
  },
  origin: (args, { frame }) => {
    checkCount(args, 1, 1, 'namespace origin name');
    const command = frame.namespace.findCommand(toText(args[0]));
    if (!command)
      throw new TclError(`invalid command name "${toText(args[0])}"`, list(['TCL', 'LOOKUP', 'COMMAND', args[0]]));
    return command.origin.fullName;
  },
  parent: (args, interp) => {
    checkCount(args, 0, 1, 'namespace parent ?name?');
    return requireNamespace(interp, args[0]).parent?.fullName ?? '';
  },
  path: (args, interp) => {
    checkCount(args, 0, 1, 'namespace path ?pathList?');
    const { namespace } = interp.frame;
    if (args.length === 0)
      return list(namespace.path.filter(({ isDeleted }) => !isDeleted).map(({ fullName }) => fullName));
    namespace.path = toList(args[0]).map((name) => requireNamespace(interp, name));
    interp.commands.invalidate();
    return '';
  },
  qualifiers: (args) => {
    checkCount(args, 1, 1, 'namespace qualifiers string');
    return prefixOf(toText(args[0])).replace(/:+$/, '');
  },
  tail: (args) => {
    checkCount(args, 1, 1, 'namespace tail string');
    return tailOf(toText(args[0]));
  },
  unknown: (args, { frame: { namespace } }) => {
    checkCount(args, 0, 1, 'namespace unknown ?script?');
    if (args.length === 0) return namespace.unknownHandler ?? (namespace.parent ? '' : '::unknown');
    namespace.unknownHandler = toList(args[0]).length > 0 ? args[0] : undefined;
    return args[0];
  },
  upvar: (args, interp) => {
    if (args.length % 2 === 0) throw wrongArguments('namespace upvar ns ?otherVar myVar ...?');
    const namespace = requireNamespace(interp, args[0]);
    for (let i = 1; i < args.length; i += 2) {
      const other = Reference.parse(toText(args[i]));
      link(
        interp.frame,
        toText(args[i + 1]),
        other.within(namespaceVariable(namespace, other.name, 'access'), 'access'),
      );
    }
    return '';
  },
  which,
};

export const namespaceCommands: Behaviours = { namespace: ensemble('namespace', subcommands) };
