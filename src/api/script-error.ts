/** A script failed. The message is the one that the `tsees` command would show. */
export class ScriptError extends Error {
  override readonly name: string = 'ScriptError';
  /** The cause alone, as Tcl's `catch` gives it. */
  readonly reason: string;
  /** Where the innermost failing command stands. */
  readonly file: string | undefined;
  readonly line: number | undefined;
  /** What was captured of standard output and standard error before the failure. */
  readonly stdout: string;
  readonly stderr: string;

  constructor(
    message: string,
    details: { reason: string; file?: string; line?: number; stdout: string; stderr: string },
  ) {
    super(message);
    this.reason = details.reason;
    this.file = details.file;
    this.line = details.line;
    this.stdout = details.stdout;
    this.stderr = details.stderr;
  }
}
