import { TclError } from '../../errors.js';
import { toIndex } from '../../indices.js';
import { checkListLength } from '../../limits.js';
import { list, peekList, toSafeInt, toList, toText, type Value } from '../../value.js';
import { withUsage, type Builtins } from '../table.js';

function splice(items: readonly Value[], start: number, end: number, inserted: readonly Value[]): Value {
  checkListLength(items.length + inserted.length);
  return list(items.slice(0, start).concat(inserted, items.slice(end)));
}

function split(text: string, separators: string): string[] {
  if (text === '') return [];
  if (separators === '') {
    checkListLength(text.length);
    return Array.from(text);
  }
  if (separators.length === 1) return text.split(separators);
  const parts: string[] = [];
  let start = 0;
  for (let i = 0; i < text.length; i++) {
    if (!separators.includes(text[i])) continue;
    parts.push(text.slice(start, i));
    start = i + 1;
  }
  parts.push(text.slice(start));
  return parts;
}

export const listEditing: Builtins = {
  join: withUsage('join list ?joinString?', 1, 2, ([value, separator = ' ']) =>
    peekList(value).map(toText).join(toText(separator)),
  ),
  lassign: withUsage('lassign list ?varName ...?', 1, Infinity, ([value, ...names], interp) => {
    const items = toList(value);
    names.forEach((name, i) => interp.setVariable(toText(name), items[i] ?? ''));
    return list(items.slice(names.length));
  }),
  linsert: withUsage('linsert list index ?element ...?', 2, Infinity, ([value, index, ...inserted]) => {
    const items = peekList(value);
    const at = Math.max(toIndex(index, items.length), 0);
    return splice(items, at, at, inserted);
  }),
  lrange: withUsage('lrange list first last', 3, 3, ([value, from, to]) => {
    const items = peekList(value);
    const first = Math.max(toIndex(from, items.length - 1), 0);
    return list(items.slice(first, Math.max(toIndex(to, items.length - 1) + 1, first)));
  }),
  lrepeat: withUsage('lrepeat count ?value ...?', 1, Infinity, ([times, ...items]) => {
    const count = toSafeInt(times);
    if (count < 0) throw new TclError(`bad count "${count}": must be integer >= 0`, 'TCL OPERATION LREPEAT NEGARG');
    const length = count * items.length;
    checkListLength(length);
    const result: Value[] = [];
    for (let i = 0; i < length; i++) result.push(items[i % items.length]);
    return list(result);
  }),
  lreplace: withUsage('lreplace list first last ?element ...?', 3, Infinity, ([value, from, to, ...inserted]) => {
    const items = peekList(value);
    const first = Math.max(toIndex(from, items.length - 1), 0);
    return splice(items, first, Math.max(toIndex(to, items.length - 1) + 1, first), inserted);
  }),
  lreverse: withUsage('lreverse list', 1, 1, ([value]) => list(peekList(value).toReversed())),
  split: withUsage('split string ?splitChars?', 1, 2, ([value, separators = ' \t\n\r']) =>
    list(split(toText(value), toText(separators))),
  ),
};
