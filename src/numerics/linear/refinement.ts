import type { Elimination } from './elimination.js';
import { multiply, type SparsePattern } from './sparse.js';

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
  private readonly raised: Float64Array;
  private readonly load: Float64Array;
  private readonly correction: Float64Array;

  /** `values` and the balancing `scale` are read at every call. */
  constructor(
    private readonly pattern: SparsePattern,
    private readonly diagonal: Int32Array,
    private readonly elimination: Elimination,
    private readonly values: Float64Array,
    private readonly scale: Float64Array,
  ) {
    this.raised = new Float64Array(values.length);
    this.load = new Float64Array(pattern.size);
    this.correction = new Float64Array(pattern.size);
  }

  /** Repeats the elimination of the values if it met tiny pivots. */
  raisePivots(symmetric: boolean): void {
    const { diagonal, values, raised, scale } = this;
    const { order, pivots } = this.elimination;
    raised.set(values);
    let changed = false;
    for (let k = 0; k < order.length; k++) {
      const slot = diagonal[order[k]];
      const floor = PIVOT_FLOOR / scale[order[k]] ** 2;
      if (Math.abs(pivots[k]) < floor || Math.abs(values[slot]) < floor) {
        raised[slot] += 2 * floor;
        changed = true;
      }
    }
    if (changed) this.elimination.factor(raised, symmetric);
  }

  solve(x: Float64Array): void {
    const { load, correction, scale } = this;
    load.set(x);
    this.elimination.solve(x);
    let change = Infinity;
    for (let step = 0, last = Infinity; step < MAX_STEPS && change > NEGLIGIBLE && change <= last / 2; step++) {
      multiply(this.pattern, this.values, x, correction);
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
