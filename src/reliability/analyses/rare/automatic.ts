import { normalCdf, normalQuantile } from '../../../numerics/special/normal.js';
import { norm } from '../../../numerics/vector.js';
import type { Problem } from '../../problem.js';
import { Surface } from '../../search/surface.js';
import { demandCount, demandPositive } from '../../settings.js';
import { formOn, type FormOptions, type FormResult, type FormSuccess } from '../form.js';
import { normalDensity, type SamplingDensity } from '../sampling/density.js';
import { runSampling } from '../sampling/probability.js';
import type { Milestone } from '../sampling/sampler.js';
import { adapt, roundSize } from './adaptation.js';
import { type Estimate, FAMILY, type NoEstimate, type Seeded, shortfall } from './estimate.js';
import { findRegions, isOverlooked, type Regions, withUnknownRegions } from './exploration.js';
import { knownShare, withinKnown } from './known-share.js';
import { kernelsAt, Mixture } from './mixture.js';
import { describeEstimate, describeRegions, describeSearch, verdictOnForm } from './narration.js';
import { scaledCost, scaledSubsets } from './scaled-subsets.js';
import { descend, type Particle } from './subset.js';
import { fromSurvival, LIKELY, survivalProblem, survivalSearch } from './survival.js';

export interface AutomaticOptions extends Seeded {
  readonly targetCov?: number;
  /** Shared out among the stages. A gradient that has begun is finished, so a cap below a few of those can be passed. */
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
/** With fewer samples per level, a subset simulation says nothing. */
const LEAST_LEVEL = 50;
/** Above this probability nothing does much better than crude Monte Carlo. */
const COMMON = 0.15;
/** Sampling at the design points is good enough if one sample's squared c.o.v. is below this plus 1.5·β. */
const FAIR_VARIANCE = 2;

/** Chooses a method for one limit-state function, and checks it against another. See docs/methods/rare-events.md. */
export function automaticAnalysis(problem: Problem, index: number, options: AutomaticOptions = {}): AutomaticResult {
  demandCount('the number of evaluations', options.maxEvaluations ?? AUTOMATIC_DEFAULTS.maxEvaluations, 100);
  return new Inquiry(problem, index, options).run();
}

class Inquiry {
  private readonly surface: Surface;
  private readonly steps: string[] = [];
  private readonly targetCov: number;
  private readonly budget: number;
  /** Missing if there was no need to look for any. */
  private regions?: Regions;
  private survival?: Inquiry;
  /** The evaluations that did not go through `surface`. */
  private elsewhere = 0;

  constructor(
    private readonly problem: Problem,
    private readonly index: number,
    private readonly options: AutomaticOptions,
    /** Whether this is the survival problem of another, which is not turned round again. */
    private readonly isSurvival = false,
  ) {
    this.surface = new Surface(problem, index);
    this.targetCov = options.targetCov ?? AUTOMATIC_DEFAULTS.targetCov;
    this.budget = options.maxEvaluations ?? AUTOMATIC_DEFAULTS.maxEvaluations;
    demandPositive('the target coefficient of variation', this.targetCov);
  }

  run(): AutomaticResult {
    const { surface, steps, options } = this;
    const form = formOn(surface, {
      ...options.search,
      maxIterations: options.search?.maxIterations ?? 30,
      maxEvaluations: this.budget / 5,
    });
    steps.push(describeSearch(form));
    const outcome = this.unlessDiscarding(this.estimate(form));
    const designPoints = this.regions?.designPoints ?? (form.status === 'converged' ? [form] : []);
    const account = { steps, form, designPoints, evaluations: this.spent };
    if (outcome.status !== 'converged') return { ...outcome, ...account };
    const warnings = [...outcome.warnings, ...shortfall(outcome.cov, this.targetCov, `${this.spent} evaluations`)];
    const verdict = verdictOnForm(form, outcome, this.regions?.centres.length ?? 1, this.isChecked);
    return { ...outcome, ...account, warnings, ...verdict };
  }

