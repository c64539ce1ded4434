import { demand } from '../../base/errors.js';
import type { RandomStream } from '../../numerics/random.js';
import type { Filter } from './filters.js';
import type { Modulation } from './modulation.js';
import type { Spectrum } from './spectra.js';

export interface ModulatedFilter {
  readonly filter: Filter;
  readonly modulation: Modulation;
}

export interface Pulse {
  readonly time: number;
  readonly height: number;
}

/** A train of pulses, filtered and modulated (Der Kiureghian, 2000): mean + c·Σₖ qₖ(t)·Σᵢ xᵢ·hₖ(t − tᵢ). */
export interface PulseProcess {
  readonly mean: number;
  /** c itself; or, with `stdvTime`, the standard deviation that standard normal pulses give at that time. */
  readonly stdv: number;
  readonly stdvTime?: number;
  readonly components: readonly ModulatedFilter[];
}

/** One history of the process. It is zero at t ≤ 0, mean included, so that an analysis starts from rest. */
export function discretizedProcess(process: PulseProcess, pulses: readonly Pulse[]): (t: number) => number {
  const { mean, stdv, stdvTime, components } = process;
  let scale = stdv;
  if (stdvTime !== undefined) {
    const variance = pulses.reduce((sum, { time }) => sum + unitResponse(components, time, stdvTime) ** 2, 0);
    demand(variance > 0, `no pulse has any effect at time ${stdvTime}, so the process cannot be scaled there`);
    scale /= Math.sqrt(variance);
  }
  // Sensitivities ask for one time again and again, with other heights.
  const responses = new Float64Array(pulses.length);
  let [known, count] = [NaN, 0];
  return (t) => {
    if (!(t > 0)) return 0;
    if (t !== known) {
      for (let i = 0; i < responses.length; i++) responses[i] = unitResponse(components, pulses[i].time, t);
      [known, count] = [t, responses.findLastIndex((response) => response !== 0) + 1];
    }
    let sum = 0;
    for (let i = 0; i < count; i++) sum += pulses[i].height * responses[i];
    return mean + scale * sum;
  };
}

/** What a pulse of unit height adds at time t. */
function unitResponse(components: readonly ModulatedFilter[], pulseTime: number, t: number): number {
  // A pulse that falls on a time step has begun there, however the two times were rounded.
  if (pulseTime - t >= 1e-12 * t) return 0;
  let sum = 0;
  for (const { filter, modulation } of components) sum += modulation(t) * filter(Math.max(0, t - pulseTime));
  return sum;
}

/**
 * One history of a stationary process: mean + Σ √(2·S(ωᵢ)·Δω)·Aᵢ·cos(ωᵢt + θᵢ), at the midpoints of equal bands, with
 * standard normal Aᵢ and uniform θᵢ drawn from the stream now. It is zero at t ≤ 0.
 */
export function simulatedProcess(
  spectrum: Spectrum,
  mean: number,
  bands: number,
  stream: RandomStream,
): (t: number) => number {
  demand(
    Number.isInteger(bands) && bands > 0,
    `the number of frequency intervals must be a positive whole number, got ${bands}`,
  );
  const width = (spectrum.highest - spectrum.lowest) / bands;
  const waves = Array.from({ length: bands }, (_, i) => {
    const omega = spectrum.lowest + (i + 0.5) * width;
    return {
      omega,
      amplitude: Math.sqrt(2 * spectrum.density(omega) * width) * stream.normal(),
      phase: 2 * Math.PI * stream.uniform(),
    };
  });
  return (t) =>
    t > 0 ? waves.reduce((sum, { omega, amplitude, phase }) => sum + amplitude * Math.cos(omega * t + phase), mean) : 0;
}
