import { Point } from './uniaxial.js';
import { Wrapper } from './wrapper.js';

/** Another law, read as stress against strain rate. */
export class RateLaw extends Wrapper<object> {
  override initialise(): void {
    this.adopt();
    this.fill(Point.Tangent, 0);
  }

  update(): void {
    const { inner } = this;
    for (let at = Point.Strain; at < inner.trial.length; at += inner.stride) inner.trial[at] = this.rate;
    inner.update();
    this.initialise();
  }

  override initialTangent(): number {
    return 0;
  }

  override get viscous(): boolean {
    return true;
  }

  override dampingTangent(): number {
    return this.inner.tangent;
  }

  override reportedStrain(point: number): number {
    return this.trial[point * this.stride + Point.Strain];
  }
}
