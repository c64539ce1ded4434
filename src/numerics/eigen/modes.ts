import { demand } from '../../base/errors.js';
import { Arena } from '../../kernels/arena.js';
import type { Heap } from '../../kernels/memory.js';
import type { LinearSolver, SparsePattern } from '../linear/sparse.js';
import { Basis } from './basis.js';
import { lanczos, type Run } from './lanczos.js';
import { orient } from './orientation.js';
import { Pencil } from './pencil.js';

export { ModeEquationError } from './errors.js';

/** Solutions of K φ = λ M φ: ascending, with φᵀ M φ = 1. */
export interface Modes {
  values: number[];
  vectors: Float64Array[];
}

/** A mode is accepted from a shift no further off than this multiple of its eigenvalue, or digits would be lost. */
const FURTHEST_SHIFT = 100;
/** Nor further off than this multiple of the distance to a known mode, whose round-off would swamp it. */
const FURTHEST_BESIDE_KNOWN = 1e12;
/** How much of the way to the next eigenvalue a new shift goes, tried in turn. */
const ADVANCES = [0.9, 0.63, 0.31, 0.07];
/** The Sturm check is made this far below the last eigenvalue, relatively. */
const STURM_MARGIN = 1e-9;
const MAX_IDLE_RUNS = 40;

/** K and M on one pattern, and what their modes are found with. */
export interface ModeProblem {
  readonly pattern: SparsePattern;
  readonly stiffness: Float64Array;
  readonly mass: Float64Array;
  /** Any solver of the pattern. A twin of it does the work, so its own factors stay. */
  readonly solver: LinearSolver;
  readonly heap: Heap | undefined;
  readonly poll: () => void;
}

/**
 * The `count` algebraically lowest modes, or all that are finite if those are fewer. M may be semidefinite, and K
 * indefinite or singular. Throws a ModeEquationError for an equation that makes the problem meaningless.
 */
export function lowestModes({ pattern, stiffness, mass, solver, heap, poll }: ModeProblem, count: number): Modes {
  if (count < 1) return { values: [], vectors: [] };
  const [twin, arena] = [solver.twin(heap), new Arena(heap)];
  try {
    const pencil = new Pencil(pattern, stiffness, mass, poll, twin, arena);
    const search = new Search(pencil, arena);
    search.findLowest(count);
    const [values, vectors] = [search.values.slice(0, count), search.vectors.slice(0, count)];
    orient(values, vectors, pencil.mass.diagonal);
    return { values, vectors };
  } finally {
    twin.release();
    arena.release();
  }
}

/** The `count` highest finite modes, also ascending. */
export function highestModes(problem: ModeProblem, count: number): Modes {
  const { values, vectors } = lowestModes({ ...problem, stiffness: problem.stiffness.map((k) => -k) }, count);
  return { values: values.map((value) => -value).reverse(), vectors: vectors.reverse() };
}

/** Collects modes in Lanczos runs from a rising shift, below which no mode is ever left unfound. */
class Search {
  readonly values: number[] = [];
  readonly vectors: Float64Array[] = [];
  /** The modes in the order of finding, over the equations with mass and over all. */
  private readonly known: Basis;
  private readonly wholeKnown: Basis;
  private shift: number;
  private runs = 0;

  constructor(
    private readonly pencil: Pencil,
    arena: Arena,
  ) {
    this.known = new Basis(arena, pencil.mass.size);
    this.wholeKnown = new Basis(arena, pencil.mass.diagonal.length);
    this.shift = pencil.firstShift;
  }

  /** One run sees a repeated root only once, so runs go on until a Sturm count shows that nothing was skipped. */
  findLowest(count: number): void {
    if (!this.findMore(count)) return;
    for (;;) {
      const [bound, missing] = this.check(count - 1);
      const before = this.foundBelow(bound);
      // A fresh run that finds nothing below the bound overrules a count blurred by round-off.
      if (missing <= 0 || !this.findMore(Math.min(missing, count)) || this.foundBelow(bound) === before) return;
    }
  }

  /** False if the finite modes ran out first. */
  private findMore(count: number): boolean {
    const goal = this.values.length + count;
    let stuck = false;
    for (let idle = 0; this.values.length < goal;) {
      const found = this.values.length;
      const run = lanczos(this.pencil, this.shift, this.known, goal - found, this.runs++);
      if (run === undefined) return false;
      const next = this.accept(run, stuck);
      idle = this.values.length > found ? 0 : idle + 1;
      demand(idle < MAX_IDLE_RUNS, `the eigenvalue iteration stopped converging after ${found} modes`);
      if (this.values.length < goal && next !== undefined) stuck = !this.advance(next) && idle > 0;
    }
    return true;
  }

  /** Keeps a run's modes, and returns a bound on the first that it did not keep. */
  private accept({ converged, next }: Run, atAnyDistance: boolean): number | undefined {
    const { pencil, shift, values, vectors, known, wholeKnown } = this;
    const nearestKnown = values.reduce((least, value) => Math.min(least, Math.abs(value - shift)), Infinity);
    for (const { value, vector } of converged) {
      const reach = Math.min(
        FURTHEST_SHIFT * Math.max(Math.abs(value), pencil.clearance),
        FURTHEST_BESIDE_KNOWN * nearestKnown,
      );
      if (value - shift > reach && !atAnyDistance) return value;
      // One more solution gives the massless equations their static values.
      const mode = new Float64Array(pencil.apply(shift, vector));
      const moving = pencil.mass.gather(mode);
      const length = pencil.mass.orthonormalise(moving, known, (weights) => wholeKnown.subtract(mode, weights));
      if (length === 0) continue;
      for (let i = 0; i < mode.length; i++) mode[i] /= length;
      known.push(moving);
      wholeKnown.push(mode);
      const place = this.foundBelow(value);
      values.splice(place, 0, value);
      vectors.splice(place, 0, mode);
    }
    return next;
  }

  private advance(next: number): boolean {
    const shifts = ADVANCES.map((part) => this.shift + part * (next - this.shift));
    const safe = shifts.find((shift) => this.pencil.countBelow(shift) === this.foundBelow(shift));
    this.shift = safe ?? this.shift;
    return safe !== undefined;
  }

  /** A bound just below a mode, and how many modes below it are unfound: 1 if only another run can tell. */
  private check(last: number): [bound: number, missing: number] {
    const { pencil } = this;
    const value = this.values[last];
    const bound = value - STURM_MARGIN * Math.abs(value) - 16 * pencil.roundOffIn(this.vectors[last]);
    if (bound <= this.shift) return [bound, 0];
    const below = pencil.countBelow(bound);
    return [bound, below === undefined || below < 0 ? 1 : below - this.foundBelow(bound)];
  }

  private foundBelow(bound: number): number {
    return this.values.filter((value) => value < bound).length;
  }
}
