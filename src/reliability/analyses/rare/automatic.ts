import type { Problem } from '../../problem.js';
import { demandCount, demandPositive } from '../../settings.js';
import { formOn, type FormSettings, type FormOutcome, type FormSuccess } from '../form.js';
import { type Estimate, type NoEstimate, type Seeded, shortfall } from './estimate.js';
import { Estimators, exceeds, LEAST_LEVEL, type Outcome, PILOT_SIZE } from './estimators.js';
import { findRegions, isOverlooked, type Regions, withUnknownRegions } from './exploration.js';
import { describeEstimate, describeRegions, describeSearch, verdictOnForm } from './narration.js';
import { descend } from './subset.js';
import { fromSurvival, LIKELY, survivalProblem, survivalSearch } from './survival.js';

export interface AutomaticOptions extends Seeded {
  readonly targetCov?: number;
  /** Shared out among the stages. A gradient that has begun is finished, so a cap below a few of those can be passed. */
  readonly maxEvaluations?: number;
  readonly search?: FormSettings;
}

interface Account {
  /** What was done, a sentence for each step. */
  readonly steps: readonly string[];
  /** The search from the start point. */
  readonly form: FormOutcome;
  readonly designPoints: readonly FormSuccess[];
}

export type AutomaticResult = Account &
  ((Outcome & { readonly formTrusted: boolean; readonly verdict: string }) | NoEstimate);

export const AUTOMATIC_DEFAULTS = { targetCov: 0.05, maxEvaluations: 100_000 } as const;
/** Above this probability nothing does much better than crude Monte Carlo. */
const COMMON = 0.15;

/** Chooses a method for one limit-state function, and checks it against another. See docs/methods/rare-events.md. */
export function automaticAnalysis(problem: Problem, index: number, options: AutomaticOptions = {}): AutomaticResult {
  demandCount('the number of evaluations', options.maxEvaluations ?? AUTOMATIC_DEFAULTS.maxEvaluations, 100);
  return new Inquiry(problem, index, options).run();
}

class Inquiry {
  private readonly estimators: Estimators;
  private survival?: Inquiry;

  constructor(
    private readonly problem: Problem,
    private readonly index: number,
    private readonly options: AutomaticOptions,
    /** Whether this is the survival problem of another, which is not turned round again. */
    private readonly isSurvival = false,
  ) {
    const { targetCov = AUTOMATIC_DEFAULTS.targetCov, maxEvaluations = AUTOMATIC_DEFAULTS.maxEvaluations } = options;
    demandPositive('the target coefficient of variation', targetCov);
    this.estimators = new Estimators(problem, index, options, targetCov, maxEvaluations);
  }

  run(): AutomaticResult {
    const { estimators, options } = this;
    const { surface, steps } = estimators;
    const form = formOn(surface, {
      ...options.search,
      maxIterations: options.search?.maxIterations ?? 30,
      maxEvaluations: estimators.budget / 5,
    });
    steps.push(describeSearch(form));
    const outcome = this.unlessDiscarding(this.estimate(form));
    const designPoints = estimators.regions?.designPoints ?? (form.status === 'converged' ? [form] : []);
    const account = { steps, form, designPoints, evaluations: estimators.spent };
    if (outcome.status !== 'converged') return { ...outcome, ...account };
    const warnings = [
      ...outcome.warnings,
      ...shortfall(outcome.cov, estimators.targetCov, `${estimators.spent} evaluations`),
    ];
    const verdict = verdictOnForm(form, outcome, estimators.regions?.centres.length ?? 1, this.isChecked);
    return { ...outcome, ...account, warnings, ...verdict };
  }

  /** A run that met failures never reports that there were none. */
  private unlessDiscarding(outcome: Outcome | NoEstimate): Outcome | NoEstimate {
    const { estimators } = this;
    const { met = 0, centres = [] } = estimators.regions ?? {};
    if (outcome.status !== 'noFailures' || met + centres.length === 0) return outcome;
    const message = `failures were met, but ${estimators.spent} evaluations were too few to find their probability; raise -maxNum`;
    return { ...outcome, status: 'evaluationLimit', message };
  }

  /** Whether the look for other regions ran to its end, or was not needed. */
  private get isChecked(): boolean {
    const { estimators } = this;
    return (
      this.survival?.isChecked ?? (!estimators.regions || (estimators.regions.surveyed && estimators.regions.complete))
    );
  }

