import { demand } from '../../../base/errors.js';
import { deriveAll, initialiseAll, type Site } from '../../component.js';
import { scratchSite } from '../../scratch-site.js';
import { snapshotOf, load } from '../../state/snapshot.js';
import type { Fiber, Section, SectionDefinition } from '../section.js';
import { fibersWithin } from './fiber-strains.js';

/** A section on its own, under axial strain and one curvature. Its other deformations stay zero. */
export class SectionSpecimen {
  private readonly section: Section;
  private readonly axial: number;
  private readonly bending: number;

  /** Lends a specimen in the heap of a model's site, and takes its memory back afterwards. */
  static lend<T>(
    definition: SectionDefinition,
    about: 'Mz' | 'My',
    beside: Site,
    use: (specimen: SectionSpecimen) => T,
  ): T {
    const site = scratchSite(beside.monitor, beside.pool.heap);
    try {
      return use(new SectionSpecimen(definition, about, site));
    } finally {
      site.store.truncate(0);
      site.pool.release();
    }
  }

  private constructor(
    definition: SectionDefinition,
    about: 'Mz' | 'My',
    private readonly site: Site,
  ) {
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
    const state = snapshotOf(blocks, 'committed');
    return () => load(state, blocks, 'committed');
  }
}
