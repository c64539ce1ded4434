import { double, list, type Value } from '../../tcl/index.js';

/** A Tcl list of doubles. One alone is left a number, which reads the same and spares `expr` the parsing. */
export function numbers(values: ArrayLike<number>): Value {
  return values.length === 1 ? double(values[0]) : list(Array.from(values, (x) => double(x)));
}
