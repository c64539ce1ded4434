import { demand, InputError } from '../../base/errors.js';
import { didYouMean } from '../../base/suggest.js';
import type { Domain } from '../../fem/domain/domain.js';
import { modeNumbered } from '../../fem/domain/modes.js';
import type { Node } from '../../fem/domain/node.js';
import type { Model } from '../../fem/model.js';
import {
  driftProbe,
  fromVector,
  lengthProbe,
  modeShape,
  nodeProbe,
  nodeQuantities,
  type NodeQuantity,
} from '../../fem/recorders/node-probes.js';
import type { Probe } from '../../fem/recorders/probe.js';
import type { Recorder } from '../../fem/recorders/recorder.js';
import { Sensitivities } from '../../fem/sensitivity/sensitivities.js';
import { toText, tryInt } from '../../tcl/index.js';
import {
  type Arg,
  type Context,
  count,
  flag,
  form,
  int,
  ints,
  optional,
  type Parsed,
  text,
} from '../../session/declare/index.js';
import { timeSeriesLibrary } from '../loads/series.js';
import { listed } from '../model/selection.js';
import { dofOf } from '../../evaluation/problem/parameter-paths.js';
import {
  ENVELOPE,
  flagsAhead,
  noteLateFlags,
  type OutputArgs,
  outputArgs,
  recorder,
  tableRecorder,
} from './recorder.js';
import { chosenSubjects, subjectFlags } from './subjects.js';

const nodeArgs = [
  ...outputArgs,
  ...subjectFlags(['-node', '-nodes'], '-nodeRange'),
  flag(['-dof', '-dofs'], ints('dofs')),
  flag('-timeSeries', ints('series')),
  flag('-sensitivity', int('parameter')),
] as const;

/** The old forms start with the file, and have no flag for it. A mistyped flag is not taken for one. */
const leadingFile: Arg<{ file: string }> = {
  ...text('file'),
  read(words, into) {
    const isOld = words.at === 1 && !words.values.some((word) => toText(word) === '-file');
    into.file = words.take('file', 'a name', (word) => (isOld && !/^-/.test(toText(word)) ? toText(word) : undefined));
  },
};

/** A name and perhaps a number, such as `eigen 2`. */
const response: Arg<{ response: string; lateFlags: string[] }> = {
  usage: '?response? ?number?',
  defaults: { response: 'disp', lateFlags: [] },
  fits: () => true,
  read(words, into) {
    if (!/^[^-]/.test(toText(words.peek() ?? ''))) return;
    const name = words.take('response', 'a word', toText);
    const number = tryInt(words.peek() ?? '');
    if (number !== undefined) words.at++;
    Object.assign(into, { response: `${name} ${number ?? ''}`.trim(), lateFlags: flagsAhead(words) });
  },
};

type NodeArgs = Parsed<typeof nodeArgs> & { response: string };

const SENSITIVITIES = { sensitivity: 'u', velSensitivity: 'v', accSensitivity: 'a' } as const;
const RESPONSES = [...Object.keys(nodeQuantities), 'dispNorm', 'eigen', ...Object.keys(SENSITIVITIES)];

function quantityOf(model: Model, words: string): NodeQuantity {
  const [, spelt = words, number] = /^(\D+?)\s*(\d+)?$/.exec(words) ?? [];
  const name = spelt.replace(/Incl(uding)?Inertia$/, 'IncInertia').replace('rayleighDamping', 'rayleigh');
  if (name === 'dispNorm') return nodeQuantities.disp;
  if (Object.hasOwn(nodeQuantities, name)) return nodeQuantities[name as keyof typeof nodeQuantities];
  if (!RESPONSES.includes(name)) {
    throw new InputError(
      `the response "${words}" is unknown or not supported${didYouMean(name, RESPONSES) || `; there are ${RESPONSES.join(', ')}`}`,
    );
  }
  demand(number !== undefined, `"${name}" needs the number of a parameter`);
  if (name === 'eigen') return modeShape(Number(number));
  const field = SENSITIVITIES[name as keyof typeof SENSITIVITIES];
  return fromVector('S', () => model.part(Sensitivities).motion(model.parameters.get(Number(number)), field));
}

/** A row for each mode. */
function modesInTurn(domain: Domain): { quantity: NodeQuantity; eachRow: (take: () => void) => void } {
  let number = 1;
  return {
    quantity: fromVector('E', () => modeNumbered(domain.modes, number).shape),
    eachRow(take) {
      for (number = 1; number <= Math.max(1, domain.modes.length); number++) take();
    },
  };
}

/** The response that `-sensitivity` makes of a motion. */
function sensitivityOf(response: string, parameter: number): string {
  const name = Object.keys(SENSITIVITIES)[['disp', 'vel', 'accel'].indexOf(response)] as string | undefined;
  demand(name !== undefined, '-sensitivity goes with disp, vel or accel');
  return `${name} ${parameter}`;
}

