// Where regions are too many to find, some are known all the same. Importance sampling gives the probability of the
// failures in those precisely, and the failures of a subset simulation say what share of all failures they are.
import type { SamplingDensity } from '../sampling/density.js';
import { explains } from './exploration.js';
import { kernelsAt, Mixture } from './mixture.js';
import type { Particle } from './subset.js';

/** Samples around the centres, and gives no weight to a point that none of them explains. */
export function withinKnown(centres: readonly Float64Array[]): SamplingDensity {
  const mixture = new Mixture(kernelsAt(centres));
  return {
    draw: (stream, u, offset) => mixture.draw(stream, u, offset),
    weight(u, offset) {
      const point = u.subarray(offset, offset + centres[0].length);
      return centres.some((centre) => explains(centre, point)) ? mixture.weight(point) : 0;
    },
  };
}

/** The share of the failures that the centres explain. Those with one ancestor count as one sample for its c.o.v. */
export function knownShare(
  centres: readonly Float64Array[],
  failed: readonly Particle[],
): { share: number; cov: number } {
  const lineages = new Map<number, { all: number; known: number }>();
  for (const { u, ancestor } of failed) {
    const { all = 0, known = 0 } = lineages.get(ancestor) ?? {};
    lineages.set(ancestor, { all: all + 1, known: known + Number(centres.some((centre) => explains(centre, u))) });
  }
  const counts = [...lineages.values()];
  const total = counts.reduce((sum, { known }) => sum + known, 0);
  const share = total / failed.length;
  const scatter = counts.reduce((sum, { all, known }) => sum + (known - share * all) ** 2, 0) / total ** 2;
  // A few lineages may agree by chance, so one more is allowed for, that lies elsewhere.
  const concentration = counts.reduce((sum, { all }) => sum + (all / failed.length) ** 2, 0);
  return { share, cov: Math.sqrt(scatter + concentration ** 2) };
}
