// Active learning with Kriging, after AK-MCS (Echard, Gayton and Lemaire, 2011). The candidates come from a density
// fitted to the surrogate's failure domain, so that small probabilities need no huge population.
import { normalCdf, normalHazard } from '../../../numerics/special/normal.js';
import { distance, scaled } from '../../../numerics/vector.js';
import { normal } from '../../distributions/normal.js';
import { fails, limitStateOf } from '../../limit-state.js';
import type { Problem } from '../../problem.js';
import { Surface } from '../../search/surface.js';
import { demandCount, demandPositive } from '../../settings.js';
import { allIndependent } from '../../transformation/nataf.js';
import { latinHypercube } from '../ranking/latin-hypercube.js';
import { adapt } from '../rare/adaptation.js';
import {
  type Estimate,
  estimateOn,
  FAMILY,
  type NoEstimate,
  noEstimateOn,
  type Seeded,
  shortfall,
  streamOf,
} from '../rare/estimate.js';
import { Mixture, roundKernel } from '../rare/mixture.js';
import { descend } from '../rare/subset.js';
import { samplePf } from '../sampling/probability.js';
import type { Milestone } from '../sampling/sampler.js';
import { Kriging } from './kriging.js';

export interface LearningOptions extends Seeded {
  readonly maxEvaluations?: number;
  readonly targetCov?: number;
}

export interface LearningEstimate extends Estimate {
  /** The probability of the points that the surrogate is expected to misjudge, over pf. It is part of `cov`. */
  readonly surrogateError: number;
  /** Where the limit state was evaluated, in order. g is NaN where it had no value. */
  readonly points: readonly { readonly u: readonly number[]; readonly g: number }[];
  readonly history: readonly Milestone[];
}

export const LEARNING_DEFAULTS = { maxEvaluations: 300, targetCov: 0.05 } as const;
const CANDIDATES = 3000;
/** Kriging's own deviation is too small where g is rougher than it assumes, as at a kink. */
const CAUTION = 2;
/** So many rounds in a row must find the surrogate good enough. */
const CONFIRMATIONS = 3;

/** On the scale of the values that are fitted, most of which lie within ±0.5. */
const MILD_FAILURE = -0.05;

interface Candidate {
  readonly u: Float64Array;
  readonly fails: boolean;
  readonly weight: number;
  /** The chance that the surrogate has the wrong sign here. */
  readonly doubt: number;
  readonly stdv: number;
}

export function activeLearning(
  problem: Problem,
  index: number,
  options: LearningOptions = {},
): LearningEstimate | NoEstimate {
  const { maxEvaluations = LEARNING_DEFAULTS.maxEvaluations, targetCov = LEARNING_DEFAULTS.targetCov } = options;
  const surface = new Surface(problem, index);
  const n = surface.dimension;
  demandCount('the number of evaluations', maxEvaluations, n + 6);
  demandPositive('the target coefficient of variation', targetCov);
  const points: Float64Array[] = [];
  const values: number[] = [];
  const learn = (more: readonly Float64Array[]): void => {
    values.push(...surface.values(more.length, (k) => more[k]));
    points.push(...more);
  };
  const spread = 1 + 2 / Math.sqrt(n);
  const firstCount = Math.max(n + 2, Math.min(Math.max(20, 4 * n), Math.floor(maxEvaluations / 2)));
  learn([
    new Float64Array(n),
    ...latinHypercube(firstCount, n, streamOf(options, FAMILY.design)).map((u) => scaled(spread, u)),
  ]);
  if (values.every(Number.isNaN)) return noEstimateOn(surface, 'no point had a value');

  const history: Milestone[] = [];
  let lengths: Float64Array = new Float64Array(n).fill(2 * Math.sqrt(n));
  for (let confirmed = 0; ;) {
    problem.monitor?.poll();
    const model = Kriging.fit(points, uncapped(points, tamed(values), lengths), lengths);
    ({ lengths } = model);
    const surrogate = standardProblem(n, (u) => model.mean(u));
    const density = densityFor(surrogate, spread, options);
    const stream = streamOf(options, FAMILY.candidates + history.length);
    const candidates = Array.from({ length: CANDIDATES }, (_, k) => judge(model, density, density.point(stream, k)));
    const pf = candidates.reduce((sum, { fails, weight }) => sum + (fails ? weight : 0), 0) / CANDIDATES;
    const misjudged = candidates.reduce((sum, { doubt, weight }) => sum + doubt * weight, 0) / CANDIDATES;
    history.push({ samples: points.length, estimate: pf, stdError: misjudged });
    confirmed = misjudged < 0.5 * targetCov * pf && values.some(fails) ? confirmed + 1 : 0;
    const room = maxEvaluations - points.length;
    if (confirmed < CONFIRMATIONS && room > 0) {
      learn(mostInstructive(candidates, Math.min(room, Math.max(4, Math.round(points.length / 8)))));
      continue;
    }

    const { seed, generator } = options;
    const [sampled] = samplePf(surrogate, {
      seed,
      generator,
      density,
      family: FAMILY.estimate,
      targetCov: targetCov / 2,
      maxSamples: 200_000,
    }).results;
    if (sampled.status !== 'converged' || !values.some(fails))
      return noEstimateOn(
        surface,
        `none of ${points.length} points failed, though they were put where failure seemed likeliest`,
      );
    const surrogateError = misjudged / sampled.pf;
    const cov = Math.hypot(sampled.cov, surrogateError);
    const pfIfUnconvergedSafe = sampled.pf * (1 - shareWithoutValue(candidates, points, values));
    return {
      ...estimateOn(
        surface,
        { pf: sampled.pf, cov, pfIfUnconvergedSafe },
        shortfall(cov, targetCov, `${points.length} evaluations`),
      ),
      surrogateError,
      points: points.map((u, k) => ({ u: [...u], g: values[k] })),
      history,
    };
  }
}

