import { InputError } from '../../base/errors.js';
import type { Domain } from '../domain/domain.js';
import type { Algorithm } from './algorithms/algorithm.js';
import { Newton } from './algorithms/newton.js';
import { ConvergenceTest, residualNorm } from './convergence.js';
import { Equations } from './equations.js';
import { StepFailure } from './failure.js';
import type { Integrator } from './integrators/integrator.js';
import { LoadControl } from './integrators/load-control.js';
import { Newmark } from './integrators/newmark.js';
import type { Penalty } from './penalties.js';
import { Step } from './step.js';

export type AnalysisKind = 'Static' | 'Transient' | 'VariableTransient';

/** What the analysis commands choose. `wipeAnalysis` returns to the defaults, which are OpenSees's. */
export class AnalysisSettings {
  kind: AnalysisKind | undefined = undefined;
  /** Without one, constraints are eliminated exactly. */
  penalty: Penalty | undefined = undefined;
  test = new ConvergenceTest('NormUnbalance', residualNorm, 1e-6, 25);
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
export class Analysis {
  settings = new AnalysisSettings();
  readonly observers: StepObserver[] = [];
  /** How the latest run failed, if it did. A reset clears it. */
  failure: AnalysisFailure | undefined = undefined;
  private current: { step: Step; topology: number } | undefined;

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
    if (!this.settings.kind) throw new InputError('no analysis is defined; say "analysis Static" or "analysis Transient"');
    this.failure = undefined;
    for (let step = 1; step <= count && !this.failure; step++) {
      const cause = this.tryStep(dt);
      if (cause !== undefined) this.failure = { step, time: this.domain.clock.reading, cause };
    }
    return this.failure;
  }

  /** Takes one step, or leaves the last converged state and returns why not. */
  tryStep(dt: number): string | undefined {
    const { domain, observers } = this;
    domain.monitor.poll();
    const step = this.prepare();
    try {
      for (const observer of observers) observer.beginning?.(step);
      step.begin(dt);
      this.settings.algorithm.solve(step, this.settings.test);
      step.integrator.finish?.(step.equations);
      for (const observer of observers) observer.converged?.(step, dt);
    } catch (error) {
      domain.revert();
      if (error instanceof StepFailure) return error.message;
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
    this.failure = undefined;
    for (const observer of this.observers) observer.reset?.();
  }

  private prepare(): Step {
    const { domain, integrator } = this;
    const { penalty } = this.settings;
    domain.refresh();
    const held = this.current?.step.equations.penalty;
    if (
      this.current?.topology !== domain.versions.topology ||
      held?.single !== penalty?.single ||
      held?.tie !== penalty?.tie
    ) {
      this.current = { step: new Step(new Equations(domain, penalty), integrator), topology: domain.versions.topology };
    }
    this.current.step.integrator = integrator;
    return this.current.step;
  }
}
