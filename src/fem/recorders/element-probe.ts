import type { Path } from '../component.js';
import type { Domain } from '../domain/domain.js';
import { elementResponse } from '../domain/forces.js';
import type { Element } from '../elements/element.js';
import type { Probe, XmlTag } from './probe.js';

const NONE = new Float64Array(0);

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
  let version = domain.versions.topology;
  let response = elementResponse(domain, first, path);
  if (!response) return undefined;
  const { tag, nodes } = first;
  const size = response.labels.length;
  const all = response.labels;
  const entries = chosen ?? [...all.keys()];
  const beyond = entries.find((entry) => entry >= size);
  if (beyond !== undefined)
    domain.monitor.warn(
      `"${path.join(' ')}" of a ${first.type} has ${size} values, so zeros are written for -dof ${beyond + 1}`,
    );
  const ends = Object.fromEntries(nodes.map((node, i) => [`node${i + 1}`, node.tag]));
  const follow = (): void => {
    version = domain.versions.topology;
    if (domain.elements.find(tag) === element) return;
    element = domain.elements.find(tag);
    response = element && elementResponse(domain, element, path);
  };
  return {
    subject: `element ${tag}`,
    labels: entries.map((entry) => all[entry] ?? 'none'),
    xml: [{ name: 'ElementOutput', attributes: { eleType: className, eleTag: tag, ...ends } }, ...within(path)],
    read(row, at) {
      if (version !== domain.versions.topology) follow();
      const values = response?.read() ?? NONE;
      for (let j = 0; j < entries.length; j++) row[at + j] = entries[j] < values.length ? values[entries[j]] : 0;
    },
  };
}
