import { demand } from '../../../base/errors.js';
import { defineLaw } from './law.js';
import type { PointState } from './point.js';

export interface ViscousConstants {
  readonly C: number;
  readonly alpha: number;
  /** The damping tangent is taken at no less than this rate, since for alpha < 1 it is infinite at rest. */
  readonly minVel: number;
}

interface State extends PointState {
  rate: number;
}

function derive(given: ViscousConstants): ViscousConstants {
  demand(given.alpha >= 0, 'alpha must not be negative');
  return given;
}

function advance({ C, alpha }: ViscousConstants, s: State, _strain: number, rate: number): void {
  s.stress = Math.sign(rate) * C * Math.abs(rate) ** alpha;
  s.rate = rate;
}

/** A dashpot: σ = C |ε̇|^alpha, with the sign of ε̇. */
export class Viscous extends defineLaw('Viscous', {
  derive,
  initialTangent: () => 0,
  advance,
  aliases: { Alpha: 'alpha' },
  lanes: 1,
}) {
  override get viscous(): boolean {
    return true;
  }

  override dampingTangent(): number {
    const { C, alpha, minVel } = this.constants;
    const rate = this.withState(0, (s) => s.rate);
    return alpha * C * Math.max(Math.abs(rate), Math.abs(minVel), 1e-21) ** (alpha - 1);
  }
}