  private estimate(form: FormOutcome): Outcome | NoEstimate {
    const { estimators, options } = this;
    const { surface, steps } = estimators;
    const { result: pilot, failed, size } = this.pilot(form) ?? { failed: [], size: 0 };
    if (pilot?.status === 'evaluationFailed') return pilot;
    const rough = pilot?.status === 'converged' ? pilot : undefined;
    if (rough && rough.pf > LIKELY && !this.isSurvival) return this.bySurvival(rough);
    if (rough && rough.pf > COMMON)
      return estimators.crudely('Failure is common, so crude Monte Carlo', rough.pf > 0.5);

    const failures = failed.map(({ u }) => u);
    const beta = Math.min(rough?.beta ?? Infinity, suggestedBeta(form));
    // Finding the regions matters more than the c.o.v., so a small budget goes mostly to that.
    const budget = Math.min(0.7 * estimators.left, Math.max(estimators.left / 3, 10_000));
    const regions = findRegions(surface, form, {
      ...options,
      beta: Number.isFinite(beta) ? beta : 5,
      failures,
      budget,
    });
    estimators.regions = regions;
    steps.push(describeRegions(regions));
    if (!rough && regions.centres.length === 0) return this.withoutRegions(regions, size);

    const misled =
      !rough || regions.jumps || isOverlooked(regions, failures, rough.pf) || estimators.hidesMore(regions, rough);
    const bySubsets = (): Outcome | NoEstimate | undefined =>
      (misled ? estimators.byScaledSubsets(regions, rough) : undefined) ??
      (rough &&
        doubted(
          estimators.bySubsets(rough, rough.levels.length, size),
          misled ? { ...regions, complete: false } : undefined,
        ));
    const byImportance = (rival?: Estimate): Outcome | NoEstimate | undefined =>
      doubted(
        estimators.atDesignPoints(regions, failures, rough) ?? estimators.adaptively(regions, failures, rival),
        regions,
      );

    if (!regions.complete) {
      steps.push('There seem to be more of them than can be found one by one.');
      const found = misled ? estimators.byScaledSubsets(regions, rough) : bySubsets();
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
  private pilot(form: FormOutcome): (ReturnType<typeof descend> & { size: number }) | undefined {
    const { estimators } = this;
    const expectedLevels = form.status === 'converged' ? Math.min(12, 2 - Math.log10(form.pf)) : 8;
    const affordable = Math.min(PILOT_SIZE, Math.floor(estimators.left / 4 / expectedLevels));
    const isFull = affordable >= LEAST_LEVEL;
    if (!isFull && suggestedBeta(form) > 1.5 && suggestedBeta(form) < Infinity) return undefined;
    const size = isFull ? affordable : Math.max(20, Math.min(LEAST_LEVEL, Math.floor(estimators.left / 10)));
    const maxLevels = isFull ? Math.min(16, Math.floor((0.5 * estimators.left) / size)) : 1;
    const descent = descend(estimators.surface, { ...this.options, samplesPerLevel: size, maxLevels });
    estimators.steps.push(
      `A short subset simulation, which owes nothing to that search, ${describeEstimate(descent.result)}.`,
    );
    return { ...descent, size };
  }

  /** No place to sample is known. `tried` is the size of the pilot's levels, which met no failure. */
  private withoutRegions(regions: Regions, tried: number): Outcome | NoEstimate {
    const { estimators } = this;
    const scaled = regions.met > 0 ? estimators.byScaledSubsets(regions) : undefined;
    const samplesPerLevel = Math.floor(estimators.left / 6);
    if (scaled || samplesPerLevel < 30 || tried > LEAST_LEVEL) return scaled ?? estimators.crudely('Crude Monte Carlo');
    return estimators.subsets(samplesPerLevel);
  }

  private bySurvival(rough: Estimate): Outcome {
    const { estimators, options } = this;
    estimators.steps.push('Nearly every point fails, so the analysis begins again, with survival as the rare event.');
    const settings = { ...options, search: survivalSearch(options.search), maxEvaluations: estimators.left };
    this.survival = new Inquiry(survivalProblem(this.problem), this.index, settings, true);
    const survival = this.survival.run();
    estimators.steps.push(...survival.steps);
    estimators.elsewhere += survival.evaluations;
    const method = survival.status === 'converged' ? survival.method : 'monteCarlo';
    return fromSurvival({ ...rough, method, history: [] }, survival);
  }
}

/** What a search says of β, even if it was cut short. Infinite if it says nothing. */
function suggestedBeta(form: FormOutcome): number {
  if (form.status === 'converged') return form.beta > 0 ? form.beta : Infinity;
  const [first, last] = [form.history.at(0), form.history.at(-1)];
  return first && last && first.g > 0 && Math.abs(last.g) < 0.1 * first.g ? last.distance : Infinity;
}

function doubted(outcome: Outcome | NoEstimate | undefined, regions?: Regions): Outcome | NoEstimate | undefined {
  return regions && outcome?.status === 'converged' ? withUnknownRegions(outcome, regions) : outcome;
}