  /** A run that met failures never reports that there were none. */
  private unlessDiscarding(outcome: Outcome | NoEstimate): Outcome | NoEstimate {
    const { met = 0, centres = [] } = this.regions ?? {};
    if (outcome.status !== 'noFailures' || met + centres.length === 0) return outcome;
    const message = `failures were met, but ${this.spent} evaluations were too few to find their probability; raise -maxNum`;
    return { ...outcome, status: 'evaluationLimit', message };
  }

  /** Whether the look for other regions ran to its end, or was not needed. */
  private get isChecked(): boolean {
    return this.survival?.isChecked ?? (!this.regions || (this.regions.surveyed && this.regions.complete));
  }

  private get spent(): number {
    return this.surface.evaluations + this.elsewhere;
  }

  private get left(): number {
    return this.budget - this.spent;
  }

  private estimate(form: FormResult): Outcome | NoEstimate {
    const { surface, options, steps } = this;
    const { result: pilot, failed, size } = this.pilot(form) ?? { failed: [], size: 0 };
    if (pilot?.status === 'evaluationFailed') return pilot;
    const rough = pilot?.status === 'converged' ? pilot : undefined;
    if (rough && rough.pf > LIKELY && !this.isSurvival) return this.bySurvival(rough);
    if (rough && rough.pf > COMMON) return this.crudely('Failure is common, so crude Monte Carlo', rough.pf > 0.5);

    const failures = failed.map(({ u }) => u);
    const beta = Math.min(rough?.beta ?? Infinity, suggestedBeta(form));
    // Finding the regions matters more than the c.o.v., so a small budget goes mostly to that.
    const budget = Math.min(0.7 * this.left, Math.max(this.left / 3, 10_000));
    const regions = findRegions(surface, form, {
      ...options,
      beta: Number.isFinite(beta) ? beta : 5,
      failures,
      budget,
    });
    this.regions = regions;
    steps.push(describeRegions(regions));
    if (!rough && regions.centres.length === 0) return this.withoutClues(regions, size);

    const misled =
      !rough || regions.jumps || isOverlooked(regions, failures, rough.pf) || this.hidesMore(regions, rough);
    const bySubsets = (): Outcome | NoEstimate | undefined =>
      (misled ? this.byScaledSubsets(regions, rough) : undefined) ??
      (rough &&
        doubted(
          this.bySubsets(rough, rough.levels.length, size),
          misled ? { ...regions, complete: false } : undefined,
        ));
    const byImportance = (rival?: Estimate): Outcome | NoEstimate | undefined =>
      doubted(this.atDesignPoints(regions, failures, rough) ?? this.adaptively(regions, failures, rival), regions);

    if (!regions.complete) {
      steps.push('There seem to be more of them than can be found one by one.');
      const found = misled ? this.byScaledSubsets(regions, rough) : bySubsets();
      if (found) return found;
    }
    const first = byImportance(misled ? undefined : rough);
    if (first?.status === 'converged' && !(rough && exceeds(rough, first))) return first;
    if (first && rough)
      steps.push('That is well below the subset simulation, so it may have missed a part of the failure domain.');
    const second = (bySubsets() ?? first) as Outcome | NoEstimate;
    if (first?.status !== 'converged' || (second.status === 'converged' && exceeds(second, first, 2))) return second;
    steps.push('That bears the importance sampling out, whose estimate stands.');
    return first;
  }

