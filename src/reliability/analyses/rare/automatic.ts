import { normalCdf, normalQuantile } from '../../../numerics/special/normal.js';
import type { Problem } from '../../problem.js';
import { Surface } from '../../search/surface.js';
import { demandCount, demandPositive } from '../../settings.js';
import { formOn, type FormOptions, type FormResult, type FormSuccess } from '../form.js';
import { normalDensity, type SamplingDensity } from '../sampling/density.js';
import { runSampling } from '../sampling/probability.js';
import type { Milestone } from '../sampling/sampler.js';
import { adapt, roundSize } from './adaptation.js';
import { type Estimate, FAMILY, type NoEstimate, type Seeded, shortfall } from './estimate.js';
import { findRegions, INCOMPLETE, type Regions } from './exploration.js';
import { kernelsAt, Mixture } from './mixture.js';
import { describeEstimate, describeRegions, describeSearch, verdictOnForm } from './narration.js';
import { descend, subsetSimulation } from './subset.js';

export interface AutomaticOptions extends Seeded {
  readonly targetCov?: number;
  /** Shared out among the stages. A search that has begun is finished, so a small cap can be passed by a little. */
  readonly maxEvaluations?: number;
  readonly search?: FormOptions;
}

export type AutomaticMethod = 'monteCarlo' | 'importanceSampling' | 'adaptiveImportanceSampling' | 'subsetSimulation';

interface Account {
  /** What was done, a sentence for each step. */
  readonly steps: readonly string[];
  /** The search from the start point. */
  readonly form: FormResult;
  readonly designPoints: readonly FormSuccess[];
}

interface Outcome extends Estimate {
  readonly method: AutomaticMethod;
  readonly history: readonly Milestone[];
}

export type AutomaticResult = Account &
  ((Outcome & { readonly formTrusted: boolean; readonly verdict: string }) | NoEstimate);

export const AUTOMATIC_DEFAULTS = { targetCov: 0.05, maxEvaluations: 100_000 } as const;
const PILOT_SIZE = 300;
/** Above this probability nothing does much better than crude Monte Carlo. */
const COMMON = 0.15;
/** Sampling at the design points is good enough if one sample's squared c.o.v. is below this plus 1.5·β. */
const FAIR_VARIANCE = 2;

/** Chooses a method for one limit-state function, and checks it against another. See docs/methods/rare-events.md. */
export function automaticAnalysis(problem: Problem, index: number, options: AutomaticOptions = {}): AutomaticResult {
  return new Inquiry(problem, index, options).run();
}

class Inquiry {
  private readonly surface: Surface;
  private readonly steps: string[] = [];
  private readonly targetCov: number;
  private readonly budget: number;
  private regions: Regions = { designPoints: [], centres: [], complete: true };
  /** The evaluations that did not go through `surface`. */
  private elsewhere = 0;

  constructor(
    private readonly problem: Problem,
    private readonly index: number,
    private readonly options: AutomaticOptions,
  ) {
    this.surface = new Surface(problem, index);
    this.targetCov = options.targetCov ?? AUTOMATIC_DEFAULTS.targetCov;
    this.budget = options.maxEvaluations ?? AUTOMATIC_DEFAULTS.maxEvaluations;
    demandPositive('the target coefficient of variation', this.targetCov);
    demandCount('the number of evaluations', this.budget, 100);
  }

  run(): AutomaticResult {
    const { surface, steps, options } = this;
    const affordable = Math.max(2, Math.floor(this.budget / 4 / (surface.dimension + 4)));
    const form = formOn(surface, {
      ...options.search,
      maxIterations: Math.min(options.search?.maxIterations ?? 30, affordable),
    });
    steps.push(describeSearch(form));
    if (form.status === 'converged') this.regions = { designPoints: [form], centres: [], complete: true };
    const outcome = this.estimate(form);
    const account = { steps, form, designPoints: this.regions.designPoints, evaluations: this.spent };
    if (outcome.status !== 'converged') return { ...outcome, ...account };
    const warnings = [...outcome.warnings, ...shortfall(outcome.cov, this.targetCov, `${this.spent} evaluations`)];
    if (!this.regions.complete && outcome.method !== 'subsetSimulation') warnings.push(INCOMPLETE);
    return { ...outcome, ...account, warnings, ...verdictOnForm(form, outcome, account.designPoints.length) };
  }

