import { revertAll } from '../../component.js';
import { Point } from './uniaxial.js';
import { KernelWrapper } from './wrapper.js';

/** Another law that forgets each step: it always answers as if loaded from the virgin state at once. */
export class PathIndependent extends KernelWrapper<object> {
  override derive(): void {
    this.connect(1, 0);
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
