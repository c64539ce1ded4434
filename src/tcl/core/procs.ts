import { cached } from '../compiler/cache.js';
import { checkCount } from '../ensemble.js';
import { TclError } from '../errors.js';
import type { Interp } from '../interp.js';
import { prefixOf, tailOf, type Namespace } from '../namespace.js';
import { Procedure } from '../procedure.js';
import { OK, ControlSignal } from '../signal.js';
import { list, locatedElements, toText, type Value } from '../value.js';
import type { Behaviours } from './inline.js';

export function defineProc(interp: Interp, namespace: Namespace, name: string, signature: Value, body: Value): void {
  const procedure = new Procedure(interp, namespace, signature, body);
  interp.commands.define(namespace, name, { procedure, run: (args, _, word) => procedure.call(args, word) });
}

function compileLambda(interp: Interp, lambda: Value): Procedure {
  const refusal = (): TclError =>
    new TclError(`can't interpret "${toText(lambda)}" as a lambda expression`, 'TCL VALUE LAMBDA');
  let fields: readonly Value[];
  try {
    fields = locatedElements(lambda);
  } catch {
    throw refusal();
  }
  if (fields.length < 2 || fields.length > 3) throw refusal();
  const path = toText(fields[2] ?? '').replace(/^(::)?/, '::');
  const namespace = interp.root.descend(path);
  if (!namespace) throw new TclError(`namespace "${path}" not found`, list(['TCL', 'LOOKUP', 'NAMESPACE', path]));
  return new Procedure(interp, namespace, fields[0], fields[1], true);
}

export const procCommands: Behaviours = {
  proc: (args, interp) => {
    checkCount(args, 3, 3, 'proc name args body');
    const name = toText(args[0]);
    const namespace = interp.frame.namespace.descend(prefixOf(name));
    if (!namespace) throw new TclError(`can't create procedure "${name}": unknown namespace`, 'TCL VALUE COMMAND');
    defineProc(interp, namespace, tailOf(name), args[1], args[2]);
    return '';
  },

  apply: (args, interp) => {
    checkCount(args, 1, Infinity, 'apply lambdaExpr ?arg ...?');
    const [lambda] = args;
    const { root, commands } = interp;
    const procedure = cached('lambda', root.layout, lambda, commands.inlineEpoch, () => compileLambda(interp, lambda));
    return procedure.call(args.slice(1), lambda);
  },

  tailcall: ([name, ...args], { frame }) => {
    if (!frame.layout.isLocal) {
      throw new TclError('tailcall can only be called from a proc, lambda or method', 'TCL TAILCALL ILLEGAL');
    }
    const signal = new ControlSignal(OK, '', 1);
    if (name !== undefined) signal.successor = { command: frame.namespace.findCommand(toText(name)), name, args };
    throw signal;
  },

  rename: (args, { frame: { namespace }, commands }) => {
    checkCount(args, 2, 2, 'rename oldName newName');
    const [oldName, newName] = args.map(toText);
    const command = namespace.findCommand(oldName);
    if (!command) {
      const message = `can't ${newName === '' ? 'delete' : 'rename'} "${oldName}": command doesn't exist`;
      throw new TclError(message, list(['TCL', 'LOOKUP', 'COMMAND', oldName]));
    }
    const home = namespace.descend(prefixOf(newName), true)!;
    if (newName === '') {
      commands.remove(command);
    } else if (home.commands.has(tailOf(newName))) {
      throw new TclError(`can't rename to "${newName}": command already exists`, 'TCL OPERATION RENAME TARGET_EXISTS');
    } else {
      commands.rename(command, home, tailOf(newName));
    }
    return '';
  },
};
