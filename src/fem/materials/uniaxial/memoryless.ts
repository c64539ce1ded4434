import { Point, Uniaxial } from './uniaxial.js';

/** A law whose stress depends on the present strain alone. */
export abstract class Memoryless<C extends object> extends Uniaxial<C> {
  protected abstract stressAt(strain: number): number;

  protected abstract tangentAt(strain: number): number;

  update(): void {
    const { trial, stride } = this;
    for (let at = 0; at < trial.length; at += stride) {
      trial[at + Point.Stress] = this.stressAt(trial[at + Point.Strain]);
      trial[at + Point.Tangent] = this.tangentAt(trial[at + Point.Strain]);
    }
  }

  override initialise(): void {
    this.rate = 0;
    this.update();
  }

  initialTangent(): number {
    return this.tangentAt(0);
  }
}
