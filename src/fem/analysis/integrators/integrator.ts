import { type Equations, STATIC, type Weights } from '../equations.js';

export const NO_LENGTH = 'the time step must be positive; only "integrator Newmark … -form A" takes one of 0';

/** Says what a step is: how it starts, which equations hold at its end, and how a correction moves the model. */
export abstract class Integrator {
  abstract readonly transient: boolean;
  /** The weights of the step's matrix. `begin` may change them. */
  readonly weights: Weights = { ...STATIC };
  /** All that it carries from one step or iteration to the next, so that a reset or a snapshot misses nothing. */
  memory: Float64Array = new Float64Array(0);

  /** Whether the load factor is an unknown, so that a step can follow a mechanism. */
  readonly findsLoad: boolean = false;
  /** Whether its last correction rested on an estimate of the loads, so that a short one does not prove equilibrium. */
  approximate = false;

  /** Whether the matrix of a step of this length has no stiffness in it. */
  isExplicit(_dt: number): boolean {
    return false;
  }

  /** Whether the point at which a step ends depends on its iterations, so that no equation of the step gives it. */
  get endsByIteration(): boolean {
    return false;
  }

  /** Whether constraints must be eliminated, because a penalty's stiff spring would make a step of this length unstable. */
  refusesPenalties(dt: number): boolean {
    return this.isExplicit(dt);
  }

  /** Whether each step adds the same load factor, whatever the iterations do. */
  get stepsEvenly(): boolean {
    return false;
  }

  /** Whether it has `beginAt`, and no step depends on the iterations of another. */
  get canBeginAt(): boolean {
    return false;
  }

  /** Makes room in `memory` for these equations. It is called before every step. */
  fit?(equations: Equations): void;

  /** Forgets all steps. */
  reset(): void {
    this.memory.fill(0);
  }

  /** Moves the clock and the model to the first trial of a step, with loads applied and elements updated. */
  abstract begin(equations: Equations, dt: number): void;

  /**
   * Begins a step with a move by `dq` to where a like step ended, at pseudo-time `time`. The loads are applied, but the
   * elements are not updated. The step's own length holds once a correction is made.
   */
  beginAt?(equations: Equations, dq: Float64Array, time: number): void;

  /** Writes each equation's residual at the trial state. */
  residual(equations: Equations, out: Float64Array): void {
    equations.formResidual(this.transient);
    if (out !== equations.residual) out.set(equations.residual);
  }

  /**
   * Moves the model by a solution `dq` of the step's matrix, and updates the elements. If it moves the model
   * otherwise, to meet a condition of its own, it leaves the true movement in `dq`.
   */
  abstract correct(equations: Equations, dq: Float64Array): void;

  /** Called on the converged step, before it is committed. */
  finish?(equations: Equations): void;
}

/** An increment that adapts to the iterations of the step before: times desired over taken, within bounds. */
export interface AdaptiveIncrement {
  readonly increment: number;
  readonly desiredIterations: number;
  readonly smallest: number;
  readonly largest: number;
}

/** The slots of `memory` that `nextIncrement` uses. */
export const enum Adaptive {
  LastIncrement,
  Iterations,
  Count,
}

/** The increment of the step that begins. The integrator counts its corrections in `memory[Adaptive.Iterations]`. */
export function nextIncrement(rule: AdaptiveIncrement, memory: Float64Array): number {
  const taken = memory[Adaptive.Iterations];
  const wanted = taken === 0 ? rule.increment : (memory[Adaptive.LastIncrement] * rule.desiredIterations) / taken;
  const { smallest, largest } = rule;
  memory[Adaptive.Iterations] = 0;
  // In this order, so that bounds given the wrong way round act as they do in OpenSees.
  return (memory[Adaptive.LastIncrement] = wanted < smallest ? smallest : Math.min(wanted, largest));
}
