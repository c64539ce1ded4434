import type { RandomStream } from '../../../numerics/random.js';
import { normalCdf } from '../../../numerics/special/normal.js';
import { norm } from '../../../numerics/vector.js';
import type { SamplingDensity } from '../sampling/density.js';

/**
 * A normal density with one standard deviation along the line from the origin to its centre and another across it.
 * That is how a failure region looks from the origin, and two numbers can be learnt in any dimension.
 */
export interface Gaussian {
  readonly share: number;
  readonly centre: Float64Array;
  readonly along: number;
  readonly across: number;
}

export function roundKernel(share: number, centre: Float64Array, stdv = 1): Gaussian {
  return { share, centre, along: stdv, across: stdv };
}

/** The unit vector along which a kernel has its own deviation. */
export function radialAxis(centre: Float64Array): Float64Array {
  const length = norm(centre);
  return centre.map((value, i) => (length > 0 ? value / length : Number(i === 0)));
}

/** Kernels at design points, shared mostly by their first-order probabilities and partly alike. */
export function kernelsAt(centres: readonly Float64Array[]): Gaussian[] {
  const masses = centres.map((centre) => normalCdf(-Math.min(30, norm(centre))));
  const total = masses.reduce((sum, mass) => sum + mass, 0);
  return centres.map((centre, k) => roundKernel((0.8 * masses[k]) / total + 0.2 / centres.length, centre));
}

/** A weighted sum of kernels. Their shares need not add up to 1. */
export class Mixture implements SamplingDensity {
  private readonly axes: readonly Float64Array[];
  private readonly shares: readonly number[];
  private readonly logScales: readonly number[];
  private readonly terms: Float64Array;

  constructor(readonly kernels: readonly Gaussian[]) {
    const total = kernels.reduce((sum, { share }) => sum + share, 0);
    this.shares = kernels.map(({ share }) => share / total);
    this.axes = kernels.map(({ centre }) => radialAxis(centre));
    this.logScales = kernels.map(
      ({ centre, along, across }, k) => Math.log(this.shares[k] / along) - (centre.length - 1) * Math.log(across),
    );
    this.terms = new Float64Array(kernels.length);
  }

  draw(stream: RandomStream, u: Float64Array, offset: number): void {
    let k = 0;
    for (let rest = stream.uniform(); k < this.shares.length - 1 && (rest -= this.shares[k]) > 0;) k++;
    const [{ centre, along, across }, axis] = [this.kernels[k], this.axes[k]];
    let axial = 0;
    for (let i = 0; i < centre.length; i++) axial += axis[i] * (u[offset + i] = stream.normal());
    for (let i = 0; i < centre.length; i++)
      u[offset + i] = centre[i] + across * u[offset + i] + (along - across) * axial * axis[i];
  }

  point(stream: RandomStream, sample: number): Float64Array {
    const u = new Float64Array(this.axes[0].length);
    stream.select(sample);
    this.draw(stream, u, 0);
    return u;
  }

  weight(u: Float64Array, offset = 0): number {
    return 1 / this.ratios(u, offset).reduce((sum, term) => sum + term, 0);
  }

  /** Each kernel's share of the density at a point, over the standard normal density. Valid until the next call. */
  ratios(u: Float64Array, offset = 0): Float64Array {
    const { kernels, axes, terms } = this;
    for (let k = 0; k < kernels.length; k++) {
      const { centre, along, across } = kernels[k];
      let [radius, squares, axial] = [0, 0, 0];
      for (let i = 0; i < centre.length; i++) {
        const d = u[offset + i] - centre[i];
        radius += u[offset + i] ** 2;
        squares += d * d;
        axial += d * axes[k][i];
      }
      const exponent = radius - (axial / along) ** 2 - (squares - axial * axial) / across ** 2;
      terms[k] = Math.exp(Math.min(700, this.logScales[k] + exponent / 2));
    }
    return terms;
  }
}

/** A fitted kernel may be too narrow. A twin with at least unit spread bounds the weights, and so keeps the c.o.v. honest. */
export function defended(kernels: readonly Gaussian[]): Mixture {
  return new Mixture(
    kernels.flatMap((kernel) => [
      { ...kernel, share: 0.7 * kernel.share },
      { ...kernel, share: 0.3 * kernel.share, along: Math.max(1, kernel.along), across: Math.max(1, kernel.across) },
    ]),
  );
}
