import { demand } from '../../../base/errors.js';
import type { Path, Response } from '../../component.js';
import { defineLaw } from './law.js';
import { isStill, type PointState, setStress } from './point.js';

export interface GngConstants {
  readonly E: number;
  readonly sigY: number;
  /** The pitch of the teeth. */
  readonly P: number;
  /** The slope after yield, as a fraction of E. */
  readonly eta: number;
}

interface State extends PointState {
  /** The strain at which the tie is just taut. */
  taut: number;
  /** What hardening has added to the yield stress. */
  gain: number;
  /** The strain spent in yielding, and the count of teeth passed. */
  demand: number;
  ratchetCount: number;
}

function derive(given: GngConstants): GngConstants {
  const { E, sigY, P, eta } = given;
  demand(E > 0 && sigY > 0 && P >= 0, 'E, sigY and P must be positive');
  demand(Math.abs(eta) < 1, 'eta must lie between -1 and 1');
  return given;
}

function advance({ E, sigY, P, eta }: GngConstants, s: State, strain: number): void {
  const stretches = strain > s.strain && !isStill(strain - s.strain);
  const elastic = E * (strain - s.taut);
  const excess = elastic - sigY - s.gain;
  if (excess > 0 && stretches) {
    setStress(s, elastic - (1 - eta) * excess, eta * E);
    s.taut = strain - s.stress / E;
    s.gain += eta * excess;
    s.demand += excess / E;
  } else if (elastic > 0) {
    setStress(s, elastic, E);
  } else {
    setStress(s, 0, 0);
    if (stretches || strain >= s.taut - P) return;
    s.taut -= P;
    s.ratchetCount += 1;
  }
}

/** Cook's "Grip 'n' Grab" device: a yielding tie on a ratchet, which advances by at most one tooth in a step. */
export class Gng extends defineLaw('GNG', {
  derive,
  initialTangent: (c) => c.E,
  advance,
  aliases: { k: 'E', Fy: 'sigY', fy: 'sigY' },
  lanes: 1,
}) {
  override response(path: Path, point = 0): Response | undefined {
    const name = (['demand', 'ratchetCount'] as const).find((one) => one === path[0]);
    return name ? this.stateResponse(name, point, (s) => s[name]) : super.response(path, point);
  }
}
