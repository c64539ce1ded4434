import type { ElementLoad } from '../element.js';

/** The names of a load's components along local x, y and z; a partial load has others for its far end. */
const INTENSITIES = ['wx', 'wy', 'wz'];
const FAR_INTENSITIES = ['wxb', 'wyb', 'wzb'];
const FORCES = ['Px', 'Py', 'Pz'];

/** Gauss's three points on [0, 1], exact for a linear load times a cubic. */
const POINTS = [0.5 - Math.sqrt(0.15), 0.5, 0.5 + Math.sqrt(0.15)];
const WEIGHTS = [5 / 18, 8 / 18, 5 / 18];

/** ∫ w ξᵏ dx for k from 0 to 3, as `integrate` last left them. Like `held`, all beams share it. */
const moments = new Float64Array(4);
const held = new Float64Array(5);

/** Most beams never carry a load, and share these, which are never written. */
const NO_NUMBERS = [0, 0, 0];
const NO_LOADS: ElementLoad[] = [];

export const MEMBER_LOAD_TYPES = ['beamUniform', 'beamPoint'];

/** The loads along a beam, and their statics on a simple span. Axes count from 0 for local x. */
export class MemberLoads {
  /** Whether there are any. */
  any = false;
  /** The uniform loads over the whole span, summed. */
  private uniform = NO_NUMBERS;
  /** The first `count` are the point loads and the partial ones. */
  private others = NO_LOADS;
  private factors = NO_NUMBERS;
  private count = 0;

  clear(): void {
    if (!this.any) return;
    this.uniform[0] = this.uniform[1] = this.uniform[2] = this.count = 0;
    this.any = false;
  }

  add(load: ElementLoad, factor: number): void {
    const { constants } = load;
    this.any = true;
    if (this.others === NO_LOADS) [this.uniform, this.others, this.factors] = [[0, 0, 0], [], []];
    if (load.type === 'beamPoint' || constants.aOverL !== undefined) {
      this.others[this.count] = load;
      this.factors[this.count++] = factor;
      return;
    }
    this.uniform[0] += factor * constants.wx;
    this.uniform[1] += factor * constants.wy;
    this.uniform[2] += factor * (constants.wz ?? 0);
  }

  /** The simple span's reactions Nᵢ, Vyᵢ, Vyⱼ, Vzᵢ and Vzⱼ, valid until the next call on any beam. */
  reactions(L: number, ndm: number): Float64Array {
    this.integrate(0, L, Infinity);
    held[0] = -moments[0];
    for (let axis = 1; axis < ndm; axis++) {
      this.integrate(axis, L, Infinity);
      held[2 * axis - 1] = moments[1] - moments[0];
      held[2 * axis] = -moments[1];
    }
    return held;
  }

  /** Writes the basic forces of a prismatic beam with clamped ends. */
  fixedEndForces(L: number, q: Float64Array): void {
    this.integrate(0, L, Infinity);
    q[0] = -moments[1];
    for (let axis = 1; 2 * axis < q.length; axis++) {
      this.integrate(axis, L, Infinity);
      const arm = axis === 1 ? L : -L;
      q[2 * axis - 1] = -arm * (moments[1] - 2 * moments[2] + moments[3]);
      q[2 * axis] = arm * (moments[2] - moments[3]);
    }
    if (q.length === 6) q[5] = 0;
  }

  /** A resultant on the simple span at the fraction xi of its length. A point load just there lies beyond. */
  sectionForce(resultant: string, L: number, xi: number): number {
    if (resultant === 'T') return 0;
    const axis = resultant === 'P' ? 0 : resultant === 'Mz' || resultant === 'Vy' ? 1 : 2;
    this.integrate(axis, L, Infinity);
    const total = moments[0];
    const firstReaction = total - moments[1];
    this.integrate(axis, L, xi);
    if (axis === 0) return total - moments[0];
    const shear = moments[0] - firstReaction;
    const value = resultant === 'Vy' || resultant === 'Vz' ? shear : L * (xi * shear - moments[1]);
    return axis === 1 ? value : -value;
  }

  /** Takes the moments of the loads along one axis that lie before the fraction `limit`. */
  private integrate(axis: number, L: number, limit: number): void {
    const reach = Math.min(limit, 1);
    for (let k = 0, power = this.uniform[axis] * L; k < 4; k++) moments[k] = (power *= reach) / (k + 1);
    for (let i = 0; i < this.count; i++) {
      const { type, constants } = this.others[i];
      const factor = this.factors[i];
      if (type === 'beamPoint') {
        const { xL } = constants;
        if (xL >= 0 && xL <= 1 && xL < limit) this.addForce(factor * (constants[FORCES[axis]] ?? 0), xL);
        continue;
      }
      const { aOverL: a, bOverL: b } = constants;
      const near = constants[INTENSITIES[axis]] ?? 0;
      const far = constants[FAR_INTENSITIES[axis]] ?? near;
      const span = Math.min(b, reach) - a;
      for (let g = 0; g < 3 && span > 0; g++) {
        const intensity = near + ((far - near) * span * POINTS[g]) / (b - a);
        this.addForce(factor * intensity * WEIGHTS[g] * span * L, a + span * POINTS[g]);
      }
    }
  }

  private addForce(force: number, xi: number): void {
    for (let k = 0, term = force; k < 4; k++, term *= xi) moments[k] += term;
  }
}
