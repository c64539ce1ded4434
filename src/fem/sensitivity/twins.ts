import { type Component, deriveAll, initialiseAll, type Site } from '../component.js';
import type { Parameter } from '../domain/parameter.js';
import type { LinearisedSection, Twin } from './linearised-section.js';

/**
 * A variant's own copies of the laws that its parameter reaches, when it reaches nothing but laws of linearised
 * sections. They keep the moved constants and their state, so the model's elements need never be derived anew for it.
 */
export class Twins {
  private constructor(readonly bySection: readonly { section: LinearisedSection; twins: readonly Twin[] }[]) {}

  /** `sectionOf` finds the section of which a component is a law. The twins will live at `site`. */
  static of(
    { bindings }: Parameter,
    sectionOf: (part: Component) => LinearisedSection | undefined,
    site: Site,
  ): Twins | undefined {
    const reached = new Map<LinearisedSection, Set<Component>>();
    for (const { targets } of bindings) {
      for (const { owner } of targets) {
        const section = owner && sectionOf(owner);
        if (!owner || !section?.takesTwins()) return undefined;
        reached.set(section, (reached.get(section) ?? new Set()).add(owner));
      }
    }
    if (reached.size === 0) return undefined;
    return new Twins([...reached].map(([section, laws]) => ({ section, twins: section.twinsOf(laws, site) })));
  }

  get all(): Twin[] {
    return this.bySection.flatMap(({ twins }) => twins);
  }

  /** Takes the constants that the originals have now. */
  copyConstants(): void {
    for (const { law, original } of this.all) {
      Object.assign(law.constants, original.constants);
      deriveAll(law);
    }
  }

  /** Starts from the virgin state of their own constants, or from the originals' state. */
  start(virgin: boolean): void {
    for (const { law, original } of this.all) {
      if (virgin) initialiseAll(law);
      else for (const side of [law.trial, law.committed]) side.set(original.committed);
    }
  }

  /** Multiplies what sets them apart from their originals, whose state `stateOf` gives. */
  rescale(factor: number, stateOf: (original: Component) => Float64Array): void {
    for (const { law, original } of this.all) {
      const models = stateOf(original);
      law.committed.set(law.committed.map((value, i) => models[i] + factor * (value - models[i])));
      law.trial.set(law.committed);
    }
  }
}
