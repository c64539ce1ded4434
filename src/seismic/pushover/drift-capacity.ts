import { demand } from '../../base/errors.js';

/** A concrete column with light ties, and the coefficients of its drift capacities. Any consistent units serve. */
export interface ColumnModel {
  /** Width, depth and effective depth. */
  b: number;
  D: number;
  d: number;
  /** The ties' spacing, and the area of their legs along the shear. */
  s: number;
  Ast: number;
  /** The shear span. */
  a: number;
  fc: number;
  theta1: number;
  theta2: number;
  theta3: number;
  /** The model's error, added to the logarithm of the capacity in shear. */
  error: number;
  /** The drift ratio from shear failure to axial failure. */
  h: number;
}

/** The means of Table 5.1 in Koduru's thesis. */
export const MEAN_COEFFICIENTS = { theta1: 2.02, theta2: -0.025, theta3: -0.031, error: 0, h: 0.022 } as const;

/** How the coefficient of a/d moves with θ2. It is fitted to the thesis's importance ranking, not published. */
const SPAN_COUPLING = -0.257;

/** The drift ratios at shear and axial failure under a compression P, after Zhu, Elwood and Haukaas as Koduru uses them. */
export function driftCapacity(column: ColumnModel, P: number): { shear: number; axial: number } {
  const { b, D, d, s, Ast, a, fc, theta1, theta2, theta3, error, h } = column;
  demand(
    Math.min(b, D, d, s, a, fc) > 0 && Ast >= 0 && h >= 0,
    "a column's dimensions and strength must be positive, and h not negative",
  );
  const ofSpan = 0.013 + SPAN_COUPLING * (theta2 - MEAN_COEFFICIENTS.theta2);
  const median = (theta1 * Ast) / (b * s) + (theta2 * s) / d + (ofSpan * a) / d + (theta3 * P) / (b * D * fc);
  const shear = Math.max(0, median) * Math.exp(error);
  return { shear, axial: shear + h };
}
