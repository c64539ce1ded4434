import { InputError } from '../../base/errors.js';
import type { Domain } from '../domain/domain.js';
import type { Algorithm } from './algorithms/algorithm.js';
import { Newton } from './algorithms/newton.js';
import { ConvergenceTest, residualNorm } from './convergence.js';
import { Equations } from './equations.js';
import { StepFailure } from './failure.js';
import { StepPredictor } from './step-predictor.js';
import type { AdaptiveIncrement, Integrator } from './integrators/integrator.js';
import { LoadControl } from './integrators/load-control.js';
import { Newmark } from './integrators/newmark.js';
import type { Handler } from './numbering.js';
import { Step } from './step.js';
import type { StepSolver } from './reference-run/step-solver.js';

export type AnalysisKind = 'Static' | 'Transient' | 'VariableTransient';

/** What the analysis commands choose. `wipeAnalysis` returns to the defaults, which are OpenSees's. */
export class AnalysisSettings {
  kind: AnalysisKind | undefined = undefined;
  /** A failed transient step is split into `steps`, and so on to `levels` deep. */
  subdivision = { levels: 0, steps: 10 };
  /** The types that were chosen, by their commands, for `print`. */
  spelt: Readonly<Record<string, string>> = { constraints: 'Plain', test: 'NormUnbalance', algorithm: 'Newton' };
  handler: Handler = 'Plain';
  /** Whether Newmark's explicit steps take only the diagonal of their matrix. */
  diagonal = false;
  test = new ConvergenceTest({ name: 'NormUnbalance', measure: residualNorm, tolerance: 1e-6, maxIterations: 25 });
  algorithm: Algorithm = new Newton();
  staticIntegrator: Integrator = new LoadControl({ increment: 1, desiredIterations: 1, smallest: 1, largest: 1 });
  transientIntegrator: Integrator = new Newmark(0.5, 0.25);
}

/** Follows the analysis step by step, as sensitivities do. */
export interface StepObserver {
  /** The step is about to begin. */
  beginning?(step: Step): void;
  /** The step has converged and is not yet committed. */
  converged?(step: Step, dt: number): void;
  /** The step is committed. */
  committed?(): void;
  /** The model is back at the start. */
  reset?(): void;
}

/** Why a run of steps ended early. */
export interface AnalysisFailure {
  /** The failed step, counted from 1 within the run. */
  readonly step: number;
  /** The time of the last converged state, in which the model is left. */
  readonly time: number;
  readonly cause: string;
}

/** Takes a domain through steps. */
export class StructuralAnalysis {
  settings = new AnalysisSettings();
  readonly observers: StepObserver[] = [];
  /** How the latest run failed, if it did. A reset clears it. */
  failure: AnalysisFailure | undefined = undefined;
  /** Whether only the solutions matter, and not the iterations, so that a step may get a StepPredictor. */
  wantsSolutionsOnly = false;
  /** It is offered each step before the algorithm is. */
  stepSolver: StepSolver | undefined = undefined;
  private current: { step: Step; topology: number; predictor?: StepPredictor } | undefined;

  constructor(private readonly domain: Domain) {}

  get integrator(): Integrator {
    const { kind, staticIntegrator, transientIntegrator } = this.settings;
    return kind === undefined || kind === 'Static' ? staticIntegrator : transientIntegrator;
  }

  /** The equations of the model as it now stands. */
  get equations(): Equations {
    return this.prepare().equations;
  }

  /** Runs steps until one fails. `dt` is ignored by a static analysis. */
  run(count: number, dt: number): AnalysisFailure | undefined {
    if (!this.settings.kind)
      throw new InputError('no analysis is defined; say "analysis Static" or "analysis Transient"');
    this.failure = undefined;
    for (let step = 1; step <= count && !this.failure; step++) {
      const cause = this.tryDivided(dt, this.integrator.transient ? this.settings.subdivision.levels : 0);
      if (cause !== undefined) this.failure = { step, time: this.domain.clock.reading, cause };
    }
    return this.failure;
  }

  /** Covers a span of time in steps that adapt to the iterations that they take, and shrink after a failure. */
  runVariable(span: number, rule: AdaptiveIncrement): AnalysisFailure | undefined {
    const { desiredIterations, smallest, largest } = rule;
    const { norms, criterion } = this.settings.test;
    this.failure = undefined;
    // The margin keeps round-off in the sum from adding a step.
    for (let step = 1, covered = 0, dt = rule.increment; covered < span * (1 - 1e-12);) {
      const cause = this.tryStep(dt, true);
      if (cause === undefined) {
        covered += dt;
        step++;
        dt *= desiredIterations / Math.max(1, norms.length);
      } else if (dt <= smallest) return (this.failure = { step, time: this.domain.clock.reading, cause });
      else {
        const shrinking = desiredIterations / (criterion.maxIterations + 1);
        dt *= shrinking < 1 ? shrinking : 0.5;
      }
      dt = Math.max(smallest, Math.min(dt, largest));
    }
    return undefined;
  }

