// A force-based beam in equilibrium on its deflected shape, by the curvature-based displacement interpolation of
// Neuenhofer and Filippou. The deflections w integrate the polynomial through the sections' curvatures κ. Each moment
// gains N w, and the chord's extension gains ½ ∫ κ w.
import { demand } from '../../../base/errors.js';
import type { Task } from '../../../kernels/subset.js';
import { invert, multiplyMatrices, solveInPlace } from '../../../numerics/linear/dense.js';
import type { Section } from '../../sections/section.js';
import { Work } from '../../transforms/frame.js';
import { Iteration, Room, TWIST_PER_TORQUE } from './flexibility.js';
import { ForceBeam } from './force-beam.js';
import { FIRST_ROOM } from './force-kernel.js';
import { type BeamPoint, interpolate, Shape } from './points.js';

/** One deformation of one section. */
interface Entry {
  readonly section: Section;
  readonly point: BeamPoint;
  /** The point's place along the beam, and the deformation's in the section. */
  readonly i: number;
  readonly r: number;
  /** Its row of B. */
  readonly row: Float64Array;
}

/** Newton's method on all section deformations and basic forces at once, since the deflections couple the sections. */
class BowedLinearisation implements Task {
  private readonly entries: readonly Entry[];
  /** The count of section deformations. The basic forces follow them among the unknowns. */
  private readonly count: number;
  private readonly n: number;
  /** The deflection at each curvature's place, from all deformations. */
  private readonly influence: Float64Array;
  private readonly jacobian: Float64Array;
  /** By rows: the residual, and then a unit change of each basic deformation. */
  private readonly sides: Float64Array;

  constructor(
    sections: readonly Section[],
    private readonly points: readonly BeamPoint[],
    private readonly size: number,
    private readonly numbers: Float64Array,
  ) {
    this.entries = sections.flatMap((section, i) =>
      section.resultants.map((_, r) => ({ section, point: points[i], i, r, row: new Float64Array(size) })),
    );
    this.count = this.entries.length;
    this.n = this.count + size;
    this.influence = new Float64Array(this.count * this.count);
    this.jacobian = new Float64Array(this.n * this.n);
    this.sides = new Float64Array(this.n * (size + 1));
  }

  derive(length: number): void {
    const { entries, count, influence } = this;
    const xi = this.points.map(({ shape }) => shape[Shape.Xi]);
    const points = xi.length;
    const table = (f: (x: number, k: number) => number): Float64Array =>
      Float64Array.from(xi.flatMap((x) => xi.map((_, k) => f(x, k))));
    const coefficients = table(() => 0);
    demand(
      invert(
        table((x, k) => x ** k),
        coefficients,
        points,
      ),
      'its integration points must differ',
    );
    const twiceIntegrated = table((x, k) => (length * length * (x ** (k + 2) - x)) / ((k + 1) * (k + 2)));
    const deflections = table(() => 0);
    multiplyMatrices(twiceIntegrated, coefficients, deflections, points, points, points);
    entries.forEach((row, a) => {
      const resultant = row.section.resultants[row.r];
      demand(!resultant.startsWith('V'), `section ${row.section.definition.tag} has shear, which it cannot take`);
      const forces = new Float64Array(row.point.order);
      for (let c = 0; c < this.size; c++) {
        interpolate(row.point, new Float64Array(6).fill(1, c, c + 1), forces);
        row.row[c] = forces[row.r];
      }
      entries.forEach((column, b) => {
        const bends = resultant === column.section.resultants[column.r] && resultant.startsWith('M');
        influence[a * count + b] = bends ? deflections[row.i * points + column.i] : 0;
      });
    });
  }

  run(initial: number, work: Float64Array): boolean {
    const { size, count, n, jacobian, sides, entries } = this;
    const columns = size + 1;
    this.linearise(initial === 1, work);
    if (!solveInPlace(jacobian, sides, n, columns)) return false;
    for (let r = 0; r < size; r++) {
      work[Work.Forces + r] += sides[(count + r) * columns];
      for (let c = 0; c < size; c++) work[Work.Stiffness + r * size + c] = sides[(count + r) * columns + 1 + c];
    }
    work[Iteration.Error] = work[Iteration.Energy] = 0;
    for (let a = 0; a < count; a++) {
      const { point, r } = entries[a];
      const { state, order, initialTangent, room, shape } = point;
      const correction = (work[room + Room.Correction * order + r] = sides[a * columns]);
      work[Iteration.Error] += Math.abs(shape[Shape.Weight] * initialTangent[r * (order + 1)]) * correction ** 2;
      work[Iteration.Energy] += Math.abs(shape[Shape.Weight] * state[r] * state[order + r]);
    }
    return true;
  }

  /** The rows are each section's equilibrium, and then compatibility. Initial tangents leave the deflections out. */
  private linearise(initial: boolean, work: Float64Array): void {
    const { size, count, n, entries, influence, jacobian, sides } = this;
    const q = work.subarray(Work.Forces);
    const columns = size + 1;
    const bowing = initial ? 0 : 1;
    jacobian.fill(0);
    sides.fill(0);
    for (let c = 0; c < size; c++) {
      sides[(count + c) * columns] = work[Iteration.Aim + c];
      sides[(count + c) * columns + 1 + c] = 1;
    }
    if (size === 6) sides[(n - 1) * columns] -= (jacobian[n * n - 1] = this.numbers[TWIST_PER_TORQUE]) * q[5];
    for (let a = 0; a < count; a++) {
      const { section, point, r, row } = entries[a];
      const { trial, order } = section;
      const weight = point.shape[Shape.Weight];
      const tangent = initial ? section.initialTangent : section.tangent;
      let w = 0;
      for (let b = 0; b < count; b++) {
        const share = influence[a * count + b];
        w += share * entries[b].section.trial[entries[b].r];
        jacobian[a * n + b] -= bowing * q[0] * share;
        jacobian[count * n + b] += (bowing * weight * trial[r] * share) / 2;
      }
      for (let c = 0; c < order; c++) jacobian[a * n + a - r + c] += tangent[r * order + c];
      sides[a * columns] = work[point.room + Room.LoadForces * order + r] + q[0] * w - trial[order + r];
      sides[count * columns] -= (weight * trial[r] * w) / 2;
      jacobian[a * n + count] -= bowing * w;
      jacobian[count * n + a] += (bowing * weight * w) / 2;
      for (let c = 0; c < size; c++) {
        const b = row[c];
        sides[a * columns] += b * q[c];
        sides[(count + c) * columns] -= weight * b * trial[r];
        jacobian[a * n + count + c] -= b;
        jacobian[(count + c) * n + a] += weight * b;
      }
    }
  }
}

export class BowedBeam extends ForceBeam {
  private readonly bowing = new BowedLinearisation(this.sections, this.points(FIRST_ROOM), this.size, this.numbers);

  protected override get secondOrder(): boolean {
    return true;
  }

  protected override get linearisation(): Task {
    return this.bowing;
  }

  protected override deriveInitialStiffness(): void {
    this.bowing.derive(this.transform.length);
    super.deriveInitialStiffness();
  }
}
