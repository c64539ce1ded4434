// Subset simulation for regions that g does not lead to. Its levels are not those of g: level k holds the points u for
// which scaleₖ·u fails, and the scale falls to 1. It needs only that a ray that has failed stays failed.
import { normalQuantile } from '../../../numerics/special/normal.js';
import { scaled } from '../../../numerics/vector.js';
import type { Surface } from '../../search/surface.js';
import {
  type Estimate,
  FAMILY,
  type NoEstimate,
  noEstimateOn,
  normalPoint,
  type Seeded,
  streamOf,
} from './estimate.js';
import { Chains, conclude, type Particle, relativeVariance, valuesAt } from './subset.js';

export interface ScaledOptions extends Seeded {
  readonly samplesPerLevel: number;
  /** The distance of the nearest failure. */
  readonly beta: number;
  readonly maxEvaluations: number;
}

/** The share of a level that the next should keep. */
const SHARE = 0.2;

/** About what a sample per level costs in all, for a probability. */
export function scaledCost(pf: number): number {
  return 2 + (2 * Math.log(pf)) / Math.log(SHARE);
}

export function scaledSubsets(
  surface: Surface,
  options: ScaledOptions,
): { result: Estimate | NoEstimate; failed: Particle[] } {
  const { samplesPerLevel: size, beta } = options;
  const stream = streamOf(options, FAMILY.scaled);
  let scale = Math.max(1, beta / 1.3);
  const values = (points: readonly Float64Array[]): number[] =>
    valuesAt(
      surface,
      points.map((u) => scaled(scale, u)),
    );
  const sampler = new Chains(values, size);
  let chains = Array.from({ length: size }, (_, k): Particle[] => [
    { u: normalPoint(stream, k, surface.dimension), g: 0, ancestor: k },
  ]);
  let [probability, variance] = [1, 0];
  for (let level = 1; surface.evaluations + size <= options.maxEvaluations; level++) {
    const particles = chains.flat();
    const now = values(particles.map(({ u }) => u));
    const inside = particles.filter((_, k) => now[k] <= 0);
    if (inside.length === 0) break;
    variance += relativeVariance(chains, new Set(inside), size);
    probability *= inside.length / size;
    const kept = particles.flatMap((particle, k) => (now[k] <= 0 ? [{ ...particle, g: now[k] }] : []));
    if (scale === 1) return { result: conclude(surface, kept, probability, variance, size), failed: kept };
    if (surface.evaluations + 2 * size > options.maxEvaluations) break;
    chains = sampler.grow(kept, 0, streamOf(options, FAMILY.scaled + level));
    // The step that would keep the share of a half-space, at the nearest failure or of the probability so far.
    const z = Math.max(beta / scale, -normalQuantile(probability), 1);
    scale = Math.max(1, (scale * z) / Math.sqrt(z * z - 1.7 * Math.log(SHARE)));
  }
  return { result: noEstimateOn(surface, 'the levels did not reach the true scale'), failed: [] };
}
