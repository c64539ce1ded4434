import type { Prescribed } from '../fem/domain/constraints.js';
import { removeElement, removeNode, removePattern, removeSupports, removeTies } from '../fem/domain/removal.js';
import type { Registry } from '../fem/state/registry.js';
import {
  type Context,
  family,
  form,
  int,
  nodeTag,
  optional,
  reference,
  type TypeDeclaration,
} from '../session/declare/index.js';
import { timeSeriesLibrary } from './loads/series.js';
import { RecordedFiles } from '../session/recorded-files.js';
import { removePositioner, removeVariable } from './reliability/problem/positioners.js';
import { definitionsOf } from '../evaluation/problem/definition.js';
import { dofOf } from '../evaluation/problem/parameter-paths.js';
import { toText } from '../tcl/index.js';
import { positionersOf } from '../evaluation/problem/positioner.js';

/** The alias `limitStateFunction` is not among them, and adding it would change the digests in checkpoints. */
const OF_PROBLEM = ['randomVariable', 'randomVariablePositioner', 'performanceFunction', 'cutset'];

const remove = family<void>('remove', {
  summary: 'Takes something out of the model. A tag that names nothing gets a warning.',
  replay: { kept: ([type]) => (OF_PROBLEM.includes(toText(type ?? '')) ? 'problem' : 'model') },
  tag: 'none',
  install() {},
});

/** Declares the removal of one kind of object by its tag. */
function removal<T>(
  [name, ...aliases]: readonly string[],
  summary: string,
  registryOf: (context: Context) => Registry<T>,
  take = (context: Context, tag: number): void => void registryOf(context).remove(tag),
): TypeDeclaration<void> {
  return remove(name, {
    summary,
    aliases,
    args: [int('tag')],
    build({ tag }, context) {
      const registry = registryOf(context);
      if (registry.has(tag)) take(context, tag);
      else context.session.monitor.warn(`remove: there is no ${registry.kind} ${tag}`);
    },
  });
}

function removeRecorder({ domain, session }: Context, tag: number): void {
  session.part(RecordedFiles).retire(domain.recorders.remove(tag));
}

const supportAtNode = form({
  args: [nodeTag('node'), int('dof'), optional(reference('pattern', (domain) => domain.patterns))],
  build({ node, dof, pattern }, { domain }) {
    const index = node.offset + dofOf(node, dof);
    const chosen = (given: Prescribed): boolean => given.index === index;
    const moved = pattern?.prescribed().filter(chosen) ?? [];
    for (const given of moved) pattern?.release(given);
    if (pattern ? moved.length > 0 : removeSupports(domain, chosen) > 0) return;
    const how = pattern ? `prescribed by pattern ${pattern.tag}` : 'fixed';
    domain.monitor.warn(`remove: node ${node.tag}, degree of freedom ${dof} is not ${how}`);
  },
});

const supportByTag = form({
  exact: true,
  args: [int('tag')],
  build({ tag }, { domain }) {
    const found = domain.supports.all().find((given) => given.tag === tag);
    if (!found) return domain.monitor.warn(`remove: no support has the tag ${tag}`);
    removeSupports(domain, (given) => given === found);
    // A script never names these tags, so one more "fix" above it would silently free another support.
    domain.monitor.notice(`remove sp ${tag} frees node ${found.node.tag}, degree of freedom ${found.dof + 1}`);
  },
});

const support = remove('sp', {
  summary: "Frees a fixed degree of freedom, or with a pattern's tag one that the pattern prescribes.",
  details: 'A tag counts the degrees of freedom that were fixed or prescribed before that one, from 0.',
  aliases: ['SPconstraint'],
  forms: [supportAtNode, supportByTag],
});

const tie = remove('mp', {
  summary: 'Frees a node from the nodes that it follows.',
  aliases: ['MPconstraint'],
  args: [int('node')],
  build({ node }, { domain }) {
    const count = removeTies(domain, ({ constrained }) => constrained.tag === node);
    if (count === 0) domain.monitor.warn(`remove: node ${node} follows no other node`);
  },
});

export const removeCommand = remove.command([
  removal(
    ['element', 'ele'],
    'An element, with its loads.',
    ({ domain }) => domain.elements,
    ({ domain }, tag) => removeElement(domain, tag),
  ),
  removal(
    ['node'],
    'A node that no element uses, with its loads and constraints.',
    ({ domain }) => domain.nodes,
    ({ domain }, tag) => removeNode(domain, tag),
  ),
  removal(
    ['loadPattern', 'pattern'],
    'A load pattern.',
    ({ domain }) => domain.patterns,
    ({ domain }, tag) => removePattern(domain, tag),
  ),
  removal(['timeSeries', 'TimeSeries'], 'A time series. Patterns keep their copies.', ({ model }) =>
    model.library(timeSeriesLibrary),
  ),
  removal(['gauge'], 'A gauge.', ({ domain }) => domain.gauges),
  removal(['parameter'], 'A parameter. Its targets keep their values.', ({ model }) => model.parameters),
  removal(
    ['recorder'],
    'A recorder, by the tag that "recorder" returned.',
    ({ domain }) => domain.recorders,
    removeRecorder,
  ),
  remove('recorders', {
    summary: 'All recorders.',
    args: [],
    build: (_, context) => context.domain.recorders.tags().forEach((tag) => removeRecorder(context, tag)),
  }),
  support,
  tie,
  removal(
    ['randomVariable'],
    'A random variable, with its correlations and positioners.',
    ({ session }) => definitionsOf(session).variables,
    ({ session }, tag) => removeVariable(session, tag),
  ),
  removal(
    ['randomVariablePositioner'],
    'A positioner.',
    ({ session }) => positionersOf(session).variablePositioners,
    ({ session }, tag) => removePositioner(session, tag),
  ),
  removal(
    ['performanceFunction', 'limitStateFunction'],
    'A limit-state function.',
    ({ session }) => definitionsOf(session).functions,
  ),
  removal(['cutset'], 'A cut set.', ({ session }) => definitionsOf(session).cutsets),
]);
