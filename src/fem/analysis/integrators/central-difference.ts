import type { Equations } from '../equations.js';
import { StepFailure } from '../failure.js';
import { Integrator, NO_LENGTH } from './integrator.js';

/** The mean velocities of the last step follow these. */
const enum Slot {
  Step,
  /** The length of the last step, or 0 before the first. */
  StepBefore,
  /** The time at which that step ended. */
  End,
  Count,
}

/**
 * Central differences. Equilibrium at the start of a step gives the displacement over it, which is the unknown. While
 * a step is solved the nodes hold their motion at its start. Afterwards their velocities and accelerations are
 * backward differences, as in OpenSees.
 */
export class CentralDifference extends Integrator {
  readonly transient = true;

  override isExplicit(): boolean {
    return true;
  }

  override fit({ domain }: Equations): void {
    const length = Slot.Count + domain.motion.size;
    if (this.memory.length !== length) this.memory = new Float64Array(length);
  }

  begin(equations: Equations, dt: number): void {
    const { memory, weights } = this;
    const { motion, clock } = equations.domain;
    const { v, a, last, size } = motion;
    if (dt <= 0) throw new StepFailure(NO_LENGTH);
    equations.restoreTies();
    if (memory[Slot.StepBefore] === 0 || memory[Slot.End] !== clock.time || motion.edited) {
      memory[Slot.StepBefore] = dt;
      for (let i = 0; i < size; i++) memory[Slot.Count + i] = last.v[i] - 0.5 * dt * last.a[i];
    }
    memory[Slot.Step] = dt;
    const span = dt + memory[Slot.StepBefore];
    weights.stiffness = 0;
    weights.damping = memory[Slot.StepBefore] / (dt * span);
    weights.mass = 2 / (dt * span);
    equations.dynamics.beginStep();
    for (let i = 0; i < size; i++) {
      v[i] = (dt * memory[Slot.Count + i]) / span;
      a[i] = (-2 * memory[Slot.Count + i]) / span;
    }
    equations.stopSupports();
    equations.applyLoads();
    equations.updateLoaded();
    equations.updateRates();
  }

  correct(equations: Equations, dq: Float64Array): void {
    equations.move(dq, this.weights);
    equations.updateRates();
  }

  override finish(equations: Equations): void {
    const { memory } = this;
    const { motion, clock } = equations.domain;
    const { u, v, a, last, size } = motion;
    const dt = memory[Slot.Step];
    const span = dt + memory[Slot.StepBefore];
    for (let i = 0; i < size; i++) {
      const mean = (memory[Slot.Count + i] += 0.5 * span * a[i]);
      u[i] += dt * mean;
      v[i] = mean + 0.5 * dt * a[i];
      a[i] = (v[i] - last.v[i]) / dt;
    }
    clock.advance(dt);
    memory[Slot.StepBefore] = dt;
    memory[Slot.End] = clock.time;
    equations.stopSupports();
    equations.applyLoads();
    equations.update();
  }
}
