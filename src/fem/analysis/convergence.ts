import { formatG } from '../../base/printf.js';
import { dot, norm } from '../../numerics/vector.js';
import { StepFailure } from './failure.js';
import type { Step } from './step.js';

/** The p-norm; the largest magnitude for p of 0 or less. */
function pNorm(x: Float64Array, p: number): number {
  if (p === 2) return norm(x);
  let total = 0;
  for (let i = 0; i < x.length; i++) total = p > 0 ? total + Math.abs(x[i]) ** p : Math.max(total, Math.abs(x[i]));
  return p > 0 ? total ** (1 / p) : total;
}

/** How far an iteration is from equilibrium. */
export type Measure = (step: Step, p: number) => number;

export const correctionNorm: Measure = (step, p) => pNorm(step.correction, p);
export const residualNorm: Measure = (step, p) => pNorm(step.residual(), p);
export const correctionEnergy: Measure = (step) => 0.5 * Math.abs(dot(step.correction, step.residual()));

export interface Criterion {
  readonly name: string;
  readonly measure: Measure;
  /** What the measure is divided by: its value before any iteration, after the first, or the sum of all so far. */
  readonly relativeTo?: 'start' | 'first' | 'total';
  /** Without one, every step takes all its iterations. */
  readonly tolerance?: number;
  /** A bound on the residual, which must hold as well or may hold instead. */
  readonly unbalance?: { readonly tolerance: number; readonly suffices: boolean };
  readonly maxIterations: number;
  /** The p of the norms; 2 by default. */
  readonly normType?: number;
  /** A measure above this ends the iteration at once. */
  readonly divergence?: number;
}

/** Where a test reports, and what it does when it runs out of iterations. */
export interface TestListener {
  iterated?(line: string, step: Step): void;
  converged?(line: string): void;
  /** Returns true to accept a step that has not converged. */
  exhausted?(cause: string): boolean;
}

/** Where a correction may mislead the test, the plain solution for the residual must pass at this many tolerances. */
const SLACK = 30;
/** A residual that has stopped falling below this part of the forces at work is round-off. */
const EXACT = 1e-8;

/** An empty array that V8 already stores as doubles. If it had to change that, `push` and `pop` would stay slow. */
const noDoubles = (): number[] => [0.5].slice(1);

/** Decides when a step's iteration ends. */
export class ConvergenceTest {
  private reference = 0;
  private value = 0;
  private absolute = 0;
  private lazyQuiet: ConvergenceTest | undefined;
  private shown = new Float64Array(0);

  constructor(
    readonly criterion: Criterion,
    private readonly listener: TestListener = {},
    /** The measure after each iteration of the last step, before any division. */
    readonly norms = noDoubles(),
  ) {}

  /** The same test, which prints nothing and accepts no step that has not converged. */
  get quiet(): ConvergenceTest {
    return (this.lazyQuiet ??= new ConvergenceTest(this.criterion, {}, this.norms));
  }

  /** Whether the last step used up its iterations with each one better than the one before. */
  get wasClosingIn(): boolean {
    const { norms } = this;
    return norms.length >= this.criterion.maxIterations && norms.every((value, i) => !(value >= norms[i - 1]));
  }

  start(step: Step): void {
    const { relativeTo, measure, normType = 2 } = this.criterion;
    // Setting the length would free the array's storage, to be allocated again in every step.
    while (this.norms.length > 0) this.norms.pop();
    this.reference = relativeTo === 'start' ? measure(step, normType) : 0;
  }

  /**
   * Whether the last correction meets the criterion. It does not count as an iteration. `shrunk` is how many times
   * shorter an algorithm has made the correction than the matrix's solution, if it has changed it.
   */
  satisfied(step: Step, shrunk?: number): boolean {
    const { measure, relativeTo, tolerance = -1, unbalance, normType = 2 } = this.criterion;
    const absolute = (this.absolute = measure(step, normType));
    if (relativeTo === 'first') this.reference ||= absolute;
    const divisor = relativeTo === 'total' ? this.reference + absolute : this.reference;
    this.value = divisor === 0 ? absolute : absolute / divisor;
    // After an exact first trial, a relative test would compare round-off with round-off.
    if (relativeTo && absolute >= this.norms[this.norms.length - 1] && step.balanced(EXACT)) return true;
    const met = this.value <= tolerance && !this.isMisled(step, SLACK * tolerance * (divisor || 1), shrunk);
    if (!unbalance || met === unbalance.suffices) return met;
    return residualNorm(step, normType) <= unbalance.tolerance;
  }

