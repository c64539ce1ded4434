import { demand } from '../../../base/errors.js';
import { type Component, walk } from '../../component.js';
import { FiberSection } from '../fiber/fiber-section.js';
import type { Fiber } from '../section.js';

/** The fibres in some components, or those of one material. `owner` names the components if there are none. */
export function fibersWithin(components: readonly Component[], material: number | undefined, owner: string): Fiber[] {
  const sections: FiberSection[] = [];
  for (const component of components) walk(component, (part) => part instanceof FiberSection && sections.push(part));
  const fibers = sections
    .flatMap((section) => section.fibers())
    .filter(({ materialTag }) => materialTag === (material ?? materialTag));
  demand(
    fibers.length > 0,
    `there are no fibres${material === undefined ? '' : ` of material ${material}`} in ${owner}`,
  );
  return fibers;
}

/** The largest (sign 1) or the least (sign −1) of their strains. */
export function extremeStrain(fibers: readonly Fiber[], sign: number): number {
  let most = -Infinity;
  for (const fiber of fibers) most = Math.max(most, sign * fiber.strain());
  return sign * most;
}
