import { demand } from '../../base/errors.js';
import type { Path } from '../component.js';
import type { Domain } from '../domain/domain.js';
import { elementResponse } from '../domain/forces.js';
import type { Element } from '../elements/element.js';
import type { Probe, XmlTag } from './probe.js';

function within([part, number]: Path): XmlTag[] {
  if (part !== 'section' || !(Number(number) > 0)) return [];
  return [{ name: 'GaussPointOutput', attributes: { number: Number(number) } }, { name: 'SectionOutput' }];
}

/**
 * An element's response, or the entries of it that `chosen` counts from 0; undefined if it has no such response. It
 * follows the tag: it reads zeros once the element is removed, and then any new element of that tag.
 */
export function elementProbe(
  domain: Domain,
  first: Element,
  className: string,
  path: Path,
  chosen?: readonly number[],
): Probe | undefined {
  let element: Element | undefined = first;
  let response = elementResponse(domain, first, path);
  if (!response) return undefined;
  const { tag, nodes } = first;
  const size = response.labels.length;
  const all = response.labels;
  const entries = chosen ?? [...all.keys()];
  const beyond = entries.find((entry) => entry >= size);
  demand(beyond === undefined, `"${path.join(' ')}" of element ${tag} has ${size} values, so -dof is at most ${size}`);
  const ends = Object.fromEntries(nodes.map((node, i) => [`node${i + 1}`, node.tag]));
  return {
    subject: `element ${tag}`,
    labels: entries.map((entry) => all[entry]),
    xml: [{ name: 'ElementOutput', attributes: { eleType: className, eleTag: tag, ...ends } }, ...within(path)],
    read(row, at) {
      if (domain.elements.find(tag) !== element) {
        element = domain.elements.find(tag);
        response = element && elementResponse(domain, element, path);
      }
      const values = response?.read();
      for (let j = 0; j < entries.length; j++) row[at + j] = values?.[entries[j]] ?? 0;
    },
  };
}
