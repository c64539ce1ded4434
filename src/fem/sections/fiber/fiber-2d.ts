import { hostTask } from '../../../kernels/task.js';
import type { Site } from '../../component.js';
import type { Uniaxial } from '../../materials/uniaxial/uniaxial.js';
import type { Resultant, SectionDefinition } from '../section.js';
import { FiberSection } from './fiber-section.js';
import type { Mesh } from './mesh.js';
import { Flag } from './sums.js';

const RESULTANTS: readonly Resultant[] = ['P', 'Mz'];

interface StandIn {
  update(state: Float64Array): void;
}

/** Fibres under axial force and bending about z. */
export class FiberSection2d extends FiberSection {
  private standIn: StandIn | undefined = undefined;

  constructor(site: Site, definition: SectionDefinition, mesh: Mesh) {
    super(site, definition, RESULTANTS, {}, mesh);
  }

  /** Each law with the y, z and area of its points. */
  get groups(): { law: Uniaxial; geometry: Float64Array }[] {
    return this.kernels.laws.map((law, g) => ({ law, geometry: this.kernels.mesh.groups[g].geometry }));
  }

  /** Gives it something that can answer in the fibres' place, as a linearisation does. Bind it and its holders afterwards. */
  admit(standIn: StandIn): void {
    this.standIn = standIn;
    this.substitute ??= hostTask(() => this.standIn!.update(this.trial));
  }

  /** Says whether that answers. */
  replace(isReplaced: boolean): void {
    this.flags[Flag.Replaced] = Number(isReplaced);
  }
}
