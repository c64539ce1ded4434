import { TclError, wrongArguments } from './errors.js';
import type { CommandFunction } from './interp.js';
import { list, toText, type Value } from './value.js';

/** `a, b, or c`, as Tcl's messages list choices. */
export function listChoices(names: readonly string[]): string {
  if (names.length <= 2) return names.join(' or ');
  return `${names.slice(0, -1).join(', ')}, or ${names.at(-1)}`;
}

/** The names that a word may stand for: itself, or all that start with it. */
export function completions<Name extends string>(word: string, names: readonly Name[]): Name[] {
  return names.includes(word as Name) ? [word as Name] : names.filter((name) => name.startsWith(word));
}

/** The name that a word spells or abbreviates; else Tcl's error, which calls the word a `kind`. */
export function choose<const Name extends string>(value: Value, names: readonly Name[], kind = 'option'): Name {
  const word = toText(value);
  const found = completions(word, names);
  if (found.length === 1 && word !== '') return found[0];
  throw new TclError(
    `${found.length > 1 ? 'ambiguous' : 'bad'} ${kind} "${word}": must be ${listChoices(names)}`,
    list(['TCL', 'LOOKUP', 'INDEX', kind, word]),
  );
}

/** The subcommand that a word spells or abbreviates, among sorted names. */
function chooseSubcommand(word: string, names: readonly string[]): string {
  const found = completions(word, names);
  if (found.length !== 1) throw unknownSubcommand(word, names);
  return found[0];
}

export function unknownSubcommand(word: string, names: readonly string[]): TclError {
  const choices = names.length === 2 ? names.join(', or ') : listChoices(names);
  return new TclError(
    `unknown or ambiguous subcommand "${word}": must be ${choices}`,
    list(['TCL', 'LOOKUP', 'SUBCOMMAND', word]),
  );
}

/** Checks a count of arguments. The usage starts with the command's name. */
export function checkCount(args: readonly unknown[], least: number, most: number, usage: string): void {
  if (args.length < least || args.length > most) throw wrongArguments(usage);
}

export type Ensemble = CommandFunction & { readonly subcommands: readonly string[] };

/** A command made of subcommands, each of which gets the arguments after its own name. */
export function ensemble(name: string, subcommands: Readonly<Record<string, CommandFunction>>): Ensemble {
  const table = new Map(Object.entries(subcommands));
  const names = [...table.keys()].sort();
  const dispatch: CommandFunction = (args, interp) => {
    if (args.length === 0) throw wrongArguments(`${name} subcommand ?arg ...?`);
    const word = toText(args[0]);
    const run = table.get(word) ?? table.get(chooseSubcommand(word, names))!;
    return run(args.slice(1), interp);
  };
  return Object.assign(dispatch, { subcommands: names });
}
