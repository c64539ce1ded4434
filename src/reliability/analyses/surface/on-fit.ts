// Reliability analysis of a fitted polynomial, and the fit of one to a table.
import { demand } from '../../../base/errors.js';
import { plusScaled, scaled } from '../../../numerics/vector.js';
import { eigenPairs } from '../../fields/spectrum.js';
import { limitStateOf } from '../../limit-state.js';
import type { Problem } from '../../problem.js';
import { directGradient, meanStart, physicalStart, sqp, standardCheck } from '../../search/index.js';
import { tangentAxes } from '../../search/curvature/curvature-finder.js';
import { gradientDifferenceHessian } from '../../search/hessian/finite-difference.js';
import { standardStart, type StartPoint } from '../../search/start-point.js';
import { Surface } from '../../search/surface.js';
import { listTags, type Transformation } from '../../transformation/transformation.js';
import { type DesignPoint, formOn, type FormOutcome, type FormSuccess, iterateOf } from '../form.js';
import type { Seeded } from '../rare/estimate.js';
import type { Finding, Failed } from '../result.js';
import { normalDensity } from '../sampling/density.js';
import { samplePf } from '../sampling/probability.js';
import { runSorm } from '../sorm.js';
import { type Fit, fitQuadratic, gradientOf, type Polynomial, quadraticTerms, polynomialAt } from './polynomial.js';

export interface OnFitOptions extends Seeded {
  /** What gives `beta` and `pf`. */
  readonly method?: 'FORM' | 'SORM' | 'sampling';
  readonly targetCov?: number;
  readonly maxSamples?: number;
}

export interface SurfaceSuccess extends Finding, DesignPoint {
  readonly status: 'converged';
  readonly method: NonNullable<OnFitOptions['method']>;
  readonly formBeta: number;
  readonly formPf: number;
  /** Of the sampling alone: it says nothing of the fit's error. */
  readonly cov?: number;
  readonly fit: Fit;
  /** The tags of the variables whose design value is outside the range of the fitted points. */
  readonly outside: readonly number[];
}

export type SurfaceFailure = Failed<'evaluationFailed' | 'noDesignPoint' | 'correctionFailed'>;

function problemOf(polynomial: Polynomial, transformation: Transformation): Problem {
  const plain = limitStateOf(transformation.variables.length, (x) => polynomialAt(polynomial, x));
  return {
    transformation,
    limitState: { ...plain, gradient: (x) => ({ gradient: gradientOf(polynomial, x), evaluations: 0 }) },
  };
}

/** It stays with the branch near the start: a quadratic has a second one, which means nothing. It leaves a saddle. */
export function formOnFit(polynomial: Polynomial, transformation: Transformation, start?: Float64Array): FormOutcome {
  const surface = new Surface(problemOf(polynomial, transformation), 0);
  let form = searchOn(surface, start ? physicalStart(start) : meanStart);
  for (let round = 0; round < surface.dimension && form.status === 'converged'; round++) {
    const distance = Math.abs(form.beta);
    const nearer = flanksOf(surface, form)
      .map((u) => searchOn(surface, standardStart(u)))
      .filter((one): one is FormSuccess => one.status === 'converged' && Math.abs(one.beta) < distance - 1e-6)
      .sort((a, b) => Math.abs(a.beta) - Math.abs(b.beta));
    if (nearer.length === 0) break;
    form = nearer[0];
  }
  return form;
}

/** If a point is a saddle of the distance, those to either side along the axis on which the surface comes nearer. */
function flanksOf(surface: Surface, form: FormSuccess): Float64Array[] {
  const point = iterateOf(form);
  const axes = tangentAxes(Float64Array.from(form.alpha));
  const rows = axes.length > 0 ? gradientDifferenceHessian(directGradient).hessian(surface, point, axes) : [];
  if ('failure' in rows) return [];
  const bends = rows.map((row) => scaled(form.beta / form.gradientNorm, row));
  const least = bends.length > 0 ? eigenPairs(bends).at(-1) : undefined;
  if (!least || least.value > -1) return [];
  return [0.5, -0.5].map((step) => axes.reduce((u, axis, i) => plusScaled(u, step * least.vector[i], axis), point.u));
}

