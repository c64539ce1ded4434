import { demand } from '../../../base/errors.js';
import { defineLaw } from './law.js';
import type { PointState } from './point.js';
import { powerOfSize, transitionSecant } from './menegotto-pinto.js';
import type { Steel01Constants } from './steel01.js';

export interface Steel02Constants extends Steel01Constants {
  /** The sharpness of the knee is R0 (1 - cR1 ξ / (cR2 + ξ)) after a plastic excursion of ξ yield strains. */
  R0: number;
  cR1: number;
  cR2: number;
  sigInit: number;
}

interface Constants {
  readonly E0: number;
  readonly R0: number;
  readonly cR1: number;
  readonly sigInit: number;
  readonly initialStrain: number;
  readonly yieldStrain: number;
  /** The slope of the hardening lines, and one over E0 less that slope. */
  readonly hardening: number;
  readonly perGap: number;
  /** The plastic excursion, as a strain, after which R has fallen by half of what it can. */
  readonly halfway: number;
  /** How much each bound grows at an amplitude of one yield strain. */
  readonly tensionGain: number;
  readonly compressionGain: number;
}

/** None of these holds a constant, so a parameter moves the present branch too. */
interface State extends PointState {
  /** The sense in which the present branch leads; 0 for a virgin point. */
  direction: number;
  /** Where the branch starts, less the initial strain and stress. */
  originStrain: number;
  originStress: number;
  /** The amplitude before it, in yield strains, to the power 0.8; 0 on the first branch. */
  amplitude: number;
  /** The extreme strains at which the direction turned, with the initial strain. */
  lowestTurn: number;
  highestTurn: number;
}

function derive({ Fy, E0, b, R0, cR1, cR2, a1, a2, a3, a4, sigInit }: Steel02Constants): Constants {
  demand(Fy > 0 && E0 > 0 && R0 > 0, 'Fy, E0 and R0 must be positive');
  demand(b !== 1, 'b must not be 1');
  demand((a1 === 0 || a2 > 0) && (a3 === 0 || a4 > 0), 'a2 and a4 must be positive');
  const [yieldStrain, hardening, initialStrain] = [Fy / E0, b * E0, sigInit / E0];
  const [compressionGain, tensionGain] = [a1 === 0 ? 0 : a1 / a2 ** 0.8, a3 === 0 ? 0 : a3 / a4 ** 0.8];
  const [perGap, halfway] = [1 / (E0 - hardening), cR2 * yieldStrain];
  return { E0, R0, cR1, sigInit, initialStrain, yieldStrain, hardening, perGap, halfway, tensionGain, compressionGain };
}

function advance(c: Constants, s: State, strain: number): void {
  const step = strain - s.strain;
  if (s.direction === 0) {
    if (Math.abs(step) < 10 * Number.EPSILON) {
      s.stress = c.sigInit;
      s.tangent = c.E0;
      return;
    }
    s.direction = Math.sign(step);
  } else if (s.direction * step < -Number.EPSILON) reverse(c, s);
  const { direction, amplitude } = s;
  const originStrain = amplitude === 0 ? 0 : s.originStrain + c.initialStrain;
  const originStress = amplitude === 0 ? 0 : s.originStress + c.sigInit;
  const growth = 1 + amplitude * (direction > 0 ? c.tensionGain : c.compressionGain);
  // The strain from the origin to where the two asymptotes meet.
  const span = direction * growth * c.yieldStrain + (c.hardening * originStrain - originStress) * c.perGap;
  const turn = direction > 0 ? s.highestTurn : -s.lowestTurn;
  const excursion = Math.abs(direction * (turn > c.yieldStrain ? turn : c.yieldStrain) - originStrain - span);
  const fall = (c.cR1 * excursion) / (c.halfway + excursion);
  const R = excursion > 0 ? c.R0 * (1 - fall) : c.R0;
  const travel = strain + c.initialStrain - originStrain;
  const x = travel / (span === 0 ? Number.EPSILON * c.yieldStrain : Math.abs(span));
  const t = powerOfSize(x, R);
  const secant = (c.E0 - c.hardening) * transitionSecant(x, t, R);
  s.stress = originStress + (c.hardening + secant) * travel;
  s.tangent = c.hardening + secant / (1 + t);
}

function reverse(c: Constants, s: State): void {
  const turn = s.strain + c.initialStrain;
  s.direction = -s.direction;
  if (s.direction > 0) s.lowestTurn = Math.min(turn, s.lowestTurn);
  else s.highestTurn = Math.max(turn, s.highestTurn);
  s.originStrain = s.strain;
  s.originStress = s.stress - c.sigInit;
  const range = Math.max(1, s.highestTurn / c.yieldStrain) + Math.max(1, -s.lowestTurn / c.yieldStrain);
  // The power is spared where nothing depends on it.
  s.amplitude = c.tensionGain === 0 && c.compressionGain === 0 ? 1 : (range / 2) ** 0.8;
}

/**
 * Giuffré, Menegotto and Pinto's steel, with Filippou, Popov and Bertero's isotropic hardening. Each reversal starts a
 * curve that leads from the elastic line through that point to the hardening line ahead.
 */
export class Steel02 extends defineLaw('Steel02', {
  derive,
  initialTangent: (c) => c.E0,
  start: (c, s) => void (s.stress = c.sigInit),
  advance,
  aliases: { fy: 'Fy', sigmaY: 'Fy', E: 'E0', sig0: 'sigInit' },
}) {
  override reportedStrain(point: number): number {
    return super.reportedStrain(point) + this.derived.initialStrain;
  }
}
