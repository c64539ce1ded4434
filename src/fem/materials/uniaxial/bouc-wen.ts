// Smooth hysteresis of Bouc and Wen's kind: dz/dε = g(z, energy), integrated by the backward Euler rule.
import { demand } from '../../../base/errors.js';
import { type Pair, pair } from '../../../kernels/subset.js';
import { defineLaw } from './law.js';
import { isStill, type PointState, senseOf } from './point.js';
import { solveRising } from './rising-root.js';

interface SmoothConstants {
  /** The stress is alpha ko ε + (1 - alpha) ko z. */
  readonly alpha: number;
  readonly ko: number;
  /** The sharpness and the shape of the loop, and dz/dε at z = 0. */
  readonly n: number;
  readonly gamma: number;
  readonly beta: number;
  readonly Ao: number;
}

/** How the amplitude falls, and strength and stiffness degrade, with each unit of dissipated energy. */
export interface BoucWenConstants extends SmoothConstants {
  readonly deltaA: number;
  readonly deltaNu: number;
  readonly deltaEta: number;
}

/** The level (q), severity (zetas), growth (p) and width (Shi, deltaShi, lambda) of pinching. */
export interface BwbnConstants extends SmoothConstants {
  readonly q: number;
  readonly zetas: number;
  readonly p: number;
  readonly Shi: number;
  readonly deltaShi: number;
  readonly lambda: number;
}

interface State extends PointState {
  z: number;
  energy: number;
}

function check<C extends SmoothConstants>(given: C): C {
  demand(given.n > 0, 'n must be positive');
  return given;
}

function initialTangent({ alpha, ko, Ao }: SmoothConstants): number {
  return ko * (alpha + (1 - alpha) * Ao);
}

/** The term of g that bounds z: |z|^n (gamma + beta sgn(z dε)). */
function boundOf({ n, gamma, beta }: SmoothConstants, z: number, step: number): number {
  return Math.abs(z) ** n * (gamma + beta * (z * step > 0 ? 1 : -1));
}

function energyAt({ alpha, ko }: SmoothConstants, s: State, z: number, step: number): number {
  return s.energy + (1 - alpha) * ko * step * z;
}

/** The residual of a step and its slope, given g and its derivatives. It also writes the tangent that goes with this z. */
function eulerResidual(
  c: SmoothConstants,
  s: State,
  step: number,
  z: number,
  g: number,
  byZ: number,
  byEnergy: number,
): Pair {
  const hysteretic = (1 - c.alpha) * c.ko;
  const slope = 1 - (byZ + byEnergy * (hysteretic * step)) * step;
  s.tangent = c.alpha * c.ko + hysteretic * ((g + byEnergy * hysteretic * z * step) / slope);
  return pair(z - s.z - g * step, slope);
}

function finishStep({ alpha, ko }: SmoothConstants, s: State, strain: number, step: number, z: number): void {
  const hysteretic = (1 - alpha) * ko;
  s.z = z;
  s.energy += hysteretic * z * step;
  s.stress = alpha * ko * strain + hysteretic * z;
}

function degradingResidual(c: BoucWenConstants, s: State, step: number, z: number): Pair {
  const { n, Ao, deltaA, deltaNu, deltaEta } = c;
  const bound = boundOf(c, z, step);
  const energy = energyAt(c, s, z, step);
  const nu = 1 + deltaNu * energy;
  const eta = 1 + deltaEta * energy;
  const g = (Ao - deltaA * energy - nu * bound) / eta;
  const byZ = z === 0 ? 0 : (-nu * ((n * bound) / z)) / eta;
  return eulerResidual(c, s, step, z, g, byZ, -(deltaA + deltaNu * bound + deltaEta * g) / eta);
}

function advanceDegrading(c: BoucWenConstants, s: State, strain: number): void {
  const step = isStill(strain - s.strain) ? 0 : strain - s.strain;
  if (step === 0 && s.z === 0) return;
  finishStep(c, s, strain, step, solveRising(degradingResidual, c, s, step, s.z, Math.abs(step)));
}

/** With Baber and Noori's degradation. */
export const BoucWen = defineLaw('BoucWen', {
  derive: check<BoucWenConstants>,
  initialTangent,
  advance: advanceDegrading,
});

interface Pinching extends BwbnConstants {
  /** The z at which the notch is deepest. */
  readonly centre: number;
}

function derivePinching(given: BwbnConstants): Pinching {
  const { n, beta, gamma, q, Shi, lambda } = check(given);
  demand(beta + gamma > 0, 'beta + gamma must be positive');
  demand(Shi * lambda !== 0, 'Shi and lambda must not be zero');
  return { ...given, centre: q * (beta + gamma) ** (-1 / n) };
}

function pinchingResidual(c: Pinching, s: State, step: number, z: number): Pair {
  const { n, Ao, zetas, p, Shi, deltaShi, lambda } = c;
  const sense = senseOf(step);
  const bound = boundOf(c, z, step);
  const energy = energyAt(c, s, z, step);
  const depth = -zetas * Math.expm1(-p * energy);
  const depthByEnergy = p * (zetas - depth);
  const width = (Shi + deltaShi * energy) * (lambda + depth);
  const widthByEnergy = deltaShi * (lambda + depth) + (Shi + deltaShi * energy) * depthByEnergy;
  const x = (sense * z - c.centre) / width;
  const notch = Math.exp(-x * x);
  const h = 1 - depth * notch;
  const unpinched = Ao - bound;
  const byZ = (z === 0 ? 0 : -((n * bound) / z) * h) + (unpinched * depth * notch * 2 * x * sense) / width;
  const byEnergy = -unpinched * notch * (depthByEnergy + (2 * depth * x * x * widthByEnergy) / width);
  return eulerResidual(c, s, step, z, unpinched * h, byZ, byEnergy);
}

function advancePinching(c: Pinching, s: State, strain: number): void {
  const step = isStill(strain - s.strain) ? 0 : strain - s.strain;
  if (step === 0 && s.z === 0) return;
  finishStep(c, s, strain, step, solveRising(pinchingResidual, c, s, step, s.z, Math.abs(step)));
}

/** With Baber, Noori and Foliente's pinching: a notch in the stiffness near z = q z_u, deepening with energy. */
export const Bwbn = defineLaw('BWBN', { derive: derivePinching, initialTangent, advance: advancePinching });
