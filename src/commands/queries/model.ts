import { prescribedMotions } from '../../fem/analysis/numbering.js';
import type { Tie } from '../../fem/domain/constraints.js';
import type { Domain } from '../../fem/domain/domain.js';
import type { Node } from '../../fem/domain/node.js';
import { list, type Value } from '../../tcl/index.js';
import {
  type Arg,
  command,
  type CommandDeclaration,
  type Context,
  count,
  nodeTag,
  numbers,
  optional,
  type Parsed,
} from '../../session/declare/index.js';
import type { ResultSource } from '../../session/replay.js';

function query<const A extends readonly Arg[]>(
  name: string,
  summary: string,
  args: A,
  run: (args: Parsed<A>, context: Context) => Value,
  reads?: ResultSource,
): CommandDeclaration {
  return command(name, { summary, query: true, replay: { reads }, args, run });
}

function ascending(values: readonly number[]): Value {
  return list([...new Set(values)].sort((a, b) => a - b));
}

function tiesBetween({ ties }: Domain, retained: Node | undefined, constrained: Node | undefined): Tie[] {
  return ties.filter(
    (tie) => tie.retained === (retained ?? tie.retained) && tie.constrained === (constrained ?? tie.constrained),
  );
}

/** The least x, y and z, and then the greatest. As in OpenSees, the box takes in the origin. */
function bounds({ nodes }: Domain): number[] {
  const extreme = (pick: (a: number, b: number) => number): number[] =>
    [0, 1, 2].map((axis) => nodes.all().reduce((most, node) => pick(most, node.coordinates[axis] ?? 0), 0));
  return [...extreme(Math.min), ...extreme(Math.max)];
}

export const modelQueries = [
  query(
    'getNDM',
    'The dimensions of the model, or of a node.',
    [optional(nodeTag('node'))],
    ({ node }, { model }) => node?.coordinates.length ?? model.ndm,
  ),
  query(
    'getNDF',
    'The degrees of freedom of the nodes to come, or of a node.',
    [optional(nodeTag('node'))],
    ({ node }, { model }) => node?.ndf ?? model.ndf,
  ),
  query('getNodeTags', 'The tags of all nodes.', [], (_, { domain }) => list(domain.nodes.tags()), 'nothing'),
  query('getEleTags', 'The tags of all elements.', [], (_, { domain }) => list(domain.elements.tags()), 'nothing'),
  query('getNumElements', 'The count of elements.', [], (_, { domain }) => domain.elements.size),
  query('getPatterns', 'The tags of all load patterns.', [], (_, { domain }) => list(domain.patterns.tags())),
  query('nodeBounds', 'The least x, y and z of the nodes and the origin, and then the greatest.', [], (_, { domain }) =>
    numbers(bounds(domain)),
  ),
  query('systemSize', 'The count of equations.', [], (_, { model }) => model.analysis.equations.size),
  query('getFixedNodes', 'The nodes that have a support or a prescribed motion.', [], (_, { domain }) =>
    ascending([...prescribedMotions(domain).values()].map(({ node }) => node.tag)),
  ),
  query('getFixedDOFs', "A node's fixed or prescribed degrees of freedom.", [nodeTag('node')], ({ node }, { domain }) =>
    ascending([...prescribedMotions(domain).values()].filter((given) => given.node === node).map(({ dof }) => dof + 1)),
  ),
  query(
    'getConstrainedNodes',
    'The nodes that follow another, or that follow a given one.',
    [optional(nodeTag('retained'))],
    ({ retained }, { domain }) => ascending(tiesBetween(domain, retained, undefined).map((tie) => tie.constrained.tag)),
  ),
  query(
    'getRetainedNodes',
    'The nodes that another follows, or that a given one follows.',
    [optional(nodeTag('constrained'))],
    ({ constrained }, { domain }) =>
      ascending(tiesBetween(domain, undefined, constrained).map((tie) => tie.retained.tag)),
  ),
  query(
    'getConstrainedDOFs',
    "A node's degrees of freedom that follow another node, a given one, or one degree of freedom of it.",
    [nodeTag('constrained'), optional(nodeTag('retained'), optional(count('dof')))],
    ({ constrained, retained, dof }, { domain }) => {
      const rows = tiesBetween(domain, retained, constrained).flatMap((tie) => tie.rows());
      const chosen = rows.filter(({ terms }) => dof === undefined || terms.some(([leader]) => leader + 1 === dof));
      return ascending(chosen.map((row) => row.dof + 1));
    },
  ),
  query(
    'getRetainedDOFs',
    "A node's degrees of freedom that lead another node, a given one, or one degree of freedom of it.",
    [nodeTag('retained'), optional(nodeTag('constrained'), optional(count('dof')))],
    ({ retained, constrained, dof }, { domain }) => {
      const rows = tiesBetween(domain, retained, constrained).flatMap((tie) => tie.rows());
      const chosen = rows.filter((row) => dof === undefined || row.dof + 1 === dof);
      return ascending(chosen.flatMap(({ terms }) => terms.map(([leader]) => leader + 1)));
    },
  ),
];
