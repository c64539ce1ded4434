import { demand } from '../../../base/errors.js';
import { defineLaw } from './law.js';
import { powerOfSize, transitionSecant } from './menegotto-pinto.js';
import { isStill, type PointState, senseOf, setStress } from './point.js';

export interface BondSP01Constants {
  /** The bar's stress and slip at yield, and at its ultimate strength. */
  readonly Fy: number;
  readonly Sy: number;
  readonly Fu: number;
  readonly Su: number;
  /** The hardening ratio just after yield. */
  readonly b: number;
  /** The pinching of reloading: 0.5 is strong, 1 is none. */
  readonly R: number;
}

interface State extends PointState {
  direction: number;
  yielded: number;
  turnSlip: number;
  turnStress: number;
  /** The mirrored slips at which reloading regains the envelope, in the present direction and in the other. */
  targetAhead: number;
  targetBehind: number;
}

const ENVELOPE_SHARPNESS = 1.01;
/** The first target on the side not yet loaded. The model is calibrated in inches. */
const FIRST_TARGET = 0.04 * 0.4 ** 2.5;

function derive(given: BondSP01Constants): BondSP01Constants {
  const { Fy, Sy, Su, b, R } = given;
  demand(Fy > 0 && Sy > 0 && b > 0 && R > 0, 'Fy, Sy, b and R must be positive');
  demand(Su > Sy, 'Su must exceed Sy');
  return given;
}

function advance(c: BondSP01Constants, s: State, slip: number): void {
  if (isStill(slip - s.strain)) return;
  const sense = senseOf(slip - s.strain);
  if (s.direction === 0) s.targetBehind = FIRST_TARGET;
  else if (s.direction !== sense) {
    const reached = Math.max(s.targetAhead, -sense * s.strain);
    s.turnSlip = s.strain;
    s.turnStress = s.stress;
    s.targetAhead = s.targetBehind;
    s.targetBehind = reached;
  }
  s.direction = sense;
  if (s.yielded === 1 && sense * slip < s.targetAhead) return reload(c, s, sense, sense * slip);
  followEnvelope(c, s, senseOf(slip), Math.abs(slip));
  if (Math.abs(slip) > c.Sy) s.yielded = 1;
}

function followEnvelope(c: BondSP01Constants, s: State, sense: number, slip: number): void {
  const { Fy, Sy, Fu, Su, b } = c;
  if (slip <= Sy) return setStress(s, (sense * slip * Fy) / Sy, Fy / Sy);
  if (slip >= Su) return setStress(s, sense * Fu, 0);
  followCurve(c, s, sense * Fy, sense * Fu, (slip - Sy) / Sy, (slip - Sy) / (Su - Sy), ENVELOPE_SHARPNESS, b);
}

function reload(c: BondSP01Constants, s: State, sense: number, slip: number): void {
  const K = c.Fy / c.Sy;
  const turnStress = sense * s.turnStress;
  const start = sense * s.turnSlip - Math.min(turnStress, 0) / K;
  if (slip < start) return setStress(s, sense * K * (slip - start), K);
  followEnvelope(c, s, sense, s.targetAhead);
  const strength = s.stress;
  const progress = (slip - start) / (s.targetAhead - start);
  const sharpness = c.R + (ENVELOPE_SHARPNESS - c.R) * progress ** (1 / (c.R * c.R));
  const travel = ((slip - start) * K) / Math.abs(strength);
  followCurve(c, s, sense * Math.max(turnStress, 0), strength, travel, progress, sharpness, 1);
}

/** A transition between two stresses, stretched so that it arrives when `progress` is 1. The tangent is OpenSees's. */
function followCurve(
  c: BondSP01Constants,
  s: State,
  from: number,
  to: number,
  travel: number,
  progress: number,
  R: number,
  b: number,
): void {
  const x = (b * travel) / (1 - progress);
  const t = powerOfSize(x, R);
  const secant = transitionSecant(x, t, R);
  setStress(s, from + (to - from) * x * secant, ((c.Fy / c.Sy) * b * secant) / ((1 + t) * (1 - progress) ** 2));
}

/** Zhao and Sritharan's law of bar stress against slip, for strain penetration. */
export const BondSP01 = defineLaw('Bond_SP01', { derive, initialTangent: (c) => c.Fy / c.Sy, advance, lanes: 1 });
