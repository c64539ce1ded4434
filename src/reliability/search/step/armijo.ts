import { demand } from '../../../base/errors.js';
import { dot, norm, plusScaled } from '../../../numerics/vector.js';
import { demandCount, demandNotNegative, demandPositive } from '../../settings.js';
import type { SearchState } from '../search-state.js';
import { FARTHEST, valueAtOrigin, type Trial } from '../surface.js';
import { MOST_RETREATS, withinRadius, type SearchRay, type ChosenStep, type StepSizeRule } from './step-size-rule.js';

/** Trials outside the radius are not evaluated. It grows when two successive points lie within `distance` of it. */
export interface Sphere {
  readonly radius: number;
  readonly distance: number;
  readonly growth: number;
}

export interface ArmijoOptions {
  readonly maxReductions?: number;
  readonly base?: number;
  /** The size of the first trial in the first few steps. */
  readonly initial?: { readonly size: number; readonly steps: number };
  readonly sphere?: Sphere;
}

/** A tangent plane is not trusted farther than this, in standard normal space. */
const LONGEST_STEP = 8;
/** The share of its slope by which a good step lowers the Lagrangian. The best step on a quadratic achieves half. */
const GOOD_STEP = 0.35;
/** As a share of the step. */
const LARGEST_CORRECTION = 0.2;

/** Tries the sizes 1, base, base², … until the merit check passes. */
export function armijo(options: ArmijoOptions = {}): StepSizeRule {
  const {
    maxReductions = 10,
    base = 0.5,
    initial = { size: 1, steps: 2 },
    sphere = { radius: 50, distance: 0.1, growth: 0.5 },
  } = options;
  demandCount('the number of reductions', maxReductions, 0);
  demand(base > 0 && base < 1, `the base must lie between 0 and 1, got ${base}`);
  demandPositive('the initial step size', initial.size);
  demandPositive("the sphere's radius", sphere.radius);
  demandNotNegative("the sphere's growth", sphere.growth);
  return {
    name: 'Armijo',
    choose(line) {
      const first = Math.min(
        line.state.earlier.length < initial.steps ? initial.size : 1,
        LONGEST_STEP / norm(line.direction),
      );
      let size = withinRadius(line, first, Math.min(FARTHEST, radiusNow(sphere, line.state)), base);
      let refused: ChosenStep | undefined;
      for (let reductions = 0, retreats = 0; reductions <= maxReductions && retreats <= MOST_RETREATS;) {
        const trial = line.at(size);
        if (trial && line.accepts(trial, size)) return { size, trial, merit: refused ? 'shortened' : 'passed' };
        const corrected = trial && !refused ? correctedFor(line, trial, size) : undefined;
        if (corrected && line.accepts(corrected, size)) return { size, trial: corrected, merit: 'passed' };
        if (trial) [refused, reductions] = [{ size, trial, merit: 'refused' }, reductions + 1];
        else retreats++;
        size *= trial ? base : Math.min(base, 0.5);
      }
      return refused;
    },
  };
}

/**
 * A good step along a curved surface leaves it, and a merit function may refuse it for that alone (the Maratos effect).
 * This moves the trial back by what the tangent plane failed to predict, if that is small beside the step.
 */
function correctedFor({ state, direction }: SearchRay, trial: Trial, size: number): Trial | undefined {
  const { u, g, gradient } = state.point;
  const multiplier = valueAtOrigin(state.point) / dot(gradient, gradient);
  const promised = size * dot(plusScaled(u, multiplier, gradient), direction);
  const achieved = (dot(trial.u, trial.u) - dot(u, u)) / 2 + multiplier * (trial.g - g);
  if (!(achieved < GOOD_STEP * promised)) return undefined;
  const error = (trial.g - g - size * dot(gradient, direction)) / norm(gradient);
  if (Math.abs(error) > LARGEST_CORRECTION * size * norm(direction)) return undefined;
  return state.surface.at(plusScaled(trial.u, -error / norm(gradient), gradient));
}

function radiusNow({ radius, distance, growth }: Sphere, { earlier, point }: SearchState): number {
  let wasNear = false;
  for (const { u } of [...earlier, point]) {
    const near: boolean = norm(u) >= radius - distance;
    if (near && wasNear) radius += growth;
    wasNear = near && !wasNear;
  }
  return radius;
}
