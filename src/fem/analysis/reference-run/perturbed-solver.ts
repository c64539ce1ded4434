import { addScaled, distance, norm } from '../../../numerics/vector.js';
import { revertAll } from '../../component.js';
import type { Domain } from '../../domain/domain.js';
import type { Element } from '../../elements/element.js';
import type { ConvergenceTest } from '../convergence.js';
import type { Equations } from '../equations.js';
import { Extrapolation } from '../extrapolation.js';
import { StepFailure } from '../failure.js';
import { ROUND_OFF, type Step } from '../step.js';
import type { StepSolver } from './step-solver.js';
import type { ReferenceStep, ReferenceRun } from './reference-run.js';

/** A run may stray from a reference step by this part of the step, plus the next part of the displacements. */
const ALLOWANCE = { step: 0.1, displacements: 1e-3 };
/**
 * A test may be far coarser than the difference between two runs. So corrections go on until one is below these parts of
 * the distance from the reference run and of the displacements, or is over the next part of the one before.
 */
const RESOLVED = { distance: 1e-4, displacements: 1e-13 };
const STALLING = 0.5;
/** A last correction below this part of that distance is not passed on to the elements. */
const NEGLIGIBLE = 1e-5;
/** While corrections shrink to this part, the reference step's matrix is kept. */
const KEEPS_MATRIX = 1e-2;
const MOST_CORRECTIONS = 8;

/**
 * Solves a run from the steps of one with nearly the same constants. Each step starts from that run's solution, moved
 * by what the difference does to first order, and is iterated to the run's own test. At the first step where that
 * fails, the run is left to itself.
 */
export class PerturbedSolver implements StepSolver {
  /** The places of the elements whose constants differ; undefined if any may. */
  private differing: readonly number[] | undefined = undefined;
  private isFollowing = true;
  private next = 0;
  /** The forces by which the other elements differ at a reference step, mostly through their histories. */
  private readonly hidden: Float64Array;
  private readonly hiddenBefore: Extrapolation;
  private readonly excess: Float64Array;

  constructor(protected readonly reference: ReferenceRun) {
    const [{ position, loads }] = reference.steps;
    this.hidden = new Float64Array(position.length);
    this.hiddenBefore = new Extrapolation(position.length);
    this.excess = new Float64Array(loads.length);
  }

  /** How many steps of the run it has solved; none, if the run has left the reference run. */
  get followed(): number {
    return this.isFollowing ? this.next : 0;
  }

  /** Hears which elements the next run has other constants in, if that is known. */
  expect(differing: readonly Element[] | undefined): void {
    this.differing = differing && this.reference.placesOf(differing);
  }

  start(domain: Domain, records = false): void {
    this.reference.states.start(domain, records);
    this.isFollowing = true;
    this.next = 0;
    this.hiddenBefore.forget();
  }

  solve(step: Step, test: ConvergenceTest, isFree: boolean): boolean {
    const { reference } = this;
    const { equations } = step;
    this.isFollowing &&= isFree && this.next < reference.length && reference.fits(equations);
    if (!this.isFollowing) return false;
    try {
      this.isFollowing = this.follow(step, test, reference.steps[this.next++]);
    } catch (error) {
      if (!(error instanceof StepFailure)) throw error;
      this.isFollowing = false;
    } finally {
      equations.borrow(undefined);
    }
    if (!this.isFollowing) equations.domain.revert();
    return this.isFollowing;
  }

  /** Sets the step's correction to its residual at the known solution, from the loads and the differing elements. */
  protected formPseudoLoad({ equations, correction }: Step, known: ReferenceStep): void {
    const { excess, differing } = this;
    const { force } = equations.domain.loading;
    for (let i = 0; i < excess.length; i++) excess[i] = force[i] - known.loads[i];
    if (differing) for (let k = 0; k < differing.length; k++) this.compare(equations, differing[k], known);
    else for (let e = 0; e < equations.elements.length; e++) this.compare(equations, e, known);
    equations.numbering.reduce(excess, correction);
    addScaled(correction, 1, known.residual);
  }

  /** Brings the elements to the step's first trial. */
  protected updateFirstTrial(step: Step, _known: ReferenceStep): void {
    if (!this.reference.states.restore(step.equations, this.next - 1, this.differing)) step.updateElements();
  }

  /** How far a run may be from a reference step whose displacements have this norm. */
  protected allowance({ length }: ReferenceStep, extent: number): number {
    return ALLOWANCE.step * length + ALLOWANCE.displacements * extent;
  }

  private follow(step: Step, test: ConvergenceTest, known: ReferenceStep): boolean {
    const { hidden, hiddenBefore } = this;
    const { equations, correction } = step;
    step.beginAt(known.position, known.time);
    this.formPseudoLoad(step, known);
    if (this.next === 1) hidden.fill(0);
    else hiddenBefore.guess(hidden, 1);
    addScaled(correction, 1, hidden);
    equations.borrow(known.solver);
    equations.solve(correction);
    equations.domain.deferral.nearEnd();
    if (!this.iterate(step, test, known)) return false;
    hiddenBefore.add(hidden);
    return true;
  }

  private iterate(step: Step, test: ConvergenceTest, known: ReferenceStep): boolean {
    const { equations, correction, increment } = step;
    const extent = norm(known.position);
    const allowance = this.allowance(known, extent);
    const most = Math.min(MOST_CORRECTIONS, test.criterion.maxIterations - 2);
    step.moveNodes();
    let before = norm(correction);
    if (!(before <= allowance)) return false;
    this.updateFirstTrial(step, known);
    for (const e of this.reference.resuming) equations.updateOne(equations.elements[e]);
    test.start(step);
    test.norms.push(before);
    for (let count = 1; count <= most; count++) {
      addScaled(this.hidden, 1, step.residual());
      step.solve();
      step.moveNodes();
      const size = norm(correction);
      if (!(norm(increment) <= allowance) || step.singularity) return false;
      const apart = distance(increment, known.refinement);
      if (size > NEGLIGIBLE * apart + ROUND_OFF * extent || !test.satisfied(step)) step.updateElements();
      const stalls = count === most || (count > 1 && size > STALLING * before);
      if ((size <= RESOLVED.distance * apart + RESOLVED.displacements * extent || stalls) && test.converged(step))
        return true;
      if (count > 1 && size > KEEPS_MATRIX * before) step.formMatrix('current');
      before = size;
    }
    return false;
  }

  /** Takes from `excess` what an element resists more than it did at the reference step. */
  private compare(equations: Equations, e: number, { forces }: ReferenceStep): void {
    const { excess } = this;
    const element = equations.elements[e];
    const { dofs } = element;
    const start = this.reference.starts[e];
    const own = this.tryElement(equations, e);
    for (let i = 0; i < dofs.length; i++) excess[dofs[i]] -= own[i] - forces[start + i];
    // A constant without effect must change no digit.
    if (element.resumesTrial) revertAll(element);
  }

  /** An element's forces at the nodes' present motion, valid until the next call. */
  protected tryElement(equations: Equations, e: number): Float64Array {
    const element = equations.elements[e];
    const { vector } = equations.domain.scratchFor(element);
    equations.updateOne(element);
    if (element.resumesTrial) equations.updateOne(element);
    element.force(vector);
    return vector;
  }
}
