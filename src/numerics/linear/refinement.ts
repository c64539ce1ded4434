import type { Elimination } from './elimination.js';
import type { Matrix } from './matrix.js';
import { multiply } from './sparse.js';

/** The least size of a pivot in the balanced matrix: √ε, which weighs the change to the matrix against growth. */
const PIVOT_FLOOR = Math.sqrt(Number.EPSILON);
const MAX_STEPS = 10;
/** The last correction, relative to the solution: where refinement stops, and what it must reach to count. */
const NEGLIGIBLE = 1e-14;
const CONVERGED = 1e-6;

/**
 * Rescues an elimination that suffered growth and keeps its sparsity and speed: tiny pivots are raised, and iterative
 * refinement takes out the error (static pivoting, after Li and Demmel).
 */
export class Refinement {
  /** Whether the last solution converged. If so, A is regular and has the inertia of the factors. */
  converged = false;
  private readonly load: Float64Array;
  private readonly correction: Float64Array;

  /** The matrix and the balancing `scale` are read at every call. */
  constructor(
    private readonly matrix: Matrix,
    private readonly elimination: Elimination,
    private readonly scale: Float64Array,
  ) {
    this.load = new Float64Array(matrix.size);
    this.correction = new Float64Array(matrix.size);
  }

  /** Repeats the elimination if it met tiny pivots. The matrix is left as it was. */
  raisePivots(symmetric: boolean): void {
    const { diagonal, values, changed } = this.matrix;
    const { order, pivots } = this.elimination;
    const raised = new Map<number, number>();
    order.forEach((equation, step) => {
      const entry = values[diagonal[equation]];
      const floor = PIVOT_FLOOR / this.scale[equation] ** 2;
      if (!(Math.abs(pivots[step]) < floor || Math.abs(entry) < floor)) return;
      raised.set(equation, entry);
      values[diagonal[equation]] += 2 * floor;
      changed[equation] = 1;
    });
    this.elimination.factor(symmetric);
    for (const [equation, entry] of raised) {
      values[diagonal[equation]] = entry;
      changed[equation] = 1;
    }
  }

  solve(x: Float64Array): void {
    const { load, correction, scale } = this;
    load.set(x);
    this.elimination.solve(x);
    let change = Infinity;
    for (let step = 0, last = Infinity; step < MAX_STEPS && change > NEGLIGIBLE && change <= last / 2; step++) {
      multiply(this.matrix, this.matrix.values, x, correction);
      for (let i = 0; i < x.length; i++) correction[i] = load[i] - correction[i];
      this.elimination.solve(correction);
      let corrected = 0;
      let total = 0;
      for (let i = 0; i < x.length; i++) {
        x[i] += correction[i];
        corrected += Math.abs(correction[i]) / scale[i];
        total += Math.abs(x[i]) / scale[i];
      }
      last = change;
      change = corrected / total;
    }
    this.converged = change <= CONVERGED;
  }
}
