import { TclError } from './errors.js';
import { toText, type Value } from './value.js';

/** The tests and bodies of an `if`, alternating, and then the body of its `else` if it has one. */
export function clausesOf(words: readonly Value[]): Value[] {
  const fail = (problem: string): TclError => new TclError(`wrong # args: ${problem}`, 'TCL WRONGARGS');
  const clauses: Value[] = [];
  let i = 0;
  const take = (missing: string): void => {
    if (i === words.length) throw fail(`${missing} "${i === 0 ? 'if' : toText(words[i - 1])}" argument`);
    clauses.push(words[i++]);
  };
  const skip = (keyword: string): boolean => i < words.length && toText(words[i]) === keyword && ++i > 0;
  do {
    take('no expression after');
    skip('then');
    take('no script following');
  } while (skip('elseif'));
  if (skip('else') || i < words.length) take('no script following');
  if (i < words.length) throw fail('extra words after "else" clause in "if" command');
  return clauses;
}
