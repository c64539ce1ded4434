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
    return this.trial[point * this.stride + Point.Strain];
  }

  override get linear(): boolean {
    return this.inner.linear;
  }
}
