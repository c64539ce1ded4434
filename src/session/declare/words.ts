import { InputError } from '../../base/errors.js';
import { toText, type Value } from '../../tcl/index.js';
import { TclList } from '../../tcl/collections.js';
import { Double } from '../../tcl/numbers.js';

/** Words that do not fit a command's declaration. The message is shown with the usage. */
export class UsageError extends InputError {
  /** `progress` is how many words fitted, which picks the form to complain about. */
  constructor(
    message: string,
    readonly progress: number,
  ) {
    // Forms are tried in turn, so good commands throw these too, and a stack trace would be most of their cost.
    const { stackTraceLimit } = Error;
    Error.stackTraceLimit = 0;
    super(message);
    Error.stackTraceLimit = stackTraceLimit;
  }
}

/**
 * Whether a word starts a comment that lacks its semicolon, or is marked as in another language. A word of several
 * lines does not: it is a body whose first line is a comment.
 */
export function startsComment(text: string): boolean {
  return /^(?:[#；＃]|\/\/$|%+$)/.test(text) && !text.includes('\n');
}

/** Whether a word is plainly no flag and no comment. That spares printing it, and a list may be a whole record. */
export function isNumeric(word: Value): boolean {
  if (typeof word === 'string') return false;
  const first = word instanceof TclList ? word.peek().at(0) : word;
  return typeof first === 'number' || first instanceof Double;
}

/** A cursor over a command's words. */
export class Words {
  /** The last word that could have been an optional argument or one more of a list, but did not fit. */
  declined = -1;
  /** Whether an argument took all words up to a flag, so that a word after the flag may be one more of them. */
  isPathOpen = false;
  /** True when a script is checked without a run. There is no model then, and tags stay numbers. */
  isDry = false;

  constructor(
    readonly values: readonly Value[],
    public at: number,
    /** The flags of the form being read, which end a run of words. */
    private readonly flags: ReadonlyMap<string, unknown>,
  ) {}

  /** The next word, unless the words, or those before a flag or a stray comment, have ended. */
  peek(): Value | undefined {
    if (this.at >= this.values.length) return undefined;
    const word = this.values[this.at];
    if (isNumeric(word)) return word;
    const text = toText(word);
    return startsComment(text) || this.flags.has(text) ? undefined : word;
  }

  /** The flag that the next word is, if it is one. */
  peekFlag(): string | undefined {
    const word = this.values[this.at];
    if (this.flags.size === 0 || word === undefined || isNumeric(word)) return undefined;
    const text = toText(word);
    return this.flags.has(text) ? text : undefined;
  }

  /** Takes the next word as what `convert` makes of it. */
  take<T>(name: string, expected: string, convert: (word: Value) => T | undefined): T {
    const result = this.at < this.values.length ? convert(this.values[this.at]) : undefined;
    if (result === undefined) throw this.mismatch(name, expected);
    this.at++;
    return result;
  }

  mismatch(name: string, expected: string): UsageError {
    if (this.at >= this.values.length) return new UsageError(`missing ${name}`, this.at);
    return new UsageError(`expected ${expected} for ${name}, got "${abridged(toText(this.values[this.at]))}"`, this.at);
  }
}

export function abridged(text: string): string {
  const line = text.replace(/\s+/g, ' ');
  return line.length > 60 ? `${line.slice(0, 57)}...` : line;
}
