import { demand } from '../../../base/errors.js';
import { threefry, type RandomGenerator, type RandomStream } from '../../../numerics/random.js';
import { CountedLimitState, failureAt, largestBatch, type Problem } from '../../problem.js';
import { demandCount, demandNotNegative } from '../../settings.js';
import type { SamplingDensity } from './density.js';
import type { SamplingState, SamplingProgress } from '../../sampling-state.js';

/**
 * Consecutive samples, row by row. `values` has a column for every function; NaN marks a missing value. The next batch
 * overwrites `u` and `x`.
 */
export interface SampleBatch {
  readonly first: number;
  readonly count: number;
  readonly u: Float64Array;
  readonly x: Float64Array;
  readonly values: Float64Array;
}

export interface SamplerOptions<Sums = unknown> {
  readonly maxSamples?: number;
  /** 0 takes all `maxSamples`. */
  readonly targetCov?: number;
  readonly seed?: number;
  /** Which of the seed's independent streams to draw from. */
  readonly family?: number;
  readonly generator?: RandomGenerator;
  /** A state that `onProgress` saw in a run of the same problem and options. The result is that of an unbroken run. */
  readonly resume?: Readonly<SamplingState<Sums>>;
  /** Called after each batch. */
  onProgress?(progress: SamplingProgress<Sums>): void;
  /** Called with every sample once, in order: this is how values are saved in flat memory. */
  onSamples?(batch: SampleBatch): void;
}

/** What a run accumulates. It must add samples one by one, so that sums do not depend on how they were batched. */
export interface Estimator<Sums> {
  empty(): Sums;
  add(sums: Sums, batch: SampleBatch): void;
  /** The least precise estimate. Its c.o.v. is infinite while there is none. */
  precision(sums: Sums, samples: number): { readonly estimate: number; readonly cov: number };
}

const DEFAULT_TARGET = 0.05;
/** Fewer samples than this say too little about their own variance to stop on. */
const FIRST_CHECK = 64;
const SHORTEST_ROUND = 16;

/**
 * Draws samples until the target is met. Sample i depends only on the seed and i, and the stopping rule is consulted
 * at counts that depend only on the samples before. So the result is the same however the work is divided, and no
 * sample is evaluated and then thrown away.
 */
export function sample<Sums>(
  problem: Problem,
  density: SamplingDensity,
  estimator: Estimator<Sums>,
  options: SamplerOptions<Sums>,
): SamplingState<Sums> {
  const { maxSamples, targetCov, stream } = samplingSettings(options);
  const limitState = new CountedLimitState(problem);
  const { dimension } = limitState;
  const firstPoint = (): Float64Array => {
    const u = new Float64Array(dimension);
    drawAll(density, stream, u, 0, 1);
    return problem.transformation.toPhysical(u);
  };
  const isResumable = !options.onSamples && !options.onProgress && !options.resume;
  const follower = problem.limitState.followSampling?.(isResumable ? firstPoint() : undefined);
  const resume = options.resume ?? (follower?.resume as SamplingState<Sums> | undefined);
  const state: SamplingState<Sums> = resume
    ? structuredClone(resume)
    : { samples: 0, nextCheck: FIRST_CHECK, sums: estimator.empty() };
  const buffers = [0, 1].map(() => new Float64Array(Math.min(maxSamples, largestBatch(dimension)) * dimension));

  while (state.samples < Math.min(state.nextCheck, maxSamples)) {
    const first = state.samples;
    const wanted = Math.max(1, Math.floor(problem.limitState.batchSize?.() ?? Infinity));
    const count = Math.min(state.nextCheck - first, maxSamples - first, largestBatch(dimension), wanted);
    const [u, x] = buffers.map((buffer) => buffer.subarray(0, count * dimension));
    drawAll(density, stream, u, first, count);
    problem.transformation.toPhysical(u, x);
    const evaluated = limitState.evaluate(x);
    const batch = { first, count, u, x, values: evaluated.values };
    const missing = state.firstFailure ? -1 : Math.floor(firstMissing(batch.values) / limitState.tags.length);
    if (missing >= 0) state.firstFailure = { sample: first + missing, reason: failureAt(evaluated, missing) };
    estimator.add(state.sums, batch);
    options.onSamples?.(batch);

    const samples = (state.samples += count);
    const { estimate, cov } = estimator.precision(state.sums, samples);
    if (samples === state.nextCheck) state.nextCheck = nextCheckAfter(samples, cov, targetCov);
    const needed = samplesNeeded(samples, cov, targetCov);
    const progress = {
      samples,
      expected: Math.min(maxSamples, Math.max(state.nextCheck, Math.ceil(needed))),
      estimate,
      cov,
      state,
    };
    follower?.onProgress?.(progress);
    options.onProgress?.(progress);
  }
  follower?.end();
  return state;
}

/** Checks the options that every sampler has, and fills in their defaults. */
export function samplingSettings(options: SamplerOptions): {
  maxSamples: number;
  targetCov: number;
  stream: RandomStream;
} {
  const { maxSamples = 1000, targetCov = DEFAULT_TARGET, seed = 1, generator = threefry } = options;
  demandCount('the number of samples', maxSamples);
  demandNotNegative('the target coefficient of variation', targetCov);
  demand(Number.isSafeInteger(seed), `the seed must be a whole number, got ${seed}`);
  return { maxSamples, targetCov, stream: generator(seed, options.family) };
}

function samplesNeeded(samples: number, cov: number, targetCov: number): number {
  return targetCov > 0 ? samples * (cov / targetCov) ** 2 : Infinity;
}

/** `samples` itself when the target is met. Going half the way each time costs few checks and overshoots little. */
export function nextCheckAfter(samples: number, cov: number, targetCov: number): number {
  const remaining = samplesNeeded(samples, cov, targetCov) - samples;
  return remaining > 0 ? samples + Math.ceil(Math.max(SHORTEST_ROUND, Math.min(samples, remaining) / 2)) : samples;
}

/** Apart from the loop over batches, so that the compiler takes it up early and keeps it. */
function drawAll(density: SamplingDensity, stream: RandomStream, u: Float64Array, first: number, count: number): void {
  if (density.drawAll) return density.drawAll(stream, u, first);
  const dimension = (u.length / count) | 0;
  for (let k = 0; k < count; k++) {
    stream.select(first + k);
    density.draw(stream, u, k * dimension, first + k);
  }
}

function firstMissing(values: Float64Array): number {
  for (let i = 0; i < values.length; i++) if (Number.isNaN(values[i])) return i;
  return -1;
}

/** A point of a convergence history. */
export interface Milestone {
  readonly samples: number;
  readonly estimate: number;
  readonly stdError: number;
}

/** Histories are kept at counts that grow by 5%, so their length is logarithmic. */
export function nextMilestone(samples: number): number {
  return Math.max(samples + 10, Math.ceil(samples * 1.05));
}

/** Says how many samples had no value, and why. */
export function describeMissing(missing: number, { samples, firstFailure }: SamplingState): string {
  const why = firstFailure ? ` (the first was sample ${firstFailure.sample + 1}: ${firstFailure.reason})` : '';
  return `${missing} of ${samples} samples had no value${why}`;
}

/** The warning of a run that ended at its limit of samples. */
export function describeShortfall(
  cov: number,
  samples: number,
  { targetCov = DEFAULT_TARGET }: SamplerOptions,
): string[] {
  if (targetCov === 0 || cov <= targetCov) return [];
  return [
    `the coefficient of variation is ${cov.toPrecision(3)} after ${samples} samples, above the target of ${targetCov}`,
  ];
}
