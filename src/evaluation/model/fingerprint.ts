import { walk } from '../../fem/component.js';
import type { Model } from '../../fem/model.js';
import { Hash } from '../../numerics/hash.js';

/**
 * A hash of the model's numbers. A value of a limit state shows only the constants that mattered at its point: an
 * elastic run says nothing of a yield stress.
 */
export function fingerprint({ domain }: Model): number {
  const hash = new Hash();
  const add = (value: unknown): void => {
    if (typeof value === 'number') hash.add(value);
    else if (Array.isArray(value) || value instanceof Float64Array) for (const item of value) add(item);
  };
  for (const { tag, coordinates, mass, rayleigh } of domain.nodes.all()) add([tag, coordinates, mass, rayleigh.alphaM]);
  for (const component of [...domain.elements.all(), ...domain.patterns.all()]) {
    add(component.tag);
    walk(component, ({ constants }) => add(Object.values(constants)));
  }
  add([domain.supports.tags(), domain.ties.length, domain.patterns.all().map(({ heldAt }) => heldAt)]);
  return hash.value;
}
