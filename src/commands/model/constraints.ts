import { demand } from '../../base/errors.js';
import type { Domain } from '../../fem/domain/domain.js';
import type { Node } from '../../fem/domain/node.js';
import { rigidModeCount } from '../../fem/domain/rigid-body.js';
import { equalDofs, rigidTie } from '../../fem/domain/ties.js';
import {
  choice,
  command,
  type CommandDeclaration,
  count,
  flag,
  ints,
  nodeTag,
  optional,
  real,
  references,
} from '../../session/declare/index.js';
import { dofOf } from '../../evaluation/problem/parameter-paths.js';

function fixNode(domain: Domain, node: Node, fixities: readonly number[]): void {
  const wrong = fixities.find((fixity) => fixity !== 0 && fixity !== 1);
  if (wrong !== undefined) domain.monitor.warn(`a fixity is 0 or 1; taking ${wrong} as 1`);
  if (fixities.length > node.ndf) {
    domain.monitor.warn(`ignoring fixities beyond the ${node.ndf} degrees of freedom of the node`);
  }
  for (let dof = 0; dof < node.ndf; dof++) {
    if (!fixities[dof] || domain.supports.has(node.offset + dof)) continue;
    domain.supports.add(node.offset + dof, domain.prescribe(node, dof));
  }
}

const fix = command('fix', {
  summary: 'Fixes the degrees of freedom of a node that are marked 1.',
  args: [nodeTag('node'), ints('fixities')],
  run: ({ node, fixities }, { domain }) => fixNode(domain, node, fixities),
});

function fixPlane(axis: number): CommandDeclaration {
  const name = 'XYZ'[axis];
  return command(`fix${name}`, {
    summary: `Fixes all nodes with a given ${name} coordinate, within a tolerance of 1e-10 by default.`,
    args: [real('coordinate'), ints('fixities'), flag('-tol', real('tolerance', 1e-10))],
    run({ coordinate, fixities, tolerance }, { domain }) {
      const found = domain.nodes.all().filter((node) => Math.abs(node.coordinates[axis] - coordinate) <= tolerance);
      if (found.length === 0)
        domain.monitor.warn(`fix${name}: no node lies within ${tolerance} of ${name} = ${coordinate}`);
      for (const node of found) fixNode(domain, node, fixities);
    },
  });
}

const pair = [nodeTag('retained'), nodeTag('constrained')] as const;

const equalDof = command('equalDOF', {
  summary: 'Makes some degrees of freedom of the second node follow those of the first; all that both have by default.',
  args: [...pair, optional(ints('dofs'))],
  run({ retained, constrained, dofs }, { domain, type }) {
    const tied = dofs ?? Array.from({ length: Math.min(retained.ndf, constrained.ndf) }, (_, d) => d + 1);
    const pairs = tied.map((dof) => [dofOf(retained, dof), dofOf(constrained, dof)]);
    domain.addTie(equalDofs(type, retained, constrained, pairs));
  },
});

const equalDofMixed = command('equalDOF_Mixed', {
  summary: 'Like equalDOF, for pairs of a retained degree of freedom and the constrained one that follows it.',
  args: [...pair, count('count'), ints('dofs')],
  run({ retained, constrained, count, dofs }, { domain, type }) {
    demand(
      dofs.length === 2 * count,
      `${count} pairs need ${2 * count} degrees of freedom, but ${dofs.length} are given`,
    );
    const pairs = Array.from({ length: count }, (_, i) => [
      dofOf(retained, dofs[2 * i]),
      dofOf(constrained, dofs[2 * i + 1]),
    ]);
    domain.addTie(equalDofs(type, retained, constrained, pairs));
  },
});

const rigidLink = command('rigidLink', {
  summary: 'Joins two nodes rigidly, for small rotations. A bar makes the translations equal, and a beam ties all.',
  args: [choice('kind', ['bar', 'beam', '-bar', '-beam']), ...pair],
  run({ kind, retained, constrained }, { domain, type }) {
    const ndm = retained.coordinates.length;
    const turns = kind.endsWith('beam') && retained.ndf > ndm;
    const dofs = Array.from({ length: turns ? rigidModeCount(ndm) : ndm }, (_, d) => d);
    domain.addTie(rigidTie(type, retained, constrained, dofs));
  },
});

/** The degrees of freedom that a diaphragm ties, by the model's dimensions and the axis normal to it. */
const DIAPHRAGM_DOFS: Readonly<Record<number, readonly number[][] | undefined>> = {
  2: [[0], [1], [0, 1, 2]],
  3: [
    [1, 2, 3],
    [0, 2, 4],
    [0, 1, 5],
  ],
};

const rigidDiaphragm = command('rigidDiaphragm', {
  summary: 'Makes nodes move with the retained one as a body that is rigid in the plane normal to an axis.',
  details: 'In 2D, axes 1 and 2 tie the translation along that axis, and axis 3 ties all three degrees of freedom.',
  args: [count('axis'), nodeTag('retained'), references('constrained', (domain) => domain.nodes)],
  run({ axis, retained, constrained }, { domain, type }) {
    const dofs = DIAPHRAGM_DOFS[retained.coordinates.length]?.at(axis - 1);
    demand(dofs !== undefined, 'the axis must be 1, 2 or 3, in a model of 2 or 3 dimensions');
    const level = retained.coordinates.length === 3 ? axis - 1 : 2 - axis;
    for (const node of constrained) {
      domain.addTie(rigidTie(type, retained, node, dofs));
      const [x, y] = [node.coordinates[level], retained.coordinates[level]];
      if (Math.abs(x - y) > 1e-9 * Math.max(Math.abs(x), Math.abs(y))) {
        domain.monitor.warn(
          `${type}: node ${node.tag} is not level with node ${retained.tag}, so moments will not balance`,
        );
      }
    }
  },
});

export const constraintCommands = [fix, ...[0, 1, 2].map(fixPlane), equalDof, equalDofMixed, rigidLink, rigidDiaphragm];
