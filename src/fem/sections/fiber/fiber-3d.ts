import { type Component, keyword, type Path, propertyTarget, type Site, type Target } from '../../component.js';
import { Point, type Uniaxial, type UniaxialMaterial } from '../../materials/uniaxial/uniaxial.js';
import { NEARLY_RIGID, type Resultant, type SectionDefinition } from '../section.js';
import { withRate } from '../viscous.js';
import { FiberSection } from './fiber-section.js';
import type { Mesh } from './mesh.js';

/** A torsional rigidity or law. With neither, torsion is nearly rigid unless an Aggregator adds it. */
export interface Torsion {
  readonly GJ?: number;
  readonly material?: UniaxialMaterial;
}

/** Fibres under axial force and biaxial bending, with uncoupled torsion. */
export class FiberSection3d extends FiberSection<{ GJ?: number }> {
  private readonly torsion: Uniaxial | undefined;

  constructor(site: Site, definition: SectionDefinition, mesh: Mesh, { GJ, material }: Torsion, torsionAdded: boolean) {
    const twists = GJ !== undefined || material !== undefined || !torsionAdded;
    const resultants: Resultant[] = twists ? ['P', 'Mz', 'My', 'T'] : ['P', 'Mz', 'My'];
    super(site, definition, resultants, GJ === undefined || material ? {} : { GJ }, mesh);
    this.torsion = material && withRate(material.create(site));
  }

  override children(): readonly Component[] {
    return this.torsion ? [...super.children(), this.torsion] : super.children();
  }

  override derive(): void {
    super.derive();
    const k = this.initialTangent;
    if (this.order === 4)
      k[15] = this.torsion?.initialTangent() ?? this.constants.GJ ?? NEARLY_RIGID * Math.max(k[5], k[10]);
  }

  update(): void {
    const { trial, forces, tangent: k, order, torsion } = this;
    const { laws } = this.kernels;
    const { groups } = this.kernels.mesh;
    const strain = trial[0];
    const aboutZ = trial[1];
    const aboutY = trial[2];
    let P = 0;
    let Mz = 0;
    let My = 0;
    let EA = 0;
    let Sy = 0;
    let Sz = 0;
    let Iyy = 0;
    let Iyz = 0;
    let Izz = 0;
    for (let g = 0; g < laws.length; g++) {
      const law = laws[g];
      const { trial: points, stride } = law;
      const { geometry } = groups[g];
      const end = geometry.length;
      for (let i = 0, at = 0; i < end; i += 3, at += stride) {
        points[at + Point.Strain] = strain - geometry[i] * aboutZ + geometry[i + 1] * aboutY;
      }
      law.update();
      for (let i = 0, at = 0; i < end; i += 3, at += stride) {
        const y = geometry[i];
        const z = geometry[i + 1];
        const force = geometry[i + 2] * points[at + Point.Stress];
        const stiffness = geometry[i + 2] * points[at + Point.Tangent];
        P += force;
        Mz -= force * y;
        My += force * z;
        EA += stiffness;
        Sy += stiffness * y;
        Sz += stiffness * z;
        Iyy += stiffness * y * y;
        Iyz += stiffness * y * z;
        Izz += stiffness * z * z;
      }
    }
    forces[0] = P;
    forces[1] = Mz;
    forces[2] = My;
    k[0] = EA;
    k[1] = k[order] = -Sy;
    k[2] = k[2 * order] = Sz;
    k[order + 1] = Iyy;
    k[order + 2] = k[2 * order + 1] = -Iyz;
    k[2 * order + 2] = Izz;
    if (order === 3) return;
    forces[3] = torsion ? torsion.strainTo(trial[3]) : this.initialTangent[15] * trial[3];
    k[15] = torsion ? torsion.tangent : this.initialTangent[15];
  }

  override get linear(): boolean {
    return super.linear && (this.torsion?.linear ?? true);
  }

  override targets(path: Path): Target[] {
    const { torsion, constants } = this;
    const word = keyword(path[0]);
    if (word === 'GJ' && constants.GJ !== undefined) return [propertyTarget(constants as { GJ: number }, 'GJ')];
    if (word === 'torsion') return torsion?.targets(path.slice(1)) ?? [];
    const named = word === 'material' && torsion?.material.tag === Number(path[1]);
    return [...super.targets(path), ...(named ? torsion.targets(path.slice(2)) : [])];
  }
}