function nodeRecorder(args: NodeArgs, context: Context): Recorder {
  const { model, domain } = context;
  const { dofs, series = [], parameter, response: asked } = args;
  const name = parameter === undefined ? asked : sensitivityOf(asked, parameter);
  const everyMode = /^eigen ?0?$/.test(name) ? modesInTurn(domain) : undefined;
  const quantity = everyMode?.quantity ?? quantityOf(model, name);
  demand(!dofs?.some((dof) => dof < 1 || dof > 64), 'degrees of freedom count from 1 to at most 64');
  const wanted = dofs?.length ?? model.ndf;
  const adds = ['disp', 'vel', 'accel', 'dispNorm'].includes(name);
  demand(
    !adds || series.length === 0 || series.length >= wanted,
    `-timeSeries needs a tag or a 0 for each of the ${wanted} degrees of freedom`,
  );
  if (series.length > 0 && !adds) domain.monitor.notice(`-timeSeries is added to a motion, and not to ${name}`);
  const added = adds ? series.map((tag) => (tag > 0 ? model.library(timeSeriesLibrary).get(tag) : undefined)) : [];
  const probeOf = (node: Node): Probe => {
    const probe = nodeProbe(domain, node, quantity, dofs?.map((dof) => dof - 1) ?? [...node.mass.keys()], added);
    return name === 'dispNorm' ? lengthProbe(probe, '|D|') : probe;
  };
  const probesOf = (owner: string): Probe[] => {
    const nodes = chosenSubjects(domain, 'nodes', args, owner);
    const absent = dofs?.find((dof) => nodes.every(({ ndf }) => dof > ndf));
    if (absent !== undefined && nodes.length > 0) {
      domain.monitor.warn(`${owner}: none of its nodes has a degree of freedom ${absent}, so zeros are written for it`);
    }
    return nodes.map(probeOf);
  };
  return tableRecorder(context, args, name, probesOf, everyMode?.eachRow);
}

const nodeForms = [
  form({
    args: [...nodeArgs, response],
    build(args, context) {
      noteLateFlags(context, args.lateFlags);
      return nodeRecorder(args, context);
    },
  }),
  form({
    args: [leadingFile, text('response'), optional(int('number')), ...nodeArgs],
    build: (args, context) =>
      nodeRecorder({ ...args, response: `${args.response} ${args.number ?? ''}`.trim() }, context),
  }),
];

const NODE_DETAILS =
  `The responses are ${RESPONSES.join(', ')}; the last four take a number, and eigen without one gives a row per mode. -timeSeries adds a series to each degree ` +
  'of freedom, or nothing for a tag of 0. The second form is the old one.';

type DriftArgs = OutputArgs & { iNodes?: number[]; jNodes?: number[]; dof: number; axis: number };

function driftRecorder(args: DriftArgs, context: Context): Recorder {
  const { domain } = context;
  const { iNodes = [], jNodes = [], dof, axis } = args;
  demand(iNodes.length > 0 && iNodes.length === jNodes.length, '-iNode and -jNode must list equally many nodes');
  const probesOf = (owner: string, pair: number[]): Probe[] => {
    const [first, second] = listed(domain.nodes, pair, domain.monitor, owner);
    if (!second) return [];
    const apart = Math.abs(first.coordinates[axis - 1] - second.coordinates[axis - 1]) > 0;
    if (apart) return [driftProbe(domain, first, second, Math.min(dofOf(first, dof), dofOf(second, dof)), axis - 1)];
    domain.monitor.warn(`${owner}: nodes ${pair.join(' and ')} are not apart along axis ${axis}; left out`);
    return [];
  };
  return tableRecorder(context, args, 'drift', (owner) =>
    iNodes.flatMap((tag, i) => probesOf(owner, [tag, jNodes[i]])),
  );
}

const driftForms = [
  form({
    args: [
      ...outputArgs,
      flag(['-iNode', '-iNodes'], ints('iNodes')),
      flag(['-jNode', '-jNodes'], ints('jNodes')),
      flag('-dof', count('dof', 1)),
      flag('-perpDirn', count('axis', 2)),
    ],
    build: driftRecorder,
  }),
  form({
    args: [leadingFile, int('iNode'), int('jNode'), count('dof'), count('axis'), ...outputArgs],
    build: (args, context) => driftRecorder({ ...args, iNodes: [args.iNode], jNodes: [args.jNode] }, context),
  }),
];

export const nodeRecorders = [
  recorder('Node', {
    summary: 'A response of nodes: for each node, the chosen degrees of freedom.',
    details: NODE_DETAILS,
    forms: nodeForms,
  }),
  recorder('EnvelopeNode', { summary: `Like Node, in ${ENVELOPE}`, aliases: ['NodeEnvelope'], forms: nodeForms }),
  recorder('Drift', {
    summary: "Node j's displacement less node i's, over their distance along the axis -perpDirn.",
    forms: driftForms,
  }),
  recorder('EnvelopeDrift', { summary: `Like Drift, in ${ENVELOPE}`, forms: driftForms }),
];
