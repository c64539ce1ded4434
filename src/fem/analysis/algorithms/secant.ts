import { dot } from '../../../numerics/vector.js';
import type { Step } from '../step.js';
import type { Accelerator } from './modified-newton.js';
import { Vectors } from './vectors.js';

const enum Last {
  Correction,
  Solution,
  Residual,
}

/** Bounds on the acceleration, beyond which the plain solution is used. */
export interface CutOut {
  /** On A and its reciprocal. */
  readonly r1: number;
  /** On B / A, and half of it on the negative side. */
  readonly r2: number;
}

/**
 * Crisfield's secant-Newton methods: the correction is A times the matrix's solution, plus B times the last correction,
 * plus C times the last solution. With all three terms it is the BFGS update from the last iteration alone.
 */
export class Secant implements Accelerator {
  private readonly last = new Vectors();

  constructor(
    private readonly terms: number,
    private readonly cutOut?: CutOut,
  ) {}

  improve(step: Step, count: number): void {
    const { terms, cutOut, last } = this;
    const z = step.correction;
    const r = step.residual();
    const v = last.at(Last.Correction, z.length);
    const zLast = last.at(Last.Solution, z.length);
    const change = last.at(Last.Residual, z.length);
    let A = 1;
    let B = 0;
    let C = 0;
    if (count > 0) {
      for (let i = 0; i < z.length; i++) change[i] = r[i] - change[i];
      const work = dot(v, change);
      const ratio = dot(v, r) / work;
      const a = 1 - ratio;
      const c = terms > 2 ? ratio : 0;
      const b = terms > 1 ? -ratio - (a * dot(z, change) + c * dot(zLast, change)) / work : 0;
      const cut = cutOut && (a > cutOut.r1 || a < 1 / cutOut.r1 || b / a > cutOut.r2 || b / a < -0.5 * cutOut.r2);
      if (Number.isFinite(a + b) && !cut) {
        A = a;
        B = b;
        C = c;
      }
    }
    for (let i = 0; i < z.length; i++) {
      v[i] = A * z[i] + (B && B * v[i]) + (C && C * zLast[i]);
      zLast[i] = z[i];
      z[i] = v[i];
    }
    change.set(r);
  }
}
