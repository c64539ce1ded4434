import type { Node } from './node.js';

/** A degree of freedom whose motion is given: zero for a support, or what its load pattern last wrote. */
export class Prescribed {
  u = 0;
  v = 0;
  a = 0;

  /** `dof` counts from 0 within the node. */
  constructor(
    readonly tag: number,
    readonly node: Node,
    readonly dof: number,
  ) {}

  /** Its place in the domain's vectors. */
  get index(): number {
    return this.node.offset + this.dof;
  }
}

/** One linear condition on changes of displacement: the constrained node's `dof` moves by Σ factor · retained dof. */
export interface TieRow {
  readonly dof: number;
  readonly terms: readonly (readonly [retainedDof: number, factor: number])[];
}

/** Makes some degrees of freedom of one node follow another node. */
export interface Tie {
  /** How messages name it: `equalDOF 3 4`. */
  readonly label: string;
  readonly retained: Node;
  readonly constrained: Node;
  /** Whether the rows depend on the nodes' coordinates. */
  readonly geometric: boolean;
  /** Whether the rows follow the last converged displacements. They are then read anew before each step. */
  readonly moving?: boolean;
  /** The element that made it, and with which it goes. */
  readonly owner?: object;
  rows(): readonly TieRow[];
}
