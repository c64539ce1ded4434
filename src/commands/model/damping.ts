import { demand } from '../../base/errors.js';
import { dampAll, dampRegion, type Region } from '../../fem/domain/damping.js';
import type { Domain } from '../../fem/domain/domain.js';
import type { Node } from '../../fem/domain/node.js';
import type { Element } from '../../fem/elements/element.js';
import type { Registry } from '../../fem/state/registry.js';
import { list } from '../../tcl/index.js';
import {
  choice,
  command,
  type CommandDeclaration,
  elementTag,
  flag,
  form,
  int,
  ints,
  type Parsed,
  real,
  reals,
} from '../declare/index.js';
import { inRange, listed } from './selection.js';

export const rayleighArgs = [real('alphaM'), real('betaK'), real('betaKinit'), real('betaKcomm')] as const;

/** The factors of an optional group of `rayleighArgs`, if it was given. */
export function rayleighIn(args: Partial<Parsed<typeof rayleighArgs>>): Region['rayleigh'] {
  const { alphaM, betaK = 0, betaKinit = 0, betaKcomm = 0 } = args;
  return alphaM === undefined ? undefined : { alphaM, betaK, betaKinit, betaKcomm };
}

const rayleigh = command('rayleigh', {
  summary:
    'Damps all present nodes and elements by their mass and their current, initial and last committed stiffness.',
  details: 'zeroLength, truss and link elements take part only with -doRayleigh.',
  args: rayleighArgs,
  run: (factors, { domain }) => dampAll(domain, factors),
});

const elementRayleigh = command('setElementRayleighDampingFactors', {
  summary: 'Sets the Rayleigh factors of one element.',
  aliases: ['setElementRayleighFactors'],
  args: [elementTag('element'), ...rayleighArgs],
  run: ({ element, ...rayleigh }, { domain }) => dampRegion(domain, { nodes: [], elements: [element], rayleigh }),
});

function modalDamping(name: string, summary: string, inMatrix: boolean): CommandDeclaration {
  return command(name, {
    summary,
    details: 'One ratio applies to all modes that eigen found. The damping adds to any Rayleigh damping.',
    args: [reals('ratios')],
    run({ ratios }, { domain }) {
      const count = domain.modes.length;
      demand(count > 0, 'there are no modes yet; run "eigen" first');
      if (ratios.length !== 1 && ratios.length !== count) {
        domain.monitor.warn(
          `${name}: ${ratios.length} ratios for ${count} modes; ${Math.min(count, ratios.length)} are damped`,
        );
      }
      const each = domain.modes.map((_, i) => ratios[ratios.length === 1 ? 0 : i] ?? 0);
      domain.journal.set(domain, 'modalDamping', { ratios: each, inMatrix });
    },
  });
}

const regionArgs = [
  int('tag'),
  flag('-ele', ints('elements')),
  flag('-eleOnly', ints('onlyElements')),
  flag('-eleRange', int('firstElement'), int('lastElement')),
  flag('-eleOnlyRange', int('firstOnlyElement'), int('lastOnlyElement')),
  flag('-node', ints('nodes')),
  flag('-nodeOnly', ints('onlyNodes')),
  flag('-nodeRange', int('firstNode'), int('lastNode')),
  flag('-nodeOnlyRange', int('firstOnlyNode'), int('lastOnlyNode')),
  flag('-rayleigh', ...rayleighArgs),
] as const;

function membersOf(domain: Domain, args: Parsed<typeof regionArgs>): Region {
  const choose = <T extends Node | Element>(
    registry: Registry<T>,
    tags: number[] = [],
    first?: number,
    last = 0,
  ): T[] => [
    ...listed(registry, tags, domain.monitor, `region ${args.tag}`),
    ...(first === undefined ? [] : inRange(registry, [first, last])),
  ];
  const elements = choose(domain.elements, args.elements, args.firstElement, args.lastElement);
  const nodes = new Set(choose(domain.nodes, args.nodes, args.firstNode, args.lastNode));
  const onlyElements = choose(domain.elements, args.onlyElements, args.firstOnlyElement, args.lastOnlyElement);
  const onlyNodes = choose(domain.nodes, args.onlyNodes, args.firstOnlyNode, args.lastOnlyNode);
  const within =
    nodes.size === 0 ? [] : domain.elements.all().filter((one) => one.nodes.every((end) => nodes.has(end)));
  return {
    nodes: [...new Set([...nodes, ...onlyNodes, ...elements.flatMap((element) => element.ends)])],
    elements: [...new Set([...elements, ...onlyElements, ...within])],
  };
}

const region = command('region', {
  summary: 'Names a group of nodes and elements, to record it or to give it Rayleigh damping of its own.',
  details:
    'Elements bring their nodes, and nodes bring the elements that lie wholly between them; the Only flags bring ' +
    'nothing. The factors replace those that the members had.',
  forms: [
    form({
      args: [int('tag'), choice('query', ['getNodeTags', 'getEleTags'])],
      build: ({ tag, query }, { domain }) =>
        list(domain.regions.get(tag)[query === 'getNodeTags' ? 'nodes' : 'elements'].map((member) => member.tag)),
    }),
    form({
      args: regionArgs,
      build(args, { domain }) {
        const members = membersOf(domain, args);
        const before = domain.regions.has(args.tag) ? domain.regions.remove(args.tag) : undefined;
        const empty = members.nodes.length + members.elements.length === 0;
        if (empty && !before) domain.monitor.warn(`region ${args.tag} has no nodes and no elements`);
        const made = { ...(empty && before ? before : members), rayleigh: rayleighIn(args) };
        domain.regions.add(args.tag, made);
        dampRegion(domain, made);
      },
    }),
  ],
});

export const dampingCommands = [
  rayleigh,
  elementRayleigh,
  region,
  modalDamping('modalDamping', 'Gives damping ratios to the modes that eigen found.', true),
  modalDamping(
    'modalDampingQ',
    'Like modalDamping, but left out of the matrix, so that steps take more iterations.',
    false,
  ),
];
