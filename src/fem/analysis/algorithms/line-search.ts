import { dot } from '../../../numerics/vector.js';
import type { ConvergenceTest } from '../convergence.js';
import type { Step } from '../step.js';
import type { Algorithm } from './algorithm.js';
import type { StepMatrix } from './step-matrix.js';
import { Vectors } from './vectors.js';

export const LINE_SEARCHES = [
  'InitialInterpolated',
  'Bisection',
  'Secant',
  'RegulaFalsi',
  'LinearInterpolated',
] as const;

export interface LineSearchRule {
  readonly type: (typeof LINE_SEARCHES)[number];
  /** The search ends when |s(η) / s(0)| is no more than this. */
  readonly tolerance: number;
  readonly maxIterations: number;
  readonly minEta: number;
  readonly maxEta: number;
}

/** How much further each trial goes while the root is not yet bracketed. */
const EXPANSION = 4;

/** Newton's method in which each correction is scaled by an η near the root of s(η), the residual's work along it. */
export class NewtonLineSearch implements Algorithm {
  private readonly work = new Vectors();

  constructor(
    private readonly matrix: StepMatrix,
    private readonly rule: LineSearchRule,
  ) {}

  solve(step: Step, test: ConvergenceTest): void {
    const { correction } = step;
    const direction = this.work.at(0, correction.length);
    test.start(step);
    let searched: boolean;
    do {
      this.matrix.form(step);
      step.solve();
      direction.set(correction);
      const s0 = dot(direction, step.residual());
      step.correct();
      searched = !test.satisfied(step) && this.search(step, direction, s0);
    } while (!test.converged(step, searched ? 1 : undefined));
  }

  reset(): void {
    this.matrix.forget();
  }

  /**
   * Starts at η = 1, and returns whether it left it. It leaves the full correction for the test, since a short one would
   * pass for convergence.
   */
  private search(step: Step, direction: Float64Array, s0: number): boolean {
    const { type, tolerance, maxIterations, minEta, maxEta } = this.rule;
    const { correction } = step;
    const full = this.work.at(1, correction.length);
    full.set(correction);
    let eta = 1;
    let s = dot(direction, step.residual());
    const sFull = s;
    // The other point of the interpolation: the start, the trial before, or the far end of the bracket.
    let etaOther = 0;
    let sOther = s0;
    for (let trial = 0; trial < maxIterations && s0 !== 0 && Math.abs(s / s0) > tolerance; trial++) {
      const bracketing = type !== 'InitialInterpolated' && type !== 'Secant';
      let next = eta - (s * (eta - etaOther)) / (s - sOther);
      if (bracketing && s * sOther > 0) next = EXPANSION * eta;
      else if (type === 'Bisection') next = (eta + etaOther) / 2;
      next = Math.min(maxEta, Math.max(minEta, next));
      if (!(Math.abs(next - eta) > 0)) break;
      const sNext = move(step, direction, next - eta);
      if (type === 'Secant' || (bracketing && (s * sOther > 0 || s * sNext < 0))) {
        etaOther = eta;
        sOther = s;
      }
      eta = next;
      s = sNext;
    }
    if (Math.abs(s) > Math.abs(sFull)) move(step, direction, 1 - eta);
    correction.set(full);
    return eta !== 1;
  }
}

/** Moves the model along a direction, and returns s there. */
function move(step: Step, direction: Float64Array, distance: number): number {
  for (let i = 0; i < direction.length; i++) step.correction[i] = distance * direction[i];
  step.correct();
  return dot(direction, step.residual());
}
