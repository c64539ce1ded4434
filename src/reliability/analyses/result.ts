/** What an analysis says of one limit-state function. Results are plain data. */
export interface Finding {
  readonly tag: number;
  /** `converged`, or a word for what went wrong. An entry without a result has a `message`. */
  readonly status: string;
  /** How many times the model was run for it. */
  readonly evaluations: number;
  readonly warnings: readonly string[];
}

/** An entry for each function, and the warnings that concern them all. */
export interface Findings<Result> {
  readonly results: readonly Result[];
  readonly warnings: readonly string[];
}

/** An entry without a result. */
export interface Failed<Status extends string> extends Finding {
  readonly status: Status;
  readonly message: string;
}
