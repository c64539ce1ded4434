import type { Equations } from '../equations.js';
import { Newmark } from './newmark.js';

/** The displacements and velocities from before the last step follow these. */
const enum Slot {
  /** The length of the step under way if it is trapezoidal, and otherwise 0. */
  Pending,
  /** The same of the last converged step. */
  Trapezoidal,
  /** The time at which that step ended. */
  End,
  Count,
}

/** Bathe's composite method: trapezoidal steps take turns with three-point backward differences over both. */
export class Trbdf2 extends Newmark {
  constructor() {
    super(0.5, 0.25);
  }

  override fit({ domain }: Equations): void {
    const length = Slot.Count + 2 * domain.motion.size;
    if (this.memory.length !== length) this.memory = new Float64Array(length);
  }

  override finish({ domain }: Equations): void {
    const { memory } = this;
    const { last, size } = domain.motion;
    memory[Slot.Trapezoidal] = memory[Slot.Pending];
    memory[Slot.End] = domain.clock.time;
    memory.set(last.u, Slot.Count);
    memory.set(last.v, Slot.Count + size);
  }

  protected override predict(equations: Equations, dt: number): void {
    const { memory, weights } = this;
    const { motion, clock } = equations.domain;
    const backward = dt > 0 && memory[Slot.Trapezoidal] === dt && memory[Slot.End] === clock.time && !motion.edited;
    memory[Slot.Pending] = backward ? 0 : dt;
    if (!backward) return super.predict(equations, dt);
    const { v, a, last, size } = motion;
    weights.damping = 1.5 / dt;
    weights.mass = 2.25 / (dt * dt);
    equations.dynamics.beginStep();
    for (let i = 0; i < size; i++) {
      v[i] = (memory[Slot.Count + i] - last.u[i]) / (2 * dt);
      a[i] = (3 * v[i] - 4 * last.v[i] + memory[Slot.Count + size + i]) / (2 * dt);
    }
    equations.stopSupports();
  }
}
