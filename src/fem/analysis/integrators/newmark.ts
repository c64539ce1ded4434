import type { Equations } from '../equations.js';
import { Integrator } from './integrator.js';

/** Newmark's family, with the displacements as unknowns. A step's first trial keeps the last displacements. */
export class Newmark extends Integrator {
  readonly transient = true;

  constructor(
    private readonly gamma: number,
    private readonly beta: number,
  ) {
    super();
  }

  begin(equations: Equations, dt: number): void {
    const { gamma, beta, weights } = this;
    const { motion, clock } = equations.domain;
    const { v, a, last } = motion;
    weights.damping = gamma / (beta * dt);
    weights.mass = 1 / (beta * dt * dt);
    equations.dynamics.beginStep();
    const [vFromV, vFromA] = [1 - gamma / beta, dt * (1 - gamma / (2 * beta))];
    const [aFromV, aFromA] = [-1 / (beta * dt), 1 - 1 / (2 * beta)];
    for (let i = 0; i < v.length; i++) {
      v[i] = vFromV * last.v[i] + vFromA * last.a[i];
      a[i] = aFromV * last.v[i] + aFromA * last.a[i];
    }
    clock.advance(dt);
    equations.applyLoads();
    equations.update();
  }

  correct(equations: Equations, dq: Float64Array): void {
    const { numbering } = equations;
    const { u, v, a } = equations.domain.motion;
    numbering.spread(dq, 1, u);
    numbering.spread(dq, this.weights.damping, v);
    numbering.spread(dq, this.weights.mass, a);
    equations.update();
  }
}
