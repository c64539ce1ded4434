import type { Failure } from '../../limit-state.js';
import type { Iterate, Surface } from '../surface.js';

export interface HessianEvaluator {
  readonly name: string;
  /** The rows of G's second derivatives along orthonormal axes of standard normal space. */
  hessian(
    surface: Surface,
    point: Iterate,
    axes: readonly Float64Array[],
    leastStep?: number,
  ): Float64Array[] | Failure;
}
