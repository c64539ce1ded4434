import { demand } from '../../../base/errors.js';
import { addScaled, dot, norm, plusScaled, scaled } from '../../../numerics/vector.js';
import { augmentedLagrangian } from '../merit/augmented-lagrangian.js';
import type { SearchState } from '../search-state.js';
import { valueAtOrigin } from '../surface.js';
import type { SearchDirection } from './search-direction.js';

export interface SqpOptions {
  /** The factor by which the merit function's penalty grows. */
  readonly cBar?: number;
  /** The share of the penalty's descent that the merit function must keep. */
  readonly eBar?: number;
}

/** How many of the latest steps shape the Hessian. */
const MEMORY = 12;
/** Powell's damping: the least curvature that a step is taken to show, as a share of the identity's. */
const LEAST_CURVATURE = 0.2;

/** A step s, and the change y of the Lagrangian's gradient over it. */
interface Secant {
  readonly s: Float64Array;
  readonly y: Float64Array;
}

/** Sequential quadratic programming, with a limited-memory BFGS Hessian of the Lagrangian ½‖u‖² + λG. */
export function sqp({ cBar = 200, eBar = 0.5 }: SqpOptions = {}): SearchDirection {
  demand(cBar > 1, `c_bar must exceed 1, got ${cBar}`);
  demand(eBar > 0 && eBar < 1, `e_bar must lie between 0 and 1, got ${eBar}`);
  return {
    name: 'SQP',
    direction(state) {
      const { u, g, gradient } = state.point;
      const secants = secantsOf(state);
      const [toOrigin, toSurface] = [inverseTimes(secants, u), inverseTimes(secants, gradient)];
      const multiplier = (g - dot(gradient, toOrigin)) / dot(gradient, toSurface);
      return plusScaled(scaled(-1, toOrigin), -multiplier, toSurface);
    },
    ownMerit: (factor = 0.5) => augmentedLagrangian(factor, cBar, eBar),
  };
}

function secantsOf({ point, earlier }: SearchState): Secant[] {
  const multiplier = valueAtOrigin(point) / dot(point.gradient, point.gradient);
  const path = [...earlier.slice(-MEMORY), point];
  return path.slice(1).flatMap((to, k) => {
    const from = path[k];
    const s = plusScaled(to.u, -1, from.u);
    const turn = plusScaled(to.gradient, -1, from.gradient);
    // A step over which the gradient changed by more than its own size says little about the curvature here.
    if (norm(s) === 0 || norm(plusScaled(from.gradient, -1, point.gradient)) > 2 * norm(point.gradient)) return [];
    const bend = (multiplier * dot(s, turn)) / dot(s, s);
    const damping = 1 + bend < LEAST_CURVATURE ? (LEAST_CURVATURE - 1) / bend : 1;
    return [{ s, y: plusScaled(s, damping * multiplier, turn) }];
  });
}

/** H⁻¹·v by Nocedal's two loops, starting from the identity. */
function inverseTimes(secants: readonly Secant[], v: Float64Array): Float64Array {
  const result = v.slice();
  const shares = new Float64Array(secants.length);
  for (let k = secants.length - 1; k >= 0; k--) {
    const { s, y } = secants[k];
    shares[k] = dot(s, result) / dot(s, y);
    addScaled(result, -shares[k], y);
  }
  secants.forEach(({ s, y }, k) => addScaled(result, shares[k] - dot(y, result) / dot(s, y), s));
  return result;
}
