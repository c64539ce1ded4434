import type { Node } from '../../fem/domain/node.js';
import { double, type Value } from '../../tcl/index.js';
import { command, type CommandDeclaration, int, nodeTag, numbers, optional } from '../declare/index.js';
import { dofOf } from '../model/nodes.js';

/** A node's entries of a vector over all degrees of freedom, or one of them. */
export function atNode(vector: Float64Array, node: Node, dof: number | undefined): Value {
  if (dof === undefined) return numbers(vector.subarray(node.offset, node.offset + node.ndf));
  return double(vector[node.offset + dofOf(node, dof)]);
}

function motionQuery(name: string, what: string, field: 'u' | 'v' | 'a'): CommandDeclaration {
  return command(name, {
    summary: `A node's ${what}, or that of one degree of freedom.`,
    query: true,
    args: [nodeTag('node'), optional(int('dof'))],
    run: ({ node, dof }, { domain }) => atNode(domain.motion[field], node, dof),
  });
}

export const nodeQueries = [
  motionQuery('nodeDisp', 'displacements', 'u'),
  motionQuery('nodeVel', 'velocities', 'v'),
  motionQuery('nodeAccel', 'accelerations', 'a'),
];
