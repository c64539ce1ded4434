import { demand } from '../base/errors.js';
import type { Monitor } from '../base/monitor.js';
import type { BatchValues, DirectGradient, LimitState } from './limit-state.js';
import type { Transformation } from './transformation/transformation.js';

/** What every analysis starts from. */
export interface Problem {
  readonly limitState: LimitState;
  readonly transformation: Transformation;
  /** Polled for Ctrl-C. Warnings are not sent here but returned with results, since analyses nest. */
  readonly monitor?: Pick<Monitor, 'poll'>;
}

/** A problem's limit state, with a count of the evaluations made through it. */
export class CountedLimitState implements LimitState {
  readonly dimension: number;
  readonly tags: readonly number[];
  readonly gradient?: (point: Float64Array, index: number) => DirectGradient;
  evaluations = 0;

  constructor(private readonly problem: Problem) {
    const { limitState, transformation } = problem;
    const count = transformation.variables.length;
    demand(limitState.tags.length > 0, 'there is no limit-state function');
    demand(
      limitState.dimension === count,
      `the limit state takes ${limitState.dimension} variables, but there are ${count}`,
    );
    this.dimension = count;
    this.tags = limitState.tags;
    const differentiate = limitState.gradient?.bind(limitState);
    this.gradient =
      differentiate &&
      ((point, index) => {
        const result = differentiate(point, index);
        this.evaluations += result.evaluations;
        return result;
      });
  }

  evaluate(points: Float64Array, centre?: Float64Array): BatchValues {
    this.problem.monitor?.poll();
    this.evaluations += points.length / this.dimension;
    return this.problem.limitState.evaluate(points, centre);
  }
}

/** Why a point of a batch has no usable value. */
export function failureAt(batch: BatchValues, point: number): string {
  return batch.failures.get(point) ?? 'the limit-state function has no finite value';
}

/** How many points to ask for at once, so that a batch stays within a few megabytes. */
export function largestBatch(dimension: number): number {
  return Math.max(16, Math.min(4096, Math.floor(2 ** 20 / dimension)));
}

/** The positions in `tags` that an analysis covers: those asked for, or all. */
export function chosenFunctions({ limitState }: Problem, functions?: readonly number[]): readonly number[] {
  demand(limitState.tags.length > 0, 'there is no limit-state function');
  return functions ?? limitState.tags.map((_, index) => index);
}
