import { demand } from '../../../base/errors.js';
import { type Equation, risingRoot } from './rising-root.js';
import { answer, senseOf, Stepwise } from './stepwise.js';
import type { Placement } from './uniaxial.js';

interface SmoothConstants {
  /** The stress is alpha ko ε + (1 - alpha) ko z. */
  alpha: number;
  ko: number;
  /** The sharpness and the shape of the loop, and dz/dε at z = 0. */
  n: number;
  gamma: number;
  beta: number;
  Ao: number;
}

/** How the amplitude falls, and strength and stiffness degrade, with each unit of dissipated energy. */
export interface BoucWenConstants extends SmoothConstants {
  deltaA: number;
  deltaNu: number;
  deltaEta: number;
}

/** The level (q), severity (zetas), growth (p) and width (Shi, deltaShi, lambda) of pinching. */
export interface BwbnConstants extends SmoothConstants {
  q: number;
  zetas: number;
  p: number;
  Shi: number;
  deltaShi: number;
  lambda: number;
}

const enum Slot {
  Z = 3,
  Energy,
  Count,
}

/** Smooth hysteresis of Bouc and Wen's kind: dz/dε = g(z, energy), integrated by the backward Euler rule. */
abstract class Smooth<C extends SmoothConstants> extends Stepwise<C> implements Equation {
  slope = NaN;
  /** g and its derivatives, as `evolve` leaves them. */
  protected g = NaN;
  protected gByZ = NaN;
  protected gByEnergy = NaN;
  /** The term of g that bounds z, |z|^n (gamma + beta sgn(z dε)), and its derivative. */
  protected bound = NaN;
  protected boundByZ = NaN;
  private step = NaN;
  private lastZ = NaN;
  private lastEnergy = NaN;

  constructor(place: Placement, constants: C) {
    super(place, constants, Slot.Count);
  }

  protected abstract evolve(z: number, energy: number, sense: number): void;

  override derive(): void {
    demand(this.constants.n > 0, 'n must be positive');
  }

  initialTangent(): number {
    const { alpha, ko, Ao } = this.constants;
    return ko * (alpha + (1 - alpha) * Ao);
  }

  residual(z: number): number {
    const { alpha, ko, n, gamma, beta } = this.constants;
    const { step } = this;
    const energyByZ = (1 - alpha) * ko * step;
    this.bound = Math.abs(z) ** n * (gamma + beta * (z * step > 0 ? 1 : -1));
    this.boundByZ = z === 0 ? 0 : (n * this.bound) / z;
    this.evolve(z, this.lastEnergy + energyByZ * z, senseOf(step));
    this.slope = 1 - (this.gByZ + this.gByEnergy * energyByZ) * step;
    return z - this.lastZ - this.g * step;
  }

  protected override rest(s: Float64Array, strain: number): void {
    if (s[Slot.Z] !== 0) this.advance(s, strain, 0);
  }

  protected advance(s: Float64Array, strain: number, step: number): void {
    const { alpha, ko } = this.constants;
    const hysteretic = (1 - alpha) * ko;
    this.step = step;
    this.lastZ = s[Slot.Z];
    this.lastEnergy = s[Slot.Energy];
    const z = (s[Slot.Z] = risingRoot(this, s[Slot.Z], Math.abs(step)));
    s[Slot.Energy] += hysteretic * z * step;
    const zByStrain = (this.g + this.gByEnergy * hysteretic * z * step) / this.slope;
    answer(s, alpha * ko * strain + hysteretic * z, alpha * ko + hysteretic * zByStrain);
  }
}

/** With Baber and Noori's degradation. */
export class BoucWen extends Smooth<BoucWenConstants> {
  protected evolve(_z: number, energy: number): void {
    const { Ao, deltaA, deltaNu, deltaEta } = this.constants;
    const nu = 1 + deltaNu * energy;
    const eta = 1 + deltaEta * energy;
    this.g = (Ao - deltaA * energy - nu * this.bound) / eta;
    this.gByZ = (-nu * this.boundByZ) / eta;
    this.gByEnergy = -(deltaA + deltaNu * this.bound + deltaEta * this.g) / eta;
  }
}

/** With Baber, Noori and Foliente's pinching: a notch in the stiffness near z = q z_u, deepening with energy. */
export class Bwbn extends Smooth<BwbnConstants> {
  override derive(): void {
    super.derive();
    const { beta, gamma, Shi, lambda } = this.constants;
    demand(beta + gamma > 0, 'beta + gamma must be positive');
    demand(Shi * lambda !== 0, 'Shi and lambda must not be zero');
  }

  protected evolve(z: number, energy: number, sense: number): void {
    const { n, gamma, beta, Ao, q, zetas, p, Shi, deltaShi, lambda } = this.constants;
    const depth = -zetas * Math.expm1(-p * energy);
    const depthByEnergy = p * (zetas - depth);
    const width = (Shi + deltaShi * energy) * (lambda + depth);
    const widthByEnergy = deltaShi * (lambda + depth) + (Shi + deltaShi * energy) * depthByEnergy;
    const x = (sense * z - q * (beta + gamma) ** (-1 / n)) / width;
    const notch = Math.exp(-x * x);
    const h = 1 - depth * notch;
    const unpinched = Ao - this.bound;
    this.g = unpinched * h;
    this.gByZ = -this.boundByZ * h + (unpinched * depth * notch * 2 * x * sense) / width;
    this.gByEnergy = -unpinched * notch * (depthByEnergy + (2 * depth * x * x * widthByEnergy) / width);
  }
}
