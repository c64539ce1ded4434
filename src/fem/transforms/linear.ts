import type { Site } from '../component.js';
import type { Vector3 } from '../elements/axes.js';
import type { Member } from '../elements/chord.js';
import { Transform, type TransformDefinition } from './transform.js';

/** Small displacements: compatibility and equilibrium are those of the undeformed member. */
export class LinearTransform extends Transform {
  constructor(site: Site, member: Member, definition: TransformDefinition, ownSlots = 0) {
    super(site, member, definition, ownSlots);
  }

  update(u: Float64Array): boolean {
    const { compatibility: A, trial, size } = this;
    if (size === 3) {
      const dx = u[3] - u[0];
      const dy = u[4] - u[1];
      const first = u[2];
      const second = u[5];
      trial[0] = A[3] * dx + A[4] * dy + A[2] * first + A[5] * second;
      trial[1] = A[9] * dx + A[10] * dy + A[8] * first + A[11] * second;
      trial[2] = A[15] * dx + A[16] * dy + A[14] * first + A[17] * second;
      return true;
    }
    // The two nodes' terms are paired, so that a large rigid translation cancels before it meets the rest.
    for (let r = 0, k = 0; r < 6; r++, k += 12) {
      let sum = 0;
      for (let d = 0; d < 6; d++) sum += A[k + d] * u[d] + A[k + 6 + d] * u[6 + d];
      trial[r] = sum;
    }
    return true;
  }

  force(q: Float64Array, out: Float64Array): void {
    const { compatibility: A } = this;
    if (this.size === 3) {
      const N = q[0];
      const Mi = q[1];
      const Mj = q[2];
      out[0] = 0 - (out[3] = A[3] * N + A[9] * Mi + A[15] * Mj);
      out[1] = 0 - (out[4] = A[4] * N + A[10] * Mi + A[16] * Mj);
      out[2] = A[2] * N + A[8] * Mi + A[14] * Mj;
      out[5] = A[5] * N + A[11] * Mi + A[17] * Mj;
      return;
    }
    for (let j = 0; j < 12; j++) {
      out[j] =
        A[j] * q[0] + A[12 + j] * q[1] + A[24 + j] * q[2] + A[36 + j] * q[3] + A[48 + j] * q[4] + A[60 + j] * q[5];
    }
  }

  tangent(kb: Float64Array, q: Float64Array, out: Float64Array): void {
    this.initialTangent(kb, out);
    this.addGeometricStiffness(q[0], out);
  }

  /** Adds what the axial force N contributes to the tangent. */
  addGeometricStiffness(_N: number, _out: Float64Array): void {}

  override get linear(): boolean {
    return true;
  }
}

/**
 * Linear compatibility, with the moment of the axial force about the drift of the ends added to equilibrium. As in
 * OpenSees, the tangent leaves out the change of that axial force, and so stays symmetric.
 */
export class PDeltaTransform extends LinearTransform {
  /** One row per transverse axis, which turns u into the drift along it. The drifts follow the basic deformations. */
  private readonly drifts: Float64Array;

  constructor(site: Site, member: Member, definition: TransformDefinition) {
    super(site, member, definition, definition.ndm - 1);
    this.drifts = site.pool.reals((definition.ndm - 1) * 2 * this.size);
  }

  protected override deriveFrom(axes: readonly Vector3[]): void {
    super.deriveFrom(axes);
    this.drifts.fill(0);
    for (let row = 0; row < this.definition.ndm - 1; row++) this.addRelativeMotion(axes[row + 1], 1, this.drifts, row);
  }

  override update(u: Float64Array): boolean {
    const { drifts, trial, size } = this;
    const n = 2 * size;
    for (let slot = size, k = 0; slot < trial.length; slot++, k += n) {
      let sum = 0;
      for (let j = 0; j < n; j++) sum += drifts[k + j] * u[j];
      trial[slot] = sum;
    }
    return super.update(u);
  }

  override force(q: Float64Array, out: Float64Array): void {
    super.force(q, out);
    this.addDriftShears(q[0], out);
  }

  /** Adds the couple of shears that balances an axial force about the drifts. */
  addDriftShears(N: number, out: Float64Array): void {
    const { drifts, trial, size } = this;
    const n = 2 * size;
    for (let slot = size, k = 0; slot < trial.length; slot++, k += n) {
      const shear = (N * trial[slot]) / this.length;
      for (let j = 0; j < n; j++) out[j] += shear * drifts[k + j];
    }
  }

  override addGeometricStiffness(N: number, out: Float64Array): void {
    const { drifts } = this;
    const n = 2 * this.size;
    const stiffness = N / this.length;
    for (let k = 0; k < drifts.length; k += n) {
      for (let i = 0; i < n; i++) {
        const factor = stiffness * drifts[k + i];
        if (factor !== 0) for (let j = 0; j < n; j++) out[i * n + j] += factor * drifts[k + j];
      }
    }
  }

  override get linear(): boolean {
    return false;
  }
}
