import { type Aliases, type Component, keyword, type Path, type Target } from '../../component.js';
import { ElasticSection } from '../../sections/elastic.js';
import type { Section, SectionDefinition } from '../../sections/section.js';
import type { BeamPlace } from './beam.js';
import { LinearBeam, prismatic, type Releases, type Rigidities, shearRatio } from './elastic-beam.js';
import { demandResultants } from './sectioned-beam.js';

/** A prismatic elastic beam with the initial rigidities of a section, without their coupling. */
export class ElasticSectionBeam extends LinearBeam<Releases> {
  private readonly section: Section;

  constructor(place: BeamPlace, constants: Releases, definition: SectionDefinition) {
    super(place, constants);
    this.section = definition.create(place.site);
    demandResultants([this.section], this.ndm);
  }

  override children(): readonly Component[] {
    return [this.section, this.transform];
  }

  override targets(path: Path): Target[] {
    return keyword(path[0]) === 'section' ? this.section.targets(path.slice(1)) : super.targets(path);
  }

  protected rigidities(): Rigidities {
    const { section } = this;
    const { releasez, releasey = 0 } = this.constants;
    const L = this.transform.length;
    const [EA, EIz, EIy, GAy, GAz, GJ] = section.initialRigidities(['P', 'Mz', 'My', 'Vy', 'Vz', 'T']);
    const bending = [prismatic(EIz, shearRatio(EIz, GAy, L), releasez)];
    if (this.ndm === 3) bending.push(prismatic(EIy, shearRatio(EIy, GAz, L), releasey));
    const polar =
      section instanceof ElasticSection ? (section.constants.J ?? 0) / section.constants.A : (EIz + EIy) / EA;
    return { EA, GJ, bending, gyration: polar };
  }

  protected override aliases(): Aliases {
    return { ...super.aliases(), ...(this.ndm === 2 && { release: 'releasez' }) };
  }
}
