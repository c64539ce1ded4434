import { type Component, keyword, type Path, type Response, type Target } from '../../component.js';
import { type Placement, Point, Uniaxial, type UniaxialMaterial } from './uniaxial.js';

/** What is left of a failed material's initial tangent. */
export const REMNANT = 1e-8;

/** Updates `part` at the strains of `whole`, which has as many points, plus an offset. */
export function drive(part: Uniaxial, whole: Uniaxial, offset = 0): void {
  for (let i = 0; i < whole.count; i++) {
    part.trial[i * part.stride + Point.Strain] = whole.trial[i * whole.stride + Point.Strain] + offset;
  }
  part.rate = whole.rate;
  part.update();
}

/** A law that modifies one other. Parameters and responses that it does not know go to that one. */
export abstract class Wrapper<C extends object> extends Uniaxial<C> {
  protected readonly inner: Uniaxial;
  private readonly parts: readonly Component[];

  constructor(place: Placement, constants: C, material: UniaxialMaterial, stride = 3) {
    super(place, constants, stride);
    this.inner = material.create(place.site, place.count);
    this.parts = [this.inner];
  }

  override children(): readonly Component[] {
    return this.parts;
  }

  override initialise(): void {
    this.adopt();
  }

  initialTangent(): number {
    return this.inner.initialTangent();
  }

  override get viscous(): boolean {
    return this.inner.viscous;
  }

  override dampingTangent(): number {
    return this.inner.dampingTangent();
  }

  override reportedStrain(point: number): number {
    return this.inner.reportedStrain(point);
  }

  override targets(path: Path): Target[] {
    return keyword(path[0]) === 'material' ? this.inner.targets(path.slice(1)) : super.targets(path);
  }

  override response(path: Path, point = 0): Response | undefined {
    if (path[0] === 'material') return this.inner.response(path.slice(1), point);
    return super.response(path, point) ?? this.inner.response(path, point);
  }

  /** Takes over the inner law's stresses and tangents. */
  protected adopt(factor = 1): void {
    const { trial, stride, inner } = this;
    for (let at = 0, from = 0; at < trial.length; at += stride, from += inner.stride) {
      trial[at + Point.Stress] = factor * inner.trial[from + Point.Stress];
      trial[at + Point.Tangent] = factor * inner.trial[from + Point.Tangent];
    }
  }
}
