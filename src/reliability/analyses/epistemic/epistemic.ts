// The uncertainty of β that comes from uncertain means and standard deviations (Koduru's thesis, chapter 2).
import { demand } from '../../../base/errors.js';
import { normalCdf, normalPdf, normalQuantile } from '../../../numerics/special/normal.js';
import { norm } from '../../../numerics/vector.js';
import type { Failure, LimitState } from '../../limit-state.js';
import type { Problem } from '../../problem.js';
import { describeSample } from '../../../numerics/statistics.js';
import { directGradient, standardCheck } from '../../search/index.js';
import { demandCount } from '../../settings.js';
import type { FormSettings } from '../form.js';
import { FAMILY, normalPoint, type Seeded, streamOf } from '../rare/estimate.js';
import type { Finding, Failed } from '../result.js';
import { addToHistogram, emptyHistogram, type Histogram, trimmed } from '../sampling/histogram.js';
import { Sweep } from '../sweep.js';
import { type EpistemicVariable, type Inner, InnerForm } from './model.js';
import { predictive } from './predictive.js';

export const EPISTEMIC_METHODS = ['firstOrder', 'nested', 'sampling', 'fuzzy', 'predictive'] as const;

export interface EpistemicOptions extends Seeded {
  readonly method?: (typeof EPISTEMIC_METHODS)[number];
  /** The values b at which P(β ≤ b) is wanted. */
  readonly thresholds?: readonly number[];
  readonly levels?: readonly number[];
  readonly maxSamples?: number;
  readonly targetCov?: number;
  readonly search?: FormSettings;
}

export interface CdfPoint {
  readonly threshold: number;
  readonly cdf: number;
  readonly density?: number;
  readonly stdError?: number;
  /** Of nested FORM: the epistemic variables' γ. */
  readonly importance?: readonly number[];
}

/** Lists per epistemic variable follow `epistemicTags`. */
export interface EpistemicSuccess extends Finding {
  readonly status: 'converged';
  readonly method: NonNullable<EpistemicOptions['method']>;
  readonly epistemicTags: readonly number[];
  /** How many inner FORM searches were run. */
  readonly searches: number;
  /** To first order, unless they were sampled. */
  readonly betaMean: number;
  readonly betaStdv: number;
  /** ∂β/∂θ at the means, and each variable's share of the first-order variance. */
  readonly gradient: readonly number[];
  readonly shares: readonly number[];
  readonly distribution?: readonly CdfPoint[];
  readonly cuts?: readonly { readonly level: number; readonly lower: number; readonly upper: number }[];
  readonly histogram?: Readonly<Histogram>;
  /** The probability with both kinds of uncertainty in it, and its index. */
  readonly predictive?: { readonly pf: number; readonly beta: number; readonly cov?: number };
}

export type EpistemicResult = EpistemicSuccess | Failed<'searchFailed'>;

type Findings = Partial<
  Pick<EpistemicSuccess, 'betaMean' | 'betaStdv' | 'distribution' | 'cuts' | 'histogram' | 'predictive'>
>;

export function epistemicAnalysis(
  problem: Problem,
  index: number,
  epistemic: readonly EpistemicVariable[],
  options: EpistemicOptions = {},
): EpistemicResult {
  const { method = 'firstOrder', search = {}, levels = [0, 0.5, 1] } = options;
  demand(
    levels.every((level) => level >= 0 && level <= 1),
    'the levels must lie between 0 and 1',
  );
  const inner = new InnerForm(problem, index, epistemic, search);
  const entry = (): Finding => ({
    tag: problem.limitState.tags[index],
    status: '',
    evaluations: inner.evaluations,
    warnings: [...inner.warnings],
  });
  const central = inner.at(inner.means);
  if ('failure' in central)
    return {
      ...entry(),
      status: 'searchFailed',
      message: `at the means of the epistemic variables: ${central.failure}`,
    };
  const effects = central.gradient.map((slope, k) => slope * epistemic[k].distribution.stdv);
  const [betaMean, betaStdv] = [central.form.beta, norm(effects)];
  const { thresholds = [-2, -1, 0, 1, 2].map((z) => betaMean + z * betaStdv) } = options;

  const findings = {
    firstOrder: () => firstOrder(betaMean, betaStdv, thresholds),
    nested: () => nested(inner, thresholds),
    sampling: () => sampled(inner, thresholds, options),
    fuzzy: () => fuzzy(inner, central, levels),
    predictive: () => predictive(inner, options),
  }[method]();
  if ('failure' in findings) return { ...entry(), status: 'searchFailed', message: findings.failure };
  return {
    ...{ ...entry(), status: 'converged', method, searches: inner.searches, betaMean, betaStdv },
    epistemicTags: epistemic.map(({ tag }) => tag),
    gradient: [...central.gradient],
    shares: Array.from(effects, (effect) => betaStdv && (effect / betaStdv) ** 2),
    ...findings,
  };
}

/** With β taken as normal, the mean of Φ(−β) has a closed form. */
function firstOrder(mean: number, stdv: number, thresholds: readonly number[]): Findings {
  const beta = mean / Math.hypot(1, stdv);
  const distribution = thresholds.map((threshold) => ({
    threshold,
    cdf: stdv > 0 ? normalCdf((threshold - mean) / stdv) : Number(threshold >= mean),
  }));
  return { distribution, predictive: { beta, pf: normalCdf(-beta) } };
}