  /** A short subset simulation. A small budget gets one level, to tell whether failure is common, or none. */
  private pilot(form: FormResult): (ReturnType<typeof descend> & { size: number }) | undefined {
    const expectedLevels = form.status === 'converged' ? Math.min(12, 2 - Math.log10(form.pf)) : 8;
    const affordable = Math.min(PILOT_SIZE, Math.floor(this.left / 4 / expectedLevels));
    const isFull = affordable >= LEAST_LEVEL;
    if (!isFull && suggestedBeta(form) > 1.5 && suggestedBeta(form) < Infinity) return undefined;
    const size = isFull ? affordable : Math.max(20, Math.min(LEAST_LEVEL, Math.floor(this.left / 10)));
    const maxLevels = isFull ? Math.min(16, Math.floor((0.5 * this.left) / size)) : 1;
    const descent = descend(this.surface, { ...this.options, samplesPerLevel: size, maxLevels });
    this.steps.push(
      `A short subset simulation, which owes nothing to that search, ${describeEstimate(descent.result)}.`,
    );
    return { ...descent, size };
  }

  private crudely(subject: string, complement = false): Outcome | NoEstimate {
    return this.sample('monteCarlo', normalDensity(new Float64Array(this.surface.dimension)), subject, complement);
  }

  /** No place to sample is known. `tried` is the size of the pilot's levels, which met no failure. */
  private withoutClues(regions: Regions, tried: number): Outcome | NoEstimate {
    const scaled = regions.met > 0 ? this.byScaledSubsets(regions) : undefined;
    const samplesPerLevel = Math.floor(this.left / 6);
    if (scaled || samplesPerLevel < 30 || tried > LEAST_LEVEL) return scaled ?? this.crudely('Crude Monte Carlo');
    return this.subsets(samplesPerLevel);
  }

  private bySurvival(rough: Estimate): Outcome {
    const { options } = this;
    this.steps.push('Nearly every point fails, so the analysis begins again, with survival as the rare event.');
    const settings = { ...options, search: survivalSearch(options.search), maxEvaluations: this.left };
    this.survival = new Inquiry(survivalProblem(this.problem), this.index, settings, true);
    const survival = this.survival.run();
    this.steps.push(...survival.steps);
    this.elsewhere += survival.evaluations;
    const method = survival.status === 'converged' ? survival.method : 'monteCarlo';
    return fromSurvival({ ...rough, method, history: [] }, survival);
  }

