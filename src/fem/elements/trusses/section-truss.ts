import { demand } from '../../../base/errors.js';
import { type Component, keyword, type Path, type Response, type Target } from '../../component.js';
import type { Section, SectionDefinition } from '../../sections/section.js';
import { soleSectionResponse, soleSectionTargets } from '../sole-section.js';
import type { AxialLaw } from './bar-kernel.js';
import { Truss, type TrussPlace } from './truss.js';

/** A bar with the axial law of a section, whose other deformations stay zero. */
export class SectionTruss extends Truss {
  readonly section: Section;
  /** Where the section has P. An Aggregator may have it twice. */
  private readonly axial: number[];
  private readonly slots: Int32Array;

  constructor(place: TrussPlace, constants: { rho: number }, definition: SectionDefinition) {
    super(place, constants);
    this.section = definition.create(place.site);
    this.adoptSections([this.section]);
    this.axial = this.section.resultants.flatMap((resultant, r) => (resultant === 'P' ? [r] : []));
    demand(this.axial.length > 0, `section ${definition.tag} has no P, which a bar needs`);
    const { order } = this.section;
    this.slots = this.sharedSlots(this.axial.flatMap((r) => [r, order + r, 2 * order + r * (order + 1)]));
  }

  override children(): readonly Component[] {
    return [this.section];
  }

  override get linear(): boolean {
    return super.linear && this.section.linear;
  }

  override targets(path: Path): Target[] {
    return soleSectionTargets(this.section, path) ?? super.targets(path);
  }

  override response(path: Path): Response | undefined {
    return keyword(path[0]) === 'section' ? soleSectionResponse(this.section, path) : super.response(path);
  }

  protected law(): AxialLaw {
    const { task, trial } = this.section;
    return { task, trial, slots: this.slots, count: this.axial.length, area: 1, viscous: false };
  }

  protected initialRigidity(): number {
    const { initialTangent, order } = this.section;
    return this.axial.reduce((sum, r) => sum + initialTangent[r * (order + 1)], 0);
  }
}
