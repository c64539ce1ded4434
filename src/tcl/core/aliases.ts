import { checkCount } from '../ensemble.js';
import { TclError } from '../errors.js';
import type { Interp } from '../interp.js';
import { list, toText, type Value } from '../value.js';
import type { Behaviours } from './inline.js';
import { leftOut } from './unknown.js';

export function defineAlias(interp: Interp, name: string, alias: readonly Value[]): void {
  const [target, ...prefix] = alias;
  interp.install(name, {
    alias,
    run: (args) => interp.call(interp.root.findCommand(toText(target)), target, [...prefix, ...args], undefined),
  });
}

const FACTS: Readonly<Record<string, Value>> = { issafe: 0, exists: 1, slaves: '', children: '', hidden: '' };

/** Of `interp` there is only what concerns the one interpreter, whose path is empty. */
export const aliasCommands: Behaviours = {
  interp: (args, interp) => {
    checkCount(args, 1, Infinity, 'interp cmd ?arg ...?');
    const [action, path, name, targetPath = ''] = args.slice(0, 4).map(toText);
    if (!path && Object.hasOwn(FACTS, action)) return FACTS[action];
    if (action === 'exists') return 0;
    if (action !== 'alias' || path || targetPath) throw leftOut(`interp ${action}`, 'child interpreters');
    checkCount(args, 3, Infinity, 'interp alias slavePath slaveCmd ?masterPath masterCmd? ?arg ...?');
    if (args.length > 4 && toText(args[4]) !== '') {
      defineAlias(interp, name, args.slice(4));
      return name;
    }
    const command = interp.root.findCommand(name);
    if (args.length === 3) return list(command?.behaviour.alias ?? []);
    if (!command?.behaviour.alias) throw new TclError(`alias "${name}" not found`);
    interp.commands.remove(command);
    return '';
  },
};
