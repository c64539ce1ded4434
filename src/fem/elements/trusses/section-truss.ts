import { demand } from '../../../base/errors.js';
import { type Component, keyword, type Path, type Response, type Target } from '../../component.js';
import type { Section, SectionDefinition } from '../../sections/section.js';
import { soleSectionResponse, soleSectionTargets } from '../sole-section.js';
import { Truss, type TrussPlace } from './truss.js';

/** A bar with the axial law of a section, whose other deformations stay zero. */
export class SectionTruss extends Truss {
  readonly section: Section;
  /** Where the section has P. An Aggregator may have it twice. */
  private readonly axial: number[];

  constructor(place: TrussPlace, constants: { rho: number }, definition: SectionDefinition) {
    super(place, constants);
    this.section = definition.create(place.site);
    this.adoptSections([this.section]);
    this.axial = this.section.resultants.flatMap((resultant, r) => (resultant === 'P' ? [r] : []));
    demand(this.axial.length > 0, `section ${definition.tag} has no P, which a bar needs`);
  }

  override children(): readonly Component[] {
    return [this.section];
  }

  get strain(): number {
    return this.section.trial[this.axial[0]];
  }

  get axialForce(): number {
    let sum = 0;
    for (const r of this.axial) sum += this.section.forces[r];
    return sum;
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

  protected strainTo(strain: number): void {
    for (const r of this.axial) this.section.trial[r] = strain;
    this.section.update();
  }

  protected rigidity(initial: boolean): number {
    const { section } = this;
    const k = initial ? section.initialTangent : section.tangent;
    let sum = 0;
    for (const r of this.axial) sum += k[r * (section.order + 1)];
    return sum;
  }
}
