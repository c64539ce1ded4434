import { dot, norm, scaled, stacked } from '../../numerics/vector.js';
import type { Failure } from '../limit-state.js';
import { CountedLimitState, failureAt, largestBatch, type Problem } from '../problem.js';
import type { Transformation } from '../transformation/transformation.js';
import type { GradientEvaluator } from './gradient/gradient-evaluator.js';

/** A point at which the limit state has been evaluated. */
export interface Trial {
  readonly u: Float64Array;
  readonly x: Float64Array;
  readonly g: number;
}

/** A point and the gradient ∇G there, in standard normal space. */
export interface Iterate extends Trial {
  readonly gradient: Float64Array;
}

/** Beyond this distance from the origin, Φ(−‖u‖) underflows. */
export const FARTHEST = 37.5;

/** α = −∇G/‖∇G‖ */
export function alphaOf({ gradient }: Iterate): Float64Array {
  return scaled(-1 / norm(gradient), gradient).map((value) => value + 0);
}

/** The value at the origin of G's tangent plane at a point. It has the sign of β. */
export function valueAtOrigin({ g, gradient, u }: Iterate): number {
  return g - dot(gradient, u);
}

/** One limit-state function, seen as G(u) in standard normal space. It counts the evaluations made through it. */
export class Surface {
  readonly limitState: CountedLimitState;
  readonly transformation: Transformation;
  /** Why the latest point without a value had none, and how many there were. */
  lastFailure = '';
  failures = 0;
  /** Whether a gradient has shown each variable to have an effect. */
  readonly effective: boolean[];

  constructor(
    problem: Problem,
    /** The function's position in the limit state's tags. */
    readonly index: number,
  ) {
    this.limitState = new CountedLimitState(problem);
    this.transformation = problem.transformation;
    this.effective = problem.transformation.variables.map(() => false);
  }

  get tag(): number {
    return this.limitState.tags[this.index];
  }

  get dimension(): number {
    return this.limitState.dimension;
  }

  get evaluations(): number {
    return this.limitState.evaluations;
  }

  /** Undefined where the model fails or g is not finite. */
  at(u: Float64Array): Trial | undefined {
    return this.atEach([u])[0];
  }

  /** Many points in one batch. One that is too far out to map to physical space is not evaluated. */
  atEach(us: readonly Float64Array[]): (Trial | undefined)[] {
    const trials = us.map((): Trial | undefined => undefined);
    const mapped = us
      .map((u, place) => ({ u, place, x: this.transformation.toPhysical(u) }))
      .filter(({ x }) => x.every(Number.isFinite));
    if (mapped.length === 0) return trials;
    const batch = this.limitState.evaluate(stacked(mapped.map(({ x }) => x)));
    mapped.forEach(({ u, x, place }, k) => {
      const g = batch.values[k * this.limitState.tags.length + this.index];
      if (Number.isFinite(g)) trials[place] = { u, x, g };
      else [this.lastFailure, this.failures] = [failureAt(batch, k), this.failures + 1];
    });
    return trials;
  }

  /** G at any number of points, made on demand and evaluated in batches. NaN marks a point without a value. */
  values(count: number, pointAt: (k: number) => Float64Array): Float64Array {
    const values = new Float64Array(count);
    const size = largestBatch(this.dimension);
    for (let first = 0; first < count; first += size) {
      const us = Array.from({ length: Math.min(size, count - first) }, (_, k) => pointAt(first + k));
      this.atEach(us).forEach((trial, k) => (values[first + k] = trial?.g ?? NaN));
    }
    return values;
  }

  linearise({ u, x, g }: Trial, evaluator: GradientEvaluator): Iterate | Failure {
    const { limitState, transformation } = this;
    const found = evaluator.gradients({
      limitState,
      variables: transformation.variables,
      x,
      functions: [this.index],
      values: [g],
    });
    if ('failure' in found) return found;
    found[0].forEach((slope, i) => (this.effective[i] ||= slope !== 0));
    const gradient = transformation.gradientToStandard(u, found[0]);
    return Number.isFinite(norm(gradient)) ? { u, x, g, gradient } : { failure: 'the gradient is not finite' };
  }
}
