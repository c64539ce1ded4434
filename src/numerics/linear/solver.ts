import type { Elimination } from './elimination.js';
import { PivotedLu } from './pivoted-lu.js';
import { planElimination } from './plan.js';
import { Probe } from './probe.js';
import { Refinement } from './refinement.js';
import { diagonalSlots, mirrorSlots, type LinearSolver, type SparsePattern } from './sparse.js';

/** Mirrored entries may differ by this part of the geometric mean of their diagonals. */
const SYMMETRY_TOLERANCE = 1e-12;
/** Pivots within these multiples of their diagonal entries show neither cancellation nor growth. */
const SMALLEST_PLAIN_PIVOT = 1e-8;
const LARGEST_PLAIN_PIVOT = 1e3;

/** Orders the equations and plans the elimination, once for all matrices of the pattern. */
export function createSolver(pattern: SparsePattern): LinearSolver {
  const mirror = mirrorSlots(pattern);
  return new Solver(pattern, mirror, diagonalSlots(pattern), planElimination(pattern, mirror));
}

/** Eliminates without pivoting, probes the factors when in doubt, and refines or pivots if they fail. */
class Solver implements LinearSolver {
  private readonly probe: Probe;
  private refinement: Refinement | undefined;
  private pivoted: PivotedLu | undefined;

  // The matrix last factorised, and what came of it.
  private readonly values: Float64Array;
  private symmetric = true;
  private factors: Elimination | Refinement | PivotedLu | undefined;
  private singularAt = -1;

  constructor(
    private readonly pattern: SparsePattern,
    private readonly mirror: Int32Array,
    private readonly diagonal: Int32Array,
    private readonly elimination: Elimination,
  ) {
    this.probe = new Probe(pattern, mirror, diagonal);
    this.values = new Float64Array(mirror.length).fill(NaN);
  }

  get twinBytes(): number {
    return 24 * this.elimination.stored + 12 * this.values.length + 80 * this.pattern.size;
  }

  twin(isOneOfMany: boolean): LinearSolver {
    return new Solver(this.pattern, this.mirror, this.diagonal, this.elimination.twin(isOneOfMany));
  }

  factor(values: Float64Array): number {
    const wasRegular = this.factors !== undefined && this.singularAt < 0;
    if (this.factors !== undefined && this.holds(values)) return this.singularAt;
    this.values.set(values);
    this.symmetric = this.isSymmetric();
    this.elimination.factor(values, this.symmetric);
    this.factors = this.elimination;
    this.singularAt = wasRegular && this.symmetric && this.hasPlainPivots() ? -1 : this.examine();
    return this.singularAt;
  }

  solve(b: Float64Array): void {
    if (this.factors === undefined) throw new Error('solve needs a factorised matrix');
    this.factors.solve(b);
  }

  canSolve(): boolean {
    return this.factors !== undefined;
  }

  determinantSign(): number {
    if (this.factors === undefined || this.singularAt >= 0) return 0;
    if (this.factors instanceof PivotedLu) return this.factors.determinantSign();
    return this.countNegativePivots() % 2 === 0 ? 1 : -1;
  }

  negativePivots(): number | undefined {
    const known = this.symmetric && this.determinantSign() !== 0 && this.factors !== this.pivoted;
    return known ? this.countNegativePivots() : undefined;
  }

  private countNegativePivots(): number {
    const { pivots } = this.elimination;
    let count = 0;
    for (let k = 0; k < pivots.length; k++) if (pivots[k] < 0) count++;
    return count;
  }

  private holds(values: Float64Array): boolean {
    const last = this.values;
    for (let s = 0; s < last.length; s++) if (values[s] !== last[s]) return false;
    return true;
  }

  private isSymmetric(): boolean {
    const { values, mirror, diagonal } = this;
    const { size, rowStart, columns } = this.pattern;
    for (let i = 0; i < size; i++) {
      const end = diagonal[i];
      const limit = SYMMETRY_TOLERANCE ** 2 * values[end];
      for (let s = rowStart[i]; s < end; s++) {
        const gap = values[s] - values[mirror[s]];
        if (gap !== 0 && !(gap * gap <= Math.abs(limit * values[diagonal[columns[s]]]))) return false;
      }
    }
    return true;
  }

  private hasPlainPivots(): boolean {
    const { values, diagonal } = this;
    const { order, pivots } = this.elimination;
    for (let k = 0; k < pivots.length; k++) {
      const ratio = Math.abs(pivots[k] / values[diagonal[order[k]]]);
      if (!(ratio > SMALLEST_PLAIN_PIVOT && ratio < LARGEST_PLAIN_PIVOT)) return false;
    }
    return true;
  }

  /** Settles which factors to use, if any. Returns -1, or an equation at which the matrix is singular. */
  private examine(): number {
    const { probe, values } = this;
    if (this.pattern.size === 0) return -1;
    const faulty = probe.balance(values);
    if (faulty >= 0) {
      this.factors = undefined;
      return faulty;
    }
    if (probe.isStable(values, this.elimination)) return probe.findMechanism(this.elimination);

    const refinement = (this.refinement ??= new Refinement(
      this.pattern,
      this.diagonal,
      this.elimination,
      values,
      probe.scale,
    ));
    refinement.raisePivots(this.symmetric);
    this.factors = refinement;
    if (probe.isStable(values, refinement) && refinement.converged) return -1;

    const pivoted = (this.pivoted ??= new PivotedLu(this.pattern, this.mirror, this.elimination.order, probe.scale));
    pivoted.factor(values);
    this.factors = probe.isStable(values, pivoted) ? pivoted : undefined;
    const mechanism = probe.findMechanism(pivoted);
    return this.factors === undefined ? Math.max(mechanism, 0) : mechanism;
  }
}
