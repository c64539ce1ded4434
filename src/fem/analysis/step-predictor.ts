import { norm } from '../../numerics/vector.js';
import type { ConvergenceTest } from './convergence.js';
import { Extrapolation } from './extrapolation.js';
import { StepFailure } from './failure.js';
import type { Step } from './step.js';

/** The most that an increment may differ from the one before, and a guess from the solution, as parts of the increment. */
const ROUGHNESS = 0.1;
/** Each later correction must shrink to this part of the one before. */
const CONTRACTION = 0.5;
/** While corrections shrink to this part, the matrix is kept. */
const KEEPS_MATRIX = 1e-3;
/** The second correction is about this times the square of the first, both as parts of the increment. */
const CURVATURE = 0.1;
/** A last correction below this part of the displacements is not passed on to the elements. */
const NEGLIGIBLE = 1e-11;

/**
 * Spares Newton's method iterations on a smooth path of equal load steps, by starting from the increment that the last
 * steps suggest. It gives up unless the iteration contracts at once, which is where plain Newton would come too.
 * docs/methods/reruns.md gives the method.
 */
export class StepPredictor {
  private readonly increments: Extrapolation;
  /** The length and the end of the last step, and the model's versions in it. */
  private readonly last = { dt: NaN, time: NaN, properties: -1, loads: -1 };
  private readonly isSmooth: boolean;

  constructor(private readonly step: Step) {
    this.isSmooth = !step.equations.domain.elements.all().some((element) => element.jumps);
    this.increments = new Extrapolation(step.equations.size);
  }

  forget(): void {
    this.increments.forget();
  }

  /** Whether it has a guess for the step that has begun. It leaves that in the step's correction. */
  guess(): boolean {
    const { last, step } = this;
    const { clock, versions } = step.equations.domain;
    const continues =
      this.isSmooth &&
      clock.committedTime === last.time &&
      Math.abs(clock.dt - last.dt) <= 1e-9 * Math.abs(last.dt) &&
      versions.properties === last.properties &&
      versions.loads === last.loads;
    if (!continues) this.forget();
    return continues && this.increments.guess(step.correction, ROUGHNESS);
  }

  /** Iterates from the guess. If it returns false, the step must begin anew. */
  solve(test: ConvergenceTest): boolean {
    try {
      return this.iterate(test);
    } catch (error) {
      if (error instanceof StepFailure) return false;
      throw error;
    }
  }

  /** Takes note of a converged step. */
  converged(): void {
    const { last, step } = this;
    const { clock, versions } = step.equations.domain;
    this.increments.add(step.increment);
    last.dt = clock.dt;
    last.time = clock.time;
    last.properties = versions.properties;
    last.loads = versions.loads;
  }

  private iterate(test: ConvergenceTest): boolean {
    const { step } = this;
    const { correction } = step;
    let before = norm(correction);
    test.start(step);
    test.norms.push(before);
    step.correct();
    for (let first = true; ; first = false) {
      if (!first) step.solve();
      let size = first ? Infinity : norm(correction);
      if (size > KEEPS_MATRIX * before) {
        step.formMatrix('current');
        step.solve();
        size = norm(correction);
      }
      if (!(size <= (first ? ROUGHNESS : CONTRACTION) * before) || step.singularity) return false;
      if (test.mayPassNext(step, ((first ? CURVATURE : 1) * size) / before)) step.equations.domain.deferral.nearEnd();
      if (test.wouldPass(step, 1)) step.confirm(NEGLIGIBLE);
      else step.correct();
      if (test.converged(step)) return true;
      before = size;
    }
  }
}
