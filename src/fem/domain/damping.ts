import { demand, InputError } from '../../base/errors.js';
import { keyword, type Path, propertyTarget } from '../component.js';
import type { DamperMaker } from '../damping/damper.js';
import type { Element, Rayleigh } from '../elements/element.js';
import type { Domain } from './domain.js';
import type { Node } from './node.js';
import type { Binding } from './parameter.js';

/** Factors that many nodes and elements share, so that one parameter reaches them all. */
export type RayleighFactors = Record<keyof Rayleigh, number>;

/** A few elements turn the factors that they are given into others. */
type Damped = Element & { dampingFrom?(given: Rayleigh): Rayleigh };

/** Some nodes and elements, to record or to damp. */
export interface Region {
  readonly nodes: readonly Node[];
  readonly elements: readonly Element[];
  readonly rayleigh?: RayleighFactors;
}

/** Gives the members of a region its Rayleigh factors, in place of those that they had. */
export function dampRegion({ journal, propertiesChanged }: Domain, { nodes, elements, rayleigh }: Region): void {
  if (!rayleigh) return;
  for (const node of nodes) journal.set(node, 'rayleigh', rayleigh, propertiesChanged);
  for (const element of elements)
    journal.set(element, 'rayleigh', (element as Damped).dampingFrom?.(rayleigh) ?? rayleigh, propertiesChanged);
}

/** Gives an element a damper in place of any that it had. Returns false if it cannot have one. */
export function giveDamper(domain: Domain, element: Element, make: DamperMaker): boolean {
  const damper = domain.place(() => element.newDamper(make));
  if (!damper) return false;
  domain.journal.repeatable(() => {
    damper.derive();
    damper.startAtRest();
    domain.datumTaken();
  });
  domain.journal.set(element, 'damper', damper, domain.topologyChanged);
  return true;
}

/** Damps the nodes and elements that exist now. */
export function dampAll(domain: Domain, rayleigh: RayleighFactors): void {
  domain.journal.set(domain, 'rayleigh', rayleigh);
  dampRegion(domain, { nodes: domain.nodes.all(), elements: domain.elements.all(), rayleigh });
}

/** What `rayleigh betaK`, `region 2 alphaM` or `modalDamping ?mode?` reaches; undefined for any other path. */
export function bindDamping(domain: Domain, path: Path): Binding | undefined {
  const bound = { label: path.join(' '), changed: domain.propertiesChanged };
  const owner = keyword(path[0]);
  if (owner === 'modalDamping') {
    const ratios = domain.modalDamping?.ratios ?? [];
    const modes = [...ratios.keys()].filter((i) => path.length === 1 || i + 1 === Number(path[1]));
    demand(modes.length > 0, `"${bound.label}" matches nothing: ${ratios.length} modes are damped`);
    return { ...bound, targets: modes.map((i) => propertyTarget(ratios, i)) };
  }
  if (owner !== 'rayleigh' && owner !== 'region') return undefined;
  const factors = owner === 'region' ? domain.regions.get(Number(path[1])).rayleigh : domain.rayleigh;
  demand(factors !== undefined, `"${bound.label}" matches nothing: no Rayleigh factors were given`);
  const names = Object.keys(factors) as (keyof Rayleigh)[];
  const name = names.find((known) => known === path.at(-1));
  if (!name) throw new InputError(`"${bound.label}" matches nothing; the factors are ${names.join(', ')}`);
  return { ...bound, targets: [propertyTarget(factors, name)] };
}
