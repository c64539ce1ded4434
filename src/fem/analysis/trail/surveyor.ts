import { revertAll } from '../../component.js';
import type { Domain } from '../../domain/domain.js';
import type { ConvergenceTest } from '../convergence.js';
import { STATIC } from '../equations.js';
import type { Step } from '../step.js';
import { Follower } from './follower.js';
import { NoTrail } from './guide.js';
import { Standstill } from './standstill.js';
import type { Station } from './trail.js';

/** The run must find the scout's solutions again, to this part of the displacements. */
const AGREEMENT = 1e-5;

/**
 * The first to follow a scout, with the same constants. It notes the forces and factorises the tangent at each station,
 * and throws NoTrail if it cannot keep to them.
 */
export class Surveyor extends Follower {
  private standstill: Standstill | undefined;

  override start(domain: Domain): void {
    this.standstill = undefined;
    super.start(domain, true);
  }

  override lead(step: Step, test: ConvergenceTest, isFree: boolean): boolean {
    if (!super.lead(step, test, isFree)) throw new NoTrail();
    if ((this.standstill ??= new Standstill(step.equations.elements)).occurs()) throw new NoTrail();
    this.trail.footprints.close(step.equations);
    return true;
  }

  protected override weigh(step: Step, station: Station): void {
    const { equations } = step;
    const { elements, domain } = equations;
    for (let e = 0; e < elements.length; e++) station.forces.set(this.tryElement(equations, e), this.trail.starts[e]);
    station.loads.set(domain.loading.force);
    station.residual.set(step.residual());
    equations.formMatrix('current', STATIC);
    if (station.solver.factor(equations.matrix) >= 0) throw new NoTrail();
    for (const element of elements) if (element.resumesTrial) revertAll(element);
    step.correction.set(station.residual);
  }

  protected override arrive(step: Step, station: Station): void {
    station.amendment.set(step.increment);
    step.updateElements();
    this.trail.footprints.leave(step.equations);
  }

  protected override leeway({ stride }: Station, extent: number): number {
    return AGREEMENT * (stride + extent);
  }
}
