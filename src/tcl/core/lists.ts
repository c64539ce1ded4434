import { TclList } from '../collections.js';
import { pureCommand } from '../command-table.js';
import { evaluateAll } from '../compiler/calls.js';
import { checkCount } from '../ensemble.js';
import { TclError } from '../errors.js';
import { toIndex, tryIndex } from '../indices.js';
import { checkListLength } from '../limits.js';
import { concatTexts } from '../list-syntax.js';
import { asList, list, peekList, toList, toText, type Value } from '../value.js';
import { valueCommand, type Behaviours } from './inline.js';

/** Tcl's `concat`. Lists are joined without being turned into text. */
export function concat(values: readonly Value[]): Value {
  const areLists = values.every((value) => value instanceof TclList);
  if (!areLists || values.some((value, i) => i > 0 && toText(value.peek()[0] ?? '').startsWith('#'))) {
    return concatTexts(values.map(toText));
  }
  const lists = values.map((value) => value.peek());
  checkListLength(lists.reduce((length, items) => length + items.length, 0));
  return list(lists.flat());
}

/** A lone index argument may be a list of indices. */
function pathOf(indices: readonly Value[]): readonly Value[] {
  if (indices.length !== 1 || tryIndex(indices[0], 0) !== undefined) return indices;
  try {
    return toList(indices[0]);
  } catch {
    return indices;
  }
}

function elementAt(value: Value, path: readonly Value[]): Value {
  let element = value;
  for (const index of path) {
    const items = peekList(element);
    element = items[toIndex(index, items.length - 1)] ?? '';
  }
  return element;
}

function itemAt(value: Value, index: Value): Value {
  return (typeof index === 'number' ? peekList(value)[index] : undefined) ?? elementAt(value, pathOf([index]));
}

function replaced(value: Value, path: readonly Value[], depth: number, element: Value): Value {
  if (depth === path.length) return element;
  const old = asList(value);
  const items = old.peek();
  const index = toIndex(path[depth], items.length - 1);
  if (index < 0 || index > items.length) throw new TclError('list index out of range', 'TCL OPERATION LSET BADINDEX');
  return old.with(index, replaced(items[index] ?? '', path, depth + 1, element));
}

/** What `lset` makes of a list. */
export function withElement(value: Value, indices: readonly Value[], element: Value): Value {
  return replaced(value, pathOf(indices), 0, element);
}

export function appended(old: Value, added: readonly Value[]): Value {
  let items = asList(old);
  let { length } = items.peek();
  checkListLength(length + added.length);
  for (const item of added) items = items.with(length++, item);
  return added.length === 0 ? old : items;
}

export const listCommands: Behaviours = {
  list: { run: (args) => list(args), pure: (args) => list(args.slice()) },
  concat,

  llength: {
    ...pureCommand((args) => {
      checkCount(args, 1, 1, 'llength list');
      return peekList(args[0]).length;
    }),
    inlineValue: (args) => {
      const code = args.length === 1 ? args[0].code : undefined;
      return code && ((frame) => peekList(code(frame)).length);
    },
  },

  lindex: {
    ...pureCommand((args) => {
      checkCount(args, 1, Infinity, 'lindex list ?index ...?');
      return args.length === 2 ? itemAt(args[0], args[1]) : elementAt(args[0], args.slice(1));
    }),
    inlineValue: (args) => {
      if (args.length === 0) return undefined;
      const [items, ...indices] = args.map(({ code }) => code);
      if (indices.length !== 1) return (frame) => elementAt(items(frame), evaluateAll(indices, frame));
      const [position] = indices;
      return (frame) => itemAt(items(frame), position(frame));
    },
  },

  lappend: valueCommand((args, compiler) => {
    checkCount(args, 1, Infinity, 'lappend varName ?value ...?');
    const target = compiler.reference(args[0]);
    const codes = args.slice(1).map(({ code }) => code);
    return (frame) => {
      const reference = target(frame);
      const added = evaluateAll(codes, frame);
      return reference.write(frame, appended(reference.peek(frame) ?? '', added));
    };
  }),

  lset: valueCommand((args, compiler) => {
    checkCount(args, 2, Infinity, 'lset listVar ?index? ?index ...? value');
    const target = compiler.reference(args[0]);
    const indices = args.slice(1, -1).map(({ code }) => code);
    const { code } = args[args.length - 1];
    return (frame) => {
      const reference = target(frame);
      const path = evaluateAll(indices, frame);
      const element = code(frame);
      return reference.write(frame, withElement(reference.read(frame), path, element));
    };
  }),
};
