import { demand } from '../../../base/errors.js';
import { defineLaw } from './law.js';
import { isStill, type PointState, senseOf, setStress } from './point.js';

export interface ElasticPPGapConstants {
  readonly E: number;
  /** Its sign says on which side the gap closes. */
  readonly Fy: number;
  readonly gap: number;
  /** The slope after yield, as a fraction of E. */
  readonly eta: number;
  /** Whether yielding widens the gap for good; otherwise it follows the strain back to its first size. */
  readonly damage: boolean;
}

interface State extends PointState {
  widening: number;
}

function derive(given: ElasticPPGapConstants): ElasticPPGapConstants {
  demand(given.E > 0, 'E must be positive');
  demand(given.eta < 1, 'eta must be less than 1');
  return given;
}

function press({ E, Fy, gap, eta, damage }: ElasticPPGapConstants, s: State, strain: number): void {
  const sense = senseOf(Fy);
  const closure = sense * (strain - gap);
  const elastic = E * (closure - s.widening);
  const bound = sense * Fy * (1 - eta) + eta * E * closure;
  if (elastic < 0) {
    setStress(s, 0, 0);
    if (!damage && closure > 0) s.widening = closure;
  } else if (elastic > bound) {
    setStress(s, sense * bound, eta * E);
    s.widening = closure - bound / E;
  } else setStress(s, sense * elastic, E);
}

function advance(c: ElasticPPGapConstants, s: State, strain: number): void {
  press(c, s, strain);
  // A contact that rests on either end of its elastic range has the elastic tangent.
  if (isStill(strain - s.strain) && senseOf(c.Fy) * (strain - c.gap) >= s.widening) s.tangent = c.E;
}

/** A bilinear contact behind a gap. */
export const ElasticPPGap = defineLaw('ElasticPPGap', {
  derive,
  initialTangent: ({ E, Fy, gap }) => (senseOf(Fy) * gap > 0 ? 0 : E),
  start: (c, s) => press(c, s, 0),
  advance,
  aliases: { k: 'E', fy: 'Fy' },
});
