import { demand } from '../../../base/errors.js';
import type { RandomStream } from '../../../numerics/random.js';
import type { Surface } from '../../search/surface.js';
import { demandCount } from '../../settings.js';
import {
  type Estimate,
  estimateOn,
  FAMILY,
  type NoEstimate,
  noEstimateOn,
  normalPoint,
  type Seeded,
  streamOf,
} from './estimate.js';

export interface SubsetOptions extends Seeded {
  readonly samplesPerLevel?: number;
  /** The share of a level's samples that seed the next. */
  readonly levelProbability?: number;
  readonly maxLevels?: number;
  readonly family?: number;
}

/** P(g ≤ threshold): a point of the distribution function of g. */
export interface SubsetLevel {
  readonly threshold: number;
  readonly probability: number;
  /** Of the moves that made this level's samples. */
  readonly acceptance: number;
}

export type SubsetResult = (Estimate | NoEstimate) & { readonly levels: readonly SubsetLevel[] };

/** A state of a chain. g is −∞ where there is no value, so that such a point fails at every level. */
export interface Particle {
  readonly u: Float64Array;
  readonly g: number;
  /** The first-level sample from which it descends. */
  readonly ancestor: number;
}

export const SUBSET_DEFAULTS = { samplesPerLevel: 2000, levelProbability: 0.1, maxLevels: 20 } as const;
const BEST_ACCEPTANCE = 0.44;
/** With fewer lines of descent than this, the c.o.v. is itself a matter of chance. */
const FEWEST_LINEAGES = 4;

export function subsetSimulation(surface: Surface, options: SubsetOptions = {}): SubsetResult {
  return descend(surface, options).result;
}

/** Subset simulation (Au and Beck, 2001). It also returns the samples that failed. */
export function descend(surface: Surface, options: SubsetOptions): { result: SubsetResult; failed: Particle[] } {
  const {
    samplesPerLevel: size = SUBSET_DEFAULTS.samplesPerLevel,
    levelProbability = SUBSET_DEFAULTS.levelProbability,
    maxLevels = SUBSET_DEFAULTS.maxLevels,
    family = FAMILY.subset,
  } = options;
  demand(
    levelProbability > 0 && levelProbability <= 0.5,
    `a level's probability must be above 0 and at most 0.5, got ${levelProbability}`,
  );
  demandCount('the number of samples per level', size, Math.ceil(2 / levelProbability));
  demandCount('the number of levels', maxLevels);
  const wanted = Math.round(size * levelProbability);
  const stream = streamOf(options, family);
  const first = Array.from({ length: size }, (_, k) => normalPoint(stream, k, surface.dimension));
  const sampler = new Chains((points) => valuesAt(surface, points), size);
  let chains = valuesAt(surface, first).map((g, k): Particle[] => [{ u: first[k], g, ancestor: k }]);
  const levels: SubsetLevel[] = [];
  let [probability, variance] = [1, 0];

  for (;;) {
    const particles = chains.flat();
    const failed = particles.filter(({ g }) => g <= 0);
    const threshold =
      failed.length >= wanted || levels.length + 1 === maxLevels ? undefined : nextThreshold(particles, wanted);
    const kept = threshold === undefined ? failed : particles.filter(({ g }) => g <= threshold);
    if (kept.length === 0 || surface.failures >= surface.evaluations) {
      const why = levels.length + 1 === maxLevels ? `${maxLevels} levels were not enough` : 'g is flat there';
      const message = `no failure occurred: g fell no lower than ${lowest(particles).toPrecision(4)}, and ${why}; pf is probably below ${((3 * probability) / size).toPrecision(2)}`;
      return { result: { ...noEstimateOn(surface, message), levels }, failed: [] };
    }
    variance += relativeVariance(chains, new Set(kept), size);
    probability *= kept.length / size;
    levels.push({ threshold: threshold ?? 0, probability, acceptance: sampler.acceptance });
    if (threshold === undefined)
      return { result: { ...conclude(surface, failed, probability, variance, size), levels }, failed };
    chains = sampler.grow(kept, threshold, streamOf(options, family + levels.length));
  }
}

