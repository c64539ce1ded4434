import { demand } from '../../base/errors.js';
import type { Path, Response } from '../../fem/component.js';
import { Domain } from '../../fem/domain/domain.js';
import { elementResponse } from '../../fem/domain/forces.js';
import type { Element } from '../../fem/elements/element.js';
import type { Model } from '../../fem/model.js';
import { list, toText } from '../../tcl/index.js';
import {
  command,
  type CommandDeclaration,
  type Context,
  count,
  elementTag,
  form,
  numbers,
  optional,
  rest,
} from '../../session/declare/index.js';
import { className } from '../output/json-names.js';

export function responseOf(element: Element, path: Path): Response {
  const { site } = element;
  const response = site instanceof Domain ? elementResponse(site, element, path) : element.response(path);
  demand(response !== undefined, `element ${element.tag} (${element.type}) has no response "${path.join(' ')}"`);
  return response;
}

const MOST_KNOWN = 4096;

/** The responses that were asked for lately. Scripts ask at every step, and finding one costs more than reading it. */
class KnownResponses {
  private readonly known = new Map<Element, Map<string, Response>>();
  private version = -1;
  private count = 0;

  constructor(private readonly model: Model) {}

  read(element: Element, path: Path): ArrayLike<number> {
    const { topology, properties } = this.model.domain.versions;
    if (this.version !== topology + properties || this.count >= MOST_KNOWN) {
      this.known.clear();
      this.version = topology + properties;
      this.count = 0;
    }
    const key = path.join('\n');
    let response = this.known.get(element)?.get(key);
    if (!response) {
      response = responseOf(element, path);
      this.known.set(element, (this.known.get(element) ?? new Map<string, Response>()).set(key, response));
      this.count++;
    }
    return response.read();
  }
}

/** The values of a response, or the one at a place that counts from 1. */
function valuesOf({ model }: Context, element: Element, path: Path, place?: number): ArrayLike<number> {
  const values = model.part(KnownResponses).read(element, path);
  if (place === undefined) return values;
  demand(
    place <= values.length,
    `"${path.join(' ')}" of element ${element.tag} has ${values.length} values, not ${place}`,
  );
  return [values[place - 1]];
}

const element = elementTag('element');

const eleResponse = command('eleResponse', {
  summary: 'A response of an element, named as for an Element recorder.',
  query: true,
  replay: { reads: 'response' },
  args: [element, rest('response')],
  run: (args, context) => numbers(valuesOf(context, args.element, args.response.map(toText))),
});

/** The responses that direct differentiation carries, of those that have a query of their own. */
const DIFFERENTIABLE = ['globalForce', 'localForce', 'basicForce', 'basicDeformation'];

/** A query for one response of an element, whole or at one place. */
function responseQuery(
  name: string,
  response: string,
  place: string,
  summary: string,
  result = numbers,
): CommandDeclaration {
  return command(name, {
    summary,
    query: true,
    replay: { reads: DIFFERENTIABLE.includes(response) ? 'response' : undefined },
    args: [element, { ...optional(count('place')), usage: `?${place}?` }],
    run: (args, context) => result(valuesOf(context, args.element, [response], args.place)),
  });
}

/** A query for one entry of a section's forces or deformations. An element with one section need not number it. */
function sectionEntryQuery(name: string, response: string, summary: string): CommandDeclaration {
  return command(name, {
    summary,
    query: true,
    replay: { reads: 'response' },
    forms: [
      form({
        args: [element, count('secNum'), count('dof')],
        build: (args, context) =>
          numbers(valuesOf(context, args.element, ['section', `${args.secNum}`, response], args.dof)),
      }),
      form({
        args: [element, count('dof')],
        build: (args, context) => numbers(valuesOf(context, args.element, ['section', response], args.dof)),
      }),
    ],
  });
}

function sectionMatrixQuery(name: string, response: string): CommandDeclaration {
  return command(name, {
    summary: `The tangent ${response} of one of an element's sections, by rows.`,
    query: true,
    args: [element, count('secNum')],
    run: (args, context) => numbers(valuesOf(context, args.element, ['section', `${args.secNum}`, response])),
  });
}

const eleNodes = command('eleNodes', {
  summary: "The tags of an element's nodes.",
  query: true,
  replay: { reads: 'definition' },
  args: [element],
  run: (args) => list(args.element.ends.map((node) => node.tag)),
});

const eleType = command('eleType', {
  summary: "OpenSees's name for the class of an element, such as ForceBeamColumn2d.",
  query: true,
  replay: { reads: 'definition' },
  args: [element],
  run: (args) => className('element', args.element.type, args.element.nodes[0].coordinates.length),
});

export const elementQueries = [
  eleResponse,
  responseQuery('eleForce', 'globalForce', 'dof', "An element's end forces along the global axes, or one of them."),
  responseQuery('eleDynamicalForce', 'dynamicForce', 'dof', 'As eleForce, with inertia and damping.'),
  responseQuery('localForce', 'localForce', 'dof', "An element's end forces along its own axes, or one of them."),
  responseQuery(
    'basicForce',
    'basicForce',
    'i',
    "An element's basic forces: for a beam, the axial force and end moments.",
  ),
  responseQuery('basicDeformation', 'basicDeformation', 'i', 'The deformations that go with the basic forces.'),
  responseQuery('basicStiffness', 'basicStiffness', 'i', 'The tangent of the basic forces, by rows.'),
  sectionEntryQuery('sectionForce', 'force', "One resultant of one of an element's sections."),
  sectionEntryQuery('sectionDeformation', 'deformation', "One deformation of one of an element's sections."),
  sectionMatrixQuery('sectionStiffness', 'stiffness'),
  sectionMatrixQuery('sectionFlexibility', 'flexibility'),
  responseQuery('sectionLocation', 'integrationPoints', 'secNum', "The distances of a beam's sections from end i."),
  responseQuery('sectionWeight', 'integrationWeights', 'secNum', "The lengths that a beam's sections stand for."),
  responseQuery('sectionTag', 'sectionTags', 'secNum', "The tags of a beam's sections.", (tags) =>
    list(Array.from(tags)),
  ),
  eleNodes,
  eleType,
];
