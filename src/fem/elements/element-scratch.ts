import type { Kinematics } from '../domain/motion.js';
import type { Element } from './element.js';

/** Scratch arrays for elements with one count of degrees of freedom. */
export class ElementScratch {
  readonly u: Float64Array;
  readonly v: Float64Array;
  readonly vector: Float64Array;
  readonly matrix: Float64Array;

  constructor(n: number) {
    this.u = new Float64Array(n);
    this.v = new Float64Array(n);
    this.vector = new Float64Array(n);
    this.matrix = new Float64Array(n * n);
  }

  /** Hands an element its share of the nodes' motion. */
  update(element: Element, motion: Kinematics, viscous: boolean): boolean {
    const { dofs, birth } = element;
    const { u, v } = this;
    const all = motion.u;
    for (let i = 0; i < dofs.length; i++) u[i] = all[dofs[i]];
    if (birth) for (let i = 0; i < dofs.length; i++) u[i] -= birth[i];
    if (viscous) for (let i = 0; i < dofs.length; i++) v[i] = motion.v[dofs[i]];
    return element.update(u, v);
  }

  /** Updates an element to no displacement and no velocity. */
  updateAtRest(element: Element): boolean {
    return element.update(this.u.fill(0), this.v.fill(0));
  }
}
