// Fits a sampling density to the failure domain by the cross-entropy method, with a mixture of kernels.
import { addScaled, distance, dot, perpendicular, plusScaled, scaled, sum } from '../../../numerics/vector.js';
import { fails } from '../../limit-state.js';
import type { Surface } from '../../search/surface.js';
import { FAMILY, type Seeded, streamOf } from './estimate.js';
import { radialAxis, defended, type Gaussian, kernelsAt, Mixture, roundKernel } from './mixture.js';

/** What an exploration has found of the failure domain. */
export interface KnownFailures {
  /** Design points, and other points of the surface that are locally near the origin. */
  readonly centres: readonly Float64Array[];
  /** Points that are roughly distributed as the failures are, though not independent. */
  readonly failures: readonly Float64Array[];
}

export interface Adapted {
  readonly density: Mixture;
  /** The squared c.o.v. of one sample, as far as the trials show it. */
  readonly unitVariance: number;
  readonly rounds: number;
}

/** Up to this dimension a single failed point says enough to centre a kernel on. */
const LOW_DIMENSION = 12;
const MOST_KERNELS = 24;
const MOST_ROUNDS = 8;
/** So many states of a chain are worth one independent sample. */
const CHAIN_LENGTH = 6;
/** A kernel's earlier shape counts as so many samples. */
const INERTIA = 3;

export function roundSize(dimension: number): number {
  return Math.min(2000, Math.max(300, 8 * dimension));
}

/** Samples and refits in rounds, until another round would cost more than it could save of the final run. */
export function adapt(
  surface: Surface,
  known: KnownFailures,
  options: Seeded & { targetCov: number; budget: number },
): Adapted {
  const size = roundSize(surface.dimension);
  const before = surface.evaluations;
  const first = fitInRounds(surface, known, firstKernels(known), size, { ...options, family: FAMILY.adaptation });
  // A density that would need a very long run was most likely fitted to too few failures that carry weight.
  const budget = options.budget - (surface.evaluations - before);
  const longer = Math.min(10 * size, Math.floor(budget / 6));
  const again = first.unitVariance / options.targetCov ** 2 > 10 * longer && longer > 2 * size;
  const family = FAMILY.adaptation + MOST_ROUNDS;
  const second = again ? fitInRounds(surface, known, first.kernels, longer, { ...options, budget, family }) : undefined;
  const { kernels, unitVariance } = second ?? first;
  return {
    density: withCentres(defended(kernels), known.centres),
    unitVariance,
    rounds: first.rounds + (second?.rounds ?? 0),
  };
}

function fitInRounds(
  surface: Surface,
  known: KnownFailures,
  start: Gaussian[],
  size: number,
  options: Seeded & { targetCov: number; budget: number; family: number },
): { kernels: Gaussian[]; unitVariance: number; rounds: number } {
  const used: Mixture[] = [];
  const failed: Float64Array[] = [];
  let kernels = start;
  let unitVariance = Infinity;
  while (used.length < MOST_ROUNDS && (used.length + 1) * size <= options.budget) {
    const density = defended(kernels);
    const stream = streamOf(options, options.family + used.length);
    const points = Array.from({ length: size }, (_, k) => density.point(stream, k));
    surface.values(size, (k) => points[k]).forEach((g, k) => fails(g) && failed.push(points[k]));
    used.push(density);
    if (failed.length === 0) continue;
    // All rounds count, as samples of the mean of their densities.
    const weights = failed.map((u) => used.length / used.reduce((total, one) => total + 1 / one.weight(u), 0));
    const before = Math.min(unitVariance, varianceOf(density, failed, weights, used.length * size));
    const tame = capped(weights);
    kernels = refitted(withStrays(kernels, failed, weights), failed, tame, 1, known.centres);
    kernels = refitted(kernels, failed, tame, 1, known.centres);
    unitVariance = varianceOf(defended(kernels), failed, weights, used.length * size);
    const settled = effectiveCount(weights) > Math.max(50, 2 * surface.dimension);
    if (settled && (used.length > 1 ? before - unitVariance : unitVariance / 2) / options.targetCov ** 2 < 2 * size)
      break;
  }
  return { kernels, unitVariance, rounds: used.length };
}

/** Several regions share the trials, so each kernel is fitted to few. Those at the centres stay beside them, lest one be lost. */
function withCentres(fitted: Mixture, centres: readonly Float64Array[]): Mixture {
  if (centres.length < 2) return fitted;
  const scale = Math.min(2, centres.length / 10) * sum(fitted.kernels.map(({ share }) => share));
  return new Mixture([
    ...fitted.kernels,
    ...kernelsAt(centres).map((kernel) => ({ ...kernel, share: scale * kernel.share })),
  ]);
}

/** The squared c.o.v. of one sample of a density, from failures drawn from another. */
function varianceOf(
  density: Mixture,
  failed: readonly Float64Array[],
  weights: readonly number[],
  samples: number,
): number {
  const pf = sum(weights) / samples;
  return sum(failed.map((u, k) => weights[k] * density.weight(u))) / samples / pf ** 2 - 1;
}