function lowest(particles: readonly Particle[]): number {
  return particles.reduce((least, { g }) => Math.min(least, g), Infinity);
}

/** The value at the wanted rank or, if most samples share that, the next below. Undefined if only failures are below. */
function nextThreshold(particles: readonly Particle[], wanted: number): number | undefined {
  const sorted = Float64Array.from(particles, ({ g }) => g).sort();
  const value = sorted[wanted - 1];
  if (sorted[Math.floor(0.9 * sorted.length)] > value) return value;
  const below = sorted[sorted.indexOf(value) - 1];
  return below > 0 ? below : undefined;
}

/** The squared c.o.v. of one level's share, with each chain as one independent sample. */
export function relativeVariance(
  chains: readonly (readonly Particle[])[],
  kept: ReadonlySet<Particle>,
  size: number,
): number {
  const share = kept.size / size;
  let sum = 0;
  for (const chain of chains) sum += (chain.filter((one) => kept.has(one)).length - share * chain.length) ** 2;
  return Math.max(sum, 1) / kept.size ** 2;
}

/**
 * Adding the levels' variances ignores that each level inherits the luck of those before. The first-level samples are
 * independent, so the scatter of their shares of the failures holds that too (Chan and Lai, 2013). The larger is taken.
 */
export function conclude(
  surface: Surface,
  failed: readonly Particle[],
  pf: number,
  variance: number,
  size: number,
): Estimate {
  const descendants = new Float64Array(size);
  for (const { ancestor } of failed) descendants[ancestor]++;
  const concentration = descendants.reduce((sum, count) => sum + (count / failed.length) ** 2, 0);
  const lineages = 1 / concentration;
  const cov = Math.sqrt(Math.expm1(Math.max(variance, concentration - 1 / size)));
  const valued = failed.filter(({ g }) => g > -Infinity).length;
  const warnings =
    lineages < FEWEST_LINEAGES
      ? [
          'nearly all failures descend from a few first-level samples, so the estimate is rough; take more samples per level',
        ]
      : [];
  return estimateOn(surface, { pf, cov, pfIfUnconvergedSafe: (pf * valued) / failed.length }, warnings);
}

export function valuesAt(surface: Surface, points: readonly Float64Array[]): number[] {
  return Array.from(
    surface.values(points.length, (k) => points[k]),
    (g) => (Number.isNaN(g) ? -Infinity : g),
  );
}

/** Conditional sampling in standard normal space (Papaioannou, Betz, Zwirglmaier and Straub, 2015). */
export class Chains {
  acceptance = 1;
  private spread = 0.6;

  constructor(
    private readonly values: (points: readonly Float64Array[]) => number[],
    private readonly size: number,
  ) {}

  /** All chains take each step together, as one batch; the length of the steps is tuned between batches. */
  grow(seeds: readonly Particle[], threshold: number, stream: RandomStream): Particle[][] {
    const { size } = this;
    const lengthOf = (j: number): number =>
      Math.floor(((j + 1) * size) / seeds.length) - Math.floor((j * size) / seeds.length);
    const chains = seeds.map((seed) => [seed]);
    let [moves, accepted] = [0, 0];
    for (let step = 1; ; step++) {
      const growing = chains.filter((_, j) => lengthOf(j) > step);
      if (growing.length === 0) break;
      const rho = Math.sqrt(1 - this.spread ** 2);
      const proposals = growing.map((chain, j) => {
        const { u } = chain[step - 1];
        return normalPoint(stream, moves + j, u.length, this.spread).map((z, i) => rho * u[i] + z);
      });
      const before = accepted;
      this.values(proposals).forEach((g, j) => {
        const last = growing[j][step - 1];
        if (g <= threshold) accepted++;
        growing[j].push(g <= threshold ? { u: proposals[j], g, ancestor: last.ancestor } : { ...last });
      });
      moves += growing.length;
      const excess = (accepted - before) / growing.length - BEST_ACCEPTANCE;
      this.spread = Math.min(1, this.spread * Math.exp(excess / Math.sqrt(step)));
    }
    this.acceptance = accepted / Math.max(1, moves);
    return chains;
  }
}
