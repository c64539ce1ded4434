import type { Domain } from '../domain/domain.js';
import { type ForceKind, nodalLoad, reaction } from '../domain/forces.js';
import { modeNumbered } from '../domain/modes.js';
import type { Node } from '../domain/node.js';
import type { TimeSeries } from '../loads/time-series.js';
import type { Probe } from './probe.js';

/** Something that every degree of freedom has a value of. */
export interface NodeQuantity {
  /** What its columns' labels start with. */
  readonly symbol: string;
  /** Writes the node's values. */
  read(domain: Domain, node: Node, out: Float64Array): void;
}

/** The quantity that a vector over all degrees of freedom holds. It is zero for nodes that came after the vector. */
export function fromVector(symbol: string, vector: (domain: Domain) => Float64Array): NodeQuantity {
  return {
    symbol,
    read(domain, { offset, ndf }, out) {
      const values = vector(domain);
      for (let d = 0; d < ndf; d++) out[d] = offset < values.length ? values[offset + d] : 0;
    },
  };
}

export function modeShape(number: number): NodeQuantity {
  return fromVector(`E${number}`, (domain) => modeNumbered(domain.modes, number).shape);
}

export function reactionOf(kind: ForceKind): NodeQuantity {
  return { symbol: 'R', read: (domain, node, out) => reaction(domain, node, kind, out) };
}

function loadOf(kind: ForceKind): NodeQuantity {
  return {
    symbol: 'U',
    read(domain, node, out) {
      for (let d = 0; d < node.ndf; d++) out[d] = nodalLoad(domain, node, d, kind);
    },
  };
}

/** By the names that a Node recorder knows. */
export const nodeQuantities = {
  disp: fromVector('D', ({ motion }) => motion.u),
  vel: fromVector('V', ({ motion }) => motion.v),
  accel: fromVector('A', ({ motion }) => motion.a),
  incrDisp: fromVector('dD', ({ motion }) => motion.lastStep),
  reaction: reactionOf('static'),
  reactionIncInertia: reactionOf('dynamic'),
  rayleighForces: reactionOf('damping'),
  nodalRayleighForces: loadOf('damping'),
  unbalance: loadOf('static'),
  unbalanceIncInertia: loadOf('dynamic'),
} as const;

/**
 * `dofs` count from 0, and one that the node lacks reads as zero. Each may have a series that is added to it, which
 * makes a motion relative to the ground absolute.
 */
export function nodeProbe(
  domain: Domain,
  node: Node,
  quantity: NodeQuantity,
  dofs: readonly number[],
  added: readonly (TimeSeries | undefined)[],
): Probe {
  const values = new Float64Array(Math.max(node.ndf, ...dofs.map((dof) => dof + 1)));
  const isAbsolute = added.some(Boolean);
  const [coord1 = 0, coord2 = 0, coord3 = 0] = node.coordinates;
  return {
    subject: `node ${node.tag}`,
    labels: dofs.map((dof) => quantity.symbol + (dof + 1)),
    xml: [{ name: 'NodeOutput', attributes: { nodeTag: node.tag, coord1, coord2, coord3 } }],
    read(row, at) {
      quantity.read(domain, node, values);
      // Adding zero turns -0 into 0.
      for (let j = 0; j < dofs.length; j++) row[at + j] = values[dofs[j]] + 0;
      if (isAbsolute) for (let j = 0; j < dofs.length; j++) row[at + j] += added[j]?.at(domain.clock.time) ?? 0;
    },
  };
}

/** One column in place of a probe's: the length of the vector that they make. */
export function lengthProbe(probe: Probe, label: string): Probe {
  const values = new Float64Array(probe.labels.length);
  return {
    ...probe,
    labels: [label],
    read(row, at) {
      probe.read(values, 0);
      row[at] = Math.hypot(...values);
    },
  };
}

/** The difference of two nodes' displacements over their distance along an axis. Both count from 0. */
export function driftProbe(domain: Domain, first: Node, second: Node, dof: number, axis: number): Probe {
  const height = (): number => Math.abs(second.coordinates[axis] - first.coordinates[axis]);
  return {
    subject: `nodes ${first.tag} ${second.tag}`,
    labels: ['drift'],
    xml: [
      {
        name: 'DriftOutput',
        attributes: { node1: first.tag, node2: second.tag, perpDirn: axis, lengthPerpDirn: height() },
      },
    ],
    read(row, at) {
      const { u } = domain.motion;
      row[at] = (u[second.offset + dof] - u[first.offset + dof]) / height();
    },
  };
}