  /** Whether the corrections so far shrink fast enough for the next to pass a plain test of the displacements. */
  nearsItsEnd(): boolean {
    const { norms } = this;
    const { tolerance = -1 } = this.criterion;
    if (!this.watchesCorrections || norms.length < 2) return false;
    return norms[norms.length - 1] ** 2 <= 10 * tolerance * norms[norms.length - 2];
  }

  /** Whether a correction, not yet made, is sure to pass with a share of the tolerance. */
  wouldPass(step: Step, share: number): boolean {
    const { tolerance = -1, normType = 2 } = this.criterion;
    return this.watchesCorrections && correctionNorm(step, normType) <= share * tolerance;
  }

  /** Tells the model if a correction, not yet made, is likely the last. */
  foresee(step: Step): void {
    const { norms } = this;
    const { tolerance = -1, relativeTo } = this.criterion;
    const isLast = this.watchesCorrections
      ? this.wouldPass(step, 1)
      : !relativeTo && norms.length > 1 && norms[norms.length - 1] ** 2 <= tolerance * norms[norms.length - 2];
    if (isLast) step.equations.domain.deferral.nearEnd();
  }

  /** Whether the iteration may end with the correction after this one, if that is smaller by the given ratio. */
  mayPassNext(step: Step, contraction: number): boolean {
    return !this.watchesCorrections || this.wouldPass(step, 1 / contraction);
  }

  /** Whether it asks of a solution only that it be near enough, however the iteration came there. */
  get judgesSolution(): boolean {
    const { tolerance, relativeTo, maxIterations } = this.criterion;
    return tolerance !== undefined && !relativeTo && maxIterations > 2 && !this.listener.exhausted;
  }

  private get watchesCorrections(): boolean {
    const { measure, relativeTo, unbalance } = this.criterion;
    return measure === correctionNorm && !relativeTo && !unbalance;
  }

  /** Called after each iteration. Throws a StepFailure when no more remain. */
  converged(step: Step, shrunk?: number): boolean {
    const { listener, criterion } = this;
    const { maxIterations, tolerance, relativeTo, divergence = Number.MAX_VALUE } = criterion;
    const met = this.satisfied(step, shrunk);
    const iterations = this.norms.push(this.absolute);
    if (relativeTo === 'total') this.reference += this.absolute;
    listener.iterated?.(`iteration ${iterations}: ${this.describe(step)}`, step);
    const diverged = !(this.value <= divergence);
    if (met || (tolerance === undefined && iterations >= maxIterations && !diverged)) {
      listener.converged?.(`converged at iteration ${iterations}: ${this.describe(step)}`);
      return true;
    }
    if (iterations < maxIterations && !diverged) return false;
    const how = diverged ? 'divergence at iteration' : 'no convergence by iteration';
    const cause = `${how} ${iterations}: ${this.describe(step)}`;
    if (!diverged && listener.exhausted?.(cause)) return true;
    throw new StepFailure(cause);
  }

  /**
   * A correction can be small, or do no work on the residual, although the forces are far from balance: when an algorithm
   * has changed it, or when the integrator took up the unbalance by a load that it knew only roughly.
   */
  private isMisled(step: Step, bound: number, shrunk: number | undefined): boolean {
    const { measure, normType = 2 } = this.criterion;
    const changed = shrunk !== undefined && (measure === correctionEnergy || !(shrunk <= SLACK));
    if (measure === residualNorm || !(changed || step.integrator.approximate) || step.balanced()) return false;
    const { correction } = step;
    if (this.shown.length !== correction.length) this.shown = new Float64Array(correction.length);
    this.shown.set(correction);
    step.solve();
    const plain = measure(step, normType);
    correction.set(this.shown);
    return !(plain <= bound);
  }

  private describe(step: Step): string {
    const { name, tolerance, normType = 2 } = this.criterion;
    const residual = step.residual();
    let worst = 0;
    for (let i = 1; i < residual.length; i++) if (Math.abs(residual[i]) > Math.abs(residual[worst])) worst = i;
    const bound = tolerance === undefined ? '' : ` (tolerance ${formatG(tolerance)})`;
    const place = residual[worst] ? `, most at ${step.equations.numbering.describe(worst)}` : '';
    return `${name} ${formatG(this.value, 3)}${bound}; unbalance ${formatG(pNorm(residual, normType), 3)}${place}`;
  }
}
