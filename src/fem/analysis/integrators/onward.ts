import { addScaled, dot } from '../../../numerics/vector.js';
import type { Equations } from '../equations.js';
import { StepFailure } from '../failure.js';
import { PathFollowing } from './path-following.js';

/** The displacements of the step under way follow these, and then those of the last converged step. */
const enum Slot {
  /** The slots before are those of `Adaptive`. */
  Loaded = 2,
  LoadedBefore,
  /** The sign of the first change of the load, times that of the determinant then. */
  Sense,
  Count,
}

/**
 * A scheme that finds its own way along the path. Each step sets out at an acute angle to the last one (Feng, Perić
 * and Owen), which carries it through limit points; or it turns the load whenever the determinant changes sign.
 */
export abstract class Onward extends PathFollowing {
  /** Views of `memory`. */
  protected moved: Float64Array = new Float64Array(0);
  private movedBefore: Float64Array = new Float64Array(0);

  /** `loadWeight` is the square of the length that one unit of the load factor counts as. */
  constructor(
    protected readonly loadWeight: number,
    private readonly byDeterminant = false,
  ) {
    super();
  }

  /** How far the load factor moves in a step's first trial. Its sign counts in the first step only. */
  protected abstract firstLoadSize(): number;

  /** dλ of a correction whose solution for the residual is `dq`. */
  protected abstract constrain(dq: Float64Array): number;

  /** The change of the load factor in this step so far. */
  protected get loaded(): number {
    return this.memory[Slot.Loaded];
  }

  override fit({ size }: Equations): void {
    if (this.memory.length === Slot.Count + 2 * size) return;
    const scalars = this.memory.subarray(0, Slot.Count);
    this.memory = new Float64Array(Slot.Count + 2 * size);
    this.memory.set(scalars);
    this.moved = this.memory.subarray(Slot.Count, Slot.Count + size);
    this.movedBefore = this.memory.subarray(Slot.Count + size);
  }

  override finish(): void {
    this.movedBefore.set(this.moved);
    this.memory[Slot.LoadedBefore] = this.loaded;
  }

  protected predictLoad(equations: Equations): number {
    if (dot(this.perUnitLoad, this.perUnitLoad) === 0 && !this.settling)
      throw new StepFailure('there is no load that grows with time');
    const size = this.firstLoadSize();
    const dLambda = Math.abs(size) * this.direction(equations, Math.sign(size));
    for (let i = 0; i < this.moved.length; i++) this.moved[i] = dLambda * this.perUnitLoad[i];
    return (this.memory[Slot.Loaded] = dLambda);
  }

  protected correctLoad(_equations: Equations, dq: Float64Array): number {
    const dLambda = this.constrain(dq);
    if (!Number.isFinite(dLambda)) throw new StepFailure('the load factor is not finite');
    addScaled(this.moved, 1, dq);
    addScaled(this.moved, dLambda, this.perUnitLoad);
    this.memory[Slot.Loaded] += dLambda;
    return dLambda;
  }

  private direction({ solver }: Equations, atFirst: number): number {
    const { memory } = this;
    const before = memory[Slot.LoadedBefore];
    if (!this.byDeterminant) {
      return Math.sign(dot(this.movedBefore, this.perUnitLoad)) || Math.sign(before) || atFirst;
    }
    const determinant = solver.determinantSign() || 1;
    return (memory[Slot.Sense] ||= atFirst * determinant) * determinant;
  }
}
