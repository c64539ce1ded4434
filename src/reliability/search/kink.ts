import { dot, norm, normalised, plusScaled, scaled } from '../../numerics/vector.js';
import type { GradientEvaluator } from './gradient/gradient-evaluator.js';
import { valueAtOrigin, type Iterate, type Surface, type Trial } from './surface.js';

/** How far to each side of a kink the gradients are taken: several finite-difference steps, and little of β. */
export const KINK_REACH = 0.01;

/** A point on a kink. Its gradient is the blend of the two sides' that leads to the nearest point of their ridge. */
export interface Straddle {
  readonly point: Iterate;
  /** The change of the gradient across the kink, which is normal to it. */
  readonly jump: Float64Array;
}

/**
 * Where a member yields, the gradient jumps, and the design point often lies on the jump: no single gradient then
 * points at the origin, but a blend of the two does (Clarke's condition). This takes the gradient on either side.
 */
export function straddle(
  surface: Surface,
  evaluator: GradientEvaluator,
  trial: Trial,
  across: Float64Array,
  reach = KINK_REACH,
): Straddle | undefined {
  const unit = normalised(across);
  const [a, b] = surface
    .atEach([plusScaled(trial.u, reach, unit), plusScaled(trial.u, -reach, unit)])
    .map((side) => side && surface.linearise(side, evaluator));
  if (!a || !b || 'failure' in a || 'failure' in b) return undefined;
  const share = shareOfFirst(a, b);
  const gradient = plusScaled(scaled(share, a.gradient), 1 - share, b.gradient);
  return norm(gradient) > 0
    ? { point: { ...trial, gradient }, jump: plusScaled(a.gradient, -1, b.gradient) }
    : undefined;
}

/** From the multipliers of the nearest point that lies beyond both tangent planes. */
function shareOfFirst(a: Iterate, b: Iterate): number {
  const sign = Math.sign(valueAtOrigin(a) + valueAtOrigin(b));
  const [ca, cb] = [sign * valueAtOrigin(a), sign * valueAtOrigin(b)];
  const cross = dot(a.gradient, b.gradient);
  const first = Math.max(0, ca * dot(b.gradient, b.gradient) - cb * cross);
  const second = Math.max(0, cb * dot(a.gradient, a.gradient) - ca * cross);
  return first + second > 0 ? first / (first + second) : 0.5;
}
