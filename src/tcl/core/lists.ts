import { TclList } from '../collections.js';
import { pureCommand } from '../command-table.js';
import { evaluateAll } from '../compiler/calls.js';
import { checkCount } from '../ensemble.js';
import { toIndex } from '../indices.js';
import { checkListLength } from '../limits.js';
import { concatTexts } from '../list-syntax.js';
import { list, peekList, toText, type Value } from '../value.js';
import { valueCommand, type Behaviours } from './inline.js';
import { pathOf, withElement, appended } from '../list-edits.js';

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
