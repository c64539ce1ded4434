/**
 * A fault in what the user gave us. The message names the cause in the user's terms; the command layer adds the
 * command, the file and the line.
 */
export class InputError extends Error {
  override readonly name: string = 'InputError';
}

/** Ctrl-C. It unwinds everything, and Tcl's `catch` does not stop it. */
export class Interrupted extends Error {
  override readonly name: string = 'Interrupted';

  constructor() {
    super('interrupted');
  }
}

/** Throws an InputError unless the condition holds. */
export function demand(condition: boolean, message: string): asserts condition {
  if (!condition) throw new InputError(message);
}
