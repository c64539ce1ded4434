import { type Kernel, kernel } from '../../../kernels/kernel.js';
import type { Task } from '../../../kernels/subset.js';
import { KernelTask } from '../../../kernels/task.js';
import { type Component, keyword, type Path, type Response, type Target } from '../../component.js';
import type { Uniaxial, UniaxialMaterial } from '../../materials/uniaxial/uniaxial.js';
import { Element, type ElementPlace, Job } from '../element.js';
import { computed, joined, matrixLabels, numbered } from '../responses.js';
import { addSpringForce, addSpringMatrix, springJob, type SpringRows, type Springs } from './spring-kernel.js';

const springsKernel = kernel('springs', springJob);

/**
 * An element of uniaxial laws, each strained by a fixed combination of the degrees of freedom. A subclass that gives it
 * a state keeps the displacements at the start of that.
 */
export abstract class SpringElement<C extends object = object> extends Element<C> {
  readonly materials: readonly Uniaxial[];
  /** What each law's stress is multiplied by: 1 for a spring, the volume for a fibre. */
  protected readonly weights: Float64Array;
  protected readonly kernel = new KernelTask(this.kernelType(), this.site.pool);
  private readonly springRows: SpringRows;

  constructor(place: ElementPlace, constants: C, materials: readonly UniaxialMaterial[], stateSize = 0) {
    super(place, constants, stateSize);
    const { pool } = place.site;
    const [count, size] = [materials.length, this.dofs.length];
    this.materials = materials.map((material) => material.create(place.site));
    this.weights = pool.reals(count).fill(1);
    const [counts, columns] = [pool.integers(count), pool.integers(count * size)];
    this.springRows = { size, counts, columns, factors: pool.reals(count * size) };
  }

  override children(): readonly Component[] {
    return this.materials;
  }

  override derive(): void {
    this.bind();
  }

  bind(): void {
    this.kernel.bind(this.record());
  }

  override get task(): Task | undefined {
    return this.kernel;
  }

  update(u: Float64Array, v: Float64Array): boolean {
    return this.performUpdate(this.kernel, u, v);
  }

  force(out: Float64Array): void {
    this.perform(this.kernel, Job.Force, out);
  }

  tangent(out: Float64Array): void {
    this.perform(this.kernel, Job.Tangent, out);
  }

  initialTangent(out: Float64Array): void {
    this.matrix(false, out);
  }

  override damping(out: Float64Array): void {
    this.matrix(true, out);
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

  /** A subclass with a kernel of its own also gives the record of that. */
  protected kernelType(): Kernel<Springs> {
    return springsKernel;
  }

  protected record(): Springs {
    const { size, counts, columns, factors } = this.springRows;
    const { weights, viscous, trial } = this;
    const laws = this.materials.map((law) => ({ task: law.task, trial: law.trial }));
    return { size, counts, columns, factors, laws, weights, viscous, u: trial.length > 0 ? trial : undefined };
  }

  /** Writes the nodal forces of one force in each spring. */
  protected distribute(forces: Float64Array, out: Float64Array): void {
    out.fill(0);
    for (let s = 0; s < forces.length; s++) addSpringForce(this.springRows, s, forces[s], out);
  }

  /** The law that `material i` names. */
  protected numberedMaterial(i: number): Uniaxial | undefined {
    return this.materials[i - 1];
  }

  /** Gives spring s its factor on each degree of freedom. */
  protected setRow(s: number, row: ArrayLike<number>): void {
    const { size: n, counts, columns, factors } = this.springRows;
    let count = 0;
    for (let d = 0; d < n; d++) {
      if (row[d] === 0) continue;
      columns[s * n + count] = d;
      factors[s * n + count++] = row[d];
    }
    counts[s] = count;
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

  private matrix(isViscous: boolean, out: Float64Array): void {
    const { materials, weights, springRows } = this;
    for (let k = 0; k < springRows.size * springRows.size; k++) out[k] = 0;
    for (let s = 0; s < materials.length; s++) {
      const slope = isViscous ? materials[s].dampingTangent() : materials[s].initialTangent();
      addSpringMatrix(springRows, s, weights[s] * slope, out);
    }
  }
}

/** The spellings that springs and links accept. */
export const DEFORMATION = /^(defo|deformations?|basicDeformations?|basicDisplacements?)$/;
export const DEFORMATION_AND_FORCE = /^(defo|deformations?)ANDforces?$/;
