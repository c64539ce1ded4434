import { type Component, keyword, type Path, propertyTarget, type Site, type Target } from '../../component.js';
import type { UniaxialMaterial } from '../../materials/uniaxial/uniaxial.js';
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
