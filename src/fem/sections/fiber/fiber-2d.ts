import type { Site } from '../../component.js';
import { addPlaneSums, Point, type Uniaxial } from '../../materials/uniaxial/uniaxial.js';
import type { Resultant, SectionDefinition } from '../section.js';
import { FiberSection } from './fiber-section.js';
import type { Mesh } from './mesh.js';

const RESULTANTS: readonly Resultant[] = ['P', 'Mz'];

/** Fibres under axial force and bending about z. */
export class FiberSection2d extends FiberSection {
  /** While it is set, it answers in the fibres' place. Sensitivities use it for a linearisation. */
  standIn: { update(state: Float64Array): void } | undefined = undefined;

  /** The round of iterations in which some laws last left their state unwritten. */
  private laggedIn = 0;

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
    const { deferral } = this.site;
    const { round } = deferral;
    trial[2] = trial[3] = trial[4] = trial[5] = trial[6] = trial[7] = 0;
    for (let g = 0; g < laws.length; g++) {
      const law = laws[g];
      const { geometry } = groups[g];
      if (round !== 0 && law.addToSection) {
        law.addToSection(geometry, trial);
        if (this.laggedIn !== round) deferral.join(this);
        this.laggedIn = round;
      } else {
        this.updateLaw(law, geometry);
        this.addLaw(law, geometry);
      }
    }
  }

  catchUp(): void {
    const { laws, mesh } = this.kernels;
    for (let g = 0; g < laws.length; g++) if (laws[g].addToSection) this.updateLaw(laws[g], mesh.groups[g].geometry);
  }

  private updateLaw(law: Uniaxial, geometry: Float64Array): void {
    const { trial: points, stride } = law;
    const strain = this.trial[0];
    const curvature = this.trial[1];
    for (let k = 0, at = 0; k < geometry.length; k += 3, at += stride) {
      points[at + Point.Strain] = strain - geometry[k] * curvature;
    }
    law.update();
  }

  private addLaw({ trial: points, stride }: Uniaxial, geometry: Float64Array): void {
    let P = 0;
    let Py = 0;
    let EA = 0;
    let EAy = 0;
    let EAyy = 0;
    for (let k = 0, at = 0; k < geometry.length; k += 3, at += stride) {
      const y = geometry[k];
      const force = geometry[k + 2] * points[at + Point.Stress];
      const stiffness = geometry[k + 2] * points[at + Point.Tangent];
      P += force;
      Py += force * y;
      EA += stiffness;
      EAy += stiffness * y;
      EAyy += stiffness * y * y;
    }
    addPlaneSums(this.trial, P, Py, EA, EAy, EAyy);
  }
}
