import { spread, type Marginal } from '../../distributions/distribution.js';
import type { Failure } from '../../limit-state.js';
import { failureAt, largestBatch } from '../../problem.js';
import { demandPositive } from '../../settings.js';
import type { GradientEvaluator, GradientRequest } from './gradient-evaluator.js';

export interface FiniteDifferenceOptions {
  /** The step is the standard deviation divided by this. */
  readonly perturbation?: number;
  readonly central?: boolean;
}

/** From this perturbation factor on, a model's run at a perturbed point is much like its run at the point itself. */
const CLOSE = 100;

/** One variable at another value, and the functions' values there, or why it has none. */
interface Probe {
  readonly variable: number;
  readonly at: number;
  values?: readonly number[];
  failure?: string;
}

interface Scheme {
  readonly central: boolean;
  readonly close: boolean;
  stepOf(distribution: Marginal, x: number): number;
}

/** Differences in physical space. All perturbed points go out together, and stay inside their variables' supports. */
export function finiteDifference({
  perturbation = 1000,
  central = false,
}: FiniteDifferenceOptions = {}): GradientEvaluator {
  demandPositive('the perturbation factor', perturbation);
  return {
    name: 'FiniteDifference',
    gradients: (request) =>
      differences(request, {
        central,
        close: perturbation >= CLOSE,
        stepOf: (distribution, x) => localScale(distribution, x) / perturbation,
      }),
    steadier() {
      if (central && perturbation <= 10) return undefined;
      return finiteDifference({ perturbation: Math.min(perturbation, Math.max(10, perturbation / 10)), central: true });
    },
  };
}

/** Central differences over ± `step` standard deviations: secants, which average a rough or curved response. */
export function secantGradient(step: number): GradientEvaluator {
  demandPositive('the step', step);
  return {
    name: 'Secant',
    gradients: (request) =>
      differences(request, { central: true, close: false, stepOf: (distribution) => step * spread(distribution) }),
  };
}

/** The standard deviation, but less near a bound, where the variable moves little for a unit step in u. */
function localScale(distribution: Marginal, x: number): number {
  const local = 10 * distribution.slope(distribution.toNormal(x));
  // Round-off would swamp a step much smaller than x itself.
  return Math.min(spread(distribution), local > 0 ? Math.max(local, 1e-6 * Math.abs(x)) : Infinity);
}

function differences(request: GradientRequest, { central, close, stepOf }: Scheme): Float64Array[] | Failure {
  const { variables, x, values } = request;
  const sides = variables.map(({ distribution }, variable): Probe[] => {
    const { lower, upper } = distribution;
    const room = Math.max(upper - x[variable], x[variable] - lower);
    const step = Math.max(
      Math.min(stepOf(distribution, x[variable]), room / 2),
      4 * Number.EPSILON * Math.abs(x[variable]),
    );
    return [x[variable] + step, x[variable] - step]
      .filter((at) => at > lower && at < upper)
      .map((at) => ({ variable, at }));
  });
  evaluate(
    request,
    sides.flatMap((probes) => (central ? probes : probes.slice(0, 1))),
    close,
  );
  // Where the model failed on one side, the other may do.
  if (!central)
    evaluate(
      request,
      sides.flatMap((probes) => (probes[0]?.values ? [] : probes.slice(1))),
      close,
    );

  const gradients = values.map(() => new Float64Array(x.length));
  for (const [variable, probes] of sides.entries()) {
    const [first, second = { at: x[variable], values }] = probes.flatMap(({ at, values }) =>
      values ? [{ at, values }] : [],
    );
    if (!first) {
      return {
        failure: `perturbing random variable ${variables[variable].tag} failed: ${probes[0]?.failure ?? 'its range is too narrow'}`,
      };
    }
    gradients.forEach(
      (gradient, k) => (gradient[variable] = (first.values[k] - second.values[k]) / (first.at - second.at)),
    );
  }
  return gradients;
}

function evaluate({ limitState, x, functions }: GradientRequest, probes: readonly Probe[], close: boolean): void {
  const size = largestBatch(x.length);
  for (let first = 0; first < probes.length; first += size) {
    const part = probes.slice(first, first + size);
    const points = new Float64Array(part.length * x.length);
    part.forEach(({ variable, at }, k) => {
      points.set(x, k * x.length);
      points[k * x.length + variable] = at;
    });
    const batch = limitState.evaluate(points, close ? x : undefined);
    part.forEach((probe, k) => {
      const values = functions.map((index) => batch.values[k * limitState.tags.length + index]);
      if (values.every(Number.isFinite)) probe.values = values;
      else probe.failure = failureAt(batch, k);
    });
  }
}
