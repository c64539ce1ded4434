import { SLACK } from './stepwise.js';

/**
 * One side of a backbone of three lines, mirrored into the positive quadrant. Past the last point it goes on if it is
 * rising, and is level otherwise.
 */
export class Trilinear {
  s1 = NaN;
  e1 = NaN;
  s2 = NaN;
  e2 = NaN;
  s3 = NaN;
  e3 = NaN;
  k1 = NaN;
  k2 = NaN;
  k3 = NaN;

  set(s1: number, e1: number, s2: number, e2: number, s3: number, e3: number): void {
    this.s1 = s1;
    this.e1 = e1;
    this.s2 = s2;
    this.e2 = e2;
    this.s3 = s3;
    this.e3 = e3;
    this.k1 = s1 / e1;
    this.k2 = (s2 - s1) / (e2 - e1);
    this.k3 = (s3 - s2) / (e3 - e2);
  }

  stress(e: number): number {
    if (e <= this.e1) return this.k1 * Math.max(e, 0);
    if (e <= this.e2) return this.s1 + this.k2 * (e - this.e1);
    return e <= this.e3 || this.k3 > 0 ? this.s2 + this.k3 * (e - this.e2) : this.s3;
  }

  slope(e: number): number {
    if (e <= this.e1) return this.k1;
    if (e <= this.e2) return this.k2;
    return e <= this.e3 || this.k3 > 0 ? this.k3 : SLACK * this.k1;
  }

  /** The area below it, up to the last point. */
  area(): number {
    const { s1, e1, s2, e2, s3, e3 } = this;
    return 0.5 * (e1 * s1 + (e2 - e1) * (s1 + s2) + (e3 - e2) * (s2 + s3));
  }

  /** Where the falling line that `e` lies on reaches zero stress; Infinity if the backbone keeps some strength there. */
  exhaustion(e: number): number {
    const second = e <= this.e2;
    const slope = second ? this.k2 : this.k3;
    if (e <= this.e1 || slope >= 0) return Infinity;
    const zero = second ? this.e1 - this.s1 / slope : this.e2 - this.s2 / slope;
    return this.stress(zero) > 1e-12 * this.s1 ? Infinity : zero;
  }
}
