import { demand } from '../../base/errors.js';
import type { Path, Response } from '../../fem/component.js';
import type { Element } from '../../fem/elements/element.js';
import { double, toText } from '../../tcl/index.js';
import { command, count, elementTag, numbers, optional, rest } from '../declare/index.js';

export function responseOf(element: Element, path: Path): Response {
  const response = element.response(path);
  demand(response !== undefined, `element ${element.tag} (${element.type}) has no response "${path.join(' ')}"`);
  return response;
}

const eleResponse = command('eleResponse', {
  summary: 'A response of an element, named as for an Element recorder.',
  query: true,
  args: [elementTag('element'), rest('response')],
  run: ({ element, response }) => numbers(responseOf(element, response.map(toText)).read()),
});

const eleForce = command('eleForce', {
  summary: "An element's end forces along the global axes, or one of them.",
  query: true,
  args: [elementTag('element'), optional(count('dof'))],
  run({ element, dof }) {
    const forces = responseOf(element, ['globalForce']).read();
    if (dof === undefined) return numbers(forces);
    demand(dof <= forces.length, `element ${element.tag} has ${forces.length} end forces, not ${dof}`);
    return double(forces[dof - 1]);
  },
});

export const elementQueries = [eleResponse, eleForce];
