import { normalQuantile } from '../../../numerics/special/normal.js';
import { fails } from '../../limit-state.js';
import { chosenFunctions, type Problem } from '../../problem.js';
import { originStart, type StartPoint } from '../../search/start-point.js';
import { formOn, type FormFailure, type FormSettings } from '../form.js';
import { Surface } from '../../search/surface.js';
import type { Findings, Finding, Failed } from '../result.js';
import { normalDensity, type SamplingDensity } from './density.js';
import { addToHistogram, emptyHistogram, trimmed, type Histogram } from './histogram.js';
import {
  describeMissing,
  describeShortfall,
  nextMilestone,
  sample,
  type Estimator,
  type Milestone,
  type SamplerOptions,
} from './sampler.js';
import type { SamplingState } from '../../sampling-state.js';

export interface ProbabilityOptions extends SamplerOptions<Tally[]> {
  /** The centre of the samples; the origin, which is crude Monte Carlo, by default. */
  readonly centre?: StartPoint;
  /** The standard deviation of the samples around it. */
  readonly stdv?: number;
  /** In place of `centre` and `stdv`. */
  readonly density?: SamplingDensity;
  /** Estimates pf as 1 − P(g > 0), which is the precise way when the origin fails. */
  readonly complement?: boolean;
  /** Positions in the limit state's tags; all by default. */
  readonly functions?: readonly number[];
}

/** The sums of one function. An event is a failure, or under `complement` a survival. */
export interface Tally {
  events: number;
  weights: number;
  squares: number;
  /** The samples without a value. They count as failures, and are also summed apart. */
  missing: number;
  missingWeights: number;
  histogram: Histogram;
  history: Milestone[];
}

interface Sampled extends Finding {
  readonly samples: number;
  /** Of g as sampled, without weights. */
  readonly histogram: Readonly<Histogram>;
}

export interface ProbabilityEstimate extends Sampled {
  readonly status: 'converged';
  /** Samples without a value count as failures here. */
  readonly pf: number;
  /** −Φ⁻¹(pf): −∞ if every sample failed. */
  readonly beta: number;
  readonly cov: number;
  readonly metTarget: boolean;
  readonly failures: number;
  /** How many samples had no value, as when the structure did not converge, and pf if they are safe instead. */
  readonly unconverged: number;
  readonly pfIfUnconvergedSafe: number;
  readonly history: readonly Milestone[];
}

export type ProbabilityResult = ProbabilityEstimate | (Sampled & Failed<'noFailures' | 'evaluationFailed'>);

/** The probability of failure by importance sampling or crude Monte Carlo. All functions share the samples. */
export function samplePf(problem: Problem, options: ProbabilityOptions = {}): Findings<ProbabilityResult> {
  const { centre = originStart, stdv, complement = false } = options;
  const functions = chosenFunctions(problem, options.functions);
  const density = options.density ?? normalDensity(centre(problem.transformation), stdv);
  const state = sample(problem, density, probabilityEstimator(problem, functions, density, complement), options);
  return {
    results: functions.map((index, k) => resultOf(problem.limitState.tags[index], state.sums[k], state, options)),
    warnings: [],
  };
}

/**
 * Importance sampling around one function's design point, which it first searches for. A run that resumes repeats
 * the search.
 */
export function sampleAtDesignPoint(
  problem: Problem,
  index: number,
  search: FormSettings = {},
  options: ProbabilityOptions = {},
): ProbabilityResult | FormFailure {
  const form = formOn(new Surface(problem, index), search);
  if (form.status !== 'converged') return form;
  const density = normalDensity(Float64Array.from(form.u), options.stdv);
  const [result] = samplePf(problem, { ...options, density, complement: form.beta < 0, functions: [index] }).results;
  return { ...result, evaluations: form.evaluations + result.evaluations };
}