function effectiveCount(weights: readonly number[]): number {
  return sum(weights) ** 2 / sum(weights.map((weight) => weight * weight));
}

/** Cuts the few largest weights down, so that no single point drags a kernel to itself. */
function capped(weights: readonly number[]): number[] {
  const cap = Float64Array.from(weights).sort().at(-Math.min(weights.length, 5)) as number;
  return weights.map((weight) => Math.min(weight, cap) / cap);
}

function firstKernels({ centres, failures }: KnownFailures): Gaussian[] {
  const atCentres = kernelsAt(centres);
  if (failures.length === 0) return atCentres;
  const equal = failures.map(() => 1);
  const origin = new Float64Array(failures[0].length);
  // One kernel for all failures serves a domain that lies around the origin, or that has no design point to speak of.
  let kernels = [fitted(roundKernel(1, origin), failures, equal, CHAIN_LENGTH, centres, 0)];
  if (origin.length <= LOW_DIMENSION) {
    const spots = [...centres];
    const apart = 1 + Math.sqrt(origin.length) / 2;
    for (const u of failures)
      if (spots.length < MOST_KERNELS / 2 && spots.every((spot) => distance(spot, u) > apart)) spots.push(u);
    const others = spots.slice(centres.length).map((u) => roundKernel(1 / spots.length, u));
    kernels = [{ ...kernels[0], share: 0.3 }, ...others];
  }
  return [...atCentres, ...kernels];
}

/** Adds a kernel at each failure that the present ones hardly reach, and that matters. */
function withStrays(
  kernels: readonly Gaussian[],
  failed: readonly Float64Array[],
  weights: readonly number[],
): Gaussian[] {
  const all = [...kernels];
  const n = failed[0].length;
  const total = sum(weights);
  const heavy = failed
    .map((u, k) => ({ u, share: weights[k] / total }))
    .filter(({ share }) => share > Math.max(0.03, 8 / failed.length));
  for (const { u, share } of n <= LOW_DIMENSION ? heavy : []) {
    if (all.length < MOST_KERNELS && all.every(({ centre }) => distance(centre, u) > Math.sqrt(n)))
      all.push(roundKernel(share, u));
  }
  return all;
}

/** One step of expectation–maximisation. Every kernel keeps a small share, in case its region was unlucky so far. */
function refitted(
  kernels: readonly Gaussian[],
  points: readonly Float64Array[],
  weights: readonly number[],
  redundancy: number,
  guides: readonly Float64Array[],
): Gaussian[] {
  const mixture = new Mixture(kernels);
  const claims = points.map((u, j) => {
    const ratios = mixture.ratios(u);
    return scaled(weights[j] / (ratios.reduce((total, ratio) => total + ratio, 0) || 1), ratios);
  });
  const total = sum(weights);
  return kernels.map((kernel, k) => {
    const own = claims.map((claim) => claim[k]);
    const share = (0.9 * sum(own)) / total + 0.1 / kernels.length;
    return sum(own) > 1e-6 * total
      ? { ...fitted(kernel, points, own, redundancy, guides, INERTIA), share }
      : { ...kernel, share };
  });
}

/**
 * A kernel moved to weighted points. In many dimensions their mean is mostly noise, which would spoil the weights; so
 * the move is taken whole only along the nearest design point, and is shrunk elsewhere (James and Stein).
 */
function fitted(
  kernel: Gaussian,
  points: readonly Float64Array[],
  weights: readonly number[],
  redundancy: number,
  guides: readonly Float64Array[],
  inertia: number,
): Gaussian {
  const n = kernel.centre.length;
  const total = sum(weights);
  const count = effectiveCount(weights) / redundancy;
  const trust = count / (count + inertia);
  const mean = new Float64Array(n);
  points.forEach((u, j) => addScaled(mean, weights[j] / total, u));
  const guide = radialAxis(
    guides.reduce((best, one) => (distance(one, mean) < distance(best, mean) ? one : best), guides[0] ?? kernel.centre),
  );
  const move = plusScaled(mean, -1, kernel.centre);
  const aside = perpendicular(move, guide);
  const noise = (Math.max(0, n - 3) * kernel.across ** 2) / count;
  const shrinkage = Math.min(1, noise / (dot(aside, aside) || 1));
  const centre = plusScaled(kernel.centre, trust, plusScaled(move, -shrinkage, aside));

  const axis = radialAxis(centre);
  let [along, across] = [0, 0];
  points.forEach((u, j) => {
    const d = plusScaled(u, -1, centre);
    const axial = dot(d, axis) ** 2;
    along += (weights[j] / total) * axial;
    across += ((weights[j] / total) * (dot(d, d) - axial)) / Math.max(1, n - 1);
  });
  // The best sampling density is a little wider than the failures themselves.
  const blend = (variance: number, earlier: number, widening: number, least: number): number =>
    Math.max(least, Math.sqrt(trust * variance * widening + (1 - trust) * earlier ** 2));
  return {
    share: kernel.share,
    centre,
    along: blend(along, kernel.along, 1.4, 0.4),
    across: blend(across, kernel.across, 1 + 0.4 / Math.max(1, n - 1), 0.15),
  };
}
