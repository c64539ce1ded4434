import { solveInPlace } from '../../numerics/linear/dense.js';
import { addScaled, distance, dot, norm, normalised, plusScaled, scaled } from '../../numerics/vector.js';
import type { GradientEvaluator } from './gradient/gradient-evaluator.js';
import { valueAtOrigin, type Iterate, type Surface, type Trial } from './surface.js';

/** How far to each side of a kink the gradients are taken: several finite-difference steps, and little of β. */
export const KINK_REACH = 0.01;

/** A point on kinks. Its gradient is the blend of those around it that leads to the nearest point of their ridge. */
export interface Straddle {
  readonly point: Iterate;
  /** That nearest point, by the tangent planes. */
  readonly ridge: Float64Array;
  /** The change of the gradient across each kink, which is normal to it. */
  readonly jumps: readonly Float64Array[];
}

/**
 * Where a member yields, the gradient jumps, and the design point often lies on the jump: no single gradient then
 * points at the origin, but a blend of them does (Clarke's condition). This takes the gradient on either side.
 */
export function straddle(
  surface: Surface,
  evaluator: GradientEvaluator,
  trial: Trial,
  across: readonly Float64Array[],
  reach = KINK_REACH,
): Straddle | undefined {
  const sides: Iterate[] = [];
  for (const side of surface.atEach(
    across.flatMap((normal) => [reach, -reach].map((step) => plusScaled(trial.u, step, normalised(normal)))),
  )) {
    const linearised = side && surface.linearise(side, evaluator);
    if (!linearised || 'failure' in linearised) return undefined;
    sides.push(linearised);
  }
  const blended = blend(sides);
  const jumps = across.map((_, k) => plusScaled(sides[2 * k].gradient, -1, sides[2 * k + 1].gradient));
  return blended && { point: { ...trial, gradient: blended.gradient }, ridge: blended.ridge, jumps };
}

/** How many of the latest tangent planes a Bundle blends. */
const BUNDLE_SIZE = 7;

/**
 * Exact gradients at points close together, which may lie on many facets, as when a member yields a step earlier or
 * later in each cycle. Their blend needs no further run. The last blend is kept as one more plane, and stands for the
 * older ones (a bundle method with aggregation).
 */
export class Bundle {
  private planes: Iterate[] = [];
  private aggregate: Iterate[] = [];

  add(point: Iterate): void {
    this.planes = [...this.planes, point].slice(-BUNDLE_SIZE);
  }

  at(trial: Trial): Straddle | undefined {
    const near = [...this.aggregate, ...this.planes].filter(({ u }) => distance(u, trial.u) <= 2 * KINK_REACH);
    const blended = near.length > 1 ? blend(near) : undefined;
    if (!blended) return undefined;
    const { gradient, ridge } = blended;
    this.aggregate = [{ ...trial, u: ridge, g: 0, gradient }];
    return {
      point: { ...trial, gradient },
      ridge,
      jumps: near.map((plane) => plusScaled(plane.gradient, -1, gradient)),
    };
  }
}

/**
 * Weighs the gradients by the multipliers of the nearest point that lies beyond all the tangent planes. The planes
 * are few, so every set of active ones is tried, and the dual problem picks the one that is farthest out.
 */
function blend(planes: readonly Iterate[]): { gradient: Float64Array; ridge: Float64Array } | undefined {
  const sign = Math.sign(planes.reduce((sum, plane) => sum + valueAtOrigin(plane), 0));
  let best: { reach: number; gradient: Float64Array } | undefined;
  for (let set = 1; set < 2 ** planes.length; set++) {
    const active = planes.filter((_, k) => (set >> k) & 1);
    const offsets = Float64Array.from(active, (plane) => sign * valueAtOrigin(plane));
    const gram = Float64Array.from(active.flatMap((a) => active.map((b) => dot(a.gradient, b.gradient))));
    const multipliers = offsets.slice();
    if (!solveInPlace(gram, multipliers, active.length, 1) || !multipliers.every((value) => value > 0)) continue;
    const total = multipliers.reduce((sum, value) => sum + value);
    const gradient = new Float64Array(planes[0].u.length);
    active.forEach((plane, k) => addScaled(gradient, multipliers[k] / total, plane.gradient));
    const reach = dot(multipliers, offsets) / total / norm(gradient);
    if (reach > (best?.reach ?? 0) && reach < Infinity) best = { reach, gradient };
  }
  return best && { gradient: best.gradient, ridge: scaled(-sign * best.reach, normalised(best.gradient)) };
}
