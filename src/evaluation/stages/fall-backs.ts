// A stage is repeated as the steps that converged, without the Tcl that would retry a step at another point. These
// retries stand in for it. They keep the script's tolerance, so a step that they solve is in equilibrium.
import type { Algorithm } from '../../fem/analysis/algorithms/algorithm.js';
import { Krylov } from '../../fem/analysis/algorithms/krylov.js';
import { NewtonLineSearch } from '../../fem/analysis/algorithms/line-search.js';
import { ModifiedNewton } from '../../fem/analysis/algorithms/modified-newton.js';
import { StepMatrix } from '../../fem/analysis/algorithms/step-matrix.js';
import type { StructuralAnalysis, AnalysisFailure } from '../../fem/analysis/analysis.js';
import { ConvergenceTest } from '../../fem/analysis/convergence.js';
import type { Model } from '../../fem/model.js';

const LINE_SEARCH = {
  type: 'InitialInterpolated',
  tolerance: 0.8,
  maxIterations: 10,
  minEta: 0.1,
  maxEta: 10,
} as const;

/** Each with the iterations that it may take. */
const FALL_BACKS: readonly (readonly [make: () => Algorithm, iterations: number])[] = [
  [() => new NewtonLineSearch(new StepMatrix('current'), LINE_SEARCH), 50],
  [() => new ModifiedNewton(new StepMatrix('current'), { period: 4, stiffness: 'current' }, new Krylov()), 100],
  [() => new ModifiedNewton(new StepMatrix('initial')), 1000],
];
/** A time step that none of them solves is halved, up to so many times. */
const MOST_HALVINGS = 4;

function solvesOtherwise(analysis: StructuralAnalysis, dt: number): boolean {
  const { settings } = analysis;
  const { criterion } = settings.test;
  try {
    return FALL_BACKS.some(([make, iterations]) => {
      const test = new ConvergenceTest({ ...criterion, maxIterations: Math.max(criterion.maxIterations, iterations) });
      analysis.settings = { ...settings, test, algorithm: make() };
      return analysis.tryStep(dt) === undefined;
    });
  } finally {
    analysis.settings = settings;
  }
}

/** Returns why the script's own algorithm failed, if nothing else succeeds. */
function takeStep(analysis: StructuralAnalysis, dt: number, halvings: number): string | undefined {
  const cause = analysis.tryStep(dt);
  if (cause === undefined || analysis.settings.algorithm.ignoresTest) return cause;
  if (solvesOtherwise(analysis, dt)) return undefined;
  if (!analysis.integrator.transient || halvings === 0) return cause;
  return takeStep(analysis, dt / 2, halvings - 1) ?? takeStep(analysis, dt / 2, halvings - 1);
}

export function takeSteps({ analysis, domain }: Model, count: number, dt: number): AnalysisFailure | undefined {
  for (let step = 1; step <= count; step++) {
    const cause = takeStep(analysis, dt, MOST_HALVINGS);
    if (cause !== undefined) return { step, time: domain.clock.reading, cause };
  }
  return undefined;
}
