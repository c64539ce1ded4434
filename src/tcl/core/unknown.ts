import { closest } from '../../base/suggest.js';
import { checkCount } from '../ensemble.js';
import { TclError } from '../errors.js';
import type { Interp } from '../interp.js';
import { list, toText } from '../value.js';
import { autoLoad } from './auto-load.js';
import type { Behaviours } from './inline.js';

/** The parts of Tcl that are left out, by the commands that belong to them. */
const LEFT_OUT: readonly (readonly [string, RegExp])[] = [
  ['TclOO', /^oo::/],
  [
    'Tk',
    /^(?:tk_\w+|t?tk::.*|tk|tkwait|wm|winfo|toplevel|canvas|button|label|entry|listbox|menu|pack|grid|place|bind)$/,
  ],
  ['coroutines', /^(?:coroutine|yield|yieldto)$/],
  ['sockets', /^socket$/],
  ['the event loop', /^(?:vwait|update|fileevent|bgerror)$/],
  ['compiled extensions', /^unload$/],
];

export function leftOut(command: string, feature: string): TclError {
  return new TclError(
    `can't use "${command}": tsees does not support ${feature}`,
    list(['TCL', 'UNSUPPORTED', command]),
  );
}

function adviceOn(interp: Interp, name: string): string | undefined {
  if (name === 'else' || name === 'elseif') return `"${name}" must be on the same line as the closing brace before it`;
  if (name.startsWith('//') || name.startsWith('%')) return 'a comment starts with #';
  if (name.startsWith('}')) return 'there may be a closing brace too many';
  const similar = closest(name, interp.commandNames());
  return similar.length > 0 ? `did you mean ${similar.join(' or ')}?` : undefined;
}

export function unknownCommand(interp: Interp, name: string): TclError {
  const feature = LEFT_OUT.find(([, pattern]) => pattern.test(name.replace(/^::/, '')))?.[0];
  if (feature) return leftOut(name, feature);
  const error = new TclError(`invalid command name "${name}"`, list(['TCL', 'LOOKUP', 'COMMAND', name]));
  return error.withHint(() => adviceOn(interp, name));
}

export const unknownCommands: Behaviours = {
  auto_load: (args, interp) => {
    checkCount(args, 1, 1, 'auto_load cmd');
    return Number(autoLoad(interp, toText(args[0])));
  },
  unknown: (args, interp) => {
    checkCount(args, 1, Infinity, 'unknown cmdName ?arg ...?');
    const name = toText(args[0]);
    if (!autoLoad(interp, name)) throw unknownCommand(interp, name);
    return interp.invoke(name, args.slice(1));
  },
};
