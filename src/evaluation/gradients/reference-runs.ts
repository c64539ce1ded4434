// Speeds up finite differences: the runs at perturbed points follow a reference run at their centre. This is the only
// file outside the engine that knows of that. docs/methods/reruns.md gives the method.
import { PerturbedSolver } from '../../fem/analysis/reference-run/perturbed-solver.js';
import { type StepSolver, NoReferenceRun } from '../../fem/analysis/reference-run/step-solver.js';
import { SolutionRecorder } from '../../fem/analysis/reference-run/solution-recorder.js';
import { TangentRecorder } from '../../fem/analysis/reference-run/tangent-recorder.js';
import { ReferenceRun } from '../../fem/analysis/reference-run/reference-run.js';
import type { Element } from '../../fem/elements/element.js';
import { same } from '../../numerics/vector.js';
import type { BatchValues, LimitState } from '../../reliability/limit-state.js';
import type { Evaluation } from '../model/evaluation.js';
import { type Centre, Speculator, type WarmStart } from '../model/speculation.js';

/** Fewer points around a centre do not repay the reference runs. */
const LEAST_NEIGHBOURS = 8;

/** The reference runs of one analysis, on one thread. They depend on the centre alone, so each worker makes its own. */
export class ReferenceRuns {
  private readonly reference = new ReferenceRun();
  private centres = 0;
  /** The latest lone point, if the reference run is its run. */
  private latest: { limitState: LimitState; x: Float64Array; variations: string; values: number[] } | undefined;
  /** The elements that each variable changes; undefined for one that only the evaluator's script passes on. */
  private changedBy: (readonly Element[] | undefined)[] = [];
  private elements: readonly Element[] | undefined;

  constructor(private readonly evaluation: Evaluation) {}

  /** Has `run` evaluate a batch, with a warm start if the points are all close to `centre` and that pays. */
  evaluate(
    limitState: LimitState,
    points: Float64Array,
    centre: Float64Array | undefined,
    run: (warmStart?: WarmStart) => BatchValues,
  ): BatchValues {
    const { latest, evaluation } = this;
    const count = points.length / limitState.dimension;
    const variations = [...evaluation.variations].join();
    if (count === 1 && this.centres > 0) {
      // A search that has had a centre will likely make this point its next, so the run is recorded.
      const solutions = new SolutionRecorder(this.reference, false);
      this.latest = undefined;
      const batch = this.solvingBy(solutions, run);
      if (solutions.hasRun && batch.failures.size === 0)
        this.latest = { limitState, x: points.slice(), variations, values: Array.from(batch.values) };
      return batch;
    }
    if (!centre || count < LEAST_NEIGHBOURS || !evaluation.rerun.tracker.sawAnalysis) return run();
    const isKnown = latest?.limitState === limitState && latest.variations === variations && same(latest.x, centre);
    this.latest = undefined;
    return run(
      this.from(limitState, { x: centre.slice(), serial: ++this.centres }, isKnown ? latest.values : undefined),
    );
  }

  /** `recorded` are the centre's values, if the reference run is already one there. */
  from(limitState: LimitState, centre: Centre, recorded?: readonly number[]): WarmStart {
    let ready: LimitState | undefined;
    return { centre, prepare: (open) => (ready ??= this.prepare(limitState, centre.x, recorded, open)) };
  }

  release(): void {
    this.reference.release();
  }

  private prepare(
    limitState: LimitState,
    centre: Float64Array,
    recorded?: readonly number[],
    open?: Speculator,
  ): LimitState {
    const { reference } = this;
    const speculator = open ?? new Speculator(this.evaluation);
    const runCentre = (stepSolver: StepSolver): readonly number[] => {
      const { values, failure, reads, writes } = this.solvingBy(stepSolver, () => speculator.run(limitState, centre));
      // A run that both reads and changes a variable, such as a counter, may give other values the next time.
      if (!values || failure !== undefined || writes.some(([name]) => reads.includes(name))) throw new NoReferenceRun();
      return values;
    };
    try {
      const plain = recorded ?? runCentre(new SolutionRecorder(reference, true));
      if (reference.length === 0) return limitState;
      const tangents = new TangentRecorder(reference);
      const followed = runCentre(tangents);
      return tangents.followed < reference.length ? limitState : this.following(limitState, centre, plain, followed);
    } catch (thrown) {
      if (thrown instanceof NoReferenceRun) return limitState;
      throw thrown;
    } finally {
      if (!open) speculator.close();
    }
  }

  /** `plain` are the centre's values in a run of its own, and `followed` those in a run that follows that one. */
  private following(
    limitState: LimitState,
    centre: Float64Array,
    plain: readonly number[],
    followed: readonly number[],
  ): LimitState {
    const { dimension, tags } = limitState;
    this.findChangedElements();
    const perturbed = new PerturbedSolver(this.reference);
    const evaluate = (points: Float64Array): BatchValues => {
      const values = new Float64Array((points.length / dimension) * plain.length);
      const failures = new Map<number, string>();
      for (let k = 0; k * dimension < points.length; k++) {
        const x = points.subarray(k * dimension, (k + 1) * dimension);
        perturbed.expect(this.changedBetween(centre, x));
        const one = this.solvingBy(perturbed, () => limitState.evaluate(x));
        const failure = one.failures.get(0);
        if (failure !== undefined) failures.set(k, failure);
        // The errors of two followed runs cancel, but not those of a followed and a plain one.
        for (let i = 0; i < plain.length; i++)
          values[k * plain.length + i] =
            perturbed.followed > 0 ? one.values[i] - followed[i] + plain[i] : one.values[i];
      }
      return { values, failures };
    };
    return { dimension, tags, evaluate };
  }

  private solvingBy<T>(stepSolver: StepSolver, action: () => T): T {
    const { rerun, session } = this.evaluation;
    const { tracker } = rerun;
    tracker.hooks = {
      atRest: () => stepSolver.start(session.model.domain),
      // Sensitivities repeat each step from its own start.
      attach: (analysis) => (analysis.stepSolver = tracker.needs.sensitivities ? undefined : stepSolver),
      detach: (analysis) => (analysis.stepSolver = undefined),
    };
    try {
      return action();
    } finally {
      tracker.hooks = undefined;
    }
  }

  private findChangedElements(): void {
    const { session, inputs } = this.evaluation;
    const { domain } = session.model;
    if (this.elements === domain.elements.all()) return;
    this.elements = domain.elements.all();
    this.changedBy = inputs.links.map(({ bindings }) =>
      bindings.length === 0 ? undefined : domain.reachOf(() => bindings.forEach((binding) => binding.changed())),
    );
  }

  /** The elements whose constants differ between two points, or undefined if any may. */
  private changedBetween(a: Float64Array, b: Float64Array): readonly Element[] | undefined {
    let found: readonly Element[] = [];
    for (let i = 0; i < a.length; i++) {
      if (a[i] === b[i]) continue;
      const changed = this.changedBy[i];
      if (!changed) return undefined;
      found = found.length === 0 ? changed : [...new Set([...found, ...changed])];
    }
    return found;
  }
}
