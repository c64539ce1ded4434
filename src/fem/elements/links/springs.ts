import { type Component, keyword, type Path, type Response, type Target } from '../../component.js';
import { Point, type Uniaxial, type UniaxialMaterial } from '../../materials/uniaxial/uniaxial.js';
import { Element, type ElementPlace } from '../element.js';
import { computed, joined, matrixLabels, numbered } from '../responses.js';

const enum Slope {
  Present,
  Initial,
  Viscous,
}

/** An element of uniaxial laws, each strained by a fixed combination of the degrees of freedom. */
export abstract class SpringElement<C extends object = object> extends Element<C> {
  readonly materials: readonly Uniaxial[];
  /** What each law's stress is multiplied by: 1 for a spring, the volume for a fibre. */
  protected readonly weights: Float64Array;
  /** Spring s has `counts[s]` terms from s × n: a degree of freedom and its factor. Zeros are left out. */
  private readonly counts: Int32Array;
  private readonly columns: Int32Array;
  private readonly factors: Float64Array;

  constructor(place: ElementPlace, constants: C, materials: readonly UniaxialMaterial[], stateSize = 0) {
    super(place, constants, stateSize);
    this.materials = materials.map((material) => material.create(place.site));
    this.weights = this.site.pool.reals(materials.length).fill(1);
    this.counts = this.site.pool.integers(materials.length);
    this.columns = this.site.pool.integers(materials.length * this.dofs.length);
    this.factors = this.site.pool.reals(this.columns.length);
  }

  override children(): readonly Component[] {
    return this.materials;
  }

  update(u: Float64Array, v: Float64Array): boolean {
    const { materials, counts, columns, factors } = this;
    const n = this.dofs.length;
    for (let s = 0; s < materials.length; s++) {
      let strain = 0;
      let rate = 0;
      for (let k = s * n, end = k + counts[s]; k < end; k++) {
        strain += factors[k] * u[columns[k]];
        rate += factors[k] * v[columns[k]];
      }
      materials[s].strainTo(strain, rate);
    }
    return true;
  }

  force(out: Float64Array): void {
    const { materials, counts, columns, factors } = this;
    const n = this.dofs.length;
    for (let d = 0; d < n; d++) out[d] = 0;
    for (let s = 0; s < materials.length; s++) {
      const force = this.weights[s] * materials[s].trial[Point.Stress];
      for (let k = s * n, end = k + counts[s]; k < end; k++) out[columns[k]] += factors[k] * force;
    }
  }

  /** Writes the nodal forces of one force in each spring. */
  protected distribute(forces: Float64Array, out: Float64Array): void {
    const { counts, columns, factors } = this;
    const n = this.dofs.length;
    out.fill(0);
    for (let s = 0; s < forces.length; s++) {
      for (let k = s * n, end = k + counts[s]; k < end; k++) out[columns[k]] += factors[k] * forces[s];
    }
  }

  tangent(out: Float64Array): void {
    this.matrix(Slope.Present, out);
  }

  initialTangent(out: Float64Array): void {
    this.matrix(Slope.Initial, out);
  }

  override damping(out: Float64Array): void {
    this.matrix(Slope.Viscous, out);
  }

  override get viscous(): boolean {
    return this.materials.some((material) => material.viscous);
  }

  override get linear(): boolean {
    return this.materials.every((material) => material.linear);
  }

  override targets(path: Path): Target[] {
    const word = keyword(path[0]);
    if (word === 'materialTag') {
      return this.materials.flatMap((law) => (law.material.tag === Number(path[1]) ? law.targets(path.slice(2)) : []));
    }
    if (word !== 'material') return super.targets(path);
    if (Number.isNaN(Number(path[1]))) return this.materials.flatMap((law) => law.targets(path.slice(1)));
    return this.numberedMaterial(Number(path[1]))?.targets(path.slice(2)) ?? [];
  }

  override response(path: Path): Response | undefined {
    if (keyword(path[0]) !== 'material') return super.response(path);
    return this.numberedMaterial(Number(path[1]))?.response(path.slice(2));
  }

  /** The law that `material i` names. */
  protected numberedMaterial(i: number): Uniaxial | undefined {
    return this.materials[i - 1];
  }

  /** Gives spring s its factor on each degree of freedom. */
  protected setRow(s: number, row: ArrayLike<number>): void {
    const n = this.dofs.length;
    let count = 0;
    for (let d = 0; d < n; d++) {
      if (row[d] === 0) continue;
      this.columns[s * n + count] = d;
      this.factors[s * n + count++] = row[d];
    }
    this.counts[s] = count;
  }

  /** The responses that list every spring, with these prefixes on the labels of deformations and of forces. */
  protected springResponse(name: string, ofDeformation: string, ofForce: string): Response | undefined {
    const { materials } = this;
    const each = (prefix: string, read: (law: Uniaxial, s: number) => number): Response =>
      computed(numbered(prefix, materials.length), () => materials.map(read));
    const deformations = each(ofDeformation, (law) => law.reportedStrain(0));
    const forces = each(ofForce, (law, s) => law.stress + (this.damper?.forces()[s] ?? 0));
    if (/^basicForces?$/.test(name)) return forces;
    if (DEFORMATION.test(name)) return deformations;
    if (DEFORMATION_AND_FORCE.test(name)) return joined([deformations, forces]);
    if (name === 'materials') return each('material', (law) => law.material.tag);
    if (name !== 'basicStiffness') return undefined;
    return computed(matrixLabels(deformations.labels), () =>
      materials.flatMap((law) => materials.map((other) => (other === law ? law.tangent : 0))),
    );
  }

  private matrix(slope: Slope, out: Float64Array): void {
    const { materials, counts, columns, factors } = this;
    const n = this.dofs.length;
    for (let k = 0; k < n * n; k++) out[k] = 0;
    for (let s = 0; s < materials.length; s++) {
      const law = materials[s];
      const modulus =
        slope === Slope.Present
          ? law.trial[Point.Tangent]
          : slope === Slope.Initial
            ? law.initialTangent()
            : law.dampingTangent();
      const stiffness = this.weights[s] * modulus;
      const end = s * n + counts[s];
      for (let i = s * n; i < end; i++) {
        for (let j = s * n; j < end; j++) out[columns[i] * n + columns[j]] += stiffness * (factors[i] * factors[j]);
      }
    }
  }
}

/** The spellings that springs and links accept. */
export const DEFORMATION = /^(defo|deformations?|basicDeformations?|basicDisplacements?)$/;
export const DEFORMATION_AND_FORCE = /^(defo|deformations?)ANDforces?$/;
