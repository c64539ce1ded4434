import { Arena } from '../../kernels/arena.js';
import type { Heap } from '../../kernels/memory.js';
import { Component, type Site } from '../component.js';
import type { Prescribed } from '../domain/constraints.js';
import type { Node } from '../domain/node.js';
import type { Element } from '../elements/element.js';

/** The sum of all patterns' loads at one time, by degree of freedom. */
export class Loading {
  readonly force: Float64Array;
  /** The acceleration of the ground under each degree of freedom. Motions are relative to the ground. */
  readonly groundAcceleration: Float64Array;
  /** Whether a pattern has written to `groundAcceleration`. */
  shaking = false;
  private readonly arena: Arena;

  constructor(
    readonly size: number,
    heap: Heap | undefined,
  ) {
    this.arena = new Arena(heap);
    this.force = this.arena.reals(size);
    this.groundAcceleration = this.arena.reals(size);
  }

  /** Its successor, with room for another count of degrees of freedom. */
  resized(size: number): Loading {
    const copy = new Loading(size, this.arena.heap);
    copy.force.set(this.force.subarray(0, size));
    copy.groundAcceleration.set(this.groundAcceleration.subarray(0, size));
    copy.shaking = this.shaking;
    this.arena.release();
    return copy;
  }

  clearGround(): void {
    const { groundAcceleration } = this;
    if (this.shaking) for (let i = 0; i < groundAcceleration.length; i++) groundAcceleration[i] = 0;
    this.shaking = false;
  }
}

export const enum LoadKind {
  Nodal = 1,
  OnElements = 2,
}

/** Loads or prescribed motions that vary together. Its state is its load factor. */
export abstract class Pattern<C extends object = object> extends Component<C> {
  /** The factor at which `loadConst` holds it. A reset does not release it. */
  heldAt: number | undefined = undefined;

  constructor(
    site: Site,
    readonly tag: number,
    constants: C,
  ) {
    super(site, constants, 1);
  }

  /** The factor with which it was last applied. */
  get factor(): number {
    return this.trial[0];
  }

  /** Whether all that it adds to the residual grows in proportion to time, whatever the structure does. */
  get proportional(): boolean {
    return false;
  }

  /** Takes its factor at a time, and writes the motions that it gives to the ground or to supports. */
  abstract apply(time: number, loading: Loading): void;

  /** These two add its loads at its present factor. */
  addNodalLoads?(force: Float64Array): void;

  addElementLoads?(): void;

  /** The kinds of its loads whose factor has changed since they were last added, as bits. */
  get changedLoads(): number {
    return 0;
  }

  /** The degrees of freedom that it moves. */
  prescribed(): readonly Prescribed[] {
    return [];
  }

  /** Lets go of one of them. */
  release(_given: Prescribed): void {}

  /** The elements to which it gives loads. */
  loadedElements(): readonly Element[] {
    return [];
  }

  /** Gives the nodes the velocities with which it starts. */
  launch?(): void;

  /** Drops its loads on an element or a node that leaves the model. */
  forget?(gone: Element | Node): void;

  override initialise(): void {
    this.trial[0] = this.heldAt ?? 0;
  }

  /** Takes `factor` as the present load factor, unless it is held, and returns the one in force. */
  protected adopt(factor: number): number {
    if (this.heldAt === undefined) this.trial[0] = factor;
    return this.trial[0];
  }
}
