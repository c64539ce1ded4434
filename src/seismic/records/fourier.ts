import { demand } from '../../base/errors.js';
import type { Accelerogram } from './measures.js';

export interface FourierSpectrum {
  /** In cycles per unit of time, from 0 to Nyquist's. */
  readonly frequencies: readonly number[];
  /** |∫ a(t) exp(−2πift) dt| */
  readonly amplitudes: readonly number[];
}

function paddedLength(count: number): number {
  return 2 ** Math.ceil(Math.log2(Math.max(2, count)));
}

/** Cooley and Tukey's transform, in place and unscaled. `sign` is that of the exponent. */
function transform(re: Float64Array, im: Float64Array, sign: 1 | -1): void {
  const n = re.length;
  for (let i = 1, j = 0; i < n; i++) {
    let bit = n >> 1;
    for (; j & bit; bit >>= 1) j ^= bit;
    j ^= bit;
    if (i < j) [re[i], re[j], im[i], im[j]] = [re[j], re[i], im[j], im[i]];
  }
  for (let half = 1; half < n; half *= 2) {
    for (let k = 0; k < half; k++) {
      const c = Math.cos((Math.PI * k) / half);
      const s = sign * Math.sin((Math.PI * k) / half);
      for (let a = k, b = k + half; b < n; a += 2 * half, b += 2 * half) {
        const x = c * re[b] - s * im[b];
        const y = c * im[b] + s * re[b];
        re[b] = re[a] - x;
        im[b] = im[a] - y;
        re[a] += x;
        im[a] += y;
      }
    }
  }
}

function coefficients(values: readonly number[], n: number): [re: Float64Array, im: Float64Array] {
  const [re, im] = [new Float64Array(n), new Float64Array(n)];
  re.set(values.slice(0, n));
  transform(re, im, -1);
  return [re, im];
}

/** The record is cut, or padded with zeros, to n points. */
export function fourierSpectrum({ dt, values }: Accelerogram, n = paddedLength(values.length)): FourierSpectrum {
  demand(n === paddedLength(n) && n <= 2 ** 24, `the count of points must be a power of 2 up to 2^24, got ${n}`);
  const [re, im] = coefficients(values, n);
  const frequencies = Array.from({ length: n / 2 + 1 }, (_, j) => j / (n * dt));
  return { frequencies, amplitudes: frequencies.map((_, j) => dt * Math.hypot(re[j], im[j])) };
}

/** The part of a record whose frequencies lie from `lowest` up to `highest`. */
export function bandPass({ dt, values }: Accelerogram, lowest: number, highest: number): number[] {
  // Doubling the length keeps the end from wrapping round to the start.
  const n = 2 * paddedLength(values.length);
  const [re, im] = coefficients(values, n);
  for (let j = 0; j < n; j++) {
    const frequency = Math.min(j, n - j) / (n * dt);
    if (frequency < lowest || frequency >= highest) re[j] = im[j] = 0;
  }
  transform(re, im, 1);
  return values.map((_, i) => re[i] / n);
}
