import { demand } from '../../../base/errors.js';
import type { Monitor } from '../../../base/monitor.js';
import { deriveAll, initialiseAll, type Site } from '../../component.js';
import { scratchSite } from '../../scratch-site.js';
import { copyOf, load } from '../../state/snapshot.js';
import type { Fiber, Section, SectionDefinition } from '../section.js';
import { fibersWithin } from './fiber-strains.js';

/** A section on its own, under axial strain and one curvature. Its other deformations stay zero. */
export class SectionSpecimen {
  private readonly site: Site;
  private readonly section: Section;
  private readonly axial: number;
  private readonly bending: number;

  constructor(definition: SectionDefinition, about: 'Mz' | 'My', monitor: Monitor) {
    this.site = scratchSite(monitor);
    this.section = definition.create(this.site);
    [this.axial, this.bending] = (['P', about] as const).map((name) => this.section.resultants.indexOf(name));
    demand(this.axial >= 0 && this.bending >= 0, `section ${definition.tag} needs both P and ${about}`);
    deriveAll(this.section);
    initialiseAll(this.section);
  }

  /** The forces of the trial state at these deformations, with compression positive. */
  strainTo(strain: number, curvature: number): { compression: number; moment: number } {
    const { section } = this;
    section.trial[this.axial] = strain;
    section.trial[this.bending] = curvature;
    section.update();
    return { compression: -section.forces[this.axial], moment: section.forces[this.bending] };
  }

  fibers(material?: number): Fiber[] {
    return fibersWithin([this.section], material, `section ${this.section.definition.tag}`);
  }

  commit(): void {
    this.site.monitor.poll();
    this.site.store.commit();
  }

  /** Returns a function that brings back the state now committed. */
  bookmark(): () => void {
    const blocks = this.site.store.blocks();
    const state = copyOf(blocks, 'committed');
    return () => load(state, blocks, 'committed');
  }
}
