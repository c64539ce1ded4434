/** The values of every limit-state function at each point of a batch. */
export interface BatchValues {
  /** Row by row: `values[point * functions + function]`. A failed point's row is NaN. */
  readonly values: Float64Array;
  /** Why a point has no values (the structure did not converge, say), by its index in the batch. */
  readonly failures: ReadonlyMap<number, string>;
}

/**
 * All that the reliability module sees of a model: functions g of the random variables, with failure at g < 0.
 * One run of the model gives every function's value. Points come in batches, so that threads, a queue and
 * checkpoints can stand behind this interface; a point's values do not depend on its batch.
 */
export interface LimitState {
  /** The count of random variables. */
  readonly dimension: number;
  /** The functions' tags, in the order of their values. */
  readonly tags: readonly number[];
  /** `points[point * dimension + variable]`, in physical space. */
  evaluate(points: Float64Array): BatchValues;
}
