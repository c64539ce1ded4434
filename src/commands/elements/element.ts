import type { Node } from '../../fem/domain/node.js';
import type { Element, ElementPlace } from '../../fem/elements/element.js';
import { type Context, family } from '../../session/declare/index.js';

/** A type builds a function that makes the element, so that the domain sees what state it takes. */
export const element = family<() => Element>('element', {
  summary: 'Defines an element.',
  tag: 'after',
  install: (make, { domain }) => void domain.addElement(make),
});

export function elementPlace({ domain, tag, type }: Context, ...nodes: Node[]): ElementPlace {
  return { site: domain, tag, type, nodes };
}
