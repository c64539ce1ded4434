import { demand, InputError } from '../base/errors.js';
import { double, list, TclError, toDict, toDouble, toList, toText, type Value } from '../tcl/index.js';

/** What a program hands to a script. A whole number becomes a Tcl integer, and an array a list. */
export type ScriptArgument = string | number | boolean | readonly ScriptArgument[];

/** A Tcl value. Each way of reading it throws an InputError if it is not of that kind. */
export interface ScriptValue {
  readonly text: string;
  number(): number;
  numbers(): number[];
  list(): ScriptValue[];
  dict(): Record<string, ScriptValue>;
}

/** @internal */
export function toTcl(argument: ScriptArgument): Value {
  if (typeof argument === 'string') return argument;
  if (typeof argument === 'boolean') return Number(argument);
  if (typeof argument === 'number') return Number.isSafeInteger(argument) ? argument + 0 : double(argument);
  demand(Array.isArray(argument), `a script takes strings, numbers, booleans and arrays, not ${String(argument)}`);
  return list(argument.map(toTcl));
}

function reading<T>(read: () => T): T {
  try {
    return read();
  } catch (error) {
    throw error instanceof TclError ? new InputError(error.message) : error;
  }
}

/** @internal */
export function fromTcl(value: Value): ScriptValue {
  return {
    get text() {
      return toText(value);
    },
    number: () => reading(() => toDouble(value)),
    numbers: () => reading(() => toList(value).map(toDouble)),
    list: () => reading(() => toList(value).map(fromTcl)),
    dict: () => reading(() => Object.fromEntries([...toDict(value)].map(([key, item]) => [key, fromTcl(item)]))),
  };
}
