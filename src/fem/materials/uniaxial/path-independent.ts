import { revertAll } from '../../component.js';
import { Point } from './uniaxial.js';
import { drive, Wrapper } from './wrapper.js';

/** Another law that forgets each step: it always answers as if loaded from the virgin state at once. */
export class PathIndependent extends Wrapper<object> {
  update(): void {
    drive(this.inner, this);
    this.adopt();
  }

  override settle(): void {
    revertAll(this.inner);
  }

  override reportedStrain(point: number): number {
    const { inner } = this;
    const initial = inner.reportedStrain(point) - inner.trial[point * inner.stride + Point.Strain];
    return this.trial[point * this.stride + Point.Strain] + initial;
  }

  override get linear(): boolean {
    return this.inner.linear;
  }
}
