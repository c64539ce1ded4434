import type { Node } from '../domain/node.js';
import type { Vector3 } from './axes.js';

/** An element between two nodes, as its geometry sees it. */
export interface ChordMember {
  readonly nodes: readonly Node[];
  readonly birth: Float64Array | undefined;
}

/** The vector from a member's first node to its second, where they stood when it joined the model. */
export function chordOf({ nodes: [first, second], birth }: ChordMember): Vector3 {
  const along = (d: number): number => {
    if (d >= first.coordinates.length) return 0;
    const moved = birth ? birth[first.ndf + d] - birth[d] : 0;
    return second.coordinates[d] - first.coordinates[d] + moved;
  };
  return [along(0), along(1), along(2)];
}
