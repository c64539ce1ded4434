import type { LinearSolver, SparsePattern } from '../../../numerics/linear/sparse.js';
import type { Element } from '../../elements/element.js';
import type { Equations } from '../equations.js';
import { ReferenceStates } from './reference-states.js';

/** In bytes: the most that a reference run may hold, and what a reference step costs besides its numbers. */
const MOST_MEMORY = 64 << 20;
const STEP_OVERHEAD = 4096;

/** The end of one step of a run. */
export class ReferenceStep {
  time = 0;
  /** The displacements, by equation. */
  readonly position: Float64Array;
  /** The distance from the step's start. */
  length = 0;
  /** The loads by degree of freedom, each element's forces in turn, and the residual that they leave. */
  readonly loads: Float64Array;
  readonly forces: Float64Array;
  readonly residual: Float64Array;
  /** What the second run added to the position, for the error that the first run's test had left. */
  readonly refinement: Float64Array;
  /** It holds the factors of the tangent. */
  readonly solver: LinearSolver;

  constructor(equations: Equations, forceCount: number) {
    this.position = new Float64Array(equations.size);
    this.loads = new Float64Array(equations.unbalanced.length);
    this.forces = new Float64Array(forceCount);
    this.residual = new Float64Array(equations.size);
    this.refinement = new Float64Array(equations.size);
    this.solver = equations.solver.twin(equations.domain.heap);
  }
}

/** The steps of one run, for runs with nearly the same constants to follow. One run's room serves the next. */
export class ReferenceRun {
  /** Those from `length` on are spare. */
  readonly steps: ReferenceStep[] = [];
  length = 0;
  /** Where each element's forces start in a step's, and at last their count. */
  starts = new Int32Array(1);
  /** The places of the elements that iterate. One update over a whole step leaves an error that a second removes. */
  resuming: readonly number[] = [];
  readonly states = new ReferenceStates();
  private places = new Map<Element, number>();
  private pattern: SparsePattern | undefined;

  /** Whether its vectors have the lengths that these equations need. */
  fits({ size, unbalanced, elements }: Equations): boolean {
    const [{ position, loads }] = this.steps;
    return size === position.length && unbalanced.length === loads.length && elements.length + 1 === this.starts.length;
  }

  /** The places in the list of elements of those that took part in its run. */
  placesOf(elements: readonly Element[]): number[] {
    return elements.flatMap((element) => this.places.get(element) ?? []);
  }

  /** Adds a reference step, unless the equations have changed on the way or there is no more room. */
  extend(equations: Equations): ReferenceStep | undefined {
    if (equations.assembler.pattern !== this.pattern) {
      if (this.length > 0) return undefined;
      this.adopt(equations);
    }
    const forceCount = this.starts[equations.elements.length];
    const bytes = STEP_OVERHEAD + equations.solver.twinBytes + 8 * (forceCount + 4 * equations.unbalanced.length);
    if ((this.length + 1) * bytes > MOST_MEMORY) return undefined;
    return (this.steps[this.length++] ??= new ReferenceStep(equations, forceCount));
  }

  /** Forgets its steps, and gives back their memory in the model's heap. */
  release(): void {
    for (const { solver } of this.steps.splice(0)) solver.release();
    this.states.release();
    this.length = 0;
  }

  private adopt({ assembler, elements }: Equations): void {
    const starts = (this.starts = new Int32Array(elements.length + 1));
    elements.forEach(({ dofs }, e) => (starts[e + 1] = starts[e] + dofs.length));
    this.resuming = elements.flatMap((element, e) => (element.resumesTrial ? [e] : []));
    this.places = new Map(elements.map((element, e) => [element, e]));
    this.pattern = assembler.pattern;
    this.release();
  }
}
