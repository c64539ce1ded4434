import { checkCount } from '../ensemble.js';
import { TclError } from '../errors.js';
import type { CallFrame } from '../frame.js';
import { tailOf, type Namespace } from '../namespace.js';
import { Reference } from '../reference.js';
import { list, toText, tryInt, type Value } from '../value.js';
import type { Variable } from '../variable.js';
import type { Behaviours } from './inline.js';

export function badLevel(text: string): TclError {
  return new TclError(`bad level "${text}"`, list(['TCL', 'LOOKUP', 'LEVEL', text]));
}

export function frameAtLevel(from: CallFrame, level: number): CallFrame | undefined {
  let frame: CallFrame | undefined = from;
  while (frame && frame.level !== level) frame = frame.caller;
  return frame;
}

/** The frame that a word such as `2` or `#0` names; undefined when the word does not look like a level. */
export function namedFrame(current: CallFrame, word: Value): CallFrame | undefined {
  const steps = tryInt(word);
  let level = steps === undefined || steps < 0 ? undefined : current.level - steps;
  if (level === undefined) {
    const text = toText(word);
    if (!/^[#\d]/.test(text)) return undefined;
    level = text[0] === '#' ? tryInt(text.slice(1)) : undefined;
  }
  const frame = level === undefined ? undefined : frameAtLevel(current, level);
  if (!frame) throw badLevel(toText(word));
  return frame;
}

export function callingFrame({ caller }: CallFrame): CallFrame {
  if (!caller) throw badLevel('1');
  return caller;
}

/** Makes a name in a frame stand for a variable. */
export function link(frame: CallFrame, name: string, target: Variable): void {
  if (Reference.parse(name).key !== undefined) {
    const reason = "can't create a scalar variable that looks like an array element";
    throw new TclError(`bad variable name "${name}": ${reason}`, 'TCL UPVAR LOCAL_ELEMENT');
  }
  const variable = frame.prepareLink(name);
  if (!variable) throw new TclError(`can't create "${name}": parent namespace doesn't exist`);
  if (variable === target) throw new TclError("can't upvar from variable to itself", 'TCL UPVAR SELF');
  if (variable.traces) throw new TclError(`variable "${name}" has traces: can't use for upvar`, 'TCL UPVAR TRACED');
  if (variable.isDefined) throw new TclError(`variable "${name}" already exists`, 'TCL UPVAR EXISTS');
  if (target.role === 'element') target.isKept = true;
  variable.link = target;
}

/** The variable that a name stands for within a namespace, whatever globals there are. */
export function namespaceVariable(namespace: Namespace, name: string, verb: string): Variable {
  const variable = namespace.ownVariable(name);
  if (!variable) throw new TclError(`can't ${verb} "${name}": parent namespace doesn't exist`);
  return variable.target;
}

export const linkCommands: Behaviours = {
  global: (args, { frame, globalFrame }) => {
    if (!frame.layout.isLocal) return '';
    for (const name of args.map(toText)) link(frame, tailOf(name), Reference.parse(name).create(globalFrame, 'access'));
    return '';
  },

  upvar: (args, { frame }) => {
    checkCount(args, 2, Infinity, 'upvar ?level? otherVar localVar ?otherVar localVar ...?');
    const first = args.length % 2;
    const other = first === 0 ? callingFrame(frame) : namedFrame(frame, args[0]);
    if (!other) throw badLevel(toText(args[0]));
    for (let i = first; i < args.length; i += 2) {
      const reference = Reference.parse(toText(args[i]));
      const name = toText(args[i + 1]);
      if (!frame.isLocal(name) && other.isLocal(reference.name) && !other.locals().get(reference.name)?.link) {
        const reason = "can't create namespace variable that refers to procedure variable";
        throw new TclError(`bad variable name "${name}": ${reason}`, 'TCL UPVAR INVERTED');
      }
      link(frame, name, reference.create(other, 'access'));
    }
    return '';
  },

  variable: (args, { frame }) => {
    for (let i = 0; i < args.length; i += 2) {
      const name = toText(args[i]);
      if (Reference.parse(name).key !== undefined) {
        throw new TclError(`can't define "${name}": name refers to an element in an array`, 'TCL UPVAR LOCAL_ELEMENT');
      }
      const variable = namespaceVariable(frame.namespace, name, frame.layout.isLocal ? 'access' : 'define');
      variable.isKept = true;
      if (frame.layout.isLocal) link(frame, tailOf(name), variable);
      else frame.forgetSlots();
      if (i + 1 < args.length) Reference.parse(name).write(frame, args[i + 1]);
    }
    return '';
  },
};
