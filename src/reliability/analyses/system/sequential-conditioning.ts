import { demand } from '../../../base/errors.js';
import { threefry } from '../../../numerics/random.js';
import { normalCdf, normalHazard, normalQuantile } from '../../../numerics/special/normal.js';
import { demandCount, demandPositive } from '../../settings.js';
import type { Orthant } from './components.js';
import type { Budget, MultinormalMethod } from './multinormal.js';
import { minimaxTilt, type Inequality } from './tilting.js';

export interface IntegrationOptions {
  readonly maxSamples?: number;
  readonly tolerance?: number;
  readonly seed?: number;
}

/** Independent estimates, whose scatter gives the error. */
const REPLICATES = 10;
const FIRST_ROUND = 32;
/** However small the probability, an absolute tolerance never stops the integration before this relative one is met. */
const LOOSEST = 1e-3;
/** A first round with a larger c.o.v. than this is far in the tail, where the draws are worth tilting. */
const ROUGH = 0.01;

type Uniform = (replicate: number, k: number, i: number) => number;

/** Genz's (1992) method, on randomly shifted Richtmyer sequences. The tolerance is absolute. */
export function mvn({ maxSamples = 200000, tolerance = 1e-6, seed = 1 }: IntegrationOptions = {}): MultinormalMethod {
  checkOptions(maxSamples, tolerance);
  return {
    name: 'MVN',
    maxSamples,
    tolerance: (size) => Math.min(tolerance, LOOSEST * size),
    probability(orthant, budget) {
      const stream = threefry(seed, budget.term);
      const steps = primes(orthant.limits.length).map(Math.sqrt);
      const shifts = Array.from({ length: REPLICATES }, () => steps.map(() => stream.uniform()));
      // Folding the unit interval makes the integrand periodic, which such sequences need.
      const uniform: Uniform = (replicate, k, i) => Math.abs(2 * ((k * steps[i] + shifts[replicate][i]) % 1) - 1);
      const rows = factorise(orthant);
      const trial = average(rows, { ...budget, samples: 0 }, uniform);
      if (trial.stdError <= budget.stdError && trial.value > 0) return trial;
      return average(rows, budget, uniform, trial.stdError < ROUGH * trial.value ? undefined : minimaxTilt(rows));
    },
  };
}

/** Sequential conditioned importance sampling (Ambartzumian and others, 1998). The tolerance is a c.o.v. */
export function scis({ maxSamples = 10000, tolerance = 1e-6, seed = 1 }: IntegrationOptions = {}): MultinormalMethod {
  checkOptions(maxSamples, tolerance);
  return {
    name: 'SCIS',
    maxSamples,
    tolerance: (size) => tolerance * size,
    probability(orthant, budget) {
      const stream = threefry(seed, budget.term);
      return average(factorise(orthant), budget, () => stream.uniform());
    },
  };
}

function checkOptions(maxSamples: number, tolerance: number): void {
  demandCount('the number of samples', maxSamples);
  demandPositive('the tolerance', tolerance);
}

function primes(count: number): number[] {
  const found: number[] = [];
  for (let n = 2; found.length < count; n++) if (found.every((prime) => n % prime !== 0)) found.push(n);
  return found;
}

/** Draws each variable from what the earlier ones leave it, and averages the product of those probabilities. `tilt` moves the means of the draws. */
function average(
  rows: readonly Inequality[],
  budget: Budget,
  uniform: Uniform,
  tilt: Float64Array = new Float64Array(rows.length),
): { value: number; stdError: number } {
  const y = new Float64Array(rows.length);
  const product = (replicate: number, k: number): number => {
    let probability = 1;
    for (let i = 0; i < rows.length && probability > 0; i++) {
      const { weights, limit, pivot } = rows[i];
      let room = limit;
      for (let j = 0; j < i; j++) room -= weights[j] * y[j];
      const p = pivot > 0 ? normalCdf(room / pivot - tilt[i]) : Number(room >= -1e-9);
      probability *= p;
      if (pivot === 0 || i === rows.length - 1) continue;
      y[i] = tilt[i] + normalQuantile(Math.min(1 - 1e-16, Math.max(1e-300, p * uniform(replicate, k, i))));
      if (tilt[i] !== 0) probability *= Math.exp(tilt[i] * (tilt[i] / 2 - y[i]));
    }
    return probability;
  };

  const sums = new Array<number>(REPLICATES).fill(0);
  const most = Math.max(FIRST_ROUND, Math.ceil(budget.samples / REPLICATES));
  for (let done = 0, end = FIRST_ROUND; ; done = end, end = Math.min(most, 2 * end)) {
    for (let replicate = 0; replicate < REPLICATES; replicate++)
      for (let k = done; k < end; k++) sums[replicate] += product(replicate, k);
    const value = sums.reduce((total, sum) => total + sum / end, 0) / REPLICATES;
    const stdError = Math.hypot(...sums.map((sum) => sum / end - value)) / Math.sqrt(REPLICATES * (REPLICATES - 1));
    if (end === most || (value > 0 && stdError <= budget.stdError)) return { value, stdError };
  }
}

/** A variance below this is round-off, or the rounding of a matrix that was read from a file. */
const DEPENDENT = 1e-8;

/** Cholesky's factorisation, taking next the variable that is least likely to meet its limit, which lowers the error. */
function factorise({ limits, correlations }: Orthant): Inequality[] {
  let open = limits.map((limit, index) => ({ index, limit, weights: [] as number[], variance: 1, mean: 0 }));
  const rows: Inequality[] = [];
  const room = ({ limit, mean, variance }: (typeof open)[number]): number =>
    variance > DEPENDENT ? (limit - mean) / Math.sqrt(variance) : Infinity;
  while (open.length > 0) {
    const next = open.reduce((best, candidate) => (room(candidate) < room(best) ? candidate : best));
    demand(next.variance > -1e-3, 'the correlation matrix of the components is not positive semidefinite');
    const pivot = next.variance > DEPENDENT ? Math.sqrt(next.variance) : 0;
    const expected = pivot && -normalHazard(-room(next));
    open = open.filter((other) => other !== next);
    for (const other of open) {
      const covariance = next.weights.reduce(
        (rest, weight, j) => rest - weight * other.weights[j],
        correlations[next.index][other.index],
      );
      const weight = pivot && covariance / pivot;
      other.weights.push(weight);
      other.variance -= weight * weight;
      other.mean += weight * expected;
    }
    rows.push({ weights: next.weights, limit: next.limit, pivot });
  }
  return rows;
}

/** Throws an InputError unless the matrix can be one of correlations. */
export function checkSemidefinite(correlations: Orthant['correlations']): void {
  factorise({ limits: correlations.map(() => 0), correlations });
}