  private get spent(): number {
    return this.surface.evaluations + this.elsewhere;
  }

  private get left(): number {
    return this.budget - this.spent;
  }

  private estimate(form: FormResult): Outcome | NoEstimate {
    const { surface, options, steps } = this;
    const origin = new Float64Array(surface.dimension);
    const expectedLevels = form.status === 'converged' ? Math.min(12, 2 - Math.log10(form.pf)) : 8;
    const samplesPerLevel = Math.min(PILOT_SIZE, Math.floor(this.left / 3 / expectedLevels));
    if (samplesPerLevel < 50) return this.unchecked(form);
    const maxLevels = Math.min(16, Math.floor((0.6 * this.left) / samplesPerLevel));
    const { result: pilot, failed } = descend(surface, { ...options, samplesPerLevel, maxLevels });
    steps.push(`A short subset simulation, which owes nothing to that search, ${describeEstimate(pilot)}.`);
    if (pilot.status === 'evaluationFailed') return pilot;
    const rough = pilot.status === 'converged' ? pilot : undefined;
    if (rough && rough.pf > 0.99 && form.status === 'converged' && form.beta < 0) return this.unchecked(form);
    if (rough && rough.pf > COMMON)
      return this.sample('monteCarlo', normalDensity(origin), 'Failure is common, so crude Monte Carlo');

    const failures = failed.map(({ u }) => u);
    const beta = Math.min(rough?.beta ?? Infinity, form.status === 'converged' && form.beta > 0 ? form.beta : Infinity);
    const valued = failed.filter(({ g }) => g > -Infinity).map(({ u }) => u);
    const hunt = { ...options, beta: Number.isFinite(beta) ? beta : 6, failures: valued, budget: this.left / 4 };
    this.regions = findRegions(surface, form, hunt);
    steps.push(describeRegions(this.regions));
    if (!rough && this.regions.centres.length === 0) return pilot as NoEstimate;

    if (rough && !this.regions.complete) {
      steps.push('There seem to be more of them than can be found one by one.');
      return this.bySubsets(rough, pilot.levels.length, samplesPerLevel);
    }
    const first = this.atDesignPoints(failures, rough) ?? this.adaptively(failures, rough);
    if (!rough || (first?.status === 'converged' && !exceeds(rough, first))) return first ?? (pilot as NoEstimate);
    if (first)
      steps.push('That is well below the subset simulation, so it may have missed a part of the failure domain.');
    const second = this.bySubsets(rough, pilot.levels.length, samplesPerLevel);
    if (first?.status !== 'converged' || (second.status === 'converged' && exceeds(second, first, 2))) return second;
    steps.push('That bears the importance sampling out, whose estimate stands.');
    return first;
  }

  /** For a budget that allows no cross-check, and where nearly every point fails. */
  private unchecked(form: FormResult): Outcome | NoEstimate {
    if (form.status !== 'converged')
      return this.sample('monteCarlo', normalDensity(new Float64Array(this.surface.dimension)), 'Crude Monte Carlo');
    const outcome = this.sample(
      'importanceSampling',
      normalDensity(Float64Array.from(form.u)),
      'Sampling around the design point',
      form.beta < 0,
    );
    if (form.beta < 0) return outcome;
    return {
      ...outcome,
      warnings: [...outcome.warnings, 'there were too few evaluations to look for other failure regions'],
    };
  }