  /** Takes one step, or leaves the last converged state and returns why not. Its iterations may set the next one's length. */
  tryStep(dt: number, isCounted = false): string | undefined {
    const { domain, observers } = this;
    domain.monitor.poll();
    const step = this.prepare(dt);
    step.integrator.fit?.(step.equations);
    try {
      for (const observer of observers) observer.beginning?.(step);
      this.iterate(step, dt, isCounted);
      step.equations.checkForces();
      const { singularity } = step;
      if (singularity && !step.overcameSingularity()) throw new StepFailure(singularity);
      if (singularity && step.equations.singular)
        domain.monitor.warn(`${singularity}; the forces balance all the same, so the analysis goes on`);
      for (const observer of observers) observer.converged?.(step, dt);
      step.integrator.finish?.(step.equations);
    } catch (error) {
      domain.deferral.cancel();
      domain.revert();
      if (error instanceof StepFailure) return step.singularity ?? error.message;
      throw error;
    }
    domain.commit();
    for (const observer of observers) observer.committed?.();
    domain.record();
    return undefined;
  }

  reset(): void {
    const { staticIntegrator, transientIntegrator, algorithm } = this.settings;
    staticIntegrator.reset();
    transientIntegrator.reset();
    algorithm.reset?.();
    this.current?.predictor?.forget();
    this.failure = undefined;
    for (const observer of this.observers) observer.reset?.();
  }

  private iterate(step: Step, dt: number, isCounted: boolean): void {
    const { domain, stepSolver } = this;
    const { algorithm, test } = this.settings;
    if (!stepSolver) return this.iterateAlone(step, dt, isCounted);
    const isFree =
      this.wantsSolutionsOnly && !algorithm.ignoresTest && step.integrator.canBeginAt && test.judgesSolution;
    domain.beginIterations();
    if (stepSolver.solve(step, test, isFree)) return domain.deferral.finish();
    this.iterateAlone(step, dt, isCounted);
    stepSolver.solved?.(step);
  }

  private iterateAlone(step: Step, dt: number, isCounted: boolean): void {
    const { domain, current } = this;
    const { algorithm, test } = this.settings;
    const mayGuess =
      this.wantsSolutionsOnly && algorithm.isNewton && step.integrator.stepsEvenly && test.judgesSolution;
    const predictor = mayGuess && current ? (current.predictor ??= new StepPredictor(step)) : undefined;
    const adapts = step.integrator.transient ? isCounted : !step.integrator.canBeginAt;
    domain.beginIterations();
    if (test.judgesSolution && !algorithm.ignoresTest && !adapts && !predictor) domain.deferral.allowRoughness();
    step.begin(dt);
    if (!predictor?.guess()) algorithm.solve(step, test);
    else if (!predictor.solve(test)) {
      step.restart();
      algorithm.solve(step, test);
    }
    domain.deferral.finish();
    predictor?.converged();
  }

  private tryDivided(dt: number, levels: number): string | undefined {
    const cause = this.tryStep(dt);
    if (cause === undefined || levels === 0) return cause;
    const { steps } = this.settings.subdivision;
    for (let part = 0; part < steps; part++) {
      const deeper = this.tryDivided(dt / steps, levels - 1);
      if (deeper !== undefined) return deeper;
    }
    return undefined;
  }

  /** The equations for a step of this length, or without one for the model as such. */
  private prepare(dt?: number): Step {
    const { domain, integrator, settings } = this;
    const explicit = dt !== undefined && integrator.isExplicit(dt);
    const eliminates = dt !== undefined && typeof settings.handler !== 'string' && integrator.refusesPenalties(dt);
    const handler = eliminates ? 'Transformation' : settings.handler;
    domain.refresh();
    const old = this.current?.topology === domain.versions.topology ? this.current.step.equations : undefined;
    if (!this.current || !old || !alike(old.handler, handler) || !old.followTies()) {
      this.current?.step.equations.release();
      // The new ones may be refused.
      this.current = undefined;
      this.current = { step: new Step(new Equations(domain, handler), integrator), topology: domain.versions.topology };
    }
    this.current.step.integrator = integrator;
    this.current.step.equations.elementsChanged();
    this.current.step.equations.diagonalOnly = explicit && settings.diagonal && integrator instanceof Newmark;
    return this.current.step;
  }
}

function alike(a: Handler, b: Handler): boolean {
  return typeof a === 'string' || typeof b === 'string' ? a === b : a.single === b.single && a.tie === b.tie;
}
