import { demand } from '../../../base/errors.js';
import type { Aliases } from '../../component.js';
import { type Placement, Point, Uniaxial } from './uniaxial.js';

export interface ViscousDamperConstants {
  K: number;
  Cd: number;
  alpha: number;
  /** The free play after each change of the force's sign. */
  LGap: number;
}

/** When the integration of a step is accurate enough. */
export interface Accuracy {
  readonly RelTol: number;
  readonly AbsTol: number;
  readonly MaxHalf: number;
}

const enum Slot {
  Rate = 3,
  /** The strain at which the force last changed sign, and its sign since. */
  Crossing,
  Heading,
  Count,
}

/** Dormand and Prince's pair of orders 5 and 4. The last stage is at the solution. */
const TIMES = [0, 1 / 5, 3 / 10, 4 / 5, 8 / 9, 1, 1];
const STAGES = [
  [],
  [1 / 5],
  [3 / 40, 9 / 40],
  [44 / 45, -56 / 15, 32 / 9],
  [19372 / 6561, -25360 / 2187, 64448 / 6561, -212 / 729],
  [9017 / 3168, -355 / 33, 46732 / 5247, 49 / 176, -5103 / 18656],
  [35 / 384, 0, 500 / 1113, 125 / 192, -2187 / 6784, 11 / 84],
];
const ERRORS = [71 / 57600, 0, -71 / 16695, 71 / 1920, -17253 / 339200, 22 / 525, -1 / 40];

/**
 * A spring K in series with a dashpot Cd |v|^alpha (Akcelyan, Lignos and Hikino). The force is integrated over each
 * step with the rate varying linearly, so it depends on the rate alone and the tangent is zero.
 */
export class ViscousDamper extends Uniaxial<ViscousDamperConstants> {
  private readonly increments = new Float64Array(TIMES.length);

  constructor(
    place: Placement,
    constants: ViscousDamperConstants,
    private readonly accuracy: Accuracy,
  ) {
    super(place, constants, Slot.Count);
  }

  override derive(): void {
    const { K, Cd, alpha } = this.constants;
    demand(K >= 0 && Cd > 0 && alpha > 0, 'K, Cd and alpha must be positive');
  }

  update(): void {
    const { trial, committed, rate } = this;
    const { LGap } = this.constants;
    for (let at = 0; at < trial.length; at += Slot.Count) {
      const strain = trial[at + Point.Strain];
      const before = committed[at + Point.Stress];
      let force = this.integrate(before, committed[at + Slot.Rate], rate);
      let crossing = committed[at + Slot.Crossing];
      let heading = committed[at + Slot.Heading];
      if (LGap > 0 && force * before < 0) {
        const from = committed[at + Point.Strain];
        crossing = from + ((strain - from) * force) / (force - before);
        heading = Math.sign(force);
        if (Math.abs(strain - crossing) < LGap) force = 0;
      } else if (before === 0) {
        const play = heading * (strain - crossing);
        if (play > 0 && play < LGap) force = 0;
      }
      trial[at + Point.Stress] = force;
      trial[at + Point.Tangent] = 0;
      trial[at + Slot.Rate] = rate;
      trial[at + Slot.Crossing] = crossing;
      trial[at + Slot.Heading] = heading;
    }
  }

  initialTangent(): number {
    return 0;
  }

  override get viscous(): boolean {
    return true;
  }

  /** Exact for a linear dashpot; otherwise that of the dashpot linearised at the present force. */
  override dampingTangent(): number {
    const { K, Cd, alpha, LGap } = this.constants;
    const { dt } = this.site.clock;
    if (dt <= 0 || (LGap > 0 && this.stress === 0)) return 0;
    const z = ((K * dt) / (alpha * Cd)) * Math.abs(this.stress / Cd) ** (1 / alpha - 1);
    return K * dt * (z < 1e-6 ? 0.5 : (1 + Math.expm1(-z) / z) / z);
  }

  protected override aliases(): Aliases {
    return { E: 'K', C: 'Cd', eta: 'Cd', Alpha: 'alpha' };
  }

  /** The force after the clock's step, in substeps that are halved until they are accurate. */
  private integrate(force: number, firstRate: number, lastRate: number): number {
    const { dt } = this.site.clock;
    if (dt <= 0 || (force === 0 && firstRate === 0 && lastRate === 0)) return force;
    const { K, Cd, alpha } = this.constants;
    const { RelTol, AbsTol, MaxHalf } = this.accuracy;
    const { increments } = this;
    let halvings = 0;
    for (let done = 0, share = 1; done < 1;) {
      let next = force;
      let error = 0;
      for (let i = 0; i < TIMES.length; i++) {
        next = force;
        for (let j = 0; j < i; j++) next += STAGES[i][j] * increments[j];
        const rate = firstRate + (lastRate - firstRate) * (done + share * TIMES[i]);
        increments[i] = share * dt * K * (rate - Math.sign(next) * Math.abs(next / Cd) ** (1 / alpha));
        error += ERRORS[i] * increments[i];
      }
      const accurate = Number.isFinite(error) && Math.abs(error) <= Math.max(AbsTol, RelTol * Math.abs(next));
      if (accurate || halvings >= MaxHalf) {
        force = next;
        done += share;
      } else {
        share /= 2;
        halvings++;
      }
    }
    return force;
  }
}
