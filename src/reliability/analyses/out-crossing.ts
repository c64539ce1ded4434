import { demand } from '../../base/errors.js';
import { bivariateNormalCdf } from '../../numerics/special/bivariate-normal.js';
import { distance, dot, normalised } from '../../numerics/vector.js';
import type { LimitState } from '../limit-state.js';
import { chosenFunctions } from '../problem.js';
import { demandCount, demandPositive } from '../settings.js';
import type { FormSettings, FormSuccess } from './form.js';
import type { Findings } from './result.js';
import { problemAt, Sweep, type ProblemFamily, type Tabulated } from './sweep.js';

/** A second search, on the limit state a moment later. */
export interface TwoSearches {
  readonly name: 'twoSearches';
  /** g + δt·dg/dt after a number of steps. */
  limitStateAhead(steps: number, littleDt: number): LimitState;
}

/** Koo, Der Kiureghian and Fujimura (2005): the later design point is the same train of pulses, delayed. */
export interface DelayedPulses {
  readonly name: 'Koo';
  /** The time between pulses. */
  readonly pulseSpacing: number;
  /** The positions of the variables that are pulses, in order of time; all the variables by default. */
  readonly pulses?: readonly number[];
}

export interface OutCrossingOptions extends FormSettings {
  /** The counts of time steps at which to compute: first, first + every, … up to last. */
  readonly first: number;
  readonly last: number;
  readonly every: number;
  readonly timeStep: number;
  readonly littleDt?: number;
  readonly method: TwoSearches | DelayedPulses;
}

export interface Instant {
  readonly status: 'converged';
  readonly time: number;
  readonly beta: number;
  readonly pf: number;
  /** The mean rate ν of entries into the failure domain. */
  readonly rate: number;
  /** pf/ν, the mean length of one excursion. */
  readonly duration: number;
  readonly alpha: readonly number[];
}

export type OutCrossingRow = Instant | { readonly status: 'failed'; readonly time: number; readonly message: string };

/** Sums over the instants, each of which stands for `every` time steps. */
export interface Accumulated {
  readonly totalTime: number;
  /** Σ ν·Δt, which bounds the probability of an excursion from above. */
  readonly meanCrossings: number;
  /** 1 − exp(−Σ ν·Δt), for crossings that come independently. */
  readonly pf: number;
  /** Of the time spent in the failure domain. */
  readonly occupancyMean: number;
  readonly occupancyVariance: number;
}

export interface OutCrossingResult extends Tabulated<OutCrossingRow> {
  /** Only when every instant converged. */
  readonly accumulated?: Accumulated;
}

/** Mean out-crossing rates by FORM. The family's limit states are those after a number of time steps. */
export function runOutCrossing(family: ProblemFamily, options: OutCrossingOptions): Findings<OutCrossingResult> {
  const { first, last, every, timeStep, littleDt = 0.01, method } = options;
  demandCount('the first step', first);
  demandCount('the last step', last, first);
  demandCount('the interval of steps', every);
  demandPositive('the time step', timeStep);
  demandPositive('littleDt', littleDt);
  if (method.name === 'Koo')
    demand(method.pulseSpacing >= littleDt, `littleDt must not exceed the time between pulses, ${method.pulseSpacing}`);

  const results = chosenFunctions(problemAt(family, first), options.functions).map((index): OutCrossingResult => {
    const sweep = new Sweep(family, index, options);
    const rows = Array.from({ length: Math.floor((last - first) / every) + 1 }, (_, k): OutCrossingRow => {
      const steps = first + k * every;
      const time = steps * timeStep;
      const failed = (message: string): OutCrossingRow => ({
        status: 'failed',
        time,
        message: `after ${steps} steps: ${message}`,
      });
      const now = sweep.search(family.limitStateAt(steps));
      if (now.status !== 'converged') return failed(now.message);
      const instant = (probability: number): Instant => {
        const [{ beta, pf, alpha }, rate] = [now, probability / littleDt];
        return { status: 'converged', time, beta, pf, rate, duration: pf / rate, alpha };
      };
      if (method.name === 'Koo') return instant(delayedCrossing(now, method, littleDt));
      const later = sweep.search(method.limitStateAhead(steps, littleDt));
      return later.status === 'converged'
        ? instant(crossing(now, later))
        : failed(`in the second search, ${later.message}`);
    });
    const instants = rows.filter((row) => row.status === 'converged');
    return {
      ...sweep.table(rows),
      ...(instants.length === rows.length && { accumulated: accumulate(instants, every * timeStep) }),
    };
  });
  return { results, warnings: [] };
}

function correlation(a: { alpha: readonly number[] }, b: { alpha: readonly number[] }): number {
  return dot(Float64Array.from(a.alpha), Float64Array.from(b.alpha));
}

/** P(safe now, failed later). It hangs on the small difference of two β, so each is corrected for the g that remains. */
function crossing(now: FormSuccess, later: FormSuccess): number {
  const exact = ({ beta, g, gradientNorm }: FormSuccess): number => beta + g / gradientNorm;
  return bivariateNormalCdf(exact(now), -exact(later), -correlation(now, later));
}

/** The wedge between two planes at the same distance β holds exp(−β²/2)·θ/2π, for a small angle θ between them. */
function delayedCrossing(
  { alpha, beta }: FormSuccess,
  { pulseSpacing, pulses = alpha.map((_, i) => i) }: DelayedPulses,
  littleDt: number,
): number {
  const delayed = Float64Array.from(alpha);
  pulses.forEach((i, k) => (delayed[i] -= (littleDt / pulseSpacing) * (alpha[i] - (k > 0 ? alpha[pulses[k - 1]] : 0))));
  const angle = 2 * Math.asin(distance(normalised(delayed), Float64Array.from(alpha)) / 2);
  return (Math.exp((-beta * beta) / 2) * angle) / (2 * Math.PI);
}

function accumulate(instants: readonly Instant[], dt: number): Accumulated {
  const sum = (term: (instant: Instant) => number): number =>
    instants.reduce((total, instant) => total + term(instant), 0);
  const meanCrossings = sum(({ rate }) => rate * dt);
  return {
    totalTime: instants.length * dt,
    meanCrossings,
    pf: -Math.expm1(-meanCrossings),
    occupancyMean: sum(({ pf }) => pf * dt),
    occupancyVariance:
      dt *
      dt *
      sum((a) => sum((b) => bivariateNormalCdf(-a.beta, -b.beta, a === b ? 1 : correlation(a, b)) - a.pf * b.pf)),
  };
}
