import { dampRegion, giveDamper, type Region } from '../../fem/domain/damping.js';
import type { Domain } from '../../fem/domain/domain.js';
import type { Registry } from '../../fem/state/registry.js';
import { list } from '../../tcl/index.js';
import {
  choice,
  command,
  type Context,
  flag,
  form,
  int,
  ints,
  type Parsed,
  repeated,
} from '../../session/declare/index.js';
import { abridged } from '../../session/declare/words.js';
import { dampFlag, noteSource, rayleighArgs, rayleighIn } from './damping.js';
import { inRange, listed } from './selection.js';

const tags = ints('tags');
const range = [int('first'), int('last')] as const;

const regionArgs = [
  int('tag'),
  repeated('ele', '-ele', tags),
  repeated('eleOnly', '-eleOnly', tags),
  repeated('eleRange', '-eleRange', ...range),
  repeated('eleOnlyRange', '-eleOnlyRange', ...range),
  repeated('node', '-node', tags),
  repeated('nodeOnly', '-nodeOnly', tags),
  repeated('nodeRange', '-nodeRange', ...range),
  repeated('nodeOnlyRange', '-nodeOnlyRange', ...range),
  flag('-rayleigh', ...rayleighArgs),
  dampFlag,
] as const;

type RegionArgs = Parsed<typeof regionArgs>;
type Selection = { tags: number[] } | { first: number; last: number };

function membersOf(domain: Domain, args: RegionArgs): Region {
  const choose = <T extends { tag: number }>(registry: Registry<T>, selections: readonly Selection[]): T[] =>
    selections.flatMap((one) =>
      'tags' in one
        ? listed(registry, one.tags, domain.monitor, `region ${args.tag}`)
        : inRange(registry, [one.first, one.last]),
    );
  const onlyElements = [...args.eleOnly, ...args.eleOnlyRange];
  const onlyNodes = [...args.nodeOnly, ...args.nodeOnlyRange];
  const ofElements = [...args.ele, ...args.eleRange, ...onlyElements];
  const elements = new Set(choose(domain.elements, ofElements));
  const nodes = new Set(choose(domain.nodes, [...args.node, ...args.nodeRange, ...onlyNodes]));
  if (onlyElements.length + onlyNodes.length === 0) {
    for (const { ends } of elements) for (const end of ends) nodes.add(end);
    const between = ofElements.length > 0 ? [] : domain.elements.all();
    for (const element of between) if (element.nodes.every((end) => nodes.has(end))) elements.add(element);
  }
  return { nodes: [...nodes], elements: [...elements] };
}

/** Says where the result is not that of OpenSees, which passes over these words. */
function noteDifferences({ monitor }: Domain, args: RegionArgs, { nodes, elements, rayleigh }: Region): void {
  const isZero = (factors: object): boolean => Object.values(factors).every((factor) => factor === 0);
  const wasDamped = nodes.some((node) => node.rayleigh.alphaM !== 0) || elements.some((one) => !isZero(one.rayleigh));
  if (rayleigh && isZero(rayleigh) && wasDamped) {
    monitor.notice(`region ${args.tag}: its factors of zero remove the members' damping, which OpenSees leaves`);
  }
  const count = (...flags: (readonly Selection[])[]): number => flags.flat().length;
  const byElements = count(args.ele, args.eleRange, args.eleOnly, args.eleOnlyRange) > 0;
  if (byElements && count(args.node, args.nodeRange) > 0 && count(args.nodeOnly, args.nodeOnlyRange) === 0) {
    monitor.notice(`region ${args.tag} has both its elements and its listed nodes; OpenSees drops the list of nodes`);
  }
}

function define(args: RegionArgs, context: Context): void {
  const { domain } = context;
  const { tag, damper } = args;
  const members = membersOf(domain, args);
  const before = domain.regions.has(tag) ? domain.regions.remove(tag) : undefined;
  const empty = members.nodes.length + members.elements.length === 0;
  if (empty && !before) domain.monitor.warn(`region ${tag} has no nodes and no elements`);
  const made = { ...(empty && before ? before : members), rayleigh: rayleighIn(args) };
  noteDifferences(domain, args, made);
  domain.regions.add(tag, made);
  dampRegion(domain, made);
  noteSource(made.rayleigh, context);
  if (!damper) return;
  const passed = made.elements.filter((element) => !giveDamper(domain, element, damper));
  if (passed.length === 0) return;
  const names = abridged(passed.map((element) => `${element.type} ${element.tag}`).join(', '));
  domain.monitor.warn(`region ${tag}: as in OpenSees, -damp does not act on ${names}`);
}

export const region = command('region', {
  summary: 'Names a group of nodes and elements, to record it or to give it damping of its own.',
  details:
    'Each selecting flag adds to the members. Elements bring their nodes, and nodes alone bring the elements that ' +
    'lie wholly between them; with an Only flag nothing is brought. The damping replaces what the members had.',
  forms: [
    form({
      args: [int('tag'), choice('query', ['getNodeTags', 'getEleTags', 'getConnectedEleTags'])],
      build: ({ tag, query }, { domain }) =>
        list(domain.regions.get(tag)[query === 'getNodeTags' ? 'nodes' : 'elements'].map((member) => member.tag)),
    }),
    form({ args: regionArgs, build: define }),
  ],
});
