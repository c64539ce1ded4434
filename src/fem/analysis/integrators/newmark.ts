import type { Equations } from '../equations.js';
import { StepFailure } from '../failure.js';
import { Integrator, NO_LENGTH } from './integrator.js';

/** The quantity that the iteration solves for. A step's first trial keeps its last value. */
export type Unknown = 'displacement' | 'velocity' | 'acceleration';

/** Newmark's family. With β = 0 and the accelerations as unknowns it is explicit. */
export class Newmark extends Integrator {
  readonly transient = true;

  constructor(
    private readonly gamma: number,
    private readonly beta: number,
    private readonly unknown: Unknown = 'displacement',
    /** Whether unknown accelerations start from their last values, or from zero. */
    private readonly keepsAcceleration = true,
  ) {
    super();
  }

  override isExplicit(dt: number): boolean {
    return this.unknown === 'acceleration' && this.beta * dt === 0;
  }

  /** With the displacements as unknowns the springs stay, as they do in OpenSees. */
  override refusesPenalties(dt: number): boolean {
    return this.isExplicit(dt) || (this.unknown !== 'displacement' && 2 * this.beta < this.gamma);
  }

  begin(equations: Equations, dt: number): void {
    this.predict(equations, dt);
    equations.domain.clock.advance(dt);
    equations.applyLoads(this.weights);
    if (this.unknown === 'displacement') equations.updateInPlace();
    else equations.update();
  }

  correct(equations: Equations, dq: Float64Array): void {
    equations.move(dq, this.weights);
    equations.update();
  }

  /** Sets the weights, and the first trial of the motion at the step's end. */
  protected predict(equations: Equations, dt: number): void {
    const { gamma, beta, weights, unknown } = this;
    const { u, v, a, last } = equations.domain.motion;
    if (dt < 0 || (dt === 0 && unknown !== 'acceleration')) throw new StepFailure(NO_LENGTH);
    const unit = unknown === 'displacement' ? beta * dt * dt : unknown === 'velocity' ? gamma * dt : 1;
    weights.stiffness = (beta * dt * dt) / unit;
    weights.damping = (gamma * dt) / unit;
    weights.mass = 1 / unit;
    equations.dynamics.beginStep();
    equations.restoreTies(unknown !== 'displacement' || equations.handler !== 'Lagrange');
    if (unknown === 'displacement') {
      const [vFromV, vFromA] = [1 - gamma / beta, dt * (1 - gamma / (2 * beta))];
      const [aFromV, aFromA] = [-1 / (beta * dt), 1 - 1 / (2 * beta)];
      for (let i = 0; i < v.length; i++) {
        v[i] = vFromV * last.v[i] + vFromA * last.a[i];
        a[i] = aFromV * last.v[i] + aFromA * last.a[i];
      }
    } else {
      const kept = unknown === 'velocity' ? 1 - 1 / gamma : Number(this.keepsAcceleration);
      for (let i = 0; i < v.length; i++) {
        a[i] = kept * last.a[i];
        v[i] = last.v[i] + dt * ((1 - gamma) * last.a[i] + gamma * a[i]);
        u[i] = last.u[i] + dt * (last.v[i] + dt * ((0.5 - beta) * last.a[i] + beta * a[i]));
      }
    }
    equations.stopSupports();
  }
}
