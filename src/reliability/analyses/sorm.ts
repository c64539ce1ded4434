import { demand } from '../../base/errors.js';
import { normalCdf, normalHazard, normalPdf, normalQuantile } from '../../numerics/special/normal.js';
import type { Problem } from '../problem.js';
import type { CurvatureFinder } from '../search/curvature/curvature-finder.js';
import { curvatureFitting } from '../search/curvature/curvature-fitting.js';
import { fitAcrossKink, hasKinkNearby, pointFitting } from '../search/curvature/point-fitting.js';
import { finiteDifference } from '../search/gradient/finite-difference.js';
import type { GradientEvaluator } from '../search/gradient/gradient-evaluator.js';
import { Surface } from '../search/surface.js';
import { iterateOf, type FormOutcome, type FormSuccess } from './form.js';
import type { Findings, Finding, Failed } from './result.js';

export interface SormOptions {
  readonly curvatures?: CurvatureFinder;
  readonly gradient?: GradientEvaluator;
}

/** Each is a probability of failure, missing where its formula does not apply. */
export interface SecondOrder {
  readonly breitung?: number;
  readonly hohenbichler?: number;
  readonly tvedt?: number;
}

export interface SormSuccess extends Finding, SecondOrder {
  readonly status: 'converged';
  /** Hohenbichler's probability, and the index that goes with it. */
  readonly pf: number;
  readonly beta: number;
  readonly formBeta: number;
  readonly curvatures: readonly number[];
}

export type SormResult = SormSuccess | Failed<'formFailed' | 'evaluationFailed' | 'curvatureTooLarge'>;

/** The second-order correction of FORM's results. `evaluations` counts those made here. */
export function runSorm(
  problem: Problem,
  form: readonly FormOutcome[],
  options: SormOptions = {},
): Findings<SormResult> {
  const results = form.map((result): SormResult => {
    const { tag } = result;
    if (result.status === 'converged') return sormOf(problem, result, options);
    return {
      tag,
      status: 'formFailed',
      message: `FORM found no design point: ${result.message}`,
      evaluations: 0,
      warnings: [],
    };
  });
  return { results, warnings: [] };
}

const KINKED =
  'the surface has a kink at or beside the design point, and a kink has no curvature, so points of the surface were fitted instead; check the result by sampling';

function sormOf(problem: Problem, form: FormSuccess, options: SormOptions): SormResult {
  const { tag, beta, history } = form;
  const surface = new Surface(problem, problem.limitState.tags.indexOf(tag));
  demand(
    surface.index >= 0 && form.u.length === surface.dimension,
    `the problem has changed since FORM ran on limit state ${tag}`,
  );
  const { curvatures: finder = curvatureFitting(), gradient = finiteDifference() } = options;
  const request = { surface, point: iterateOf(form), history, gradient };
  const needsSmooth = finder !== pointFitting && surface.dimension > 1;
  const local = surface.dimension === 1 ? [] : needsSmooth && form.onKink ? undefined : finder.curvatures(request);
  const isKinked = !local || (needsSmooth && !('failure' in local) && hasKinkNearby(request, local));
  const curvatures = isKinked ? fitAcrossKink(request) : local;
  const entry = { tag, evaluations: surface.evaluations, warnings: isKinked ? [KINKED] : [] };
  if ('failure' in curvatures)
    return { ...entry, status: 'evaluationFailed', message: `the curvatures were not found: ${curvatures.failure}` };

  const formulas = secondOrder(beta, curvatures);
  const pf = formulas.hohenbichler;
  if (pf === undefined) {
    const sharpest = curvatures.reduce((worst, kappa) => ((beta < 0 ? kappa > worst : kappa < worst) ? kappa : worst));
    const why =
      1 + beta * sharpest < 0
        ? 'the point is not the nearest one; start the search elsewhere'
        : 'the second-order formulas do not apply; use sampling';
    return {
      ...entry,
      status: 'curvatureTooLarge',
      message: `with a curvature of ${sharpest.toPrecision(4)} at β = ${beta.toPrecision(4)}, ${why}`,
    };
  }
  const generalised =
    beta < 0
      ? normalQuantile(
          farSide(
            -beta,
            curvatures.map((kappa) => -kappa),
          ).hohenbichler,
        )
      : -normalQuantile(pf);
  return { ...entry, status: 'converged', pf, beta: generalised, formBeta: beta, curvatures, ...formulas };
}

/** The formulas hold for the side of the surface away from the origin, which for β < 0 is the safe side. */
function secondOrder(beta: number, curvatures: readonly number[]): SecondOrder {
  const sign = beta < 0 ? -1 : 1;
  const far = farSide(
    sign * beta,
    curvatures.map((kappa) => sign * kappa),
  );
  const valid = Object.entries(far).filter(([, p]) => p >= 0 && p <= 1);
  return Object.fromEntries(valid.map(([name, p]) => [name, sign < 0 ? 1 - p : p]));
}

/** Breitung (1984), Hohenbichler and Rackwitz (1988), and Tvedt's (1983) three terms. NaN where a root is not real. */
function farSide(beta: number, curvatures: readonly number[]): Required<SecondOrder> {
  const firstOrder = normalCdf(-beta);
  const factor = (b: number): number => curvatures.reduce((product, kappa) => product / Math.sqrt(1 + b * kappa), 1);
  // Re Π (1 + (β + i)κ)^−½, in polar form.
  const modulus = curvatures.reduce((product, kappa) => product / Math.sqrt(Math.hypot(1 + beta * kappa, kappa)), 1);
  const angle = curvatures.reduce((sum, kappa) => sum + Math.atan2(kappa, 1 + beta * kappa) / 2, 0);
  const correction = factor(beta) - factor(beta + 1) + (beta + 1) * (factor(beta) - modulus * Math.cos(angle));
  return {
    breitung: firstOrder * factor(beta),
    hohenbichler: firstOrder * factor(normalHazard(beta)),
    tvedt: firstOrder * factor(beta) + (beta * firstOrder - normalPdf(beta)) * correction,
  };
}
