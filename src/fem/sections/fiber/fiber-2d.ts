import type { Site } from '../../component.js';
import { Point, type Uniaxial } from '../../materials/uniaxial/uniaxial.js';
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

  /** Each kernel with the y, z and area of its points. */
  get groups(): { law: Uniaxial; geometry: Float64Array }[] {
    return this.kernels.laws.map((law, g) => ({ law, geometry: this.kernels.mesh.groups[g].geometry }));
  }

  update(): void {
    const { trial } = this;
    if (this.standIn) return this.standIn.update(trial);
    const { laws } = this.kernels;
    const { groups } = this.kernels.mesh;
    const strain = trial[0];
    const curvature = trial[1];
    let P = 0;
    let M = 0;
    let EA = 0;
    let ES = 0;
    let EI = 0;
    for (let g = 0; g < laws.length; g++) {
      const law = laws[g];
      const { trial: points, stride } = law;
      const { geometry } = groups[g];
      const end = geometry.length;
      for (let k = 0, at = 0; k < end; k += 3, at += stride)
        points[at + Point.Strain] = strain - geometry[k] * curvature;
      law.update();
      for (let k = 0, at = 0; k < end; k += 3, at += stride) {
        const y = geometry[k];
        const area = geometry[k + 2];
        const force = area * points[at + Point.Stress];
        const stiffness = area * points[at + Point.Tangent];
        const moment = stiffness * y;
        P += force;
        M -= force * y;
        EA += stiffness;
        ES -= moment;
        EI += moment * y;
      }
    }
    trial[2] = P;
    trial[3] = M;
    trial[4] = EA;
    trial[5] = trial[6] = ES;
    trial[7] = EI;
  }
}
