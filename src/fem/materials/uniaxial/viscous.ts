import { demand } from '../../../base/errors.js';
import type { Aliases } from '../../component.js';
import { type Placement, Point, Uniaxial } from './uniaxial.js';

export interface ViscousConstants {
  C: number;
  alpha: number;
  /** The damping tangent is taken at no less than this rate, since for alpha < 1 it is infinite at rest. */
  minVel: number;
}

const enum Slot {
  Rate = 3,
  Count,
}

/** A dashpot: σ = C |ε̇|^alpha, with the sign of ε̇. */
export class Viscous extends Uniaxial<ViscousConstants> {
  constructor(place: Placement, constants: ViscousConstants) {
    super(place, constants, Slot.Count);
  }

  override derive(): void {
    demand(this.constants.alpha >= 0, 'alpha must not be negative');
  }

  update(): void {
    const { rate } = this;
    const { C, alpha } = this.constants;
    this.fill(Point.Stress, Math.sign(rate) * C * Math.abs(rate) ** alpha);
    this.fill(Point.Tangent, 0);
    this.fill(Slot.Rate, rate);
  }

  initialTangent(): number {
    return 0;
  }

  override get viscous(): boolean {
    return true;
  }

  override dampingTangent(): number {
    const { C, alpha, minVel } = this.constants;
    return alpha * C * Math.max(Math.abs(this.trial[Slot.Rate]), Math.abs(minVel), 1e-21) ** (alpha - 1);
  }

  protected override aliases(): Aliases {
    return { Alpha: 'alpha' };
  }
}
