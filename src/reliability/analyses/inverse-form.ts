import { bracketedRoot, type Sample } from '../../numerics/roots.js';
import type { DesignPoint, FormSettings, FormSuccess } from './form.js';
import type { Finding, Failed } from './result.js';
import { type ProblemFamily, Sweep } from './sweep.js';

export interface InverseFormOptions {
  readonly targetBeta: number;
  /** The design parameter's first value. */
  readonly start: number;
  readonly tolerance?: number;
  readonly search?: FormSettings;
}

interface Tried {
  readonly trials: readonly { readonly value: number; readonly beta: number }[];
}

export type InverseFormResult = Tried &
  (
    | (Finding & DesignPoint & { readonly status: 'converged'; readonly value: number })
    | Failed<'unreachable' | 'searchFailed'>
  );

const MOST_TRIALS = 40;

/** The value of a design parameter at which β meets a target: secant steps until it is bracketed, each a warm FORM. */
export function inverseForm(family: ProblemFamily, index: number, options: InverseFormOptions): InverseFormResult {
  const { targetBeta, start, tolerance = 2e-4, search = {} } = options;
  const sweep = new Sweep(family, index, search);
  const solved = new Map<number, FormSuccess>();
  let cause = '';
  const miss = (value: number): number => {
    const form = sweep.search(family.limitStateAt(value));
    if (form.status !== 'converged') {
      cause = `FORM failed at the value ${value}: ${form.message}`;
      return NaN;
    }
    solved.set(value, form);
    return form.beta - targetBeta;
  };

  const best = approach(miss, start, tolerance);
  const { tag, evaluations } = sweep.table([]);
  const entry = { tag, evaluations, trials: [...solved].map(([value, { beta }]) => ({ value, beta })) };
  const form = solved.get(best.at);
  if (!form) return { ...entry, status: 'searchFailed', message: cause, warnings: [] };
  if (Math.abs(best.value) <= 10 * tolerance) return { ...form, ...entry, value: best.at };
  const nearest = `the nearest is ${form.beta.toPrecision(5)}, at the value ${Number(best.at.toPrecision(7))}`;
  const isIdle = entry.trials.every(({ beta }) => Math.abs(beta - form.beta) < tolerance);
  const why = isIdle ? '; β does not seem to depend on the parameter' : cause && `; ${cause}`;
  return {
    ...entry,
    status: 'unreachable',
    message: `no value gives β = ${targetBeta}: ${nearest}${why}`,
    warnings: [],
  };
}

function approach(miss: (value: number) => number, start: number, tolerance: number): Sample {
  let best: Sample = { at: start, value: miss(start) };
  let step = 0.05 * (Math.abs(start) || 1);
  let crossesZero = start === 0;
  for (let trial = 0; trial < MOST_TRIALS && Math.abs(best.value) > tolerance; trial++) {
    // Most design parameters are sizes, which must keep their sign; it changes only after they have shrunk in vain.
    crossesZero ||= Math.abs(best.at) < 0.01 * Math.abs(start);
    if (!crossesZero && step / best.at < -0.7) step = -0.7 * best.at;
    const next = { at: best.at + step, value: miss(best.at + step) };
    if (Number.isNaN(next.value)) {
      step /= trial === 0 ? -1 : 3;
      continue;
    }
    if (next.value * best.value < 0)
      return bracketedRoot(miss, best, next, { value: tolerance, maxIterations: MOST_TRIALS });
    const [better, worse] = Math.abs(next.value) <= Math.abs(best.value) ? [next, best] : [best, next];
    const secant = (better.value * (better.at - worse.at)) / (worse.value - better.value);
    const longest = Math.max(4 * Math.abs(step), Math.abs(better.at));
    if (!Number.isFinite(secant) && trial >= 5) break;
    step = Number.isFinite(secant) ? Math.sign(secant) * Math.min(Math.abs(secant), longest) : -4 * step;
    best = better;
  }
  return best;
}
