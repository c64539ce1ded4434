import { demand } from '../../base/errors.js';
import type { Domain } from '../../fem/domain/domain.js';
import type { Node } from '../../fem/domain/node.js';
import { command, count, fixedReals, flag, int, NO_MODEL, nodeTag, reals } from '../declare/index.js';

/** One value per degree of freedom. Surplus zeros are dropped; a surplus value that would matter is an error. */
export function perDof(node: Node, values: readonly number[], what: string): number[] {
  const { tag, ndf } = node;
  const fits = values.length >= ndf && values.every((value, d) => d < ndf || value === 0);
  demand(fits, `node ${tag} has ${ndf} degrees of freedom, but ${values.length} ${what} are given`);
  return values.slice(0, ndf);
}

/** A degree of freedom as scripts number it, checked and counted from 0. */
export function dofOf(node: Node, dof: number): number {
  demand(dof >= 1 && dof <= node.ndf, `node ${node.tag} has degrees of freedom 1 to ${node.ndf}, not ${dof}`);
  return dof - 1;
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
    if (displacements) domain.setInitial(created, 'u', perDof(created, displacements, 'displacements'));
    if (velocities) domain.setInitial(created, 'v', perDof(created, velocities, 'velocities'));
  },
});

const mass = command('mass', {
  summary: 'Sets the mass on each degree of freedom of a node.',
  args: [nodeTag('node'), reals('masses')],
  run: ({ node, masses }, { domain }) => setMass(domain, node, masses),
});

export const nodeCommands = [node, mass];
