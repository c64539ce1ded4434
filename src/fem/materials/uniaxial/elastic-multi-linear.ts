import { demand } from '../../../base/errors.js';
import type { Path, Target } from '../../component.js';
import { Memoryless } from './memoryless.js';
import { joinedPath, listOf, type Numbered } from './numbered.js';
import { isGrowing, Polyline } from './polyline.js';

/** Elastic along a table of points `strain1`, `stress1`, …, with a viscous stress eta times the strain rate. */
export class ElasticMultiLinear extends Memoryless<Numbered> {
  private curve = new Polyline();

  override derive(): void {
    this.curve = new Polyline(listOf(this.constants, 'strain'), listOf(this.constants, 'stress'));
    const { x, y } = this.curve;
    demand(x.length >= 2 && x.length === y.length, '-strain and -stress need as many values each, at least two');
    demand(isGrowing(x), 'the strains must increase');
  }

  override get viscous(): boolean {
    return this.constants.eta !== 0;
  }

  override dampingTangent(): number {
    return this.constants.eta;
  }

  override targets(path: Path): Target[] {
    return super.targets(joinedPath(path));
  }

  protected stressAt(strain: number): number {
    return this.curve.value(strain) + this.constants.eta * this.rate;
  }

  /** At a corner, the slope to its right. */
  protected tangentAt(strain: number): number {
    const { curve } = this;
    const i = curve.segment(strain);
    return curve.slope(strain === curve.x[i + 1] && i + 2 < curve.x.length ? i + 1 : i);
  }
}
