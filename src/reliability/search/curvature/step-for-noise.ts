import { norm, plusScaled, scaled } from '../../../numerics/vector.js';
import type { Failure } from '../../limit-state.js';
import { secantGradient } from '../gradient/finite-difference.js';
import type { GradientEvaluator } from '../gradient/gradient-evaluator.js';
import { noiseAlong } from '../noise.js';
import { alphaOf, type Iterate, type Surface } from '../surface.js';
import type { CurvatureRequest } from './curvature-finder.js';

/** Where and how to take second differences of G. */
export interface Differencing {
  readonly point: Iterate;
  /** The least step that noise allows; 0 if there is none to speak of. */
  readonly leastStep: number;
  readonly gradient: GradientEvaluator;
}

/** The error that noise may cause in a curvature. At β = 4 it changes pf by 0.1%. */
const TOLERABLE = 5e-4;
/** With more noise than this, in units of β, the difference of two finite-difference gradients is spoilt. */
const QUIET = 2e-8;
const SET_BACK = 0.05;

/** Measures the noise of G beside a design point, as from a response that was printed with six digits, and allows for it. */
export function differencingAt({ surface, point, gradient }: CurvatureRequest): Differencing | Failure {
  const alpha = alphaOf(point);
  const noise = noiseAlong(surface, point.u, scaled(-1, alpha)) / norm(point.gradient);
  const isNoisy = noise > QUIET;
  // A second difference has √6 times the noise of a value, over the square of the step.
  const leastStep = isNoisy ? Math.min(1, Math.sqrt((Math.sqrt(6) * noise) / TOLERABLE)) : 0;
  const isSpoilt = isNoisy && (leastStep > SET_BACK || !isDirect(surface, point, gradient));
  const steady = isSpoilt ? secantGradient(Math.max(leastStep, SET_BACK)) : gradient;
  const isCapped = surface.at(plusScaled(point.u, SET_BACK, alpha))?.g === 0;
  if (!isCapped && steady === gradient) return { point, leastStep, gradient };
  // Where g is capped at zero, differences must stay clear of the failure domain.
  const centre = isCapped ? setBack(surface, point, SET_BACK + 2 * leastStep) : point;
  const linearised = 'failure' in centre ? centre : surface.linearise(centre, steady);
  return 'failure' in linearised ? linearised : { point: linearised, leastStep, gradient: steady };
}

/** Whether the gradient comes from the model itself, and so has no more noise than g. Differences take a run for each variable. */
function isDirect(surface: Surface, point: Iterate, gradient: GradientEvaluator): boolean {
  const before = surface.evaluations;
  surface.linearise(point, gradient);
  return surface.evaluations - before < surface.dimension;
}

function setBack(surface: Surface, point: Iterate, length: number): Iterate | Failure {
  const trial = surface.at(plusScaled(point.u, -length, alphaOf(point)));
  return trial ? { ...trial, gradient: point.gradient } : { failure: surface.lastFailure };
}
