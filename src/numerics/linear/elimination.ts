import { InputError } from '../../base/errors.js';
import type { Arena } from '../../kernels/arena.js';
import { kernel } from '../../kernels/kernel.js';
import { Staging } from '../../kernels/staging.js';
import type { int, Ints, Reals } from '../../kernels/subset.js';
import { KernelTask } from '../../kernels/task.js';
import { copyOf, type Matrix } from './matrix.js';

/** A pivot that cancels to zero is replaced by this part of its scale, far below round-off, and work goes on. */
export const LOST_PIVOT = Number.EPSILON / 1024;
/** Pivots within these multiples of their diagonal entries show neither cancellation nor growth. */
const SMALLEST_PLAIN_PIVOT = 1e-8;
const LARGEST_PLAIN_PIVOT = 1e3;

/** What is known of an elimination from the pattern alone. */
export interface Plan {
  /** The equation eliminated at each step. */
  readonly order: Int32Array;
  /** The count of numbers in L. */
  readonly stored: number;
  create(arena: Arena, matrix: Matrix): Elimination;
}

/**
 * A = L D U. `lower` is L D and `upper` the transpose of D U, and for a symmetric matrix they are one array. Keeping D in
 * them spares a rounding in each update, which counts where a stiff link cancels most of a pivot.
 */
export interface Factors {
  readonly matrix: Matrix;
  readonly order: Ints;
  readonly symmetric: boolean;
  readonly lower: Reals;
  readonly upper: Reals;
  /** D and its inverse, by step. */
  readonly pivots: Reals;
  readonly reciprocals: Reals;
  /** A solution under way, by step, and one number more. */
  readonly solution: Reals;
}

export function setPivot({ matrix, order, pivots, reciprocals }: Factors, step: int, value: number): void {
  const pivot = value === 0 ? LOST_PIVOT * matrix.values[matrix.diagonal[order[step]]] : value;
  pivots[step] = pivot;
  reciprocals[step] = 1 / pivot;
}

function hasPlainPivots({ matrix, order, reciprocals }: Factors): boolean {
  const { size, values, diagonal } = matrix;
  for (let k = 0; k < size; k++) {
    const ratio = Math.abs(reciprocals[k] * values[diagonal[order[k]]]);
    if (!(ratio > 1 / LARGEST_PLAIN_PIVOT && ratio < 1 / SMALLEST_PLAIN_PIVOT)) return false;
  }
  return true;
}

const pivotTest = kernel('plainPivots', hasPlainPivots);

/** Elimination in a fixed order, without pivoting. The caller judges whether the result can be trusted. */
export abstract class Elimination {
  readonly order: Int32Array;
  readonly pivots: Float64Array;
  private factors: Factors | undefined;
  private upper: Float64Array | undefined;
  private readonly pivotTest: KernelTask<Factors>;
  private readonly staging: Staging;

  constructor(
    protected readonly arena: Arena,
    private readonly matrix: Matrix,
    private readonly plan: Plan,
  ) {
    this.order = copyOf(arena, plan.order);
    this.pivots = arena.reals(matrix.size);
    this.pivotTest = new KernelTask(pivotTest, arena);
    this.staging = new Staging(arena);
  }

  /** Brings the factors up to date with the matrix, of which it reads one triangle if that is symmetric. */
  factor(symmetric: boolean): void {
    if (symmetric !== this.factors?.symmetric) this.prepare(symmetric);
    this.eliminate();
  }

  hasPlainPivots(): boolean {
    return this.pivotTest.run();
  }

  solve(b: Float64Array): void {
    const staged = this.staging.enter(b);
    this.substitute(staged);
    if (staged !== b) b.set(staged);
  }

  protected abstract bind(factors: Factors): void;

  /** Repeats the steps that the changed equations reach, and marks those unchanged. */
  protected abstract eliminate(): void;

  protected abstract substitute(b: Float64Array): void;

  /** Room for the factors is taken only once a matrix needs it. */
  private prepare(symmetric: boolean): void {
    const { arena, matrix, order, pivots } = this;
    const { lower, reciprocals, solution } = this.factors ?? {
      reciprocals: arena.reals(matrix.size),
      solution: arena.reals(matrix.size + 1),
      lower: this.newTriangle(),
    };
    const upper = symmetric ? lower : (this.upper ??= this.newTriangle());
    this.factors = { matrix, order, symmetric, lower, upper, pivots, reciprocals, solution };
    matrix.changed.fill(1);
    this.pivotTest.bind(this.factors);
    this.bind(this.factors);
  }

  private newTriangle(): Float64Array {
    const { stored } = this.plan;
    try {
      if (stored < 2 ** 31) return this.arena.reals(stored);
    } catch (error) {
      if (!(error instanceof RangeError)) throw error;
    }
    throw new InputError(
      `the model is too large: factorising its stiffness needs ${(stored * 8e-9).toPrecision(2)} GB of memory`,
    );
  }
}
