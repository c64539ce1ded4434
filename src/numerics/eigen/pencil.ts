import type { Arena } from '../../kernels/arena.js';
import { mirrorSlots, slotOf, type LinearSolver, type SparsePattern } from '../linear/sparse.js';
import { ModeEquationError } from './errors.js';
import { Mass } from './mass.js';

/**
 * Trial shifts run from the least ratio Kᵢᵢ / Mᵢᵢ divided by this to the greatest multiplied by it. It is not a round
 * number, so that no shift cancels a diagonal entry.
 */
const LADDER_REACH = Math.E * 1e6;

/** K − σ M, of the symmetric parts of K and M, factorised at one shift σ at a time. */
export class Pencil {
  readonly mass: Mass;
  /** A shift below every eigenvalue. */
  readonly firstShift: number;
  /** How far a shift must stay from the rigid-body modes, or 0 if there are none. */
  readonly clearance: number;
  private readonly k: Float64Array;
  private readonly m: Float64Array;
  private readonly stiffnessDiagonal: Float64Array;
  private readonly shifted: Float64Array;
  private readonly solution: Float64Array;
  private shift = NaN;
  private singularAt = -1;
  /** Negative pivots that belong to massless equations, and so to no finite eigenvalue. */
  private readonly masslessNegatives: number;

  constructor(
    pattern: SparsePattern,
    stiffness: Float64Array,
    mass: Float64Array,
    private readonly poll: () => void,
    private readonly solver: LinearSolver,
    arena: Arena,
  ) {
    const mirror = mirrorSlots(pattern);
    [this.k, this.m] = [stiffness, mass].map((values) => symmetricPart(values, mirror));
    this.mass = new Mass(pattern, this.m);
    this.stiffnessDiagonal = this.mass.diagonal.map((_, i) => Math.abs(stiffness[slotOf(pattern, i, i)]));
    this.checkEquations(pattern);
    this.shifted = arena.reals(mirror.length);
    this.solution = arena.reals(pattern.size);
    [this.firstShift, this.clearance, this.masslessNegatives] = this.descend();
  }

  /** (K − σ M)⁻¹ M x over all equations, for x over those with mass. The next call overwrites it. */
  apply(shift: number, x: Float64Array): Float64Array {
    this.factor(shift);
    this.mass.inertia(x, this.solution);
    this.solver.solve(this.solution);
    return this.solution;
  }

  /** The number of eigenvalues below the shift, by Sylvester's law of inertia; unknown at some shifts. */
  countBelow(shift: number): number | undefined {
    this.factor(shift);
    const negatives = this.solver.negativePivots();
    return negatives === undefined ? undefined : negatives - this.masslessNegatives;
  }

  /** How far the rounding of K's entries can move the eigenvalue of a normalised mode. */
  roundOffIn(mode: Float64Array): number {
    return Number.EPSILON * mode.reduce((sum, x, i) => sum + this.stiffnessDiagonal[i] * x * x, 0);
  }

  private factor(shift: number): void {
    this.poll();
    if (shift === this.shift) return;
    const { k, m, shifted } = this;
    for (let s = 0; s < k.length; s++) shifted[s] = k[s] - shift * m[s];
    this.singularAt = this.solver.factor(shifted);
    this.shift = shift;
  }

  private checkEquations({ size, rowStart }: SparsePattern): void {
    for (let i = 0; i < size; i++) {
      let total = 0;
      for (let s = rowStart[i]; s < rowStart[i + 1]; s++) total += Math.abs(this.k[s]) + Math.abs(this.m[s]);
      if (total === 0) throw new ModeEquationError(i, 'has neither stiffness nor mass');
      if (!Number.isFinite(total)) throw new ModeEquationError(i, 'has a stiffness or mass that is not finite');
      if (this.mass.diagonal[i] < 0) throw new ModeEquationError(i, 'has a negative mass');
    }
  }

  /** Tries 0 and then ever lower shifts, for the first at which the negative pivots are as few as they get. */
  private descend(): [shift: number, clearance: number, negatives: number] {
    const ratios = this.stiffnessDiagonal
      .map((k, i) => k / this.mass.diagonal[i])
      .filter((r) => r > 0 && r < Infinity)
      .sort();
    const [least, greatest] = [ratios.at(0) ?? 1, ratios.at(-1) ?? 1];
    let clearance: number | undefined;
    let best = { depth: NaN, negatives: Infinity };
    let mechanism = 0;
    for (
      let depth = 0;
      depth <= greatest * LADDER_REACH && best.negatives > 0;
      depth = 10 * depth || least / LADDER_REACH
    ) {
      this.factor(-depth);
      if (this.singularAt >= 0) {
        if (depth <= greatest) mechanism = this.singularAt;
        continue;
      }
      // The first regular shift may be barely so.
      clearance ??= 10 * depth;
      if (depth < clearance) continue;
      const negatives = this.solver.negativePivots() ?? Number.MAX_VALUE;
      if (negatives < best.negatives) best = { depth, negatives };
    }
    if (clearance === undefined || best.negatives === Infinity) {
      throw new ModeEquationError(mechanism, 'moves in a mechanism that has no mass');
    }
    return [-best.depth, clearance, best.negatives];
  }
}

/** The values themselves if they are symmetric, as a mass mostly is. */
function symmetricPart(values: Float64Array, mirror: Int32Array): Float64Array {
  let part = values;
  for (let s = 0; s < values.length; s++) {
    if (values[s] === values[mirror[s]]) continue;
    if (part === values) part = values.slice();
    part[s] = (values[s] + values[mirror[s]]) / 2;
  }
  return part;
}
