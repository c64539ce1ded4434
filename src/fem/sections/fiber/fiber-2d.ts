import type { Site } from '../../component.js';
import type { Uniaxial } from '../../materials/uniaxial/uniaxial.js';
import type { Resultant, SectionDefinition } from '../section.js';
import { FiberSection } from './fiber-section.js';
import type { Mesh } from './mesh.js';

const RESULTANTS: readonly Resultant[] = ['P', 'Mz'];

/** Fibres under axial force and bending about z. */
export class FiberSection2d extends FiberSection {
  /** While it is set, it answers in the fibres' place. Sensitivities use it for a linearisation. */
  standIn: { update(state: Float64Array): void } | undefined = undefined;

  /** The round of iterations in which laws last left their state unwritten; 0 once they have written it. */
  private laggedIn = 0;
  /** Whether most of its points are of laws that can, so that lagging repays the update that catches up. */
  private readonly mayLag: boolean;

  constructor(site: Site, definition: SectionDefinition, mesh: Mesh) {
    super(site, definition, RESULTANTS, {}, mesh);
    this.mayLag = this.kernels.laws.reduce((sum, law) => sum + (law.addToSection ? 1 : -4) * law.count, 0) > 0;
  }

  /** Each kernel with the y, z and area of its points. */
  get groups(): { law: Uniaxial; geometry: Float64Array }[] {
    return this.kernels.laws.map((law, g) => ({ law, geometry: this.kernels.mesh.groups[g].geometry }));
  }

  update(): void {
    const { trial } = this;
    if (this.standIn) return this.standIn.update(trial);
    const { laws } = this.kernels;
    const { groups } = this.kernels.mesh;
    const { deferral } = this.site;
    const round = this.mayLag ? deferral.round : 0;
    trial[2] = trial[3] = trial[4] = trial[5] = trial[6] = trial[7] = 0;
    for (let g = 0; g < laws.length; g++) {
      const law = laws[g];
      if (round !== 0 && law.addToSection) law.addToSection(groups[g].geometry, trial);
      else law.updateInSection(groups[g].geometry, trial);
    }
    if (round !== 0 && round !== this.laggedIn) deferral.join(this);
    this.laggedIn = round;
  }

  catchUp(): void {
    if (this.laggedIn !== 0) this.update();
  }
}
