import { demand } from '../../../base/errors.js';
import type { Response } from '../../component.js';
import type { Node } from '../../domain/node.js';
import { axesFrom, type Vector3 } from '../axes.js';
import { chordOf } from '../chord.js';
import type { ElementPlace } from '../element.js';
import { computed, numbered } from '../responses.js';

/** The local x axis and a vector in the local x-y plane, if the user gave them. */
export type Orientation = Partial<Record<`${'x' | 'yp'}${1 | 2 | 3}`, number>>;

export function orientation(x: readonly number[] | undefined, yp: readonly number[] | undefined): Orientation {
  return { ...(x && { x1: x[0], x2: x[1], x3: x[2] }), ...(yp && { yp1: yp[0], yp2: yp[1], yp3: yp[2] }) };
}

/** By the count of dimensions, from 1. */
const TRANSLATIONS = [[0], [0, 1], [0, 1, 2]];
const ALL_DIRECTIONS = [[0], [0, 1, 5], [0, 1, 2, 3, 4, 5]];

/** Two like nodes, and local axes between them. Directions count from 0: three along the axes, three about them. */
export class LinkAxes {
  readonly ndm: number;
  readonly ndf: number;
  /** The directions in which the nodes can move, in the order of their degrees of freedom. */
  readonly directions: readonly number[];
  axes: readonly Vector3[] = [];

  constructor([first, second]: readonly Node[]) {
    this.ndm = first.coordinates.length;
    this.ndf = first.ndf;
    const alike = second.ndf === first.ndf && second.coordinates.length === this.ndm;
    demand(alike, `nodes ${first.tag} and ${second.tag} differ in their dimensions or degrees of freedom`);
    demand(this.ndf >= this.ndm, `node ${first.tag} has fewer degrees of freedom than dimensions`);
    const rotates = this.ndf >= (this.ndm * (this.ndm + 1)) / 2;
    this.directions = (rotates ? ALL_DIRECTIONS : TRANSLATIONS)[this.ndm - 1];
  }

  /** What was not given is `along` for x, and for y the normal in a plane and the global Y in space. */
  orient({ x1, x2 = 0, x3 = 0, yp1, yp2 = 0, yp3 = 0 }: Orientation, along: Vector3 = [1, 0, 0]): void {
    const x: Vector3 = x1 === undefined ? along : [x1, x2, x3];
    const normal = this.ndm < 3 || (x[0] === 0 && x[2] === 0);
    this.axes = axesFrom(x, yp1 !== undefined ? [yp1, yp2, yp3] : normal ? [-x[1], x[0], 0] : [0, 1, 0]);
  }

  /** The direction that a script's 1 to 6 means: in a plane, 3 is the rotation. */
  direction(given: number): number {
    demand(given >= 1 && given <= 6, `a direction must be 1 to 6, not ${given}`);
    return this.ndm === 2 && given === 3 ? 5 : given - 1;
  }

  /** Adds to a row over both nodes one end's motion in a direction. Nothing if the nodes cannot move so. */
  addMotion(row: Float64Array, end: number, direction: number, factor: number): Float64Array {
    const axis = this.axes[direction % 3];
    this.directions.forEach((global, d) => {
      if (global < 3 === direction < 3) row[end * this.ndf + d] += factor * axis[global % 3];
    });
    return row;
  }

  motion(end: number, direction: number): Float64Array {
    return this.addMotion(new Float64Array(2 * this.ndf), end, direction, 1);
  }

  /** The row of node j's motion relative to node i's. */
  relative(direction: number): Float64Array {
    return this.addMotion(this.motion(1, direction), 0, direction, -1);
  }

  /** A vector over both nodes, along the local axes. */
  toLocal(global: ArrayLike<number>): number[] {
    return [0, 1].flatMap((end) =>
      this.directions.map((direction) =>
        this.motion(end, direction).reduce((sum, share, d) => sum + share * global[d], 0),
      ),
    );
  }

  response(name: string): Response | undefined {
    const axis = ['xaxis', 'yaxis', 'zaxis'].indexOf(name);
    return axis < 0 ? undefined : computed(numbered(name[0], 3), () => this.axes[axis]);
  }
}

/** An element without length passes forces from node to node, and drops their moment about the gap. */
export function warnIfApart({ site, nodes, tag, type }: ElementPlace): void {
  const gap = Math.hypot(...chordOf({ nodes, birth: undefined }));
  if (gap <= 1e-6 * Math.max(...nodes.map((node) => Math.hypot(...node.coordinates)))) return;
  site.monitor.warn(
    `${type} ${tag}: nodes ${nodes[0].tag} and ${nodes[1].tag} are ${Number(gap.toPrecision(6))} apart, ` +
      'so moments across the gap are not balanced; twoNodeLink has a length',
  );
}
