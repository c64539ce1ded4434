/** All that a run has accumulated. It is plain data that survives JSON, and a run can resume from it. */
export interface SamplingState<Sums = unknown> {
  samples: number;
  /** The count of samples at which the stopping rule is next consulted. */
  nextCheck: number;
  /** Why the first sample without a value had none. */
  firstFailure?: { readonly sample: number; readonly reason: string };
  sums: Sums;
}

export interface SamplingProgress<Sums = unknown> {
  readonly samples: number;
  /** The count of samples at which the run looks likely to stop. */
  readonly expected: number;
  /** The least precise of the estimates so far, and its coefficient of variation. */
  readonly estimate: number;
  readonly cov: number;
  /** Valid during the call only: write it out or copy it. */
  readonly state: Readonly<SamplingState<Sums>>;
}
