import type { Path, Response } from '../../component.js';
import { Composite } from './composite.js';
import { listOf, type Numbered } from './numbered.js';
import { type Placement, Point, type UniaxialMaterial } from './uniaxial.js';
import { drive } from './wrapper.js';

/** Laws that share their strain. Their stresses add, weighted by `factor1`, `factor2`, … */
export class Parallel extends Composite<Numbered> {
  private factors: number[] = [];

  constructor(place: Placement, constants: Numbered, materials: readonly UniaxialMaterial[]) {
    const parts = materials.map((material) => material.create(place.site, place.count));
    super(place, constants, parts, parts.length);
  }

  override derive(): void {
    this.factors = listOf(this.constants, 'factor');
  }

  override initialise(): void {
    this.sum();
  }

  update(): void {
    for (const part of this.parts) drive(part, this);
    this.sum();
  }

  initialTangent(): number {
    return this.parts.reduce((sum, part, i) => sum + this.factors[i] * part.initialTangent(), 0);
  }

  override get viscous(): boolean {
    return this.parts.some((part) => part.viscous);
  }

  override dampingTangent(): number {
    return this.parts.reduce((sum, part, i) => sum + this.factors[i] * part.dampingTangent(), 0);
  }

  override response(path: Path, point = 0): Response | undefined {
    return path[0] === 'stresses' ? this.ofParts('stress', point) : super.response(path, point);
  }

  private sum(): void {
    const { trial, stride, parts, factors } = this;
    for (let point = 0; point < this.count; point++) {
      let stress = 0;
      let tangent = 0;
      for (let i = 0; i < parts.length; i++) {
        const at = point * parts[i].stride;
        stress += factors[i] * parts[i].trial[at + Point.Stress];
        tangent += factors[i] * parts[i].trial[at + Point.Tangent];
      }
      trial[point * stride + Point.Stress] = stress;
      trial[point * stride + Point.Tangent] = tangent;
    }
  }
}
