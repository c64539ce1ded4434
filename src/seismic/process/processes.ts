import { demand } from '../../base/errors.js';
import type { RandomStream } from '../../numerics/random.js';
import type { PulseResponse } from './filters.js';
import type { Modulation } from './modulation.js';
import type { Spectrum } from './spectra.js';

export interface ModulatedFilter {
  readonly filter: PulseResponse;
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

/** The pulses are summed in blocks, so that after a change of one height only its block is summed again. */
const BLOCK = 16;
/** Reruns ask for the same times, so the pulses' responses are kept, up to this count. */
const MOST_KEPT = 1 << 22;

/** One history of the process. It is zero at t ≤ 0, mean included, so that an analysis starts from rest. */
export class DiscretizedProcess {
  private readonly scale: number;
  private readonly times: readonly number[];
  private readonly heights: Float64Array;
  private readonly kept = new Map<number, Float64Array>();
  /** The latest time, each pulse's response then, and each block's sum, which is NaN until it is known. */
  private time = NaN;
  private responses: Float64Array = new Float64Array(0);
  private readonly sums: Float64Array;

  constructor(
    private readonly process: PulseProcess,
    pulses: readonly Pulse[],
  ) {
    const { stdv, stdvTime, components } = process;
    this.times = pulses.map(({ time }) => time);
    this.heights = Float64Array.from(pulses, ({ height }) => height);
    this.sums = new Float64Array(Math.ceil(pulses.length / BLOCK));
    this.scale = stdv;
    if (stdvTime === undefined) return;
    const variance = this.times.reduce((sum, time) => sum + unitResponse(components, time, stdvTime) ** 2, 0);
    demand(variance > 0, `no pulse has any effect at time ${stdvTime}, so the process cannot be scaled there`);
    this.scale /= Math.sqrt(variance);
  }

  setHeight(pulse: number, height: number): void {
    this.heights[pulse] = height;
    this.sums[Math.floor(pulse / BLOCK)] = NaN;
  }

  at(t: number): number {
    if (!(t > 0)) return 0;
    if (t !== this.time) this.moveTo(t);
    const { sums, heights, responses } = this;
    let total = 0;
    for (let block = 0, first = 0; first < responses.length; block++, first += BLOCK) {
      if (Number.isNaN(sums[block])) {
        let sum = 0;
        for (let i = first, end = Math.min(first + BLOCK, responses.length); i < end; i++)
          sum += heights[i] * responses[i];
        sums[block] = sum;
      }
      total += sums[block];
    }
    return this.process.mean + this.scale * total;
  }

  private moveTo(t: number): void {
    const { kept, times, process } = this;
    this.time = t;
    this.sums.fill(NaN);
    const known = kept.get(t);
    this.responses = known ?? new Float64Array(times.findLastIndex((time) => hasBegun(time, t)) + 1);
    if (known) return;
    for (let i = 0; i < this.responses.length; i++) this.responses[i] = unitResponse(process.components, times[i], t);
    if (kept.size * (times.length + 100) < MOST_KEPT) kept.set(t, this.responses);
  }
}

/** A pulse that falls on a time step has begun there, however the two times were rounded. */
function hasBegun(pulseTime: number, t: number): boolean {
  return pulseTime - t < 1e-12 * t;
}

/** What a pulse of unit height adds at time t. */
function unitResponse(components: readonly ModulatedFilter[], pulseTime: number, t: number): number {
  if (!hasBegun(pulseTime, t)) return 0;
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
