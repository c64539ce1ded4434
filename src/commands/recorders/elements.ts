import { demand } from '../../base/errors.js';
import type { Domain } from '../../fem/domain/domain.js';
import type { Element } from '../../fem/elements/element.js';
import { elementProbe } from '../../fem/recorders/element-probe.js';
import { lengthProbe } from '../../fem/recorders/node-probes.js';
import type { Recorder } from '../../fem/recorders/recorder.js';
import { toText } from '../../tcl/index.js';
import { type Context, flag, int, ints, literal, optional, type Parsed, reference, rest } from '../declare/index.js';
import { abridged } from '../declare/words.js';
import { inRange, listed } from '../model/selection.js';
import { className } from '../output/json-names.js';
import { ENVELOPE, outputArgs, recorder, tableRecorder } from './recorder.js';

const elementList = [optional(literal('all')), optional(ints('elements'))] as const;

const args = [
  ...elementList,
  ...outputArgs,
  flag(['-ele', '-eles', '-element'], ...elementList),
  flag('-eleRange', int('first'), int('last')),
  flag(
    '-region',
    reference('region', (domain) => domain.regions),
  ),
  flag(['-dof', '-dofs'], ints('dofs')),
  rest('response'),
] as const;

type ElementArgs = Parsed<typeof args>;

function chosenElements(
  domain: Domain,
  { elements, first, last = 0, region }: ElementArgs,
  owner: string,
): readonly Element[] {
  if (!elements && first === undefined && !region) return domain.elements.all();
  return [
    ...listed(domain.elements, elements ?? [], domain.monitor, owner),
    ...(first === undefined ? [] : inRange(domain.elements, [first, last])),
    ...(region?.elements ?? []),
  ];
}

function classOf({ type, nodes }: Element): string {
  return className('element', type, nodes[0].coordinates.length);
}

function build(given: ElementArgs, context: Context): Recorder {
  const { domain, type } = context;
  const path = given.response.flatMap((word) => toText(word).trim().split(/\s+/));
  demand(path.length > 0, 'missing the response, such as globalForce');
  demand(!given.dofs?.some((dof) => dof < 1), '-dof counts from 1');
  const chosen = given.dofs?.map((dof) => dof - 1);
  return tableRecorder(context, given, path.join(' '), (owner) => {
    const elements = chosenElements(domain, given, owner);
    const probes = elements.map((element) => elementProbe(domain, element, classOf(element), path, chosen));
    const mute = elements.filter((_, i) => !probes[i]).map((element) => `${element.tag} (${element.type})`);
    if (mute.length > 0)
      domain.monitor.warn(
        `${owner}: element ${abridged(mute.join(', '))} has no response "${path.join(' ')}"; left out`,
      );
    return probes.flatMap((probe) => (!probe ? [] : type.includes('Norm') ? lengthProbe(probe, 'norm') : probe));
  });
}

export const elementRecorders = [
  recorder('Element', {
    summary: 'A response of elements, named as for eleResponse. -dof picks some of its values.',
    details: 'Tags without -ele are the old form. An element that lacks the response gives no columns, and a warning.',
    args,
    build,
  }),
  recorder('EnvelopeElement', { summary: `Like Element, in ${ENVELOPE}`, args, build }),
  recorder('NormElement', { summary: "Like Element, with the length of each element's response.", args, build }),
  recorder('NormEnvelopeElement', { summary: `Like NormElement, in ${ENVELOPE}`, args, build }),
];
