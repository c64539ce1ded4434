import { demand } from '../../../base/errors.js';

/** Tsai's curve through a peak, which from some multiple of the peak's strain follows its tangent to no stress. */
export class TsaiEnvelope {
  /** The strain at the peak, and that at which the stress is gone. */
  strain = 0;
  end = 0;
  /** Where `stressAt` was last asked. */
  slope = 0;
  private modulus = 0;
  private n = 0;
  private r = 0;
  private straight = 0;

  derive(strain: number, stress: number, modulus: number, r: number, straight: number): void {
    Object.assign(this, { strain, modulus, r, straight, n: (modulus * strain) / stress });
    this.end = strain * straight - this.curve(straight) / this.slope;
    demand(this.slope < 0 && this.end / strain > straight, 'its envelope does not fall beyond the peak');
  }

  stressAt(strain: number): number {
    const x = strain / this.strain;
    if (x < this.straight) return this.curve(x);
    this.curve(this.straight);
    if (x > this.end / this.strain) this.slope = 0;
    return this.slope * (strain - this.end);
  }

  private curve(x: number): number {
    const { n, r } = this;
    const power = x ** r;
    const bend = r === 1 ? x * Math.log(x || 1) - x : (power - r * x) / (r - 1);
    const D = 1 + n * x + bend;
    this.slope = (this.modulus * (1 - power)) / (D * D);
    return (this.modulus * this.strain * x) / D;
  }
}
