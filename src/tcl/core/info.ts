import { hostname, platform } from 'node:os';
import type { Command } from '../command-table.js';
import { checkCount, ensemble } from '../ensemble.js';
import { TclError } from '../errors.js';
import type { CallFrame } from '../frame.js';
import { matchGlob } from '../glob-match.js';
import type { CommandFunction, Interp } from '../interp.js';
import { prefixOf, tailOf, type Namespace } from '../namespace.js';
import type { Procedure } from '../procedure.js';
import { Reference } from '../reference.js';
import { dict, list, toSafeInt, toText, type Value } from '../value.js';
import type { Behaviours } from './inline.js';
import { badLevel, frameAtLevel } from './links.js';
import { PATCH_LEVEL, VERSION } from './predefined.js';
import { leftOut } from './unknown.js';

function requireProcedure({ frame }: Interp, name: Value): Procedure {
  const procedure = frame.namespace.findCommand(toText(name))?.origin.behaviour.procedure;
  if (!procedure) throw new TclError(`"${toText(name)}" isn't a procedure`, list(['TCL', 'LOOKUP', 'PROCEDURE', name]));
  return procedure;
}

/** A subcommand that lists names. With `within`, a qualified pattern lists the names of its namespace in full. */
function lister(
  name: string,
  visible: (interp: Interp) => string[],
  within?: (namespace: Namespace) => string[],
): CommandFunction {
  return (args, interp) => {
    checkCount(args, 0, 1, `info ${name} ?pattern?`);
    const pattern = toText(args[0] ?? '*');
    const matching = (names: string[], glob: string): string[] => names.filter((item) => matchGlob(glob, item));
    if (!within || !pattern.includes('::')) {
      return list(matching(visible(interp), name === 'globals' ? pattern.replace(/^::+/, '') : pattern));
    }
    const namespace = interp.frame.namespace.findNamespace(prefixOf(pattern));
    return list(namespace ? matching(within(namespace), tailOf(pattern)).map((item) => namespace.qualify(item)) : []);
  };
}

function namesWhere<Item>(table: ReadonlyMap<string, Item>, holds: (item: Item) => unknown): string[] {
  return [...table].filter(([, item]) => holds(item)).map(([name]) => name);
}

const isProc = ({ origin }: Command): boolean => origin.behaviour.procedure !== undefined;

function fact(name: string, get: (interp: Interp) => Value): CommandFunction {
  return (args, interp) => {
    checkCount(args, 0, 0, `info ${name}`);
    return get(interp);
  };
}

function level(args: readonly Value[], { frame }: Interp): Value {
  checkCount(args, 0, 1, 'info level ?number?');
  if (args.length === 0) return frame.level;
  const number = toSafeInt(args[0]);
  const found = frameAtLevel(frame, number > 0 ? number : frame.level + number);
  if (!found?.caller) throw badLevel(toText(args[0]));
  return list([found.name, ...found.args]);
}

/** There is one frame for each level: the command that is running at that level. */
function commandFrame(args: readonly Value[], interp: Interp): Value {
  checkCount(args, 0, 1, 'info frame ?number?');
  const current = interp.frame;
  if (args.length === 0) return current.level + 1;
  const number = toSafeInt(args[0]);
  const wanted = number > 0 ? number - 1 : current.level + number;
  const frame: CallFrame | undefined = frameAtLevel(current, wanted);
  if (!frame) throw badLevel(toText(args[0]));
  const site = frame === current ? interp.site : frameAtLevel(current, wanted + 1)!.site;
  const entries: [string, Value][] = [
    ['type', site ? 'source' : 'eval'],
    ['line', site?.line ?? 1],
  ];
  if (site) entries.push(['file', site.source.file!], ['cmd', site.text]);
  if (frame.layout.isLocal) entries.push(['proc', frame.namespace.qualify(tailOf(toText(frame.name)))]);
  return dict([...entries, ['level', current.level - wanted]]);
}

const refusing =
  (name: string, feature: string): CommandFunction =>
  () => {
    throw leftOut(`info ${name}`, feature);
  };

const subcommands: Record<string, CommandFunction> = {
  args: (args, interp) => {
    checkCount(args, 1, 1, 'info args procname');
    return list(requireProcedure(interp, args[0]).parameters.map(({ name }) => name));
  },
  body: (args, interp) => {
    checkCount(args, 1, 1, 'info body procname');
    return toText(requireProcedure(interp, args[0]).body);
  },
  class: refusing('class', 'TclOO'),
  cmdcount: fact('cmdcount', ({ callCount }) => callCount),
  commands: lister(
    'commands',
    (interp) => interp.commandNames(),
    ({ commands }) => [...commands.keys()],
  ),
  complete: (args, interp) => {
    checkCount(args, 1, 1, 'info complete command');
    return Number(interp.isComplete(toText(args[0])));
  },
  coroutine: fact('coroutine', () => ''),
  default: (args, interp) => {
    checkCount(args, 3, 3, 'info default procname arg varname');
    const [procName, name, variable] = args.map(toText);
    const parameter = requireProcedure(interp, procName).parameters.find((candidate) => candidate.name === name);
    if (!parameter) throw new TclError(`procedure "${procName}" doesn't have an argument "${name}"`);
    interp.setVariable(variable, parameter.fallback ?? '');
    return Number(parameter.fallback !== undefined);
  },
  errorstack: refusing('errorstack', 'the error stack (errorInfo has the calls)'),
  exists: (args, { frame }) => {
    checkCount(args, 1, 1, 'info exists varName');
    return Number(Reference.parse(toText(args[0])).exists(frame));
  },
  frame: commandFrame,
  functions: lister('functions', ({ root }) => [...(root.descend('tcl::mathfunc')?.commands.keys() ?? [])]),
  globals: lister('globals', ({ root }) => namesWhere(root.variables, ({ isDefined, link }) => isDefined || link)),
  hostname: fact('hostname', hostname),
  level,
  library: fact('library', (interp) => interp.readVariable('::tcl_library')),
  loaded: (args) => {
    checkCount(args, 0, 1, 'info loaded ?interp?');
    return '';
  },
  locals: lister('locals', ({ frame }) => namesWhere(frame.locals(), ({ isDefined }) => isDefined)),
  nameofexecutable: fact('nameofexecutable', ({ executable }) => executable),
  object: refusing('object', 'TclOO'),
  patchlevel: fact('patchlevel', () => PATCH_LEVEL),
  procs: lister(
    'procs',
    ({ frame }) => namesWhere(frame.namespace.commands, isProc),
    ({ commands }) => namesWhere(commands, isProc),
  ),
  script: (args, interp) => {
    checkCount(args, 0, 1, 'info script ?filename?');
    if (args.length === 1) interp.scriptFile = toText(args[0]);
    return interp.scriptFile;
  },
  sharedlibextension: fact('sharedlibextension', () =>
    platform() === 'win32' ? '.dll' : platform() === 'darwin' ? '.dylib' : '.so',
  ),
  tclversion: fact('tclversion', () => VERSION),
  vars: lister(
    'vars',
    (interp) => interp.variableNames(),
    ({ variables }) => namesWhere(variables, ({ isDefined, isKept, link }) => isDefined || isKept || link),
  ),
};

export const infoCommands: Behaviours = { info: ensemble('info', subcommands) };
