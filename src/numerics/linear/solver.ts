import { Arena } from '../../kernels/arena.js';
import type { Heap } from '../../kernels/memory.js';
import type { Elimination, Plan } from './elimination.js';
import { copyOf, HeldMatrix } from './matrix.js';
import { PivotedLu } from './pivoted-lu.js';
import { planElimination } from './plan.js';
import { FactorCheck } from './probe.js';
import { Refinement } from './refinement.js';
import type { LinearSolver, SparsePattern } from './sparse.js';

/** Orders the equations and plans the elimination, once for all matrices of the pattern. Without a heap it is slow. */
export function createSolver(pattern: SparsePattern, heap: Heap | undefined): LinearSolver {
  const arena = new Arena(heap);
  const plan = planElimination(pattern, arena);
  arena.release();
  return new Solver(pattern, plan, arena);
}

/** Eliminates without pivoting, probes the factors when in doubt, and refines or pivots if they fail. */
class Solver implements LinearSolver {
  private readonly matrix: HeldMatrix;
  private readonly elimination: Elimination;
  private readonly probe: FactorCheck;
  private refinement: Refinement | undefined;
  private pivoted: PivotedLu | undefined;

  // What came of the matrix last factorised.
  private symmetric = true;
  private factors: Elimination | Refinement | PivotedLu | undefined;
  private singularAt = -1;

  constructor(
    private readonly pattern: SparsePattern,
    private readonly plan: Plan,
    private readonly arena: Arena,
  ) {
    this.matrix = new HeldMatrix(arena, pattern);
    this.elimination = plan.create(arena, this.matrix);
    this.probe = new FactorCheck(arena, this.matrix);
  }

  get twinBytes(): number {
    return this.arena.size + this.pattern.columns.byteLength;
  }

  twin(heap: Heap | undefined): LinearSolver {
    // It may outlive the owner of the pattern.
    const arena = new Arena(heap);
    return new Solver({ ...this.pattern, columns: copyOf(arena, this.pattern.columns) }, this.plan, arena);
  }

  release(): void {
    this.factors = undefined;
    this.arena.release();
  }

  factor(values: Float64Array): number {
    const { matrix, elimination } = this;
    const wasRegular = this.factors !== undefined && this.singularAt < 0;
    if (!matrix.take(values) && this.factors !== undefined) return this.singularAt;
    this.symmetric = matrix.isSymmetric();
    elimination.factor(this.symmetric);
    this.factors = elimination;
    this.singularAt = wasRegular && this.symmetric && elimination.hasPlainPivots() ? -1 : this.examine();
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

  /** Settles which factors to use, if any. Returns -1, or an equation at which the matrix is singular. */
  private examine(): number {
    const { probe, matrix, elimination } = this;
    if (matrix.size === 0) return -1;
    const faulty = probe.balance();
    if (faulty >= 0) {
      this.factors = undefined;
      return faulty;
    }
    if (probe.isStable(elimination)) return probe.findMechanism(elimination);

    const refinement = (this.refinement ??= new Refinement(matrix, elimination, probe.scale));
    refinement.raisePivots(this.symmetric);
    this.factors = refinement;
    if (probe.isStable(refinement) && refinement.converged) return -1;

    const pivoted = (this.pivoted ??= new PivotedLu(matrix, matrix.mirror, elimination.order, probe.scale));
    pivoted.factor(matrix.values);
    this.factors = probe.isStable(pivoted) ? pivoted : undefined;
    const mechanism = probe.findMechanism(pivoted);
    return this.factors === undefined ? Math.max(mechanism, 0) : mechanism;
  }
}
