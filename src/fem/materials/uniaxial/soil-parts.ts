import { type Pair, pair } from '../../../kernels/subset.js';
import { type Corner, senseOf, setCorner } from './point.js';

/** What the rigid range becomes at a reversal. */
export const enum RigidRange {
  None,
  /** At least its first size, and at least so large that it reaches a quarter of the capacity on the other side. */
  Lateral,
  /** The largest range of force so far, up to 0.7 of the capacity. */
  Tip,
}

/**
 * Boulanger's plastic element: rigid within a range of force, and beyond it approaching its limit as
 * limit - (limit - start) (reach / (reach + travel))^exponent. A reversal from there carries the range along.
 * Forces are fractions of the capacity, and strains multiples of y50.
 */
export interface PlasticLaw {
  readonly limit: number;
  readonly reach: number;
  readonly exponent: number;
  /** The slope within the rigid range, and half the first size of that range. */
  readonly rigidity: number;
  readonly rigid: number;
  readonly range: RigidRange;
}

export interface PlasticPart {
  strain: number;
  force: number;
  /** The points at which the present curves start, towards negative strain and towards positive strain. */
  readonly low: Corner;
  readonly high: Corner;
}

export function startPart({ rigid, rigidity }: PlasticLaw, part: PlasticPart): void {
  setCorner(part.low, -rigid / rigidity, -rigid);
  setCorner(part.high, rigid / rigidity, rigid);
}

/** The size of the rigid range after a reversal into a sense. */
function rangeAfter(law: PlasticLaw, part: PlasticPart, sense: number): number {
  if (law.range === RigidRange.None) return 0;
  if (law.range === RigidRange.Lateral) return Math.max(2 * law.rigid, 0.25 - sense * part.force);
  const spanned = sense > 0 ? part.high.stress - part.force : part.force - part.low.stress;
  return Math.min(0.7, Math.max(part.high.stress - part.low.stress, spanned));
}

/** The force and the slope at a strain. With `keeps`, the part takes that state. */
export function onPlasticPart(law: PlasticLaw, part: PlasticPart, strain: number, keeps: boolean): Pair {
  const { limit, reach, exponent, rigidity } = law;
  const sense = senseOf(strain - part.strain);
  const ahead = sense > 0 ? part.high : part.low;
  const behind = sense > 0 ? part.low : part.high;
  let { strain: start, stress: startForce } = ahead;
  if (sense * (behind.strain - part.strain) > 0) {
    const range = rangeAfter(law, part, sense);
    start = part.strain + (sense * range) / rigidity;
    startForce = part.force + sense * range;
    if (keeps) setCorner(behind, part.strain, part.force);
  }
  const travel = sense * (strain - start);
  const left = travel < 0 ? 0 : (limit - sense * startForce) * (reach / (reach + travel)) ** exponent;
  const force = travel < 0 ? startForce + sense * rigidity * travel : sense * (limit - left);
  if (keeps) {
    setCorner(ahead, start, startForce);
    part.strain = strain;
    part.force = force;
  }
  return pair(force, travel < 0 ? rigidity : (exponent * left) / (reach + travel));
}
