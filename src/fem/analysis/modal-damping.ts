// Modal damping after Wilson and Penzien: C = Σ 2 ξ ω (M φ)(M φ)ᵀ. The matrix is full, so it is never formed.
import { invert } from '../../numerics/linear/dense.js';
import { addScaled, dot, same } from '../../numerics/vector.js';
import type { Domain } from '../domain/domain.js';
import type { Mode } from '../domain/modes.js';
import type { Equations } from './equations.js';

/** 2 ξ ω of a mode, counted from 0. */
function coefficient({ modalDamping, modes }: Domain, i: number): number {
  const { eigenvalue } = modes[i];
  return eigenvalue > 0 && eigenvalue < Infinity ? 2 * (modalDamping?.ratios[i] ?? 0) * Math.sqrt(eigenvalue) : 0;
}

function dampedCount({ modalDamping, modes }: Domain): number {
  return modalDamping ? Math.min(modalDamping.ratios.length, modes.length) : 0;
}

/** forces += scale · C v, over degrees of freedom. */
export function addModalForces(domain: Domain, v: Float64Array, scale: number, forces: Float64Array): void {
  for (let i = 0, count = dampedCount(domain); i < count; i++) {
    const { inertia } = domain.modes[i];
    const factor = scale * coefficient(domain, i) * dot(inertia, v);
    for (let dof = 0; dof < inertia.length; dof++) forces[dof] += factor * inertia[dof];
  }
}

/**
 * Turns a solution for a matrix A into that for A + U D Uᵀ, by Woodbury's identity. U holds the damped modes' M φ and
 * D their weighted coefficients: x − Z (I + D Uᵀ Z)⁻¹ D Uᵀ x, with Z = A⁻¹ U.
 */
export class ModalCorrection {
  private active = false;
  private modes: readonly Mode[] | undefined;
  private u: Float64Array[] = [];
  private z: Float64Array[] = [];
  /** The A for which `z` holds. */
  private matrix = new Float64Array(0);
  private d = new Float64Array(0);
  private capacitance = new Float64Array(0);
  private inverse = new Float64Array(0);
  private projection = new Float64Array(0);

  constructor(private readonly equations: Equations) {}

  /** Follows each factorisation. `weight` is that of the damping in the matrix. */
  prepare(weight: number): void {
    const { domain } = this.equations;
    const n = dampedCount(domain);
    this.active = n > 0 && weight !== 0 && domain.modalDamping?.inMatrix === true;
    if (!this.active) return;
    if (this.modes !== domain.modes || this.u.length !== n || this.equations.numbering.moving) this.allocate(n);
    this.solveForModes();
    const { u, z, d, capacitance } = this;
    for (let i = 0; i < n; i++) {
      d[i] = weight * coefficient(domain, i);
      for (let j = 0; j < n; j++) capacitance[i * n + j] = Number(i === j) + d[i] * dot(u[i], z[j]);
    }
    this.active = invert(capacitance, this.inverse, n);
  }

  apply(x: Float64Array): void {
    if (!this.active) return;
    const { u, z, d, inverse, projection } = this;
    const n = u.length;
    for (let i = 0; i < n; i++) projection[i] = d[i] * dot(u[i], x);
    for (let i = 0; i < n; i++) {
      let sum = 0;
      for (let j = 0; j < n; j++) sum += inverse[i * n + j] * projection[j];
      addScaled(x, -sum, z[i]);
    }
  }

  private allocate(n: number): void {
    const { domain, numbering, size, matrix } = this.equations;
    this.modes = domain.modes;
    this.u = domain.modes.slice(0, n).map(({ inertia }) => {
      const reduced = new Float64Array(size);
      numbering.reduce(inertia, reduced);
      return reduced;
    });
    this.z = this.u.map(() => new Float64Array(size));
    this.matrix = new Float64Array(matrix.length).fill(NaN);
    [this.d, this.projection] = [new Float64Array(n), new Float64Array(n)];
    [this.capacitance, this.inverse] = [new Float64Array(n * n), new Float64Array(n * n)];
  }

  private solveForModes(): void {
    const { matrix, solver } = this.equations;
    if (same(matrix, this.matrix)) return;
    this.matrix.set(matrix);
    for (let i = 0; i < this.u.length; i++) {
      this.z[i].set(this.u[i]);
      solver.solve(this.z[i]);
    }
  }
}
