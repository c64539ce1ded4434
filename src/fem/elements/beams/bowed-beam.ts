// A force-based beam in equilibrium on its deflected shape, by the curvature-based displacement interpolation of
// Neuenhofer and Filippou. The deflections w integrate the polynomial through the sections' curvatures κ. Each moment
// gains N w, and the chord's extension gains ½ ∫ κ w.
import { demand } from '../../../base/errors.js';
import { invert, multiplyMatrices, solveInPlace } from '../../../numerics/linear/dense.js';
import { Linearisation, type Span } from './flexibility.js';
import { ForceBeam } from './force-beam.js';

/** Newton's method on all section deformations and basic forces at once, since the deflections couple the sections. */
class BowedLinearisation extends Linearisation {
  private readonly size = this.span.q.length;
  /** The count of section deformations. The basic forces follow them among the unknowns. */
  private readonly count = this.corrections.length;
  private readonly n = this.count + this.size;
  /** The section of each deformation, and its place in that section. */
  private readonly entries = this.span.sections.flatMap((section, i) =>
    section.resultants.map((resultant, r) => ({ section, i, r, resultant })),
  );
  /** The deflection at each curvature's place, from all deformations. */
  private readonly influence = new Float64Array(this.count * this.count);
  private readonly jacobian = new Float64Array(this.n * this.n);
  /** By rows: the residual, and then a unit change of each basic deformation. */
  private readonly sides = new Float64Array(this.n * (this.size + 1));

  override derive(length: number): void {
    const { entries, count, influence } = this;
    const xi = [...this.span.xi];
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
      demand(!row.resultant.startsWith('V'), `section ${row.section.definition.tag} has shear, which it cannot take`);
      entries.forEach((column, b) => {
        const bends = row.resultant === column.resultant && row.resultant.startsWith('M');
        influence[a * count + b] = bends ? deflections[row.i * points + column.i] : 0;
      });
    });
  }

  solve(v: Float64Array, initial: boolean): boolean {
    const { q, kb, weights } = this.span;
    const { size, count, n, jacobian, sides, corrections, entries } = this;
    const columns = size + 1;
    this.linearise(v, initial);
    if (!solveInPlace(jacobian, sides, n, columns)) return false;
    for (let r = 0; r < size; r++) {
      q[r] += sides[(count + r) * columns];
      for (let c = 0; c < size; c++) kb[r * size + c] = sides[(count + r) * columns + 1 + c];
    }
    this.error = this.work = 0;
    for (let a = 0; a < count; a++) {
      const { section, i, r } = entries[a];
      const { trial, order, initialTangent } = section;
      corrections[a] = sides[a * columns];
      this.error += Math.abs(weights[i] * initialTangent[r * (order + 1)]) * corrections[a] ** 2;
      this.work += Math.abs(weights[i] * trial[r] * trial[order + r]);
    }
    return true;
  }

  /** The rows are each section's equilibrium, and then compatibility. Initial tangents leave the deflections out. */
  private linearise(v: Float64Array, initial: boolean): void {
    const { q, weights, interpolations } = this.span;
    const { size, count, n, entries, influence, jacobian, sides, loadForces } = this;
    const columns = size + 1;
    const bowing = initial ? 0 : 1;
    jacobian.fill(0);
    sides.fill(0);
    for (let c = 0; c < size; c++) {
      sides[(count + c) * columns] = v[c];
      sides[(count + c) * columns + 1 + c] = 1;
    }
    if (size === 6) sides[(n - 1) * columns] -= (jacobian[n * n - 1] = this.torsionalFlexibility) * q[5];
    for (let a = 0; a < count; a++) {
      const { section, i, r } = entries[a];
      const { trial, order } = section;
      const tangent = initial ? section.initialTangent : section.tangent;
      let w = 0;
      for (let b = 0; b < count; b++) {
        const share = influence[a * count + b];
        w += share * entries[b].section.trial[entries[b].r];
        jacobian[a * n + b] -= bowing * q[0] * share;
        jacobian[count * n + b] += (bowing * weights[i] * trial[r] * share) / 2;
      }
      for (let c = 0; c < order; c++) jacobian[a * n + a - r + c] += tangent[r * order + c];
      sides[a * columns] = loadForces[a] + q[0] * w - trial[order + r];
      sides[count * columns] -= (weights[i] * trial[r] * w) / 2;
      jacobian[a * n + count] -= bowing * w;
      jacobian[count * n + a] += (bowing * weights[i] * w) / 2;
      for (let c = 0; c < size; c++) {
        const b = interpolations[i][r * size + c];
        sides[a * columns] += b * q[c];
        sides[(count + c) * columns] -= weights[i] * b * trial[r];
        jacobian[a * n + count + c] -= b;
        jacobian[(count + c) * n + a] += weights[i] * b;
      }
    }
  }
}

export class BowedBeam extends ForceBeam {
  protected override get secondOrder(): boolean {
    return true;
  }

  protected override linearisation(span: Span): Linearisation {
    return new BowedLinearisation(span);
  }
}
