import { TclError } from './errors.js';

/** Nested calls of procs, `eval`, `source` and the like; Tcl's own default. */
export const MAX_DEPTH = 1000;
const MAX_LIST_LENGTH = 20_000_000;
const MAX_STRING_LENGTH = 500_000_000;
export const MAX_INTEGER_BITS = 1 << 22;

export function checkListLength(length: number): void {
  if (length > MAX_LIST_LENGTH) {
    throw new TclError(`max length of a Tcl list (${MAX_LIST_LENGTH} elements) exceeded`, 'TCL MEMORY');
  }
}

export function checkStringLength(length: number): void {
  if (length > MAX_STRING_LENGTH) {
    throw new TclError(`max size for a Tcl value (${MAX_STRING_LENGTH} characters) exceeded`, 'TCL MEMORY');
  }
}
