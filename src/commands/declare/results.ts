import { double, list, type Value } from '../../tcl/index.js';

/** A Tcl list of doubles. */
export function numbers(values: ArrayLike<number>): Value {
  return list(Array.from(values, (x) => double(x)));
}
