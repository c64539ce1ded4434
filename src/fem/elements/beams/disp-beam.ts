import { addCongruent, addTransposedVector, multiplyVector, solveInPlace } from '../../../numerics/linear/dense.js';
import type { BeamConstants, BeamLabels, BeamPlace } from './beam.js';
import type { BeamIntegration } from './integration.js';
import { missingResultants, SectionedBeam } from './sectioned-beam.js';

/** The displacement formulation: constant axial strain and twist, linear curvature, no shear strain. */
export class DispBeam extends SectionedBeam {
  /** Each turns the basic deformations into one section's. */
  protected readonly strains = this.newInterpolations();
  private readonly q = this.site.pool.reals(this.size);
  private readonly kb = this.site.pool.reals(this.size * this.size);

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
    if (!this.planeFlexure) {
      for (let i = 0; i < sections.length; i++) {
        multiplyVector(this.strains[i], v, sections[i].trial, sections[i].order, this.size);
        sections[i].update();
      }
      return true;
    }
    const perLength = 1 / transform.length;
    const axial = v[0] * perLength;
    const first = v[1];
    const second = v[2];
    for (let i = 0; i < sections.length; i++) {
      const section = sections[i];
      const a = 6 * xi[i] - 4;
      section.trial[0] = axial;
      section.trial[1] = (a * first + (a + 2) * second) * perLength;
      section.update();
    }
    return true;
  }

  basicForces(): Float64Array {
    const { q, sections, weights } = this;
    if (this.loads.any) this.loads.fixedEndForces(this.transform.length, q);
    else for (let r = 0; r < q.length; r++) q[r] = 0;
    if (this.planeFlexure) return this.addPlaneForces(q);
    for (let i = 0; i < sections.length; i++) {
      addTransposedVector(q, weights[i], this.strains[i], sections[i].forces, sections[i].order, this.size);
    }
    return q;
  }

  basicStiffness(): Float64Array {
    return this.planeFlexure ? this.planeStiffness(false) : this.stiffness(false);
  }

  initialBasicStiffness(): Float64Array {
    return this.planeFlexure ? this.planeStiffness(true) : this.stiffness(true);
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

  private stiffness(initial: boolean): Float64Array {
    const { kb, sections, weights, strains, size } = this;
    kb.fill(0);
    for (let i = 0; i < sections.length; i++) {
      const { initialTangent, tangent, order } = sections[i];
      addCongruent(kb, weights[i], strains[i], initial ? initialTangent : tangent, order, size);
    }
    return kb;
  }

  private addPlaneForces(q: Float64Array): Float64Array {
    const { sections, xi, weights } = this;
    let N = 0;
    let Mi = 0;
    let Mj = 0;
    for (let i = 0; i < sections.length; i++) {
      const { trial } = sections[i];
      const a = 6 * xi[i] - 4;
      const M = weights[i] * trial[3];
      N += weights[i] * trial[2];
      Mi += a * M;
      Mj += (a + 2) * M;
    }
    const perLength = 1 / this.transform.length;
    q[0] += N * perLength;
    q[1] += Mi * perLength;
    q[2] += Mj * perLength;
    return q;
  }

  /** With a = 6ξ − 4, the curvature is (a θi + (a + 2) θj) / L, so sums weighted by 1, a and a² give all entries. */
  private planeStiffness(initial: boolean): Float64Array {
    const { kb, sections, xi, weights } = this;
    const scale = 1 / (this.transform.length * this.transform.length);
    let axial = 0;
    let above = 0;
    let aboveA = 0;
    let below = 0;
    let belowA = 0;
    let bending = 0;
    let bendingA = 0;
    let bendingAA = 0;
    for (let i = 0; i < sections.length; i++) {
      const k = initial ? sections[i].initialTangent : sections[i].tangent;
      const w = weights[i] * scale;
      const a = 6 * xi[i] - 4;
      axial += w * k[0];
      above += w * k[1];
      aboveA += w * k[1] * a;
      below += w * k[2];
      belowA += w * k[2] * a;
      bending += w * k[3];
      bendingA += w * k[3] * a;
      bendingAA += w * k[3] * a * a;
    }
    kb[0] = axial;
    kb[1] = aboveA;
    kb[2] = aboveA + 2 * above;
    kb[3] = belowA;
    kb[6] = belowA + 2 * below;
    kb[4] = bendingAA;
    kb[5] = kb[7] = bendingAA + 2 * bendingA;
    kb[8] = bendingAA + 4 * (bendingA + bending);
    return kb;
  }
}
