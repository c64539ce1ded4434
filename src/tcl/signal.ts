import type { Command } from './command-table.js';
import { TclError } from './errors.js';
import type { Span } from './source.js';
import { list, toText, type Value } from './value.js';

/** Tcl's completion codes. */
export const OK = 0;
export const ERROR = 1;
export const RETURN = 2;
export const BREAK = 3;
export const CONTINUE = 4;

/**
 * A `return`, `break` or `continue` on its way out. Compiled control flow hands it up without throwing, which is slow;
 * it is thrown only to cross a command that is not compiled.
 */
export class ControlSignal {
  /** For `tailcall`: what replaces the proc that is being left. */
  successor: { command: Command | undefined; name: Value; args: readonly Value[] } | undefined = undefined;

  constructor(
    /** The code that takes effect after `level` procs have been left. */
    readonly code: number,
    readonly value: Value,
    readonly level: number,
    readonly site?: Span,
    readonly options?: ReadonlyMap<string, Value>,
  ) {}

  /** The code that `catch` reports. */
  get visibleCode(): number {
    return this.level > 0 ? RETURN : this.code;
  }

  /** Leaves a proc or a file: gives its result, or throws what its caller is to see. */
  leaveLevel(): Value {
    if (this.level === 0) throw this;
    if (this.level === 1 && this.code === OK) return this.value;
    throw this.level === 1 && this.code === ERROR
      ? this.toError()
      : new ControlSignal(this.code, this.value, this.level - 1, this.site, this.options);
  }

  /** The error of a `return -code error`. */
  toError(): TclError {
    const error = new TclError(toText(this.value), this.options?.get('-errorcode'));
    const info = toText(this.options?.get('-errorinfo') ?? '');
    if (info !== '') error.info = info;
    error.options = this.options;
    return error;
  }

  /** The error for a signal that nothing was there to receive. */
  toStrayError(): TclError {
    const word = this.visibleCode === BREAK ? 'break' : this.visibleCode === CONTINUE ? 'continue' : undefined;
    const error = word
      ? new TclError(`invoked "${word}" outside of a loop`, 'TCL RESULT UNEXPECTED')
      : new TclError(
          `command returned bad code: ${this.visibleCode}`,
          list(['TCL', 'UNEXPECTED_RESULT_CODE', this.code]),
        );
    error.location = this.site?.location;
    return error;
  }
}
