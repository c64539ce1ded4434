import { demand } from '../../base/errors.js';
import type { Domain } from '../../fem/domain/domain.js';
import type { Kinematics } from '../../fem/domain/motion.js';
import type { Node } from '../../fem/domain/node.js';
import { nodeMover } from '../../fem/domain/parameter.js';
import {
  command,
  type CommandDeclaration,
  count,
  fixedReals,
  flag,
  int,
  NO_MODEL,
  nodeTag,
  real,
  reals,
  text,
  toggle,
} from '../../session/declare/index.js';
import { dofOf } from '../../evaluation/problem/parameter-paths.js';

/** One value per degree of freedom. Surplus zeros are dropped; a surplus value that would matter is an error. */
export function perDof(node: Node, values: readonly number[], what: string): number[] {
  const { tag, ndf } = node;
  const fits = values.length >= ndf && values.every((value, d) => d < ndf || value === 0);
  if (!fits) demand(false, `node ${tag} has ${ndf} degrees of freedom, but ${values.length} ${what} are given`);
  return values.slice(0, ndf);
}

/** An axis as scripts name it (1, X or x), checked and counted from 0. */
export function axisOf(node: Node, word: string): number {
  const axis = ['1', '2', '3', 'x', 'y', 'z'].indexOf(word.toLowerCase()) % 3;
  demand(axis in node.coordinates, `node ${node.tag} has coordinates 1 to ${node.coordinates.length}, not ${word}`);
  return axis;
}

function setMass(domain: Domain, node: Node, masses: readonly number[]): void {
  if (masses.some((mass) => mass < 0)) domain.monitor.warn(`node ${node.tag} has a negative mass`);
  domain.journal.set(node, 'mass', perDof(node, masses, 'masses'), domain.propertiesChanged);
}

const node = command('node', {
  summary: 'Defines a node.',
  args: [
    int('tag'),
    fixedReals('coordinate', (_, model) => {
      demand(model.ndm > 0, NO_MODEL);
      return model.ndm;
    }),
    flag('-mass', reals('masses')),
    flag('-disp', reals('displacements')),
    flag('-vel', reals('velocities')),
    flag('-ndf', count('ndf')),
    flag('-dispLoc', reals('displayPosition')),
  ],
  run({ tag, coordinate, masses, displacements, velocities, ndf }, { model, domain }) {
    const created = domain.addNode(tag, coordinate, ndf ?? model.ndf);
    if (masses) setMass(domain, created, masses);
    const start = (field: keyof Kinematics, values: number[], what: string): void =>
      perDof(created, values, what).forEach((value, dof) => domain.setMotion(created, dof, field, value));
    if (displacements) start('u', displacements, 'displacements');
    if (velocities) start('v', velocities, 'velocities');
  },
});

const mass = command('mass', {
  summary: 'Sets the mass on each degree of freedom of a node.',
  args: [nodeTag('node'), reals('masses')],
  run: ({ node, masses }, { domain }) => setMass(domain, node, masses),
});

function motionSetter(name: string, what: string, field: keyof Kinematics): CommandDeclaration {
  return command(name, {
    summary: `Sets a converged ${what}. One that is set before the first step is an initial condition.`,
    replay: { stage: 'motion' },
    details: 'It takes effect with or without -commit.',
    args: [nodeTag('node'), int('dof'), real('value'), toggle('-commit')],
    run: ({ node, dof, value }, { domain }) => domain.setMotion(node, dofOf(node, dof), field, value),
  });
}

const setNodeCoord = command('setNodeCoord', {
  replay: { stage: 'constant' },
  summary: 'Moves a node. The elements at it take the new geometry, and keep their history.',
  args: [nodeTag('node'), text('axis'), real('value')],
  run({ node, axis, value }, { domain }) {
    domain.journal.set(node.coordinates, axisOf(node, axis), value, nodeMover(domain, node));
    domain.refresh();
  },
});

export const nodeCommands = [
  node,
  mass,
  motionSetter('setNodeDisp', 'displacement', 'u'),
  motionSetter('setNodeVel', 'velocity', 'v'),
  motionSetter('setNodeAccel', 'acceleration', 'a'),
  setNodeCoord,
];
