// Takes things out of a domain, together with what hangs on them. All of it is journalled.
import { demand } from '../../base/errors.js';
import type { Prescribed, Tie } from './constraints.js';
import type { Domain } from './domain.js';

export function removeElement(domain: Domain, tag: number): void {
  const element = domain.elements.remove(tag);
  // A rerun brings it back, and its nodes may have moved since.
  domain.journal.onChange?.(() => void domain.invalidate(element));
  for (const pattern of domain.patterns.all()) pattern.forget?.(element);
  removeTies(domain, (tie) => tie.owner === element);
}

export function removeNode(domain: Domain, tag: number): void {
  const node = domain.nodes.get(tag);
  const attached = domain.elementsAt(node).map((element) => element.tag);
  demand(attached.length === 0, `node ${tag} is still used by element ${attached.join(', ')}`);
  domain.nodes.remove(tag);
  removeSupports(domain, (given) => given.node === node);
  removeTies(domain, (tie) => tie.retained === node || tie.constrained === node);
  for (const pattern of domain.patterns.all()) {
    pattern.forget?.(node);
    for (const given of pattern.prescribed()) if (given.node === node) pattern.release(given);
  }
}

export function removePattern(domain: Domain, tag: number): void {
  if (domain.patterns.remove(tag).prescribed().length === 0) return;
  renumber(domain);
  restartTags(domain);
}

/** A pattern that prescribes motions takes part in the numbering, whenever it comes or goes. */
function renumber({ journal, topologyChanged }: Domain): void {
  const change = (): void => {
    topologyChanged();
    journal.record(topologyChanged);
  };
  change();
  journal.onChange?.(() => (change(), change));
}

/** Returns how many were removed. */
export function removeSupports(domain: Domain, chosen: (given: Prescribed) => boolean): number {
  const { supports } = domain;
  const removed = supports.all().filter(chosen);
  for (const { index } of removed) supports.remove(index);
  restartTags(domain);
  return removed.length;
}

/** Once nothing is fixed or prescribed, the tags start again from 0. */
function restartTags(domain: Domain): void {
  if (domain.supports.size > 0 || domain.patterns.all().some((pattern) => pattern.prescribed().length > 0)) return;
  domain.journal.set(domain, 'nextPrescribedTag', 0);
}

/** Returns how many were removed. */
export function removeTies(domain: Domain, chosen: (tie: Tie) => boolean): number {
  const kept = domain.ties.filter((tie) => !chosen(tie));
  const count = domain.ties.length - kept.length;
  if (count > 0) domain.journal.set(domain, 'ties', kept, domain.topologyChanged);
  return count;
}
