import { demand } from '../../../base/errors.js';
import { norm } from '../../../numerics/vector.js';
import { demandCount, demandNotNegative, demandPositive } from '../../settings.js';
import type { SearchState } from '../search-state.js';
import { FARTHEST } from '../surface.js';
import { MOST_RETREATS, withinRadius, type Step, type StepSizeRule } from './step-size-rule.js';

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
      let refused: Step | undefined;
      for (let reductions = 0, retreats = 0; reductions <= maxReductions && retreats <= MOST_RETREATS;) {
        const trial = line.at(size);
        if (trial && line.accepts(trial, size)) return { size, trial, merit: refused ? 'shortened' : 'passed' };
        if (trial) [refused, reductions] = [{ size, trial, merit: 'refused' }, reductions + 1];
        else retreats++;
        size *= trial ? base : Math.min(base, 0.5);
      }
      return refused;
    },
  };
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
