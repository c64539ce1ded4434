import { TclError } from './errors.js';
import { toIndex, tryIndex } from './indices.js';
import { checkListLength } from './limits.js';
import { asList, toList, type Value } from './value.js';

/** A lone index argument may be a list of indices. */
export function pathOf(indices: readonly Value[]): readonly Value[] {
  if (indices.length !== 1 || tryIndex(indices[0], 0) !== undefined) return indices;
  try {
    return toList(indices[0]);
  } catch {
    return indices;
  }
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
