// The estimates among which the automatic analysis chooses. They share one budget, and each says what it did.
import { counted } from '../../../base/counted.js';
import { normalCdf, normalQuantile } from '../../../numerics/special/normal.js';
import { norm } from '../../../numerics/vector.js';
import type { Problem } from '../../problem.js';
import { Surface } from '../../search/surface.js';
import { normalDensity, type SamplingDensity } from '../sampling/density.js';
import { samplePf } from '../sampling/probability.js';
import type { Milestone } from '../sampling/sampler.js';
import { adapt, roundSize } from './adaptation.js';
import { type Estimate, FAMILY, type NoEstimate, type Seeded } from './estimate.js';
import type { Regions } from './exploration.js';
import { knownShare, withinKnown } from './known-share.js';
import { kernelsAt, Mixture } from './mixture.js';
import { describeEstimate } from './narration.js';
import { scaledCost, scaledSubsets } from './scaled-subsets.js';
import { descend, type Particle } from './subset.js';

export type AutomaticMethod = 'monteCarlo' | 'importanceSampling' | 'adaptiveImportanceSampling' | 'subsetSimulation';

export interface Outcome extends Estimate {
  readonly method: AutomaticMethod;
  readonly history: readonly Milestone[];
}

export const PILOT_SIZE = 300;
/** With fewer samples per level, a subset simulation says nothing. */
export const LEAST_LEVEL = 50;
/** Sampling at the design points is good enough if one sample's squared c.o.v. is below this plus 1.5·β. */
const FAIR_VARIANCE = 2;

export class Estimators {
  readonly surface: Surface;
  readonly steps: string[] = [];
  /** Missing until they are looked for. */
  regions?: Regions;
  /** The evaluations that did not go through `surface`. */
  elsewhere = 0;

  constructor(
    private readonly problem: Problem,
    private readonly index: number,
    private readonly options: Seeded,
    readonly targetCov: number,
    readonly budget: number,
  ) {
    this.surface = new Surface(problem, index);
  }

  get spent(): number {
    return this.surface.evaluations + this.elsewhere;
  }

  get left(): number {
    return this.budget - this.spent;
  }

  crudely(subject: string, complement = false): Outcome | NoEstimate {
    return this.sample('monteCarlo', normalDensity(new Float64Array(this.surface.dimension)), subject, complement);
  }

  /** Only if the design points account for the failures that subset simulation met: their weights tell the variance. */
  atDesignPoints(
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

  adaptively(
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
      `The design points alone may not describe the failures, so a sampling density was fitted to them in ${counted(rounds, 'round')}.`,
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
    const [result] = samplePf(this.problem, {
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
  hidesMore(regions: Regions, rough: Estimate): boolean {
    const other = regions.complete ? undefined : this.byScaledSubsets(regions, rough, PILOT_SIZE, this.left / 6);
    return other !== undefined && exceeds(other, rough, 2);
  }

  /** Undefined if the budget is too small for it, or it comes out below what has been seen. */
  byScaledSubsets({ centres }: Regions, rough?: Estimate, most = Infinity, budget = this.left): Outcome | undefined {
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

  bySubsets(rough: Estimate, levels: number, roughSize: number): Outcome | NoEstimate {
    const needed = Math.ceil(1.3 * roughSize * (rough.cov / this.targetCov) ** 2);
    const samplesPerLevel = Math.min(needed, Math.floor(this.left / (levels + 1)));
    if (samplesPerLevel <= roughSize) return { ...rough, method: 'subsetSimulation', history: [] };
    return this.subsets(samplesPerLevel);
  }

  subsets(samplesPerLevel: number): Outcome | NoEstimate {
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

/** Whether one estimate is above another by more than chance allows. */
export function exceeds(one: Estimate, other: Estimate, deviations = -normalQuantile(5e-4)): boolean {
  return Math.log(one.pf / other.pf) > deviations * Math.hypot(one.cov, other.cov);
}
