import { revertAll } from '../../component.js';
import type { Domain } from '../../domain/domain.js';
import type { ConvergenceTest } from '../convergence.js';
import { STATIC } from '../equations.js';
import type { Step } from '../step.js';
import { PerturbedSolver } from './perturbed-solver.js';
import { NoReferenceRun } from './step-solver.js';
import { HeldPoints } from './held-points.js';
import type { ReferenceStep } from './reference-run.js';

/** The run must find the first run's solutions again, to this part of the displacements. */
const AGREEMENT = 1e-5;

/**
 * The first to follow the recorded solutions, with the same constants. It notes the forces and factorises the tangent at each step,
 * and throws NoReferenceRun if it cannot keep to them.
 */
export class TangentRecorder extends PerturbedSolver {
  private heldPoints: HeldPoints | undefined;

  override start(domain: Domain): void {
    this.heldPoints = undefined;
    super.start(domain, true);
  }

  override solve(step: Step, test: ConvergenceTest, isFree: boolean): boolean {
    if (!super.solve(step, test, isFree)) throw new NoReferenceRun();
    if ((this.heldPoints ??= new HeldPoints(step.equations.elements)).occurs()) throw new NoReferenceRun();
    this.reference.states.close(step.equations);
    return true;
  }

  protected override formPseudoLoad(step: Step, known: ReferenceStep): void {
    const { equations } = step;
    const { elements, domain } = equations;
    for (let e = 0; e < elements.length; e++) known.forces.set(this.tryElement(equations, e), this.reference.starts[e]);
    known.loads.set(domain.loading.force);
    known.residual.set(step.residual());
    equations.formMatrix('current', STATIC);
    if (known.solver.factor(equations.matrix) >= 0) throw new NoReferenceRun();
    for (const element of elements) if (element.resumesTrial) revertAll(element);
    step.correction.set(known.residual);
  }

  protected override updateFirstTrial(step: Step, known: ReferenceStep): void {
    known.refinement.set(step.increment);
    step.updateElements();
    this.reference.states.noteFirstTrial(step.equations);
  }

  protected override allowance({ length }: ReferenceStep, extent: number): number {
    return AGREEMENT * (length + extent);
  }
}
