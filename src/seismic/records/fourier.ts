import FFT from 'fft.js';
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

/** The real and the imaginary part of each coefficient, in turn. */
function coefficients(values: readonly number[], fft: FFT): Float64Array {
  const [signal, spectrum] = [new Float64Array(2 * fft.size), new Float64Array(2 * fft.size)];
  values.slice(0, fft.size).forEach((value, i) => (signal[2 * i] = value));
  fft.transform(spectrum, signal);
  return spectrum;
}

/** The record is cut, or padded with zeros, to n points. */
export function fourierSpectrum({ dt, values }: Accelerogram, n = paddedLength(values.length)): FourierSpectrum {
  demand(n === paddedLength(n) && n <= 2 ** 24, `the count of points must be a power of 2 up to 2^24, got ${n}`);
  const spectrum = coefficients(values, new FFT(n));
  const frequencies = Array.from({ length: n / 2 + 1 }, (_, j) => j / (n * dt));
  return { frequencies, amplitudes: frequencies.map((_, j) => dt * Math.hypot(spectrum[2 * j], spectrum[2 * j + 1])) };
}

/** The part of a record whose frequencies lie from `lowest` up to `highest`. */
export function bandPass({ dt, values }: Accelerogram, lowest: number, highest: number): number[] {
  // Doubling the length keeps the end from wrapping round to the start.
  const n = 2 * paddedLength(values.length);
  const fft = new FFT(n);
  const [spectrum, signal] = [coefficients(values, fft), new Float64Array(2 * n)];
  for (let j = 0; j < n; j++) {
    const frequency = Math.min(j, n - j) / (n * dt);
    if (frequency < lowest || frequency >= highest) spectrum.fill(0, 2 * j, 2 * j + 2);
  }
  fft.inverseTransform(signal, spectrum);
  return values.map((_, i) => signal[2 * i]);
}
