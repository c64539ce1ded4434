// The loads along a beam, and their statics on a simple span. Axes count from 0 for local x.
import type { int, Reals } from '../../../kernels/subset.js';
import { ResultantCode } from '../../sections/section.js';
import type { ElementLoad } from '../element.js';

export const MEMBER_LOAD_TYPES = ['beamUniform', 'beamPoint'];

/** The first of a beam's numbers. */
export const enum Load {
  /** Whether there are any. */
  Any,
  /** The intensities over the whole span along each axis, summed. */
  Uniform = 1,
  /** For each axis, ∫ w ξᵏ dx of the point loads and the partial ones, for k from 0 to 3. */
  Moments = 4,
  Count = 16,
}

/** ∫ w ξᵏ dx of all loads along an axis. @inline */
export function loadMoment(numbers: Reals, L: number, axis: int, k: int): number {
  return numbers[Load.Moments + 4 * axis + k] + (numbers[Load.Uniform + axis] * L) / (k + 1);
}

/** Writes the basic forces of a prismatic beam with clamped ends. */
export function fixedEndForces(numbers: Reals, L: number, size: int, q: Reals): void {
  q[0] = -loadMoment(numbers, L, 0, 1);
  for (let axis = 1; 2 * axis < size; axis++) {
    const arm = axis === 1 ? L : -L;
    const second = loadMoment(numbers, L, axis, 2);
    const third = loadMoment(numbers, L, axis, 3);
    q[2 * axis - 1] = -arm * (loadMoment(numbers, L, axis, 1) - 2 * second + third);
    q[2 * axis] = arm * (second - third);
  }
  if (size === 6) q[5] = 0;
}

/** The axis of the loads that cause a resultant. @inline */
function axisOf(code: ResultantCode): int {
  if (code === ResultantCode.P) return 0;
  return code === ResultantCode.Mz || code === ResultantCode.Vy ? 1 : 2;
}

/** A resultant at the fraction xi, from ∫ w dx and ∫ w ξ dx over the whole span and over the part before xi. @inline */
function resultantOf(
  code: ResultantCode,
  L: number,
  xi: number,
  total: number,
  moment: number,
  before: number,
  momentBefore: number,
): number {
  if (code === ResultantCode.T) return 0;
  if (code === ResultantCode.P) return total - before;
  const shear = before - (total - moment);
  const value = code === ResultantCode.Vy || code === ResultantCode.Vz ? shear : L * (xi * shear - momentBefore);
  return axisOf(code) === 1 ? value : -value;
}

/** A resultant of the uniform loads. @inline */
export function uniformResultant(numbers: Reals, code: ResultantCode, L: number, xi: number): number {
  const total = numbers[Load.Uniform + axisOf(code)] * L;
  const reach = Math.min(xi, 1);
  return resultantOf(code, L, xi, total, 0.5 * total, total * reach, 0.5 * total * reach * reach);
}

/** The names of a load's components along local x, y and z; a partial load has others for its far end. */
const INTENSITIES = ['wx', 'wy', 'wz'];
const FAR_INTENSITIES = ['wxb', 'wyb', 'wzb'];
const FORCES = ['Px', 'Py', 'Pz'];

/** Gauss's three points on [0, 1], exact for a linear load times a cubic. */
const POINTS = [0.5 - Math.sqrt(0.15), 0.5, 0.5 + Math.sqrt(0.15)];
const WEIGHTS = [5 / 18, 8 / 18, 5 / 18];

/** A point load or a partial one, with its pattern's factor. */
export class LocalLoad {
  constructor(
    private readonly load: ElementLoad,
    private readonly factor: number,
  ) {}

  addMoments(numbers: Float64Array, L: number): void {
    for (let axis = 0; axis < 3; axis++) {
      const moments = this.moments(axis, L, Infinity);
      for (let k = 0; k < 4; k++) numbers[Load.Moments + 4 * axis + k] += moments[k];
    }
  }

  /** A point load just at xi lies beyond. */
  resultant(code: ResultantCode, L: number, xi: number): number {
    const whole = this.moments(axisOf(code), L, Infinity);
    const before = this.moments(axisOf(code), L, xi);
    return resultantOf(code, L, xi, whole[0], whole[1], before[0], before[1]);
  }

  /** ∫ w ξᵏ dx of its part along one axis that lies before the fraction `limit`. */
  private moments(axis: number, L: number, limit: number): number[] {
    const { factor } = this;
    const { type, constants } = this.load;
    const moments = [0, 0, 0, 0];
    if (type === 'beamPoint') {
      const { xL } = constants;
      if (xL >= 0 && xL <= 1 && xL < limit) addForce(moments, factor * (constants[FORCES[axis]] ?? 0), xL);
      return moments;
    }
    const { aOverL: a, bOverL: b } = constants;
    const near = constants[INTENSITIES[axis]] ?? 0;
    const far = constants[FAR_INTENSITIES[axis]] ?? near;
    const span = Math.min(b, limit, 1) - a;
    for (let g = 0; g < 3 && span > 0; g++) {
      const intensity = near + ((far - near) * span * POINTS[g]) / (b - a);
      addForce(moments, factor * intensity * WEIGHTS[g] * span * L, a + span * POINTS[g]);
    }
    return moments;
  }
}

function addForce(moments: number[], force: number, xi: number): void {
  for (let k = 0, term = force; k < 4; k++, term *= xi) moments[k] += term;
}