  /** Only if the design points account for the failures that subset simulation met: their weights tell the variance. */
  private atDesignPoints(failures: readonly Float64Array[], rough?: Estimate): Outcome | NoEstimate | undefined {
    const { designPoints, centres } = this.regions;
    if (
      !rough ||
      designPoints.length === 0 ||
      designPoints.length < centres.length ||
      designPoints.some(({ onKink }) => onKink)
    )
      return undefined;
    const density = new Mixture(kernelsAt(centres));
    const firstOrder = designPoints.reduce((sum, { beta }) => sum + normalCdf(-beta), 0);
    const meanWeight = failures.reduce((sum, u) => sum + density.weight(u), 0) / failures.length;
    const unitVariance = meanWeight / Math.min(firstOrder, rough.pf * (1 + rough.cov)) - 1;
    const agree = Math.abs(Math.log(rough.pf / firstOrder)) < 2 * rough.cov;
    if (!agree || unitVariance > FAIR_VARIANCE + 1.5 * rough.beta) return undefined;
    return this.sample('importanceSampling', density, 'The two agree, so importance sampling around the design points');
  }

  private adaptively(failures: readonly Float64Array[], rough?: Estimate): Outcome | NoEstimate | undefined {
    const { surface, targetCov } = this;
    const budget = Math.min(this.left / 2, 8 * roundSize(surface.dimension));
    const { density, unitVariance, rounds } = adapt(
      surface,
      { centres: this.regions.centres, failures },
      { ...this.options, targetCov, budget },
    );
    this.steps.push(
      `The design points alone may not describe the failures, so a sampling density was fitted to them in ${rounds} round${rounds === 1 ? '' : 's'}.`,
    );
    if (rough && rounds > 0 && unitVariance > rough.cov ** 2 * PILOT_SIZE * Math.max(1, -Math.log10(rough.pf))) {
      this.steps.push('It fits them too poorly to beat subset simulation.');
      return undefined;
    }
    return this.sample('adaptiveImportanceSampling', density, 'Importance sampling with fresh points from it');
  }

  private sample(
    method: AutomaticMethod,
    density: SamplingDensity,
    subject: string,
    complement = false,
  ): Outcome | NoEstimate {
    const { seed, generator } = this.options;
    const [result] = runSampling(this.problem, {
      ...{ seed, generator, density, complement, family: FAMILY.estimate, functions: [this.index] },
      targetCov: this.targetCov,
      maxSamples: Math.max(20, this.left),
    }).results;
    this.elsewhere += result.evaluations;
    this.steps.push(`${subject} ${describeEstimate(result)}.`);
    const { tag, evaluations } = result;
    if (result.status !== 'converged')
      return { tag, evaluations, status: result.status, message: result.message, warnings: [] };
    const { pf, beta, cov, unconverged, pfIfUnconvergedSafe, history } = result;
    // The shortfall is told once, with the count of all stages.
    const warnings = result.warnings.slice(result.metTarget ? 0 : 1);
    return {
      tag,
      evaluations,
      status: 'converged',
      method,
      pf,
      beta,
      cov,
      unconverged,
      pfIfUnconvergedSafe,
      history,
      warnings,
    };
  }

  private bySubsets(rough: Estimate, levels: number, roughSize: number): Outcome | NoEstimate {
    const needed = Math.ceil(1.3 * roughSize * (rough.cov / this.targetCov) ** 2);
    const samplesPerLevel = Math.min(needed, Math.floor(this.left / (levels + 1)));
    if (samplesPerLevel <= roughSize) return { ...rough, method: 'subsetSimulation', history: [] };
    const surface = new Surface(this.problem, this.index);
    const maxLevels = Math.floor(this.left / samplesPerLevel);
    const result = subsetSimulation(surface, {
      ...this.options,
      samplesPerLevel,
      maxLevels,
      family: FAMILY.secondSubset,
    });
    this.elsewhere += result.evaluations;
    this.steps.push(`Subset simulation with ${samplesPerLevel} samples per level ${describeEstimate(result)}.`);
    return result.status === 'converged' ? { ...result, method: 'subsetSimulation', history: [] } : result;
  }
}

/** Whether one estimate is above another by more than chance allows. */
function exceeds(one: Estimate, other: Estimate, deviations = -normalQuantile(5e-4)): boolean {
  return Math.log(one.pf / other.pf) > deviations * Math.hypot(one.cov, other.cov);
}
