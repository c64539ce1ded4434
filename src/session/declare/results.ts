import { double, list, type Value } from '../../tcl/index.js';

/** A Tcl list of doubles. One alone is left a number, which reads the same and spares `expr` the parsing. */
export function numbers(values: ArrayLike<number>): Value {
  if (values.length === 1) return double(values[0]);
  const items = new Array<Value>(values.length);
  for (let i = 0; i < items.length; i++) items[i] = double(values[i]);
  return list(items);
}
