import type { Failure, LimitState } from '../../limit-state.js';
import type { RandomVariable } from '../../transformation/transformation.js';

export interface GradientRequest {
  readonly limitState: LimitState;
  readonly variables: readonly RandomVariable[];
  readonly x: Float64Array;
  /** The positions, in the limit state's tags, of the functions to differentiate. */
  readonly functions: readonly number[];
  /** Their values at x. */
  readonly values: readonly number[];
}

export interface GradientEvaluator {
  readonly name: string;
  /** ∂g/∂x of each function asked for. */
  gradients(request: GradientRequest): Float64Array[] | Failure;
  /** Whether its latest gradients were the limit state's own derivatives, which hold right up to a kink. */
  wasExact?(): boolean;
  /** A costlier evaluator that noise disturbs less, for a search that has stalled. */
  steadier?(): GradientEvaluator | undefined;
}
