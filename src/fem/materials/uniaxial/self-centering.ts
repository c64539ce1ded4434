import { demand } from '../../../base/errors.js';
import { defineLaw } from './law.js';
import { isStill, type PointState, senseOf, setStress } from './point.js';

export interface SelfCenteringConstants {
  readonly k1: number;
  readonly k2: number;
  /** The stress at which the slope changes from k1 to k2. */
  readonly sigAct: number;
  /** The height of the flag, as a fraction of sigAct. */
  readonly beta: number;
  /** The strains at which a friction fuse slips, and at which bearing starts; 0 for none. */
  readonly epsSlip: number;
  readonly epsBear: number;
  /** The slope in bearing, as a multiple of k1. */
  readonly rBear: number;
}

interface State extends PointState {
  slip: number;
  /** For each side, how much of the strain has been taken up at the slope k2. */
  positiveOpening: number;
  negativeOpening: number;
}

function derive(given: SelfCenteringConstants): SelfCenteringConstants {
  demand(given.k1 > 0, 'k1 must be positive');
  return given;
}

function advance(c: SelfCenteringConstants, s: State, strain: number): void {
  if (isStill(strain - s.strain)) return;
  const { k1, k2, sigAct, beta, epsSlip, epsBear, rBear } = c;
  const activation = sigAct / k1;
  const closing = (1 - beta) * activation;
  const sense = senseOf(strain - s.slip);
  const e = sense * (strain - s.slip);
  if (e <= closing) {
    setStress(s, sense * k1 * e, k1);
  } else if (epsBear !== 0 && sense * strain > epsBear) {
    const reached = epsSlip !== 0 ? Math.min(epsSlip, epsBear) : epsBear;
    setStress(s, sense * (sigAct + k2 * (reached - activation) + rBear * k1 * (sense * strain - epsBear)), rBear * k1);
  } else if (epsSlip !== 0 && e > epsSlip) {
    // The tangent stays as it was, as in OpenSees.
    s.stress = sense * (sigAct + k2 * (epsSlip - activation));
    s.slip += strain - s.strain;
  } else {
    const before = sense > 0 ? s.positiveOpening : s.negativeOpening;
    const opening = Math.max(e - activation, Math.min(e - closing, before));
    if (sense > 0) s.positiveOpening = opening;
    else s.negativeOpening = opening;
    setStress(s, sense * (k1 * (e - opening) + k2 * opening), opening === before ? k1 : k2);
  }
}

/** The flag-shaped law of self-centring braces (Tremblay, Lacerte and Christopoulos), with a slip fuse and bearing. */
export const SelfCentering = defineLaw('SelfCentering', { derive, initialTangent: (c) => c.k1, advance, lanes: 1 });
