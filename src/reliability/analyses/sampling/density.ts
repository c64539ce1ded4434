import type { RandomStream } from '../../../numerics/random.js';
import { demandPositive } from '../../settings.js';

/** A distribution of points in standard normal space. A point is a row of `u` that starts at `offset`. */
export interface SamplingDensity {
  /** The stream stands at the start of the sample's own sequence. */
  draw(stream: RandomStream, u: Float64Array, offset: number, sample: number): void;
  /** A quicker way to what `draw` gives for consecutive samples. */
  drawAll?(stream: RandomStream, u: Float64Array, first: number): void;
  /** The standard normal density over this one. */
  weight(u: Float64Array, offset: number): number;
}

function spread(u: Float64Array, first: number, stride: number, centre: number, stdv: number): void {
  for (let k = first; k < u.length; k += stride) u[k] = centre + stdv * u[k];
}

/** Independent normal variables around a centre. With the origin and a deviation of 1 this is crude Monte Carlo. */
export function normalDensity(centre: Float64Array, stdv = 1): SamplingDensity {
  demandPositive('the standard deviation of the samples', stdv);
  const n = centre.length;
  const logScale = n * Math.log(stdv);
  return {
    draw(stream, u, offset) {
      for (let i = 0; i < n; i++) u[offset + i] = centre[i] + stdv * stream.normal();
    },
    drawAll(stream, u, first) {
      stream.fillNormals(u, n, first);
      for (let i = 0; i < n; i++) if (stdv !== 1 || centre[i] !== 0) spread(u, i, n, centre[i], stdv);
    },
    weight(u, offset) {
      let exponent = 0;
      for (let i = 0; i < n; i++) {
        const z = (u[offset + i] - centre[i]) / stdv;
        exponent += z * z - u[offset + i] * u[offset + i];
      }
      return Math.exp(logScale + exponent / 2);
    },
  };
}
