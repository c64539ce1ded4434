import { demand } from '../../base/errors.js';
import { Prescribed } from '../../fem/domain/constraints.js';
import type { Domain } from '../../fem/domain/domain.js';
import type { Node } from '../../fem/domain/node.js';
import { command, ints, nodeTag } from '../declare/index.js';

function fixNode(domain: Domain, node: Node, fixities: readonly number[]): void {
  const wrong = fixities.find((fixity) => fixity !== 0 && fixity !== 1);
  demand(wrong === undefined, `a fixity is 0 or 1, not ${wrong}`);
  if (fixities.length > node.ndf) {
    domain.monitor.warn(`ignoring fixities beyond the ${node.ndf} degrees of freedom of the node`);
  }
  for (let dof = 0; dof < node.ndf; dof++) {
    if (fixities[dof] !== 1 || domain.supports.has(node.offset + dof)) continue;
    domain.supports.add(node.offset + dof, new Prescribed(node, dof));
  }
}

const fix = command('fix', {
  summary: 'Fixes the degrees of freedom of a node that are marked 1.',
  args: [nodeTag('node'), ints('fixities')],
  run: ({ node, fixities }, { domain }) => fixNode(domain, node, fixities),
});

export const constraintCommands = [fix];
