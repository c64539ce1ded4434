import { normalCdf } from '../../numerics/special/normal.js';
import { dot, norm } from '../../numerics/vector.js';
import { chosenFunctions, type Problem } from '../problem.js';
import {
  stepSearch,
  type DesignPointSearch,
  type SearchFailure,
  type SearchOutcome,
  type SearchStep,
} from '../search/design-point.js';
import { alphaOf, Surface, type Iterate } from '../search/surface.js';
import { searchTools, type SearchTools } from '../search/tools.js';
import { listTags, type Transformation } from '../transformation/transformation.js';
import { momentSensitivities } from './moment-sensitivities.js';
import type { Findings, Finding } from './result.js';

export interface FormSettings extends Partial<SearchTools> {
  readonly search?: DesignPointSearch;
  /** Whether to compute δ and η. */
  readonly sensitivities?: boolean;
  /** Positions in the limit state's tags; all by default. */
  readonly functions?: readonly number[];
}

/** A point of the surface that is locally nearest the origin. Vectors follow the order of the variables. */
export interface DesignPoint {
  readonly beta: number;
  readonly pf: number;
  readonly g: number;
  readonly x: readonly number[];
  readonly u: readonly number[];
  readonly alpha: readonly number[];
  readonly gamma: readonly number[];
  /** ‖∇G‖ in standard normal space. */
  readonly gradientNorm: number;
  readonly onKink: boolean;
}

interface Searched extends Finding {
  /** The start, and each point after it. */
  readonly history: readonly SearchStep[];
}

export interface FormSuccess extends Searched, DesignPoint {
  readonly status: 'converged';
  /** stdv·∂β/∂mean and stdv·∂β/∂stdv; NaN for a variable that has no moments. */
  readonly delta?: readonly number[];
  readonly eta?: readonly number[];
}

export interface FormFailure extends Searched {
  readonly status: SearchFailure;
  readonly message: string;
}

export type FormOutcome = FormSuccess | FormFailure;

/** The first-order reliability method, for each limit-state function. */
export function solveForm(problem: Problem, options: FormSettings = {}): Findings<FormOutcome> {
  return searchEach(problem, options, (surface) => formOn(surface, options));
}

/** Runs a search on each function, and warns of the variables that moved none of them. */
export function searchEach<Result extends Finding>(
  problem: Problem,
  options: FormSettings,
  search: (surface: Surface) => Result,
): Findings<Result> {
  const surfaces = chosenFunctions(problem, options.functions).map((index) => new Surface(problem, index));
  const results = surfaces.map(search);
  const converged = results.every(({ status }) => status === 'converged');
  const isEffective = (i: number): boolean => surfaces.some(({ effective }) => effective[i]);
  return { results, warnings: converged ? idleWarnings(problem.transformation, isEffective) : [] };
}

/** FORM for one function. */
export function formOn(surface: Surface, options: FormSettings = {}): FormOutcome {
  const { search = stepSearch } = options;
  const outcome = search(surface, searchTools(options));
  const { history, warnings } = outcome;
  const entry = { tag: surface.tag, evaluations: surface.evaluations, warnings, history };
  if (outcome.status !== 'converged') return { ...entry, status: outcome.status, message: outcome.message };
  const { transformation } = surface;
  const sensitivities = options.sensitivities ? momentSensitivities(transformation, outcome.point) : {};
  return { ...entry, status: 'converged', ...designPointOf(transformation, outcome), ...sensitivities };
}

function designPointOf(
  transformation: Transformation,
  { point, onKink }: Extract<SearchOutcome, { status: 'converged' }>,
): DesignPoint {
  const alpha = alphaOf(point);
  const beta = dot(alpha, point.u);
  return {
    beta,
    pf: normalCdf(-beta),
    g: point.g,
    x: [...point.x],
    u: [...point.u],
    alpha: [...alpha],
    gamma: [...transformation.importance(alpha)],
    gradientNorm: norm(point.gradient),
    onKink,
  };
}

/** A variable that moves no limit state is most often one that was never linked to the model. */
export function idleWarnings({ variables }: Transformation, isEffective: (index: number) => boolean): string[] {
  const idle = variables.filter((_, i) => !isEffective(i)).map(({ tag }) => tag);
  if (idle.length === 0) return [];
  const subject = idle.length === 1 ? `random variable ${idle[0]} has` : `random variables ${listTags(idle)} have`;
  return [`${subject} no effect on any limit state at the points visited`];
}

/** The design point of a result, as the search's tools see a point. */
export function iterateOf({ u, x, g, alpha, gradientNorm }: DesignPoint): Iterate {
  return {
    u: Float64Array.from(u),
    x: Float64Array.from(x),
    g,
    gradient: Float64Array.from(alpha, (a) => -a * gradientNorm),
  };
}
