import type { Domain } from '../domain/domain.js';
import type { Node } from '../domain/node.js';
import type { Element } from '../elements/element.js';
import type { Assembler } from './assembler.js';
import { BlockMatrix } from './block-matrix.js';
import { addModalForces } from './modal-damping.js';

/** A node's degrees of freedom, as places in the domain's vectors. */
export function nodeDofs(node: Node): Int32Array {
  return new Int32Array(node.ndf).map((_, d) => node.offset + d);
}

/** The mass and the Rayleigh damping of a domain. Element e is the assembler's block e, and the nodes follow. */
export class Dynamics {
  readonly mass: BlockMatrix;
  /** The part of the damping that never changes. */
  readonly constantDamping: BlockMatrix;
  /** The part that is proportional to the last committed stiffness. */
  readonly committedDamping: BlockMatrix;
  /** Each element's factor on its current stiffness; 0 for a linear one, whose share is constant. */
  readonly currentFactors: Float64Array;
  private dampedByCurrent: number[] = [];
  private dampedByCommitted: number[] = [];
  private readonly withDampers: readonly Element[];

  constructor(
    private readonly domain: Domain,
    private readonly elements: readonly Element[],
    assembler: Assembler,
  ) {
    this.mass = new BlockMatrix(assembler);
    this.constantDamping = new BlockMatrix(assembler);
    this.committedDamping = new BlockMatrix(assembler);
    this.currentFactors = new Float64Array(elements.length);
    this.withDampers = elements.filter((element) => element.hasDamper);
  }

  /** Assembles what depends on constants alone. */
  assemble(): void {
    const { domain, elements, mass, constantDamping } = this;
    mass.clear();
    constantDamping.clear();
    this.committedDamping.clear();
    this.currentFactors.fill(0);
    this.dampedByCurrent = [];
    this.dampedByCommitted = [];
    elements.forEach((element, e) => {
      const { matrix } = domain.bench(element);
      const { dofs, takesRayleigh, linear } = element;
      const { alphaM, betaK, betaKinit, betaKcomm } = element.rayleigh;
      if (element.mass(matrix)) {
        mass.add(e, dofs, matrix, 1);
        if (takesRayleigh) constantDamping.add(e, dofs, matrix, alphaM);
      }
      if (!takesRayleigh) return;
      const onInitial = linear ? betaK + betaKinit + betaKcomm : betaKinit;
      if (onInitial !== 0) {
        element.initialTangent(matrix);
        constantDamping.add(e, dofs, matrix, onInitial);
      }
      if (linear) return;
      this.currentFactors[e] = betaK;
      if (betaK !== 0) this.dampedByCurrent.push(e);
      if (betaKcomm !== 0) this.dampedByCommitted.push(e);
    });
    domain.nodes.all().forEach((node, i) => {
      if (node.mass.every((value) => value === 0)) return;
      const matrix = new Float64Array(node.ndf * node.ndf);
      node.mass.forEach((value, d) => (matrix[d * (node.ndf + 1)] = value));
      const dofs = nodeDofs(node);
      mass.add(elements.length + i, dofs, matrix, 1);
      constantDamping.add(elements.length + i, dofs, matrix, node.rayleigh.alphaM);
    });
  }

  /** Takes the present stiffness as the committed one. Call it before a step has moved anything. */
  beginStep(): void {
    this.committedDamping.clear();
    for (const e of this.dampedByCommitted) {
      const element = this.elements[e];
      const { matrix } = this.domain.bench(element);
      element.restoringTangent(matrix);
      this.committedDamping.add(e, element.dofs, matrix, element.rayleigh.betaKcomm);
    }
  }

  /** forces += scale · (C v and the forces of the elements' dampers), over degrees of freedom. */
  addDampingForces(v: Float64Array, scale: number, forces: Float64Array): void {
    this.constantDamping.addProduct(v, scale, forces);
    this.committedDamping.addProduct(v, scale, forces);
    for (const e of this.dampedByCurrent) {
      const element = this.elements[e];
      const { dofs } = element;
      const { matrix } = this.domain.bench(element);
      element.restoringTangent(matrix);
      for (let i = 0, k = 0; i < dofs.length; i++) {
        let sum = 0;
        for (let j = 0; j < dofs.length; j++) sum += matrix[k++] * v[dofs[j]];
        forces[dofs[i]] += scale * this.currentFactors[e] * sum;
      }
    }
    for (const element of this.withDampers) {
      const { vector } = this.domain.bench(element);
      element.damperForce(vector);
      for (let i = 0; i < vector.length; i++) forces[element.dofs[i]] += scale * vector[i];
    }
    addModalForces(this.domain, v, scale, forces);
  }
}
