import { InputError } from '../base/errors.js';
import type { SourceLocation, Span } from './source.js';
import type { Value } from './value.js';

export const TOO_DEEP = 'too many nested evaluations (infinite loop?)';

/** A proc or a sourced file that an error passed through, and the place from which it was entered. */
export interface Caller {
  /** Such as `in proc defineSteel, called`, or `in steel.tcl, sourced`. */
  readonly context: string;
  readonly location: SourceLocation | undefined;
}

/** A Tcl error. `catch` sees the message alone; the rest is for the person who reads it. */
export class TclError extends Error {
  override readonly name: string = 'TclError';
  /** The innermost failing command that lies in a file. */
  location?: SourceLocation;
  private advice?: string | (() => string | undefined);
  /** Innermost first. */
  readonly callers: Caller[] = [];
  /** Tcl's `errorInfo` so far. */
  info?: string;
  /** The command that `info` names last. */
  command?: Span;
  /** Whether `info` already names a command of the script that is being left. */
  logged = false;
  /** What `return` was given besides the options that Tcl knows. */
  options?: ReadonlyMap<string, Value>;

  /** The code is Tcl's `errorCode`, a list. */
  constructor(
    message: string,
    public code: Value = 'NONE',
  ) {
    super(message);
  }

  /** Lines shown under the message: a usage, or the names that may have been meant. */
  get hint(): string | undefined {
    return typeof this.advice === 'function' ? this.advice() : this.advice;
  }

  set hint(hint: string | undefined) {
    this.advice = hint;
  }

  /** A function is called only if the hint is shown, which spares errors that are caught a search for names. */
  withHint(hint: string | (() => string | undefined) | undefined): this {
    this.advice = hint;
    return this;
  }

  /** Records a command that the error is passing out of. */
  passCommand(command: Span): void {
    this.location ??= command.location;
    if (this.logged) return;
    const { text } = command;
    const shown = text.length > 150 ? `${text.slice(0, 150)}...` : text;
    this.addInfo(`${this.info === undefined ? 'while executing' : 'invoked from within'}\n"${shown}"`);
    this.command = command;
    this.logged = true;
  }

  /** Records a script that the error is passing out of, such as `procedure "f"`. */
  passScript(description: string, script: Span | undefined): void {
    this.addInfo(`(${description} line ${this.lineIn(script)})`);
    this.logged = false;
  }

  /** The line of the failing command, counted from the start of a script that holds it. */
  lineIn(script: Span | undefined): number {
    if (!this.command) return 1;
    return this.command.line - (script?.source === this.command.source ? script.line - 1 : 0);
  }

  addInfo(line: string): void {
    this.info = `${this.info ?? this.message}\n    ${line}`;
  }
}

/** The script called `exit`. It unwinds everything, and `catch` does not stop it. */
export class Exit extends Error {
  override readonly name: string = 'Exit';

  constructor(readonly status: number) {
    super(`exit ${status}`);
  }
}

/** Tcl's error for a wrong count of arguments. The usage starts with the command's name. */
export function wrongArguments(usage: string): TclError {
  return new TclError(`wrong # args: should be "${usage}"`, 'TCL WRONGARGS');
}

/** The Tcl error that a thrown thing stands for, or undefined for what must pass: Exit, Interrupted, our own faults. */
export function asTclError(thrown: unknown): TclError | undefined {
  if (thrown instanceof TclError) return thrown;
  if (thrown instanceof InputError) return new TclError(thrown.message);
  if (!(thrown instanceof RangeError)) return undefined;
  if (thrown.message.includes('call stack')) return new TclError(TOO_DEEP, 'TCL LIMIT STACK');
  if (/length|size|allocation|too big/i.test(thrown.message)) {
    return new TclError(`the result is too large to hold (${thrown.message.toLowerCase()})`, 'TCL MEMORY');
  }
  return undefined;
}

/** What to throw on when something is thrown out of a command. */
export function blame(thrown: unknown, command: Span | undefined): unknown {
  const error = asTclError(thrown);
  if (command) error?.passCommand(command);
  return error ?? thrown;
}

/** Lets `errorInfo` name the command that ran a script, after the command of the script that failed. */
export function leavingScript(thrown: unknown): unknown {
  if (thrown instanceof TclError) thrown.logged = false;
  return thrown;
}

export function formatLocation({ file, line }: SourceLocation): string {
  return `${file}:${line}`;
}

const MOST_CALLERS = 12;

/** The message for a person: place and cause, hints, and the chain of procs and sourced files. No final newline. */
export function formatError(error: TclError): string {
  const chain: { text: string; count: number }[] = [];
  for (const { context, location } of error.callers) {
    const text = `${context} from ${location ? formatLocation(location) : 'the top level'}`;
    const last = chain.at(-1);
    if (last?.text === text) last.count++;
    else chain.push({ text, count: 1 });
  }
  const callers = chain.map(({ text, count }) => (count > 1 ? `${text} (${count} times)` : text));
  const surplus = callers.length - MOST_CALLERS;
  if (surplus > 1) callers.splice(MOST_CALLERS / 2, surplus, `... ${surplus} more`);
  const head = error.location ? `${formatLocation(error.location)}: ${error.message}` : error.message;
  return [head, ...(error.hint ? error.hint.split('\n') : []), ...callers].join('\n  ');
}
