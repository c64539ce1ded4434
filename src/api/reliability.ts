import { demand, InputError } from '../base/errors.js';
import { solveForm as searchFor } from '../reliability/analyses/form.js';
import { samplePf as sample, sampleAtDesignPoint } from '../reliability/analyses/sampling/probability.js';
import type { Marginal as Complete } from '../reliability/distributions/index.js';
import { limitStateOf } from '../reliability/limit-state.js';
import type { Problem } from '../reliability/problem.js';
import { standardCheck } from '../reliability/search/index.js';
import { nataf } from '../reliability/transformation/nataf.js';
import type { Distribution } from './distribution.js';
import { adoptDirection, type SearchDirectionDefinition } from './search-direction.js';

type ByVariable<Name extends string> = Readonly<Record<Name, number>>;

export interface ReliabilityProblem<Name extends string = string> {
  /** Messages call them random variable 1, 2, … in this order. */
  readonly variables: Readonly<Record<Name, Distribution>>;
  /** Two variables and their correlation coefficient. The joint distribution is Nataf's. */
  readonly correlations?: readonly (readonly [NoInfer<Name>, NoInfer<Name>, number])[];
  /** Failure is a value below zero. Return NaN where there is no value. */
  limitState(x: ByVariable<Name>): number;
}

export interface FormOptions<Name extends string = string> {
  /** Where the search starts. A variable that is left out starts at its mean. */
  readonly start?: Partial<ByVariable<Name>>;
  /** 100 by default. */
  readonly maxIterations?: number;
  /** On g, relative to its size at the start, and on the alignment of the point with the gradient. */
  readonly tolerance?: number;
  readonly direction?: SearchDirectionDefinition;
}

export interface SamplingOptions {
  /** 100,000 by default. */
  readonly maxSamples?: number;
  /** Sampling stops when pf has this coefficient of variation: 0.05 by default, and 0 takes all the samples. */
  readonly targetCov?: number;
  /** 1 by default. */
  readonly seed?: number;
  /** `origin`, the default, is crude Monte Carlo. `designPoint` runs FORM and samples around its point. */
  readonly center?: 'origin' | 'designPoint';
}

interface Outcome {
  /** How many times the limit state was called. */
  readonly evaluations: number;
  readonly warnings: readonly string[];
}

/** A failed analysis has no numbers. */
interface Failure extends Outcome {
  readonly status: 'failed';
  readonly message: string;
}

interface DesignPoint<Name extends string> extends Outcome {
  readonly status: 'converged';
  readonly beta: number;
  readonly pf: number;
  /** The design point, in physical and in standard normal space. */
  readonly x: ByVariable<Name>;
  readonly u: ByVariable<Name>;
  /** The importance of the standard normal variables, and of the variables themselves. */
  readonly alpha: ByVariable<Name>;
  readonly gamma: ByVariable<Name>;
  /** stdv·∂β/∂mean and stdv·∂β/∂stdv */
  readonly delta: ByVariable<Name>;
  readonly eta: ByVariable<Name>;
}

interface Estimate extends Outcome {
  readonly status: 'converged';
  readonly pf: number;
  readonly beta: number;
  /** The coefficient of variation of pf. */
  readonly cov: number;
  readonly samples: number;
  /** The samples at which the limit state had no value. They count as failures. */
  readonly unconverged: number;
}

export type FormResult<Name extends string = string> = DesignPoint<Name> | Failure;
export type SamplingResult = Estimate | Failure;

function named(names: readonly string[], values: ArrayLike<number>): Record<string, number> {
  const record: Record<string, number> = {};
  for (let i = 0; i < names.length; i++) record[names[i]] = values[i];
  return record;
}

function problemOf(given: ReliabilityProblem, start: Partial<ByVariable<string>> = {}): Problem {
  const names = Object.keys(given.variables);
  const placeOf = (name: string): number => {
    demand(names.includes(name), `there is no variable "${name}"`);
    return names.indexOf(name);
  };
  Object.keys(start).forEach(placeOf);
  const variables = Object.values(given.variables).map((distribution, i) => {
    demand('fromNormal' in Object(distribution), `the variable "${names[i]}" must be made by distribution()`);
    return { tag: i + 1, distribution: distribution as Complete, start: start[names[i]] };
  });
  const pairs = (given.correlations ?? []).map(([a, b, rho]) => ({ first: placeOf(a), second: placeOf(b), rho }));
  const limitState = limitStateOf(names.length, (x) => {
    const g = given.limitState(named(names, x));
    if (typeof g !== 'number') throw new InputError(`the limit state must return a number, not ${String(g)}`);
    return g;
  });
  return { transformation: nataf(variables, pairs), limitState };
}

function failure({ message, evaluations, warnings }: Omit<Failure, 'status'>): Failure {
  return { status: 'failed', message, evaluations, warnings };
}

/** The first-order reliability method, with gradients by finite differences. */
export function runForm<Name extends string>(
  problem: ReliabilityProblem<Name>,
  options: FormOptions<NoInfer<Name>> = {},
): FormResult<Name> {
  const { start, maxIterations, tolerance, direction } = options;
  const analysis = searchFor(problemOf(problem, start), {
    maxIterations,
    sensitivities: true,
    convergence: tolerance === undefined ? undefined : standardCheck({ e1: tolerance, e2: tolerance }),
    direction: direction && adoptDirection(direction),
  });
  const [entry] = analysis.results;
  const warnings = [...analysis.warnings, ...entry.warnings];
  if (entry.status !== 'converged') return failure({ ...entry, warnings });
  const { status, beta, pf, evaluations } = entry;
  const [x, u, alpha, gamma, delta, eta] = [entry.x, entry.u, entry.alpha, entry.gamma, entry.delta!, entry.eta!].map(
    (values) => named(Object.keys(problem.variables), values) as ByVariable<Name>,
  );
  return { status, beta, pf, x, u, alpha, gamma, delta, eta, evaluations, warnings };
}

/** The probability of failure by Monte Carlo or importance sampling. One seed always gives the same result. */
export function runSampling<Name extends string>(
  problem: ReliabilityProblem<Name>,
  options: SamplingOptions = {},
): SamplingResult {
  const { maxSamples = 100_000, targetCov = 0.05, seed = 1, center = 'origin' } = options;
  demand(center === 'origin' || center === 'designPoint', `center must be origin or designPoint, not "${center}"`);
  const settings = { maxSamples, targetCov, seed };
  const posed = problemOf(problem);
  const entry = center === 'origin' ? sample(posed, settings).results[0] : sampleAtDesignPoint(posed, 0, {}, settings);
  if (entry.status !== 'converged') return failure(entry);
  const { status, pf, beta, cov, samples, unconverged, evaluations, warnings } = entry;
  return { status, pf, beta, cov, samples, unconverged, evaluations, warnings };
}
