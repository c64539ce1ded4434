import { addCongruent, addTransposedVector, multiplyVector, solveInPlace } from '../../../numerics/linear/dense.js';
import type { BeamConstants, BeamLabels, BeamPlace } from './beam.js';
import type { BeamIntegration } from './integration.js';
import { missingResultants, SectionedBeam } from './sectioned-beam.js';

/** The displacement formulation: constant axial strain and twist, linear curvature, no shear strain. */
export class DispBeam extends SectionedBeam {
  /** Each turns the basic deformations into one section's. */
  protected readonly strains = this.newInterpolations();
  private readonly q = new Float64Array(this.size);
  private readonly kb = new Float64Array(this.size * this.size);

  constructor(place: BeamPlace, constants: BeamConstants, integration: BeamIntegration) {
    super(place, constants, integration, 0);
    const fault = missingResultants(this.sections, this.ndm);
    if (fault) place.site.monitor.warn(`element ${place.tag}: ${fault}, so it lacks that stiffness`);
  }

  override derive(): void {
    super.derive();
    const L = this.transform.length;
    this.interpolate(this.strains, (resultant, xi) => {
      if (resultant === 'Mz' || resultant === 'My') return [(6 * xi - 4) / L, (6 * xi - 2) / L];
      return resultant === 'P' || resultant === 'T' ? [1 / L] : [];
    });
  }

  update(u: Float64Array): boolean {
    const { transform, sections, xi } = this;
    if (!transform.update(u)) return false;
    const v = transform.trial;
    const perLength = 1 / transform.length;
    for (let i = 0; i < sections.length; i++) {
      const section = sections[i];
      const e = section.trial;
      if (this.planeFlexure) {
        e[0] = v[0] * perLength;
        e[1] = ((6 * xi[i] - 4) * v[1] + (6 * xi[i] - 2) * v[2]) * perLength;
      } else multiplyVector(this.strains[i], v, e, section.order, this.size);
      section.update();
    }
    return true;
  }

  basicForces(): Float64Array {
    const { q, sections, xi, weights } = this;
    const L = this.transform.length;
    if (this.loads.any) this.loads.fixedEndForces(L, q);
    else for (let r = 0; r < q.length; r++) q[r] = 0;
    for (let i = 0; i < sections.length; i++) {
      const section = sections[i];
      if (this.planeFlexure) {
        const share = weights[i] / L;
        const M = share * section.trial[3];
        q[0] += share * section.trial[2];
        q[1] += (6 * xi[i] - 4) * M;
        q[2] += (6 * xi[i] - 2) * M;
      } else addTransposedVector(q, weights[i], this.strains[i], section.forces, section.order, this.size);
    }
    return q;
  }

  basicStiffness(): Float64Array {
    const { kb, sections } = this;
    for (let k = 0; k < kb.length; k++) kb[k] = 0;
    for (let i = 0; i < sections.length; i++) this.addSection(i, sections[i].tangent);
    return kb;
  }

  initialBasicStiffness(): Float64Array {
    const { kb, sections } = this;
    kb.fill(0);
    for (let i = 0; i < sections.length; i++) this.addSection(i, sections[i].initialTangent);
    return kb;
  }

  plasticDeformations(): Float64Array {
    const elastic = this.basicForces().slice();
    if (this.loads.any) this.loads.fixedEndForces(this.transform.length, this.q);
    if (this.loads.any) for (let r = 0; r < this.size; r++) elastic[r] -= this.q[r];
    const kb = this.initialBasicStiffness();
    // A basic force that no section has is zero, and has no elastic deformation.
    for (let k = 0; k < kb.length; k += this.size + 1) kb[k] ||= 1;
    solveInPlace(kb, elastic, this.size);
    return elastic.map((value, r) => this.transform.trial[r] - value);
  }

  protected override labels(): BeamLabels {
    return this.ndm === 2 ? { ...super.labels(), local: 'N1 V1 M1 N2 V2 M2', basic: 'N M1 M2' } : super.labels();
  }

  /** Adds section i's share to kb, for its tangent k. */
  private addSection(i: number, k: Float64Array): void {
    const { kb } = this;
    if (!this.planeFlexure)
      return addCongruent(kb, this.weights[i], this.strains[i], k, this.sections[i].order, this.size);
    const L = this.transform.length;
    const share = this.weights[i] / (L * L);
    const a = 6 * this.xi[i] - 4;
    const b = a + 2;
    const flexural = share * k[3];
    kb[0] += share * k[0];
    kb[1] += share * k[1] * a;
    kb[2] += share * k[1] * b;
    kb[3] += share * k[2] * a;
    kb[6] += share * k[2] * b;
    kb[4] += flexural * a * a;
    kb[5] += flexural * a * b;
    kb[7] = kb[5];
    kb[8] += flexural * b * b;
  }
}
