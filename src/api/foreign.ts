import { InputError } from '../base/errors.js';

/** Runs a user's function for a script. What it throws becomes an error of the script, with a file and a line. */
export function foreign<T>(subject: string, action: () => T): T {
  try {
    return action();
  } catch (error) {
    throw new InputError(`${subject}: ${error instanceof Error ? error.message : String(error)}`, { cause: error });
  }
}