function searchOn(surface: Surface, start: StartPoint): FormOutcome {
  const options = {
    start,
    gradient: directGradient,
    convergence: standardCheck({ e1: 1e-7, e2: 1e-5 }),
    maxIterations: 300,
    verify: false,
  };
  const result = formOn(surface, options);
  return result.status === 'converged' ? result : formOn(surface, { ...options, direction: sqp() });
}

export function analyseFit(
  entry: Finding,
  fit: Fit,
  transformation: Transformation,
  options: OnFitOptions,
  start?: Float64Array,
): SurfaceSuccess | SurfaceFailure {
  const { method = 'FORM' } = options;
  const form = formOnFit(fit, transformation, start);
  if (form.status !== 'converged')
    return { ...entry, status: 'noDesignPoint', message: `FORM failed on the fitted surface: ${form.message}` };
  const corrected = method === 'FORM' ? form : correct(problemOf(fit, transformation), form, options);
  if ('message' in corrected)
    return {
      ...entry,
      status: 'correctionFailed',
      message: `${method} failed on the fitted surface: ${corrected.message}`,
    };
  const { g, x, u, alpha, gamma, gradientNorm, onKink } = form;
  const outside = fit.active
    .filter((variable, i) => x[variable] < fit.lowest[i] || x[variable] > fit.highest[i])
    .map((i) => transformation.variables[i].tag);
  const warnings = [...entry.warnings, ...corrected.warnings];
  if (outside.length > 0)
    warnings.push(
      `the design point lies outside the fitted region, in random variable${outside.length > 1 ? 's' : ''} ${listTags(outside)}, so the result rests on extrapolation`,
    );
  const { beta, pf } = corrected;
  return {
    ...{ ...entry, status: 'converged', warnings, method, beta, pf, formBeta: form.beta, formPf: form.pf },
    ...{ g, x, u, alpha, gamma, gradientNorm, onKink, fit, outside },
    cov: 'cov' in corrected ? corrected.cov : undefined,
  };
}

type Corrected = { beta: number; pf: number; cov?: number; warnings: readonly string[] } | { message: string };

function correct(problem: Problem, form: FormSuccess, options: OnFitOptions): Corrected {
  if (options.method === 'SORM') return runSorm(problem, [form], { gradient: directGradient }).results[0];
  const { seed, generator, targetCov = 0.01, maxSamples = 200_000 } = options;
  const density = normalDensity(Float64Array.from(form.u));
  return samplePf(problem, { seed, generator, targetCov, maxSamples, density, complement: form.beta < 0 }).results[0];
}

/** Fits a quadratic to rows that hold each variable's value and then g. */
export function analyseTable(
  transformation: Transformation,
  rows: readonly (readonly number[])[],
  options: OnFitOptions & { readonly tag?: number; readonly crossTerms?: boolean } = {},
): SurfaceSuccess | SurfaceFailure {
  const { variables } = transformation;
  const { tag = 1, crossTerms = true } = options;
  const k = variables.length;
  const needed = quadraticTerms(k, crossTerms).length;
  demand(
    rows.length >= needed,
    `the table has ${rows.length} rows, but a quadratic of ${k} variables has ${needed} coefficients`,
  );
  const ranges = variables.map(({ tag }, i) => {
    const levels = [...new Set(rows.map((row) => row[i]))].sort((a, b) => a - b);
    demand(
      levels.length >= 3,
      `random variable ${tag} takes ${levels.length} values in the table, and a quadratic needs 3`,
    );
    return [levels[0], levels[levels.length - 1]];
  });
  const coding = {
    active: [...variables.keys()],
    centre: ranges.map(([a, b]) => (a + b) / 2),
    step: ranges.map(([a, b]) => (b - a) / 2),
  };
  const fit = fitQuadratic(
    coding,
    crossTerms,
    rows.map((row) => Float64Array.from(row.slice(0, k))),
    rows.map((row) => row[k]),
  );
  demand(
    fit !== undefined,
    'the rows of the table do not determine a quadratic: some variables never move together, or always do',
  );
  return analyseFit({ tag, status: 'converged', evaluations: 0, warnings: [] }, fit, transformation, options);
}
