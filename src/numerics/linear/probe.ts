import { norm } from '../vector.js';
import { fillIrregular } from './irregular.js';
import { multiply, type LinearSolver, type SparsePattern } from './sparse.js';

type Factors = Pick<LinearSolver, 'solve'>;

const BACKWARD_ERROR_LIMIT = 1e-12;
/** A solution this much longer than its load may be a mechanism's. */
const SUSPECT_AMPLIFICATION = 1e8;
const BALANCING_PASSES = 30;

/**
 * Judges factors by solving for a fixed irregular load. All is measured on B = S A S, whose rows and columns have
 * largest entries near 1, so that units and contrasts of stiffness do not matter. See docs/methods/solvers.md.
 */
export class Probe {
  /** The diagonal of S. */
  readonly scale: Float64Array;
  private readonly load: Float64Array;
  private readonly response: Float64Array;
  private readonly work: Float64Array;

  constructor(
    private readonly pattern: SparsePattern,
    private readonly mirror: Int32Array,
    private readonly diagonal: Int32Array,
  ) {
    this.scale = new Float64Array(pattern.size);
    this.load = fillIrregular(new Float64Array(pattern.size), 0);
    this.response = new Float64Array(pattern.size);
    this.work = new Float64Array(pattern.size);
  }

  /** Finds S by Ruiz's iteration from the diagonal. Returns -1, or an equation that is empty or not finite. */
  balance(values: Float64Array): number {
    const { pattern, mirror, scale, work: largest } = this;
    const { size, rowStart, columns } = pattern;
    for (let i = 0; i < size; i++) scale[i] = 1 / Math.sqrt(Math.abs(values[this.diagonal[i]]) || 1);
    for (let pass = 0; pass < BALANCING_PASSES; pass++) {
      let balanced = true;
      for (let i = 0; i < size; i++) {
        let max = 0;
        for (let s = rowStart[i], end = rowStart[i + 1]; s < end; s++) {
          const entry = Math.abs(values[s]);
          if (!(entry < Infinity)) return i;
          const scaled = Math.max(entry, Math.abs(values[mirror[s]])) * scale[columns[s]];
          if (scaled > max) max = scaled;
        }
        if (max === 0) return i;
        largest[i] = max * scale[i];
        if (largest[i] < 0.5 || largest[i] > 2) balanced = false;
      }
      if (balanced) break;
      for (let i = 0; i < size; i++) scale[i] /= Math.sqrt(largest[i]);
    }
    return -1;
  }

  /** Whether the factors solve with a small backward error. Call after `balance`. */
  isStable(values: Float64Array, factors: Factors): boolean {
    const { scale, load, response: x, work: force } = this;
    for (let i = 0; i < x.length; i++) x[i] = load[i] / scale[i];
    factors.solve(x);
    multiply(this.pattern, values, x, force);
    for (let i = 0; i < x.length; i++) {
      x[i] /= scale[i];
      force[i] = force[i] * scale[i] - load[i];
    }
    return norm(force) / (norm(x) + norm(load)) <= BACKWARD_ERROR_LIMIT;
  }

  /**
   * Returns -1, or the equation that moves most in a mode whose stiffness is lost in round-off. Call after `isStable`,
   * whose solution is the first step of the inverse iteration.
   */
  findMechanism(factors: Factors): number {
    const { scale, response: x } = this;
    const length = norm(x);
    if (length < SUSPECT_AMPLIFICATION) return -1;
    for (let i = 0; i < x.length; i++) x[i] /= length * scale[i];
    factors.solve(x);
    let most = 0;
    for (let i = 0; i < x.length; i++) {
      x[i] /= scale[i];
      if (Math.abs(x[i]) > Math.abs(x[most])) most = i;
    }
    const stiffness = 1 / norm(x);
    // Rounding errors partly cancel over a mode that is spread over many equations.
    let concentration = 0;
    for (let i = 0; i < x.length; i++) concentration += (x[i] * stiffness) ** 4;
    return stiffness > Number.EPSILON * (1 + 2 * Math.sqrt(concentration)) ? -1 : most;
  }
}
