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

  constructor(site: Site, definition: SectionDefinition, mesh: Mesh) {
    super(site, definition, RESULTANTS, {}, mesh);
  }

  /** Each law with the y, z and area of its points. */
  get groups(): { law: Uniaxial; geometry: Float64Array }[] {
    return this.kernels.laws.map((law, g) => ({ law, geometry: this.kernels.mesh.groups[g].geometry }));
  }

  override update(): void {
    if (this.standIn) this.standIn.update(this.trial);
    else super.update();
  }
}
