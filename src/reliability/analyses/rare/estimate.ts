import { threefry, type RandomGenerator, type RandomStream } from '../../../numerics/random.js';
import { normalQuantile } from '../../../numerics/special/normal.js';
import type { Surface } from '../../search/surface.js';
import type { Finding, Failed } from '../result.js';

export interface Seeded {
  readonly seed?: number;
  readonly generator?: RandomGenerator;
}

/** The first stream family of each use, so that no two stages of one analysis share random numbers. */
export const FAMILY = {
  lines: 100,
  survey: 200,
  design: 300,
  estimate: 400,
  adaptation: 1000,
  subset: 2000,
  secondSubset: 3000,
  scaled: 4000,
  candidates: 10_000,
} as const;

export function streamOf({ seed = 1, generator = threefry }: Seeded, family: number): RandomStream {
  return generator(seed, family);
}

/** One sample's independent normal variables. */
export function normalPoint(stream: RandomStream, sample: number, dimension: number, stdv = 1): Float64Array {
  stream.select(sample);
  const u = new Float64Array(dimension);
  for (let i = 0; i < dimension; i++) u[i] = stdv * stream.normal();
  return u;
}

/** A probability found by sampling. Points without a value count as failures in `pf`. */
export interface Estimate extends Finding {
  readonly status: 'converged';
  readonly pf: number;
  readonly beta: number;
  readonly cov: number;
  /** How many points had no value, and pf if they are safe instead. */
  readonly unconverged: number;
  readonly pfIfUnconvergedSafe: number;
}

export type NoEstimate = Failed<'noFailures' | 'evaluationFailed' | 'evaluationLimit'>;

export function estimateOn(
  surface: Surface,
  { pf, cov, pfIfUnconvergedSafe }: Pick<Estimate, 'pf' | 'cov' | 'pfIfUnconvergedSafe'>,
  warnings: readonly string[] = [],
): Estimate {
  const { tag, evaluations, failures, lastFailure } = surface;
  const missing = `${failures} of ${evaluations} points had no value (${lastFailure}); pf is ${pf.toPrecision(4)} with them as failures, as reported, and ${pfIfUnconvergedSafe.toPrecision(4)} with them as safe`;
  return {
    ...{ tag, status: 'converged', evaluations, pf, cov, pfIfUnconvergedSafe },
    beta: -normalQuantile(pf),
    unconverged: failures,
    warnings: failures > 0 ? [...warnings, missing] : warnings,
  };
}

/** The result of a run that met no failure, or no value at all. */
export function noEstimateOn({ tag, evaluations, failures, lastFailure }: Surface, message: string): NoEstimate {
  const entry = { tag, evaluations, warnings: [] };
  return failures >= evaluations
    ? { ...entry, status: 'evaluationFailed', message: `none of ${evaluations} points had a value: ${lastFailure}` }
    : { ...entry, status: 'noFailures', message };
}

export function shortfall(cov: number, targetCov: number, spent: string): string[] {
  if (targetCov === 0 || cov <= targetCov) return [];
  return [`the coefficient of variation is ${cov.toPrecision(3)} after ${spent}, above the target of ${targetCov}`];
}
