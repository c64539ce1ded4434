import { demand } from '../../base/errors.js';
import type { Tie, TieRow } from './constraints.js';
import type { Node } from './node.js';
import { rigidModeCount, rigidMotion } from './rigid-body.js';

function tie(name: string, retained: Node, constrained: Node, geometric: boolean, rows: () => TieRow[]): Tie {
  demand(retained !== constrained, `node ${retained.tag} cannot be tied to itself`);
  return { label: `${name} ${retained.tag} ${constrained.tag}`, retained, constrained, geometric, rows };
}

/** Each pair is a degree of freedom of the retained node and the one that follows it, counted from 0. */
export function equalDofs(name: string, retained: Node, constrained: Node, pairs: readonly number[][]): Tie {
  const rows = pairs.map(([leader, dof]): TieRow => ({ dof, terms: [[leader, 1]] }));
  return tie(name, retained, constrained, false, () => rows);
}

/** In the given degrees of freedom, the constrained node moves as a point of a rigid body with the retained one. */
export function rigidTie(name: string, retained: Node, constrained: Node, dofs: readonly number[]): Tie {
  const ndm = retained.coordinates.length;
  for (const { tag, ndf, coordinates } of [retained, constrained]) {
    demand(coordinates.length === ndm, `nodes ${retained.tag} and ${constrained.tag} differ in their dimensions`);
    demand(ndf > Math.max(...dofs), `node ${tag} has ${ndf} degrees of freedom, and needs ${rigidModeCount(ndm)}`);
  }
  return tie(name, retained, constrained, true, () => {
    const arm = constrained.coordinates.map((x, i) => x - retained.coordinates[i]);
    const termsOf = (dof: number): [number, number][] =>
      dofs.flatMap((mode) =>
        rigidMotion(arm, mode).flatMap(([moved, share]): [number, number][] =>
          moved === dof && share !== 0 ? [[mode, share]] : [],
        ),
      );
    return dofs.map((dof) => ({ dof, terms: termsOf(dof) }));
  });
}
