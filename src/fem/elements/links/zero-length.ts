import { demand } from '../../../base/errors.js';
import { type Component, keyword, type Path, type Response, type Target } from '../../component.js';
import type { Uniaxial, UniaxialMaterial } from '../../materials/uniaxial/uniaxial.js';
import { axesFrom, inSpace } from '../axes.js';
import { Element, type ElementPlace } from '../element.js';

export interface Spring {
  readonly material: UniaxialMaterial;
  /** 1 to 3 along the local axes, 4 to 6 about them. */
  readonly direction: number;
}

export interface Orientation {
  readonly x?: readonly number[];
  /** A vector in the local x-y plane. */
  readonly yp?: readonly number[];
}

/** Uncoupled springs between two nodes at one place. */
export class ZeroLength extends Element {
  private readonly materials: Uniaxial[];
  /** Row s turns the relative motion of the nodes into the deformation of spring s. */
  private readonly rows: Float64Array;
  private readonly ndf: number;

  constructor(
    place: ElementPlace,
    springs: readonly Spring[],
    { x = [1, 0, 0], yp = [-x[1], x[0], 0] }: Orientation,
    private readonly damped: boolean,
  ) {
    super(place, {}, 0);
    const [first, second] = place.nodes;
    const ndm = first.coordinates.length;
    const ndf = (this.ndf = first.ndf);
    demand(second.ndf === ndf, `nodes ${first.tag} and ${second.tag} differ in their degrees of freedom`);
    this.materials = springs.map(({ material }) => material.create(place.site));
    this.rows = new Float64Array(springs.length * ndf);
    const axes = axesFrom(inSpace(x), inSpace(yp));
    springs.forEach(({ direction }, s) => {
      const turns = direction > 3 || (ndm === 2 && direction === 3);
      const axis = axes[(direction - 1) % 3] ?? [];
      const row = !turns ? axis.slice(0, ndm) : ndm === 2 ? [0, 0, axis[2]] : [0, 0, 0, ...axis];
      const acts = direction <= 6 && row.length <= ndf && row.some((share) => Math.abs(share) > 0);
      demand(acts, `nodes with ${ndf} degrees of freedom in ${ndm}D have no direction ${direction}`);
      this.rows.set(row, s * ndf);
    });
  }

  override children(): readonly Component[] {
    return this.materials;
  }

  update(u: Float64Array, v: Float64Array): boolean {
    const { materials, rows, ndf } = this;
    for (let s = 0; s < materials.length; s++) {
      let deformation = 0;
      let rate = 0;
      for (let d = 0; d < ndf; d++) {
        deformation += rows[s * ndf + d] * (u[ndf + d] - u[d]);
        rate += rows[s * ndf + d] * (v[ndf + d] - v[d]);
      }
      materials[s].strainTo(deformation, rate);
    }
    return true;
  }

  force(out: Float64Array): void {
    const { materials, rows, ndf } = this;
    for (let d = 0; d < ndf; d++) {
      let sum = 0;
      for (let s = 0; s < materials.length; s++) sum += rows[s * ndf + d] * materials[s].stress;
      out[d] = -sum;
      out[ndf + d] = sum;
    }
  }

  tangent(out: Float64Array): void {
    this.matrix(out, (material) => material.tangent);
  }

  initialTangent(out: Float64Array): void {
    this.matrix(out, (material) => material.initialTangent());
  }

  override damping(out: Float64Array): void {
    this.matrix(out, (material) => material.dampingTangent());
  }

  override get viscous(): boolean {
    return this.materials.some((material) => material.viscous);
  }

  override get linear(): boolean {
    return this.materials.every((material) => material.linear);
  }

  override get takesRayleigh(): boolean {
    return this.damped;
  }

  override targets(path: Path): Target[] {
    if (keyword(path[0]) !== 'material') return super.targets(path);
    return this.materials[Number(path[1]) - 1]?.targets(path.slice(2)) ?? super.targets(path.slice(1));
  }

  override response(path: Path): Response | undefined {
    const { materials } = this;
    const of = (prefix: string, read: (material: Uniaxial) => number): Response => ({
      labels: materials.map((_, s) => `${prefix}${s + 1}`),
      read: () => materials.map(read),
    });
    switch (path[0]) {
      case 'basicForce':
      case 'basicForces':
      case 'localForce':
      case 'localForces':
        return of('P', (material) => material.stress);
      case 'deformation':
      case 'deformations':
      case 'basicDeformation':
        return of('e', (material) => material.strain);
      case 'material':
        return materials[Number(path[1]) - 1]?.response(path.slice(2));
      default:
        return super.response(path);
    }
  }

  private matrix(out: Float64Array, slope: (material: Uniaxial) => number): void {
    const { materials, rows, ndf } = this;
    const n = 2 * ndf;
    for (let k = 0; k < out.length; k++) out[k] = 0;
    for (let s = 0; s < materials.length; s++) {
      const k = slope(materials[s]);
      for (let i = 0; i < ndf; i++) {
        if (rows[s * ndf + i] === 0) continue;
        for (let j = 0; j < ndf; j++) {
          const entry = rows[s * ndf + i] * k * rows[s * ndf + j];
          out[i * n + j] += entry;
          out[(ndf + i) * n + ndf + j] += entry;
          out[i * n + ndf + j] -= entry;
          out[(ndf + i) * n + j] -= entry;
        }
      }
    }
  }
}
