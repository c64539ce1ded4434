import { plusScaled, scaled } from '../../../numerics/vector.js';
import type { Failure } from '../../limit-state.js';
import type { SearchStep } from '../design-point.js';
import type { GradientEvaluator } from '../gradient/gradient-evaluator.js';
import type { Iterate, Surface } from '../surface.js';

export interface CurvatureRequest {
  readonly surface: Surface;
  /** The design point, and the search that found it. */
  readonly point: Iterate;
  readonly history: readonly SearchStep[];
  readonly gradient: GradientEvaluator;
}

export interface CurvatureFinder {
  readonly name: string;
  /** Some or all of the principal curvatures. A positive one makes the failure domain smaller than the half-space. */
  curvatures(request: CurvatureRequest): number[] | Failure;
}

/** Orthonormal axes of the plane normal to α, close to the variables' own: a reflection takes the nearest one to α. */
export function tangentAxes(alpha: Float64Array): Float64Array[] {
  const nearest = alpha.reduce((best, value, i) => (Math.abs(value) > Math.abs(alpha[best]) ? i : best), 0);
  const mirror = scaled(Math.sign(alpha[nearest]), alpha);
  mirror[nearest] += 1;
  const axes = Array.from(alpha, (_, i) =>
    plusScaled(new Float64Array(alpha.length).fill(1, i, i + 1), -mirror[i] / mirror[nearest], mirror),
  );
  return axes.filter((_, i) => i !== nearest);
}