/** FORM on β(θ) − b. An outer value is an inner search, which also gives the outer gradient. */
function nested(inner: InnerForm, thresholds: readonly number[]): Findings | Failure {
  const dimension = inner.epistemic.length;
  const known = new Map<string, Inner | Failure>();
  const at = (theta: Float64Array): Inner | Failure => {
    const found = known.get(theta.join()) ?? inner.at(theta);
    known.set(theta.join(), found);
    return found;
  };
  const limitStateAt = (threshold: number): LimitState => ({
    dimension,
    tags: [1],
    evaluate(points) {
      const found = Array.from({ length: points.length / dimension }, (_, k) =>
        at(points.slice(k * dimension, (k + 1) * dimension)),
      );
      return {
        values: Float64Array.from(found, (one) => ('failure' in one ? NaN : one.form.beta - threshold)),
        failures: new Map(found.flatMap((one, k) => ('failure' in one ? [[k, one.failure]] : []))),
      };
    },
    gradient: (theta) => ({ ...at(theta), evaluations: 0 }),
  });
  // The inner searches leave β uncertain in about the fourth digit, which the outer one must not chase.
  const tools = {
    gradient: directGradient,
    convergence: standardCheck({ e1: 1e-3, e2: 1e-2 }),
    maxIterations: 30,
    verify: false,
  };
  const sweep = new Sweep({ transformation: inner.outer, monitor: inner.problem.monitor, limitStateAt }, 0, tools);
  const distribution: CdfPoint[] = [];
  for (const threshold of thresholds) {
    const outer = sweep.search(limitStateAt(threshold));
    if (outer.status !== 'converged')
      return {
        failure: `the outer search for β = ${threshold} failed, as it may where the inner design point jumps or β cannot reach that value: ${outer.message}; -method sampling needs no search`,
      };
    distribution.push({
      threshold,
      cdf: outer.pf,
      density: normalPdf(outer.beta) / outer.gradientNorm,
      importance: outer.gamma,
    });
  }
  return { distribution };
}

/** More samples without a β than this share leave nothing to report. */
const MOST_MISSING = 0.1;

function sampled(inner: InnerForm, thresholds: readonly number[], options: EpistemicOptions): Findings | Failure {
  const { maxSamples = 1000 } = options;
  demandCount('the number of samples', maxSamples, 2);
  const stream = streamOf(options, FAMILY.design);
  const betas: number[] = [];
  const histogram = emptyHistogram();
  let cause = '';
  for (let k = 0; k < maxSamples; k++) {
    const found = inner.at(inner.outer.toPhysical(normalPoint(stream, k, inner.epistemic.length)), false);
    if ('failure' in found) cause ||= `the first was sample ${k + 1}: ${found.failure}`;
    else addToHistogram(histogram, betas[betas.push(found.form.beta) - 1]);
    if (k + 1 - betas.length > MOST_MISSING * maxSamples)
      return { failure: `${k + 1 - betas.length} of the first ${k + 1} samples had no β (${cause})` };
  }
  const missing = maxSamples - betas.length;
  if (missing > 0)
    inner.warnings.add(
      `${missing} of ${maxSamples} samples had no β (${cause}); they are left out, so each probability may be off by ${(missing / maxSamples).toPrecision(2)}`,
    );
  const { mean, stdv } = describeSample(betas);
  const pf = describeSample(betas.map((beta) => normalCdf(-beta)));
  return {
    betaMean: mean,
    betaStdv: stdv,
    histogram: trimmed(histogram),
    predictive: {
      pf: pf.mean,
      beta: -normalQuantile(pf.mean),
      cov: pf.mean && pf.stdv / pf.mean / Math.sqrt(betas.length),
    },
    distribution: thresholds.map((threshold) => {
      const cdf = betas.filter((beta) => beta <= threshold).length / betas.length;
      return { threshold, cdf, stdError: Math.sqrt(Math.max(cdf * (1 - cdf), 1 / betas.length) / betas.length) };
    }),
  };
}

/** A variable whose slope changes its sign matters to the bound if it could move β by this much. */
const NOTABLE_CHANGE = 1e-3;
const MOST_CORNERS = 4;

/** The corners of each cut that the signs of ∂β/∂θ point to. The signs are checked again at the corner itself. */
function fuzzy(inner: InnerForm, central: Inner, levels: readonly number[]): Findings | Failure {
  function extreme(level: number, side: 1 | -1): number | Failure {
    const radii = inner.epistemic.map(({ distribution }) => (1 - level) * distribution.stdv);
    let best = central.form.beta;
    let signs = central.gradient.map((slope) => side * Math.sign(slope));
    for (let corner = 0; corner < MOST_CORNERS && level < 1; corner++) {
      const found = inner.at(inner.means.map((mean, k) => mean + signs[k] * radii[k]));
      if ('failure' in found) return { failure: `at a corner of level ${level}: ${found.failure}` };
      best = side * Math.max(side * best, side * found.form.beta);
      const next = signs.map((sign, k) =>
        Math.abs(found.gradient[k]) * radii[k] > NOTABLE_CHANGE ? side * Math.sign(found.gradient[k]) : sign,
      );
      if (next.every((sign, k) => sign === signs[k])) break;
      inner.warnings.add(
        'β is not monotonic in every epistemic variable, so its bounds may be wider than the corners show',
      );
      signs = next;
    }
    return best;
  }
  const cuts = [];
  for (const level of levels) {
    const [lower, upper] = [extreme(level, -1), extreme(level, 1)];
    if (typeof lower !== 'number') return lower;
    if (typeof upper !== 'number') return upper;
    cuts.push({ level, lower, upper });
  }
  return { cuts };
}
