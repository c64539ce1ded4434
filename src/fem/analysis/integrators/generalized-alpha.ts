import type { Equations } from '../equations.js';
import { Newmark } from './newmark.js';

/** x = from + part · (x − from) */
function blend(x: Float64Array, from: Float64Array, part: number): void {
  if (part !== 1) for (let i = 0; i < x.length; i++) x[i] = from[i] + part * (x[i] - from[i]);
}

/**
 * Chung and Hulbert's method: Newmark's formulas, with equilibrium at the part αF of the step and inertia at the part
 * αM. With αM = 1 it is that of Hilber, Hughes and Taylor. While a step is iterated, the nodes hold the values there.
 */
export class GeneralizedAlpha extends Newmark {
  /** The length of the step. */
  override memory: Float64Array = new Float64Array(1);

  constructor(
    private readonly alphaM: number,
    private readonly alphaF: number,
    gamma = 0.5 + alphaM - alphaF,
    beta = (1 + alphaM - alphaF) ** 2 / 4,
  ) {
    super(gamma, beta);
  }

  override begin(equations: Equations, dt: number): void {
    const { alphaM, alphaF, weights } = this;
    const { motion, clock } = equations.domain;
    this.memory[0] = dt;
    this.predict(equations, dt);
    blend(motion.v, motion.last.v, alphaF);
    blend(motion.a, motion.last.a, alphaM);
    weights.stiffness *= alphaF;
    weights.damping *= alphaF;
    weights.mass *= alphaM;
    clock.advance(alphaF * dt);
    equations.applyLoads(weights);
    equations.updateInPlace();
  }

  override finish(equations: Equations): void {
    const { alphaM, alphaF } = this;
    const { motion, clock } = equations.domain;
    blend(motion.u, motion.last.u, 1 / alphaF);
    blend(motion.v, motion.last.v, 1 / alphaF);
    blend(motion.a, motion.last.a, 1 / alphaM);
    clock.advance((1 - alphaF) * this.memory[0]);
    equations.applyLoads();
    equations.update();
  }
}
