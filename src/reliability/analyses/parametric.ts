import { demand } from '../../base/errors.js';
import { normalPdf } from '../../numerics/special/normal.js';
import { chosenFunctions } from '../problem.js';
import { demandCount } from '../settings.js';
import type { FormSettings } from './form.js';
import type { Findings } from './result.js';
import { problemAt, Sweep, type ProblemFamily, type Tabulated } from './sweep.js';

export interface ParametricOptions extends FormSettings {
  readonly from: number;
  readonly to: number;
  readonly intervals: number;
}

export type ParametricRow = { readonly value: number } & (
  | { readonly status: 'converged'; readonly beta: number; readonly pf: number; readonly density: number }
  | { readonly status: 'failed'; readonly message: string }
);

/** Of the range: the step by which g is differenced. */
const PARAMETER_STEP = 1e-4;

/** FORM over a range of a parameter: a fragility curve, or a response's distribution. The density is |dpf/dθ|. */
export function runParametric(family: ProblemFamily, options: ParametricOptions): Findings<Tabulated<ParametricRow>> {
  const { from, to, intervals } = options;
  demandCount('the number of intervals', intervals);
  demand(from !== to && Number.isFinite(to - from), `the range must have two different ends, got ${from} and ${to}`);
  const results = chosenFunctions(problemAt(family, from), options.functions).map((index) => {
    const sweep = new Sweep(family, index, options);
    const rows = Array.from({ length: intervals + 1 }, (_, k): ParametricRow => {
      const value = k === intervals ? to : from + ((to - from) * k) / intervals;
      const form = sweep.search(family.limitStateAt(value));
      if (form.status !== 'converged') return { value, status: 'failed', message: `at ${value}: ${form.message}` };
      const step = (k < intervals ? 1 : -1) * PARAMETER_STEP * (to - from);
      const change = sweep.valueAt(family.limitStateAt(value + step), form) - form.g;
      if (Number.isNaN(change))
        return { value, status: 'failed', message: `at ${value}: the limit state has no value beside it` };
      const density = Math.abs((normalPdf(form.beta) * change) / step) / form.gradientNorm;
      return { value, status: 'converged', beta: form.beta, pf: form.pf, density };
    });
    const inert = rows.every((row) => row.status === 'converged' && row.density === 0);
    return sweep.table(rows, inert ? ['the parameter has no effect on the limit state'] : []);
  });
  return { results, warnings: [] };
}
