import type { SamplingProgress, SamplingState } from './sampling-state.js';

/** The values of every limit-state function at each point of a batch. */
export interface BatchValues {
  /** Row by row: `values[point * functions + function]`. A failed point's row is NaN. */
  readonly values: Float64Array;
  /** Why a point has no values (the structure did not converge, say), by its index in the batch. */
  readonly failures: ReadonlyMap<number, string>;
}

/**
 * All that the reliability module sees of a model: functions g of the random variables, with failure at g ≤ 0.
 * One run of the model gives every function's value. Points come in batches, so that threads, a queue and
 * checkpoints can stand behind this interface; a point's values do not depend on the others of its batch.
 */
export interface LimitState {
  /** The count of random variables. */
  readonly dimension: number;
  /** The functions' tags, in the order of their values. */
  readonly tags: readonly number[];
  /**
   * `points[point * dimension + variable]`, in physical space. The caller may reuse the array afterwards. `centre` is a
   * point that all are very close to, from whose solution a model may start. It changes no value by more than the
   * model's own tolerance.
   */
  evaluate(points: Float64Array, centre?: Float64Array): BatchValues;
  /** ∂g/∂x of the function at a position in `tags`, where the model can differentiate itself. */
  gradient?(point: Float64Array, index: number): DirectGradient;
  /** The most points that sampling should ask for at once, so that progress and checkpoints come often enough. */
  batchSize?(): number;
  /** Hears that a sampling run begins. A run that could be resumed from its sums tells its first sample. */
  followSampling?(firstPoint: Float64Array | undefined): SamplingFollower;
}

/** Shows and saves the progress of one sampling run. */
export interface SamplingFollower {
  /** The saved state from which the run is to go on. */
  readonly resume?: Readonly<SamplingState>;
  onProgress?(progress: SamplingProgress): void;
  end(): void;
}

/** A gradient or the reason why there is none, and how many runs of the model it took. */
export type DirectGradient = { readonly evaluations: number } & ({ readonly gradient: Float64Array } | Failure);

/** Why a computation has no result, in the user's terms. */
export interface Failure {
  readonly failure: string;
}

/** Failure is g ≤ 0, so a damage index that is capped at its limit does fail. A point without a value, NaN, fails too. */
export function fails(g: number): boolean {
  return !(g > 0);
}

export type PlainFunction = (x: Float64Array) => number;

/** The limit state of plain functions, tagged 1, 2, …. A function returns NaN where it has no value. */
export function limitStateOf(dimension: number, ...functions: readonly PlainFunction[]): LimitState {
  return {
    dimension,
    tags: functions.map((_, i) => i + 1),
    evaluate(points) {
      const values = new Float64Array((points.length / dimension) * functions.length);
      const x = new Float64Array(dimension);
      for (let start = 0, k = 0; start < points.length; start += dimension) {
        for (const g of functions) {
          for (let i = 0; i < dimension; i++) x[i] = points[start + i];
          values[k++] = g(x);
        }
      }
      return { values, failures: new Map() };
    },
  };
}
