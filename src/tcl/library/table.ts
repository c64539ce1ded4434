import { checkCount } from '../ensemble.js';
import type { CommandFunction } from '../interp.js';
import type { Value } from '../value.js';

export type Builtins = Readonly<Record<string, CommandFunction>>;

/** A command that takes between `least` and `most` arguments. The usage starts with its name. */
export function withUsage(usage: string, least: number, most: number, run: CommandFunction): CommandFunction {
  return (args, interp) => {
    checkCount(args, least, most, usage);
    return run(args, interp);
  };
}

export function truth(condition: boolean): Value {
  return condition ? 1 : 0;
}