function probabilityEstimator(
  { limitState }: Problem,
  functions: readonly number[],
  density: SamplingDensity,
  complement: boolean,
): Estimator<Tally[]> {
  const { dimension, tags } = limitState;
  return {
    empty: () =>
      functions.map(() => ({
        events: 0,
        weights: 0,
        squares: 0,
        missing: 0,
        missingWeights: 0,
        histogram: emptyHistogram(),
        history: [],
      })),
    add(tallies, { first, count, u, values }) {
      tallies.forEach((tally, column) => {
        const index = functions[column];
        let milestone = nextMilestone(tally.history.at(-1)?.samples ?? 0);
        for (let k = 0; k < count; k++) {
          const g = values[k * tags.length + index];
          if (Number.isNaN(g)) {
            tally.missing++;
            tally.missingWeights += density.weight(u, k * dimension);
          } else addToHistogram(tally.histogram, g);
          if (fails(g) !== complement) {
            const weight = density.weight(u, k * dimension);
            tally.events++;
            tally.weights += weight;
            tally.squares += weight * weight;
          }
          if (first + k + 1 < milestone) continue;
          tally.history.push(estimateOf(tally, milestone, complement));
          milestone = nextMilestone(milestone);
        }
      });
    },
    precision(tallies, samples) {
      const each = tallies.map((tally) => ({
        estimate: estimateOf(tally, samples, complement).estimate,
        cov: covOf(tally, samples, complement),
      }));
      return each.reduce((worst, next) => (next.cov > worst.cov ? next : worst));
    },
  };
}

function estimateOf({ weights, squares }: Tally, samples: number, complement: boolean): Milestone {
  const mean = weights / samples;
  // When every sample is an event the variance shows as zero, though the next one might not be.
  const stdError = Math.max(Math.sqrt(Math.max(0, squares / samples - mean * mean) / samples), mean / samples);
  return { samples, estimate: Math.min(1, Math.max(0, complement ? 1 - mean : mean)), stdError };
}

/** Under `complement` it is the c.o.v. of the smaller probability, on which β depends. */
function covOf(tally: Tally, samples: number, complement: boolean): number {
  const { estimate, stdError } = estimateOf(tally, samples, complement);
  const mean = tally.weights / samples;
  // While every sample has failed nothing is known of β, so the run goes on.
  if (!complement && estimate === 1) return Infinity;
  return mean > 0 ? stdError / (complement ? Math.min(mean, estimate) : mean) : Infinity;
}

/** Weights that are worth fewer equal ones than this leave the estimate, and its c.o.v., to chance. */
const FEWEST_EFFECTIVE = 5;

function resultOf(tag: number, tally: Tally, state: SamplingState, options: ProbabilityOptions): ProbabilityResult {
  const { samples } = state;
  const { complement = false } = options;
  const common = { tag, samples, evaluations: samples, histogram: trimmed(tally.histogram), warnings: [] };
  if (tally.missing === samples)
    return { ...common, status: 'evaluationFailed', message: describeMissing(samples, state) };
  const last = estimateOf(tally, samples, complement);
  const pf = last.estimate;
  if (pf === 0) {
    return {
      ...common,
      status: 'noFailures',
      message: `no failure with any weight occurred in ${samples} samples; take more, or centre them on the design point`,
    };
  }

  const cov = covOf(tally, samples, complement);
  const certain = `no sample of ${samples} showed that pf is below 1, so β is given as -Inf; take more, or centre them on the design point`;
  const shortfall = cov === Infinity ? [certain] : describeShortfall(cov, samples, options);
  const warnings = [...shortfall];
  const pfIfUnconvergedSafe = Math.max(0, pf - tally.missingWeights / samples);
  if (tally.missing > 0) {
    warnings.push(
      `${describeMissing(tally.missing, state)}; pf is ${pf.toPrecision(4)} with them as failures, as reported, and ${pfIfUnconvergedSafe.toPrecision(4)} with them as safe`,
    );
  }
  if (tally.events > 10 * FEWEST_EFFECTIVE && tally.weights ** 2 < FEWEST_EFFECTIVE * tally.squares) {
    warnings.push(
      'a few samples carry nearly all the weight, so the estimate is unreliable; the centre is far from the design point, or the spread is unsuitable',
    );
  }
  return {
    ...common,
    status: 'converged',
    warnings,
    pf,
    beta: complement && tally.weights > 0 ? normalQuantile(tally.weights / samples) : -normalQuantile(pf),
    cov: last.stdError / pf,
    metTarget: shortfall.length === 0,
    failures: complement ? samples - tally.events : tally.events,
    unconverged: tally.missing,
    pfIfUnconvergedSafe,
    history: [...tally.history.filter((milestone) => milestone.samples < samples), last],
  };
}
