import { distance, norm } from '../../numerics/vector.js';
import type { Failure } from '../limit-state.js';
import type { GradientEvaluator } from './gradient/gradient-evaluator.js';
import { type Iterate, Surface, type Trial } from './surface.js';

/** What a search saw of its problem. */
export interface SearchRecord {
  /** Every point but those of finite differences. Its trial is missing if it had no value. */
  readonly points: readonly { readonly u: Float64Array; readonly trial?: Trial }[];
  /** The first and the last gradient by the evaluator that it began with. */
  readonly gradients: readonly Iterate[];
}

/** A surface that keeps what was asked of it, so that `stillHolds` can tell later whether the problem is the same. */
export class RecordingSurface extends Surface {
  readonly record: { points: SearchRecord['points'][number][]; gradients: Iterate[] } = { points: [], gradients: [] };
  private evaluator?: GradientEvaluator;

  override atEach(us: readonly Float64Array[]): (Trial | undefined)[] {
    const trials = super.atEach(us);
    us.forEach((u, k) => this.record.points.push({ u, trial: trials[k] }));
    return trials;
  }

  override linearise(trial: Trial, evaluator: GradientEvaluator): Iterate | Failure {
    const found = super.linearise(trial, evaluator);
    const { gradients } = this.record;
    this.evaluator ??= evaluator;
    if (evaluator === this.evaluator && !('failure' in found)) gradients[Math.min(1, gradients.length)] = found;
    return found;
  }
}

/** As a share of the gradient's length, so in units of β. A rerun of a model need not repeat its last digits. */
const SAME_VALUE = 1e-8;
const SAME_GRADIENT = 1e-5;

/**
 * Whether a search would see now what it saw then. A limit state may read any variable, procedure, file or part of the
 * model, so only evaluations can tell. They cover the whole path and the probes around it, since a change may leave the
 * old design point on the surface and make a nearer one.
 */
export function stillHolds(
  { points, gradients }: SearchRecord,
  surface: Surface,
  evaluator: GradientEvaluator,
): boolean {
  const slope = Math.min(...gradients.map(({ gradient }) => norm(gradient) || Infinity));
  if (slope === Infinity || points[0].u.length !== surface.dimension) return false;
  const mapsAlike = ({ u, x }: Trial): boolean =>
    surface.transformation.toPhysical(u).every((value, i) => value === x[i]);
  const evaluatesAlike = (part: SearchRecord['points']): boolean =>
    surface.atEach(part.map(({ u }) => u)).every((now, k) => {
      const then = part[k].trial;
      return now && then ? Math.abs(now.g - then.g) <= SAME_VALUE * slope : now === then;
    });
  const slopesAlike = (then: Iterate): boolean => {
    const now = surface.linearise(then, evaluator);
    return !('failure' in now) && distance(now.gradient, then.gradient) <= SAME_GRADIENT * slope;
  };
  // Most changes show at the first point, which spares the rest.
  return (
    points.every(({ trial }) => !trial || mapsAlike(trial)) &&
    evaluatesAlike(points.slice(0, 1)) &&
    evaluatesAlike(points.slice(1)) &&
    gradients.every(slopesAlike)
  );
}
