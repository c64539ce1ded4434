import { beta, uniform } from './bounded.js';
import type { DistributionType } from './distribution.js';
import { gumbel, type1LargestValue, type1SmallestValue, type2LargestValue } from './extreme-value.js';
import { chiSquare, gamma } from './gamma.js';
import { laplace } from './laplace.js';
import { lognormal, normal } from './normal.js';
import { pareto } from './pareto.js';
import { exponential, rayleigh, shiftedExponential, shiftedRayleigh, type3SmallestValue, weibull } from './weibull.js';

export { defineDistribution, type Marginal, type DistributionType } from './distribution.js';
export { userDefined } from './user-defined.js';

/** The built-in families, by name. An interpreter copies the table and adds its user's. */
export const distributionTypes = {
  normal,
  lognormal,
  gamma,
  exponential,
  shiftedExponential,
  rayleigh,
  shiftedRayleigh,
  uniform,
  beta,
  gumbel,
  type1LargestValue,
  type1SmallestValue,
  type2LargestValue,
  type3SmallestValue,
  weibull,
  chiSquare,
  laplace,
  pareto,
} as const satisfies Record<string, DistributionType>;
