// Koduru's ground motion: one train of pulses through several oscillators, each under its own envelope.
import { demand } from '../../base/errors.js';
import { sum } from '../../numerics/vector.js';
import { bandPass } from '../records/fourier.js';
import type { Accelerogram } from '../records/measures.js';
import { filters } from './filters.js';
import { type Modulation, triangularModulation } from './modulation.js';

export interface BandFilter {
  /** In cycles per unit of time. */
  readonly frequency: number;
  readonly damping: number;
}

export interface Band extends BandFilter {
  readonly modulation: Modulation;
}

/** Pulse i comes at i·interval, from 0, and the motion is sampled `substeps` times per interval. */
export interface PulseTiming {
  readonly interval: number;
  readonly substeps: number;
}

function impulseResponse({ frequency, damping }: BandFilter): (t: number) => number {
  demand(frequency > 0, `a band's frequency must be positive, got ${frequency}`);
  return filters.standardDisplacement(1 / frequency, damping);
}

/** Σᵢ yᵢ·h(t − tᵢ) at each sample. Samples of a free vibration obey a recurrence of two terms, so it takes one pass. */
function filteredPulses(
  band: BandFilter,
  pulses: readonly number[],
  { interval, substeps }: PulseTiming,
): Float64Array {
  const dt = interval / substeps;
  const first = impulseResponse(band)(dt);
  const angle = 2 * Math.PI * band.frequency * dt;
  const decay = Math.exp(-band.damping * angle);
  const gain = 2 * decay * Math.cos(angle * Math.sqrt(1 - band.damping ** 2));
  const s = new Float64Array(pulses.length * substeps + 1);
  for (let j = 0; j + 1 < s.length; j++) {
    const pulse = j % substeps === 0 ? pulses[j / substeps] : 0;
    s[j + 1] = gain * s[j] - decay * decay * (j > 0 ? s[j - 1] : 0) + first * pulse;
  }
  return s;
}

/** scale·Σₖ qₖ(t)·Σᵢ yᵢ·hₖ(t − tᵢ), with h = sin(ω_d·t)·exp(−ξωt). */
export function stochasticMotion(
  bands: readonly Band[],
  pulses: readonly number[],
  timing: PulseTiming,
  scale: number,
): Accelerogram {
  const dt = timing.interval / timing.substeps;
  const values = new Array<number>(pulses.length * timing.substeps + 1).fill(0);
  for (const band of bands)
    filteredPulses(band, pulses, timing).forEach((s, j) => (values[j] += scale * band.modulation(j * dt) * s));
  return { dt, values };
}

export interface FittedBand extends BandFilter {
  readonly amplitude: number;
  readonly peakTime: number;
  readonly duration: number;
}

/** Σⱼ Var z(tⱼ) over `count` samples, for standard normal pulses. */
function summedVariance(band: Band, count: number, dt: number, interval: number): number {
  const h = impulseResponse(band);
  // Older pulses have lost all but a millionth of their variance.
  const memory = 7 / (2 * Math.PI * band.frequency * band.damping);
  let total = 0;
  for (let j = 0; j < count; j++) {
    const t = j * dt;
    const weight = band.modulation(t) ** 2;
    if (weight === 0) continue;
    for (let i = Math.max(0, Math.ceil((t - memory) / interval)); i * interval < t; i++)
      total += weight * h(t - i * interval) ** 2;
  }
  return total;
}

/**
 * Triangular envelopes under which the model has the energy that a record has in each band. A band reaches to the
 * geometric means of its frequency and its neighbours'. All end together; each peaks where its part of the record does.
 */
export function fitStochasticMotion(
  record: Accelerogram,
  bandFilters: readonly BandFilter[],
  interval: number,
  scale: number,
): FittedBand[] {
  const { dt, values } = record;
  const total = sum(values.map((a) => a * a));
  demand(total > 0, 'the record is zero throughout');
  const length = dt * (values.length - 1);
  demand(
    interval >= dt / 10 && interval <= length,
    `the pulses' interval must lie between a tenth of the record's step and its length, got ${interval}`,
  );
  for (const { frequency } of bandFilters)
    demand(
      frequency * dt < 0.5 && frequency * length > 0.1,
      `the record is too coarse or too short for a band at a frequency of ${frequency}`,
    );
  const ordered = bandFilters.map(({ frequency }) => frequency).sort((a, b) => a - b);
  demand(new Set(ordered).size === ordered.length, 'two bands have the same frequency');
  const parts = bandFilters.map(({ frequency }) => {
    const i = ordered.indexOf(frequency);
    const energies = bandPass(
      record,
      Math.sqrt(frequency * (ordered[i - 1] ?? 0)),
      Math.sqrt(frequency * (ordered[i + 1] ?? Infinity)),
    ).map((a) => a * a);
    const peakTime = dt * energies.reduce((best, e, j) => (e > energies[best] ? j : best), 0);
    return { energy: sum(energies), peakTime };
  });
  // The square of a triangle has its centroid at (2·peak + end)/4.
  const centroid = sum(values.map((a, j) => a * a * j * dt)) / total;
  const meanPeak = sum(parts.map(({ energy, peakTime }) => energy * peakTime)) / sum(parts.map(({ energy }) => energy));
  const duration = Math.max(4 * centroid - 2 * meanPeak, ...parts.map(({ peakTime }) => peakTime + interval));
  return bandFilters.map((filter, k) => {
    const { energy, peakTime } = parts[k];
    const unit = { ...filter, modulation: triangularModulation(scale, peakTime, duration) };
    const amplitude = Math.sqrt(energy / summedVariance(unit, Math.ceil(duration / dt), dt, interval));
    return { ...filter, amplitude, peakTime, duration };
  });
}
