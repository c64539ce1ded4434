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
  /** Whether a correction that points against the residual, as that of a softening tangent can, is turned round. */
  readonly downhill?: boolean;
}

/** How much further each trial goes while the root is not yet bracketed. */
const EXPANSION = 4;

const enum Work {
  Solution,
  Movement,
  Residual,
}

/** Newton's method in which each correction is scaled by an η near the root of s(η), the residual's work along it. */
export class NewtonLineSearch implements Algorithm {
  private readonly work = new Vectors();

  constructor(
    private readonly matrix: StepMatrix,
    private readonly rule: LineSearchRule,
  ) {}

  solve(step: Step, test: ConvergenceTest): void {
    const { correction } = step;
    const solution = this.work.at(Work.Solution, correction.length);
    const residual = this.work.at(Work.Residual, correction.length);
    test.start(step);
    let searched: boolean;
    do {
      this.matrix.form(step);
      step.solve();
      solution.set(correction);
      residual.set(step.residual());
      step.correct();
      searched = !test.satisfied(step) && this.search(step, solution, residual);
    } while (!test.converged(step, searched ? 1 : undefined));
  }

  reset(): void {
    this.matrix.forget();
  }

  /**
   * Starts at η = 1, and returns whether it left it. It leaves the full correction for the test, since a short one would
   * pass for convergence.
   */
  private search(step: Step, solution: Float64Array, firstResidual: Float64Array): boolean {
    const { type, tolerance, maxIterations, minEta, maxEta, downhill } = this.rule;
    const { correction } = step;
    // An integrator that finds the load moves the model along another line than the solution's.
    const movement = this.work.at(Work.Movement, correction.length);
    movement.set(correction);
    const s0 = dot(movement, firstResidual);
    const sense = downhill && s0 < 0 ? -1 : 1;
    const move = (distance: number): number => {
      for (let i = 0; i < solution.length; i++) correction[i] = sense * distance * solution[i];
      step.correct();
      return dot(movement, step.residual());
    };
    let eta = 1;
    let s = sense < 0 ? move(2) : dot(movement, step.residual());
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
      const sNext = move(next - eta);
      if (type === 'Secant' || (bracketing && (s * sOther > 0 || s * sNext < 0))) {
        etaOther = eta;
        sOther = s;
      }
      eta = next;
      s = sNext;
    }
    if (!downhill && Math.abs(s) > Math.abs(sFull)) move(1 - eta);
    correction.set(movement);
    return eta !== 1 || sense < 0;
  }
}
