import type { Marginal } from '../distributions/distribution.js';

export interface RandomVariable {
  readonly tag: number;
  readonly distribution: Marginal;
  /** Where a search starts under `startPoint Given`; the mean when there is none. */
  readonly start?: number;
}

/** The correlation coefficient, in physical space, of the variables at two positions of the list. */
export interface Correlation {
  readonly first: number;
  readonly second: number;
  readonly rho: number;
}

/** A joint distribution, as a map between the variables x and independent standard normal variables u. */
export interface Transformation {
  readonly variables: readonly RandomVariable[];
  /** Those that it honours: each pair once, and none that is zero. */
  readonly correlations: readonly Correlation[];
  /** Maps one point, or several that lie row by row. */
  toPhysical(u: Float64Array, into?: Float64Array): Float64Array;
  /** Maps one point. Throws an InputError if a value is not inside its variable's support. */
  toStandard(x: Float64Array): Float64Array;
  /** ∂g/∂u at u, from ∂g/∂x. */
  gradientToStandard(u: Float64Array, gradient: Float64Array): Float64Array;
  /** γ: the unit vector that ranks the variables themselves, where α ranks their uncorrelated images. */
  importance(alpha: Float64Array): Float64Array;
  /** For a design point: the first-order change of β when one variable takes a slightly different distribution. */
  betaChange(u: Float64Array, alpha: Float64Array): (index: number, changed: Marginal) => number;
  /** The same kind of transformation and the same correlations, for other marginal distributions. */
  withVariables(variables: readonly RandomVariable[]): Transformation;
}

/** The swappable tool: it makes the transformation of a set of variables. */
export type TransformationMethod = (
  variables: readonly RandomVariable[],
  correlations?: readonly Correlation[],
) => Transformation;

/** `1, 2 and 3`, cut short when the list is long. */
export function listTags(tags: readonly number[]): string {
  if (tags.length > 12) return `${tags.slice(0, 10).join(', ')} and ${tags.length - 10} more`;
  return tags.length < 2 ? tags.join('') : `${tags.slice(0, -1).join(', ')} and ${tags.at(-1)}`;
}
