import { addScaled, dot } from '../../../numerics/vector.js';
import type { ConvergenceTest } from '../convergence.js';
import type { Stiffness } from '../equations.js';
import type { Step } from '../step.js';
import type { Algorithm } from './algorithm.js';
import { Vectors } from './vectors.js';

/**
 * Forms a matrix, and then updates its inverse H for up to `updates` iterations, so that H y = s for the last
 * correction s and the fall y of the residual that it caused. As in OpenSees, the test counts each matrix as one
 * iteration, and each gets at least one update.
 */
abstract class QuasiNewton implements Algorithm {
  protected readonly corrections = new Vectors();

  constructor(
    private readonly stiffness: Stiffness,
    private readonly updates: number,
  ) {}

  /** Sets `step.correction` to H times the residual, after `count` corrections with this matrix. */
  protected abstract direct(step: Step, count: number): void;

  solve(step: Step, test: ConvergenceTest): void {
    const { correction } = step;
    test.start(step);
    do {
      step.formMatrix(this.stiffness);
      for (let count = 0; count <= this.updates; count++) {
        this.direct(step, count);
        this.corrections.at(count, correction.length).set(correction);
        step.correct();
        if (count > 0 && test.satisfied(step, Infinity)) break;
      }
    } while (!test.converged(step, Infinity));
  }
}

/** Broyden's update of rank one: H ← (I + w sᵀ) H, with w = (s − H y) / (sᵀ H y). It suits unsymmetric systems too. */
export class Broyden extends QuasiNewton {
  private readonly ws = new Vectors();

  protected direct(step: Step, count: number): void {
    const { corrections, ws } = this;
    const z = step.correction;
    const n = z.length;
    step.solve();
    for (let k = 0; k < count; k++) {
      const s = corrections.at(k, n);
      const w = ws.at(k, n);
      const along = dot(s, z);
      if (k === count - 1) {
        // s is H times the residual before, so H y = s − z.
        const denominator = dot(s, s) - along;
        const usable = Math.abs(denominator) > 1e-12 * Math.abs(along);
        for (let i = 0; i < n; i++) w[i] = usable ? z[i] / denominator : 0;
      }
      addScaled(z, along, w);
    }
  }
}

/** The update of rank two of Broyden, Fletcher, Goldfarb and Shanno, applied by Nocedal's two loops. */
export class Bfgs extends QuasiNewton {
  private readonly falls = new Vectors();
  /** 1 / (sᵀ y), or 0 for a pair that is left out because it shows no positive curvature. */
  private readonly rho: number[] = [];
  private readonly alpha: number[] = [];

  protected direct(step: Step, count: number): void {
    const { corrections, falls, rho, alpha } = this;
    const z = step.correction;
    const n = z.length;
    z.set(step.residual());
    falls.at(count, n).set(z);
    if (count === 0) return step.solve();
    const y = falls.at(count - 1, n);
    addScaled(y, -1, z);
    const inverse = 1 / dot(corrections.at(count - 1, n), y);
    rho[count - 1] = inverse > 0 && inverse < Infinity ? inverse : 0;
    for (let k = count - 1; k >= 0; k--) {
      alpha[k] = rho[k] * dot(corrections.at(k, n), z);
      addScaled(z, -alpha[k], falls.at(k, n));
    }
    step.equations.solve(z);
    for (let k = 0; k < count; k++) addScaled(z, alpha[k] - rho[k] * dot(falls.at(k, n), z), corrections.at(k, n));
  }
}