/** Keeps the sign and the slope at zero, and draws in huge values. A point without a value is a mild failure. */
function tamed(values: readonly number[]): number[] {
  const sizes = Float64Array.from(values.filter(Number.isFinite), Math.abs).sort();
  const scale = 2 * (sizes[Math.floor(0.9 * sizes.length)] || 1);
  return values.map((g) => (Number.isNaN(g) ? MILD_FAILURE : Math.asinh(g / scale)));
}

/** Where g is capped at zero, a surrogate would hover around zero. Such points get the values that the others imply. */
function uncapped(points: readonly Float64Array[], values: number[], lengths: Float64Array): number[] {
  const known = [...points.keys()].filter((k) => values[k] !== 0);
  if (known.length === points.length) return values;
  if (known.length < 3) return values.map((g) => g || MILD_FAILURE);
  const model = Kriging.fit(
    known.map((k) => points[k]),
    known.map((k) => values[k]),
    lengths,
  );
  return values.map((g, k) => {
    if (g !== 0) return g;
    const { mean, stdv } = model.predict(points[k]);
    // The mean of the prediction, given that it is negative.
    return stdv > 0
      ? Math.max(mean - stdv * normalHazard(mean / stdv), Math.min(mean, 0) + MILD_FAILURE)
      : Math.min(mean, 0);
  });
}

function standardProblem(dimension: number, g: (u: Float64Array) => number): Problem {
  const distribution = normal.fromMoments(0, 1);
  const variables = Array.from({ length: dimension }, (_, i) => ({ tag: i + 1, distribution }));
  return { limitState: limitStateOf(dimension, g), transformation: allIndependent(variables) };
}

/** Half of it covers the surrogate's failures, and half the space in which it may be missing some. */
function densityFor(surrogate: Problem, spread: number, options: Seeded): Mixture {
  const surface = new Surface(surrogate, 0);
  const origin = new Float64Array(surface.dimension);
  const broad = [roundKernel(0.1, origin), roundKernel(0.4, origin, spread)];
  const failures = descend(surface, { ...options, samplesPerLevel: 300, maxLevels: 12 }).failed.map(({ u }) => u);
  if (failures.length === 0) return new Mixture(broad);
  const { kernels } = adapt(surface, { centres: [], failures }, { ...options, targetCov: 0.1, budget: 1000 }).density;
  const total = kernels.reduce((sum, { share }) => sum + share, 0);
  return new Mixture([...broad, ...kernels.map((kernel) => ({ ...kernel, share: (0.5 * kernel.share) / total }))]);
}

function judge(model: Kriging, density: Mixture, u: Float64Array): Candidate {
  const { mean, stdv } = model.predict(u);
  const doubt = normalCdf(-Math.min(35, Math.abs(mean) / (CAUTION * stdv)));
  return { u, fails: fails(mean), weight: density.weight(u), doubt, stdv };
}

/** The candidates whose misjudgement would matter most, kept apart so that they can be evaluated as one batch. */
function mostInstructive(candidates: readonly Candidate[], count: number): Float64Array[] {
  const merits = candidates.map(({ weight, doubt, stdv }) => weight * doubt * stdv);
  const reach = candidates[0].u.length / 2;
  return Array.from({ length: count }, () => {
    const { u } = candidates[merits.reduce((best, merit, k) => (merit > merits[best] ? k : best), 0)];
    candidates.forEach((other, k) => (merits[k] *= Math.expm1(-(distance(u, other.u) ** 2) / reach) ** 2));
    return u;
  });
}

/** The share of pf that lies where the nearest failed point had no value. */
function shareWithoutValue(
  candidates: readonly Candidate[],
  points: readonly Float64Array[],
  values: readonly number[],
): number {
  if (!values.some(Number.isNaN)) return 0;
  const failed = [...points.keys()].filter((k) => fails(values[k]));
  let [all, missing] = [0, 0];
  for (const { u, weight } of candidates.filter(({ fails }) => fails)) {
    const nearest = failed.reduce((best, k) => (distance(u, points[k]) < distance(u, points[best]) ? k : best));
    all += weight;
    if (Number.isNaN(values[nearest])) missing += weight;
  }
  return all > 0 ? missing / all : 1;
}