  /** Only if the design points account for the failures that subset simulation met: their weights tell the variance. */
  private atDesignPoints(
    regions: Regions,
    failures: readonly Float64Array[],
    rough?: Estimate,
  ): Outcome | NoEstimate | undefined {
    const { designPoints, centres } = regions;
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

  private adaptively(
    { centres }: Regions,
    failures: readonly Float64Array[],
    rough?: Estimate,
  ): Outcome | NoEstimate | undefined {
    const { surface, targetCov } = this;
    const budget = Math.min(this.left / 2, Math.max(this.left / 4, 8 * roundSize(surface.dimension)));
    if (budget < roundSize(surface.dimension) && failures.length === 0)
      return this.sample('importanceSampling', new Mixture(kernelsAt(centres)), 'Sampling around those places');
    const { density, unitVariance, rounds } = adapt(
      surface,
      { centres, failures },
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
    targetCov = this.targetCov,
  ): Outcome | NoEstimate {
    const { seed, generator } = this.options;
    const [result] = runSampling(this.problem, {
      ...{ seed, generator, density, complement, family: FAMILY.estimate, functions: [this.index] },
      targetCov,
      maxSamples: Math.max(10, this.left),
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

  /** Whether regions too many to find hold far more than the subset simulation saw, by a short one that does not follow g. */
  private hidesMore(regions: Regions, rough: Estimate): boolean {
    const other = regions.complete ? undefined : this.byScaledSubsets(regions, rough, PILOT_SIZE, this.left / 6);
    return other !== undefined && exceeds(other, rough, 2);
  }

  /** Undefined if the budget is too small for it, or it comes out below what has been seen. */
  private byScaledSubsets(
    { centres }: Regions,
    rough?: Estimate,
    most = Infinity,
    budget = this.left,
  ): Outcome | undefined {
    const beta = Math.min(...centres.map(norm), (rough?.beta ?? Infinity) + 1, 8);
    const cost = scaledCost(normalCdf(-beta));
    const samplesPerLevel = Math.floor(Math.min(most, (2 * cost) / this.targetCov ** 2, budget / 1.1 / cost));
    if (samplesPerLevel < 2 * LEAST_LEVEL) return undefined;
    const surface = new Surface(this.problem, this.index);
    const { result, failed } = scaledSubsets(surface, {
      ...this.options,
      samplesPerLevel,
      beta,
      maxEvaluations: Math.min(1.5 * budget, 0.98 * this.left),
    });
    this.elsewhere += result.evaluations;
    this.steps.push(`Subset simulation on a shrinking spread, which does not follow g, ${describeEstimate(result)}.`);
    if (result.status !== 'converged' || (rough && exceeds(rough, result))) return undefined;
    return this.sharpened(result, most === Infinity ? failed : []);
  }

  private bySubsets(rough: Estimate, levels: number, roughSize: number): Outcome | NoEstimate {
    const needed = Math.ceil(1.3 * roughSize * (rough.cov / this.targetCov) ** 2);
    const samplesPerLevel = Math.min(needed, Math.floor(this.left / (levels + 1)));
    if (samplesPerLevel <= roughSize) return { ...rough, method: 'subsetSimulation', history: [] };
    return this.subsets(samplesPerLevel);
  }

  private subsets(samplesPerLevel: number): Outcome | NoEstimate {
    const surface = new Surface(this.problem, this.index);
    const maxLevels = Math.floor(this.left / samplesPerLevel);
    const { result, failed } = descend(surface, {
      ...this.options,
      samplesPerLevel,
      maxLevels,
      family: FAMILY.secondSubset,
    });
    this.elsewhere += result.evaluations;
    this.steps.push(`Subset simulation with ${samplesPerLevel} samples per level ${describeEstimate(result)}.`);
    return result.status === 'converged' ? this.sharpened(result, failed) : result;
  }

  /** A subset simulation's estimate or, if that is more precise, the known regions' probability over their share. */
  private sharpened(estimate: Estimate, failed: readonly Particle[]): Outcome {
    const plain = { ...estimate, method: 'subsetSimulation', history: [] } as const;
    const { centres = [] } = this.regions ?? {};
    const { share, cov: shareCov } = knownShare(centres, failed);
    if (estimate.cov <= this.targetCov || !(shareCov < 0.8 * estimate.cov) || this.left < PILOT_SIZE) return plain;
    const subject = `The known regions hold ${Math.round(100 * share)}% of its failures, and sampling within them`;
    const known = this.sample('importanceSampling', withinKnown(centres), subject, false, this.targetCov / 2);
    if (known.status !== 'converged') return plain;
    const [pf, cov] = [known.pf / share, Math.hypot(known.cov, shareCov)];
    if (cov > estimate.cov || exceeds(estimate, { ...estimate, pf, cov })) return plain;
    return {
      ...plain,
      pf,
      cov,
      beta: -normalQuantile(pf),
      pfIfUnconvergedSafe: (pf * estimate.pfIfUnconvergedSafe) / estimate.pf,
    };
  }
}

/** What a search says of β, even if it was cut short. Infinite if it says nothing. */
function suggestedBeta(form: FormResult): number {
  if (form.status === 'converged') return form.beta > 0 ? form.beta : Infinity;
  const [first, last] = [form.history.at(0), form.history.at(-1)];
  return first && last && first.g > 0 && Math.abs(last.g) < 0.1 * first.g ? last.distance : Infinity;
}

function doubted(outcome: Outcome | NoEstimate | undefined, regions?: Regions): Outcome | NoEstimate | undefined {
  return regions && outcome?.status === 'converged' ? withUnknownRegions(outcome, regions) : outcome;
}

/** Whether one estimate is above another by more than chance allows. */
function exceeds(one: Estimate, other: Estimate, deviations = -normalQuantile(5e-4)): boolean {
  return Math.log(one.pf / other.pf) > deviations * Math.hypot(one.cov, other.cov);
}
