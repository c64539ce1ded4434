import type { Arena } from '../../kernels/arena.js';
import { kernel } from '../../kernels/kernel.js';
import type { Ints, Reals } from '../../kernels/subset.js';
import { KernelTask } from '../../kernels/task.js';
import { norm } from '../vector.js';
import { fillIrregular } from './irregular.js';
import type { Matrix } from './matrix.js';
import type { LinearSolver } from './sparse.js';

type Factors = Pick<LinearSolver, 'solve'>;

const BACKWARD_ERROR_LIMIT = 1e-12;
/** A solution this much longer than its load may be a mechanism's. */
const SUSPECT_AMPLIFICATION = 1e8;
const BALANCING_PASSES = 30;

interface Vectors {
  readonly matrix: Matrix;
  readonly scale: Reals;
  readonly load: Reals;
  readonly response: Reals;
  /** The equation at which balancing failed. */
  readonly faulty: Ints;
}

const enum Job {
  Balance,
  Load,
  Judge,
}

/** Ruiz's iteration from the diagonal. The response is its scratch. */
function balance({ matrix, scale, response: largest, faulty }: Vectors): boolean {
  const { size, rowStart, columns, mirror, diagonal, values } = matrix;
  for (let i = 0; i < size; i++) {
    const entry = Math.abs(values[diagonal[i]]);
    scale[i] = entry > 0 ? 1 / Math.sqrt(entry) : 1;
  }
  for (let pass = 0; pass < BALANCING_PASSES; pass++) {
    let balanced = true;
    for (let i = 0; i < size; i++) {
      let max = 0;
      faulty[0] = i;
      for (let s = rowStart[i], end = rowStart[i + 1]; s < end; s++) {
        const entry = Math.abs(values[s]);
        const mirrored = Math.abs(values[mirror[s]]);
        if (!(entry < Infinity)) return false;
        if (entry * scale[columns[s]] > max) max = entry * scale[columns[s]];
        if (mirrored * scale[columns[s]] > max) max = mirrored * scale[columns[s]];
      }
      if (max === 0) return false;
      largest[i] = max * scale[i];
      if (largest[i] < 0.5 || largest[i] > 2) balanced = false;
    }
    if (balanced) break;
    for (let i = 0; i < size; i++) scale[i] /= Math.sqrt(largest[i]);
  }
  return true;
}

/** Whether the response solves for the load with a small backward error. It is left scaled. */
function judge({ matrix, scale, load, response: x }: Vectors): boolean {
  const { size, rowStart, columns, values } = matrix;
  let errors = 0;
  let loads = 0;
  let responses = 0;
  for (let i = 0; i < size; i++) {
    let force = 0;
    for (let s = rowStart[i], end = rowStart[i + 1]; s < end; s++) force += values[s] * x[columns[s]];
    const error = force * scale[i] - load[i];
    errors += error * error;
    loads += load[i] * load[i];
  }
  for (let i = 0; i < size; i++) {
    x[i] /= scale[i];
    responses += x[i] * x[i];
  }
  return Math.sqrt(errors) / (Math.sqrt(responses) + Math.sqrt(loads)) <= BACKWARD_ERROR_LIMIT;
}

function runJob(vectors: Vectors, job: number): boolean {
  if (job === Job.Balance) return balance(vectors);
  if (job === Job.Judge) return judge(vectors);
  const { matrix, scale, load, response } = vectors;
  for (let i = 0; i < matrix.size; i++) response[i] = load[i] / scale[i];
  return true;
}

const probe = kernel('probe', runJob);

/**
 * Judges factors by solving for a fixed irregular load. All is measured on B = S A S, whose rows and columns have
 * largest entries near 1, so that units and contrasts of stiffness do not matter. See docs/methods/solvers.md.
 */
export class FactorCheck {
  /** The diagonal of S. */
  readonly scale: Float64Array;
  private readonly response: Float64Array;
  private readonly faulty: Int32Array;
  private readonly task: KernelTask<Vectors>;

  constructor(arena: Arena, matrix: Matrix) {
    const scale = (this.scale = arena.reals(matrix.size));
    const response = (this.response = arena.reals(matrix.size));
    const faulty = (this.faulty = arena.integers(1));
    const load = fillIrregular(arena.reals(matrix.size), 0);
    this.task = new KernelTask(probe, arena).bind({ matrix, scale, load, response, faulty });
  }

  /** Finds S. Returns -1, or an equation that is empty or not finite. */
  balance(): number {
    return this.task.run(Job.Balance) ? -1 : this.faulty[0];
  }

  /** Whether the factors solve with a small backward error. Call after `balance`. */
  isStable(factors: Factors): boolean {
    this.task.run(Job.Load);
    factors.solve(this.response);
    return this.task.run(Job.Judge);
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
