import { type Component, keyword, type Path, type Response, type Target } from '../../component.js';
import { Point, type Uniaxial, type UniaxialMaterial } from '../../materials/uniaxial/uniaxial.js';
import type { AxialLaw } from './bar-kernel.js';
import { Truss, type TrussPlace } from './truss.js';

/** A bar of one material and the area A. */
export class MaterialTruss extends Truss<{ A: number; rho: number }> {
  readonly material: Uniaxial;
  private readonly slots = this.sharedSlots([Point.Strain, Point.Stress, Point.Tangent]);

  constructor(place: TrussPlace, constants: { A: number; rho: number }, material: UniaxialMaterial) {
    super(place, constants);
    this.material = material.create(place.site);
  }

  override children(): readonly Component[] {
    return [this.material];
  }

  override damping(out: Float64Array): void {
    this.axialMatrix(this.constants.A * this.material.dampingTangent(), out);
  }

  override get viscous(): boolean {
    return this.material.viscous;
  }

  override get linear(): boolean {
    return super.linear && this.material.linear;
  }

  override targets(path: Path): Target[] {
    if (keyword(path[0]) !== 'material') return super.targets(path);
    // The material needs no number, but may be given its place or its tag.
    const numbered = [1, this.material.material.tag].includes(Number(path[1]));
    return this.material.targets(path.slice(numbered ? 2 : 1));
  }

  override response(path: Path): Response | undefined {
    if (keyword(path[0]) !== 'material') return super.response(path);
    return this.material.response(path.slice(path[1] === '1' ? 2 : 1));
  }

  protected law(): AxialLaw {
    const { task, trial, viscous } = this.material;
    return { task, trial, slots: this.slots, count: 1, area: this.constants.A, viscous };
  }

  protected initialRigidity(): number {
    return this.constants.A * this.material.initialTangent();
  }
}
