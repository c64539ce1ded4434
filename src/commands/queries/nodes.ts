import { demand } from '../../base/errors.js';
import type { Domain } from '../../fem/domain/domain.js';
import type { ForceKind } from '../../fem/domain/forces.js';
import type { Node } from '../../fem/domain/node.js';
import type { Model } from '../../fem/model.js';
import { modeShape, type NodeQuantity, nodeQuantities, reactionOf } from '../../fem/recorders/node-probes.js';
import { double, list, type Value } from '../../tcl/index.js';
import {
  command,
  type CommandDeclaration,
  count,
  int,
  nodeTag,
  numbers,
  optional,
  text,
  toggle,
} from '../../session/declare/index.js';
import { axisOf } from '../model/nodes.js';
import { dofOf } from '../../evaluation/problem/parameter-paths.js';

/** As in OpenSees, a degree of freedom below 1 asks for all. */
function oneOrAll(values: ArrayLike<number>, node: Node, dof: number | undefined): Value {
  return dof === undefined || dof <= 0 ? numbers(values) : double(values[dofOf(node, dof)]);
}

/** A node's entries of a vector over all degrees of freedom, or one of them. */
export function atNode(vector: Float64Array, node: Node, dof: number | undefined): Value {
  if (dof !== undefined && dof > 0) return double(vector[node.offset + dofOf(node, dof)]);
  return numbers(vector.subarray(node.offset, node.offset + node.ndf));
}

function read(domain: Domain, quantity: NodeQuantity, node: Node, dof: number | undefined): Value {
  const values = new Float64Array(node.ndf);
  quantity.read(domain, node, values);
  return oneOrAll(values, node, dof);
}

const nodeAndDof = [nodeTag('node'), optional(int('dof'))] as const;

function motionQuery(name: string, what: string, field: 'u' | 'v' | 'a'): CommandDeclaration {
  return command(name, {
    summary: `A node's ${what}, or that of one degree of freedom.`,
    query: true,
    replay: { reads: 'response' },
    args: nodeAndDof,
    run: ({ node, dof }, { domain }) => atNode(domain.motion[field], node, dof),
  });
}

/** What `reactions` last asked for. */
class Reactions {
  kind: ForceKind = 'static';
}

function presentReaction(model: Model): NodeQuantity {
  return reactionOf(model.part(Reactions).kind);
}

const reactions = command('reactions', {
  summary: 'Chooses what nodeReaction gives: static reactions, those with inertia and damping, or the damping forces.',
  replay: { kept: 'never', reads: 'nothing' },
  args: [toggle('-dynamic', '-Dynamic', '-dynamical', '-incInertia'), toggle('-rayleigh')],
  run({ dynamic, rayleigh }, { model, domain }) {
    model.journal.set(model.part(Reactions), 'kind', dynamic ? 'dynamic' : rayleigh ? 'damping' : 'static');
    domain.applyLoads();
  },
});

const nodeReaction = command('nodeReaction', {
  summary: "A node's reactions, or one of them. They are always those of the present state.",
  query: true,
  replay: { reads: 'response' },
  args: nodeAndDof,
  run: ({ node, dof }, { model, domain }) => read(domain, presentReaction(model), node, dof),
});

const nodeUnbalance = command('nodeUnbalance', {
  summary: 'The loads that are applied to a node, or one of them.',
  query: true,
  replay: { reads: 'response' },
  args: nodeAndDof,
  run: ({ node, dof }, { domain }) => read(domain, nodeQuantities.unbalance, node, dof),
});

const nodeResponse = command('nodeResponse', {
  summary:
    'One value by number: 1 displacement, 2 velocity, 3 acceleration, 4 last increment, 6 reaction, 7 load, 8 damping force.',
  query: true,
  replay: { reads: 'response' },
  args: [nodeTag('node'), count('dof'), count('response')],
  run({ node, dof, response }, { model, domain }) {
    const { disp, vel, accel, incrDisp, unbalance, nodalRayleighForces } = nodeQuantities;
    const quantity = [disp, vel, accel, incrDisp, undefined, presentReaction(model), unbalance, nodalRayleighForces].at(
      response - 1,
    );
    demand(quantity !== undefined, `response ${response} is not supported; there are 1 to 4 and 6 to 8`);
    return read(domain, quantity, node, dof);
  },
});

const nodeEigenvector = command('nodeEigenvector', {
  replay: { reads: 'modes' },
  summary: "A node's part of a mode shape, or one value of it.",
  query: true,
  args: [nodeTag('node'), int('mode'), optional(int('dof'))],
  run: ({ node, mode, dof }, { domain }) => read(domain, modeShape(mode), node, dof),
});

const nodeCoord = command('nodeCoord', {
  summary: "A node's coordinates, or the one along an axis: 1, 2, 3, X, Y or Z.",
  query: true,
  replay: { reads: 'definition' },
  args: [nodeTag('node'), optional(text('axis'))],
  run: ({ node, axis }) =>
    axis === undefined ? numbers(node.coordinates) : double(node.coordinates[axisOf(node, axis)]),
});

const nodeMass = command('nodeMass', {
  summary: "A node's masses, or one of them.",
  query: true,
  replay: { reads: 'definition' },
  args: nodeAndDof,
  run: ({ node, dof }) => oneOrAll(node.mass, node, dof),
});

const nodeDofs = command('nodeDOFs', {
  summary: "The equation of each of a node's degrees of freedom, from 0; -1 where it has none of its own.",
  query: true,
  args: [nodeTag('node')],
  run({ node }, { model }) {
    const { start, equations, factors } = model.analysis.equations.numbering;
    const equationOf = (dof: number): number =>
      start[dof + 1] === start[dof] + 1 && factors[start[dof]] === 1 ? equations[start[dof]] : -1;
    return list(Array.from({ length: node.ndf }, (_, d) => equationOf(node.offset + d)));
  },
});

export const nodeQueries = [
  motionQuery('nodeDisp', 'displacements', 'u'),
  motionQuery('nodeVel', 'velocities', 'v'),
  motionQuery('nodeAccel', 'accelerations', 'a'),
  reactions,
  nodeReaction,
  nodeUnbalance,
  nodeResponse,
  nodeEigenvector,
  nodeCoord,
  nodeMass,
  nodeDofs,
];
