import { normalCdf, normalQuantile } from '../../../numerics/special/normal.js';
import { dot, norm, normalised, perpendicular, plusScaled, scaled } from '../../../numerics/vector.js';
import { chosenFunctions, type Problem } from '../../problem.js';
import { crossingsOf, type LineTolerances, type RootLine } from '../../search/root/lockstep.js';
import { Surface } from '../../search/surface.js';
import { demandCount, demandPositive } from '../../settings.js';
import { formOn, type FormSettings } from '../form.js';
import type { Findings, Finding, Failed } from '../result.js';
import { describeShortfall, nextCheckAfter, samplingSettings, type Milestone, type SamplerOptions } from './sampler.js';

export interface OrthogonalPlaneOptions extends Pick<
  SamplerOptions,
  'maxSamples' | 'targetCov' | 'seed' | 'family' | 'generator'
> {
  /** Its start point is taken for the design point if it lies on the surface; otherwise a search starts there. */
  readonly search?: FormSettings;
  /** A root is found when |G| is below `valueTolerance` times ‖∇G‖, or the next step is below `stepTolerance`. */
  readonly valueTolerance?: number;
  readonly stepTolerance?: number;
  readonly maxIterations?: number;
  readonly functions?: readonly number[];
  /** The problem a moment later. With it, the probability is that of being safe now and failed then. */
  readonly ahead?: { readonly problem: Problem; readonly littleDt: number };
}

export interface OrthogonalPlaneEstimate extends Finding {
  readonly status: 'converged';
  readonly pf: number;
  readonly beta: number;
  readonly cov: number;
  /** The mean rate of entries into the failure domain, if the problem was given a moment later too. */
  readonly rate?: number;
  /** The count of lines, and of those on which the search for the surface failed, which the estimate leaves out. */
  readonly samples: number;
  readonly unconverged: number;
  readonly history: readonly Milestone[];
}

export type OrthogonalPlaneResult = OrthogonalPlaneEstimate | Failed<string>;

const FIRST_CHECK = 32;
const LARGEST_ROUND = 1024;
/** Lines that lie farther than this from the plane add nothing to the probability, or all that they can. */
const REACH = 10;
/** An out-crossing lies between two roots that are close together, so each must be found this much more exactly. */
const FINER = 1e-3;

/**
 * Samples the tangent plane at the design point, and finds the surface along the normal through each sample. Each line
 * contributes its exact probability, so a surface that is nearly flat needs few (Hohenbichler and Rackwitz, 1988).
 */
export function runOrthogonalPlaneSampling(
  problem: Problem,
  options: OrthogonalPlaneOptions = {},
): Findings<OrthogonalPlaneResult> {
  const { valueTolerance = 1e-5, stepTolerance = 1e-3, maxIterations = 20 } = options;
  demandPositive('the tolerance of the function', valueTolerance);
  demandPositive('the tolerance of the step', stepTolerance);
  demandCount('the number of iterations', maxIterations);
  const results = chosenFunctions(problem, options.functions).map((index) => {
    const surface = new Surface(problem, index);
    const plane = planeOf(surface, options.search ?? {});
    if ('status' in plane) return plane;
    const fineness = options.ahead ? FINER : 1;
    const tolerances = {
      value: fineness * valueTolerance * Math.abs(plane.slope),
      step: fineness * stepTolerance,
      maxIterations,
      reach: REACH,
    };
    return sampleLines(surface, plane, tolerances, options);
  });
  return { results, warnings: [] };
}

type Plane = Omit<RootLine, 'base'>;

function planeOf(surface: Surface, search: FormSettings): Plane | Failed<string> {
  const start = search.start?.(surface.transformation);
  if (start && norm(start) > 0.1) {
    const [unit, step] = [normalised(start), 0.01];
    const [g, ahead] = surface.values(2, (k) => plusScaled(start, k * step, unit));
    const slope = (ahead - g) / step;
    const direction = scaled(-Math.sign(slope), unit);
    if (Math.abs(g / slope) < 0.1) return { direction, guess: dot(direction, start), slope: -Math.abs(slope) };
  }
  const form = formOn(surface, search);
  return form.status === 'converged'
    ? { direction: Float64Array.from(form.alpha), guess: form.beta, slope: -form.gradientNorm }
    : form;
}

/** Each line's probability of failure, or NaN where the surface was not found. */
function probabilitiesOn(surface: Surface, lines: readonly RootLine[], tolerances: LineTolerances): number[] {
  return crossingsOf(surface, lines, tolerances).map((crossing) =>
    crossing ? normalCdf(crossing.falling ? -crossing.at : crossing.at) : NaN,
  );
}

function sampleLines(
  surface: Surface,
  plane: Plane,
  tolerances: LineTolerances,
  options: OrthogonalPlaneOptions,
): OrthogonalPlaneResult {
  const { maxSamples, targetCov, stream } = samplingSettings(options);
  const { ahead } = options;
  const later = ahead && new Surface(ahead.problem, surface.index);
  const lineOf = (sample: number): RootLine => {
    stream.select(sample);
    return {
      ...plane,
      base: perpendicular(
        plane.direction.map(() => stream.normal()),
        plane.direction,
      ),
    };
  };
  const history: Milestone[] = [];
  let [samples, count, mean, deviations, cov] = [0, 0, 0, 0, Infinity];
  for (let nextCheck = FIRST_CHECK; samples < Math.min(nextCheck, maxSamples);) {
    const lines = Array.from({ length: Math.min(nextCheck - samples, maxSamples - samples, LARGEST_ROUND) }, (_, k) =>
      lineOf(samples + k),
    );
    const now = probabilitiesOn(surface, lines, tolerances);
    const shares = later ? probabilitiesOn(later, lines, tolerances).map((p, k) => Math.max(0, p - now[k])) : now;
    for (const p of shares) {
      if (Number.isNaN(p)) continue;
      const deviation = p - mean;
      mean += deviation / ++count;
      deviations += deviation * (p - mean);
    }
    samples += lines.length;
    if (samples < Math.min(nextCheck, maxSamples)) continue;
    const stdError = count > 1 ? Math.sqrt(deviations / (count - 1) / count) : Infinity;
    history.push({ samples, estimate: mean, stdError });
    cov = mean > 0 ? stdError / mean : Infinity;
    nextCheck = nextCheckAfter(samples, cov, targetCov);
  }

  const entry = { tag: surface.tag, evaluations: surface.evaluations + (later?.evaluations ?? 0), warnings: [] };
  const unconverged = samples - count;
  const cause = surface.lastFailure || later?.lastFailure;
  const lost = `the surface was not found on ${unconverged} of ${samples} lines${cause ? ` (${cause})` : ''}`;
  if (count === 0) return { ...entry, status: 'evaluationFailed', message: lost };
  if (mean === 0)
    return { ...entry, status: 'noFailures', message: `none of ${samples} lines reached the failure domain` };
  const warnings = [
    ...describeShortfall(cov, samples, options),
    ...(unconverged > 0 ? [`${lost}; the estimate leaves them out, and may be biased`] : []),
  ];
  return {
    ...entry,
    status: 'converged',
    warnings,
    pf: mean,
    beta: -normalQuantile(mean),
    ...(ahead && { rate: mean / ahead.littleDt }),
    cov,
    samples,
    unconverged,
    history,
  };
}
