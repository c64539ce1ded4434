import type { LimitState } from '../limit-state.js';
import type { Problem } from '../problem.js';
import { standardStart } from '../search/start-point.js';
import { Surface } from '../search/surface.js';
import { formOn, type FormSettings, type FormOutcome, type FormSuccess } from './form.js';
import type { Finding } from './result.js';

/** A problem whose limit state depends on a number: a parameter, or a time. */
export interface ProblemFamily extends Omit<Problem, 'limitState'> {
  /** Limit states of several values may be in use at once. All have the same functions. */
  limitStateAt(value: number): LimitState;
}

/** A result that is a table. The rows that converged stand even when others did not. */
export interface Tabulated<Row> extends Finding {
  readonly status: 'converged' | 'incomplete';
  /** Of the first row that failed. */
  readonly message?: string;
  readonly rows: readonly Row[];
}

export function problemAt(family: ProblemFamily, value: number): Problem {
  return { ...family, limitState: family.limitStateAt(value) };
}

/** Searches on one function of a series of similar limit states, each starting from the design point before. */
export class Sweep {
  private readonly warnings = new Set<string>();
  private evaluations = 0;
  private previous?: FormSuccess;
  private tag = 0;

  constructor(
    private readonly family: ProblemFamily,
    private readonly index: number,
    private readonly options: FormSettings,
  ) {}

  search(limitState: LimitState): FormOutcome {
    const surface = new Surface({ ...this.family, limitState }, this.index);
    const warm = this.previous && formOn(surface, { ...this.options, start: standardStart(this.previous.u) });
    const result = warm?.status === 'converged' ? warm : formOn(surface, this.options);
    if (result.status === 'converged') this.previous = result;
    for (const warning of result.warnings) this.warnings.add(warning);
    this.evaluations += surface.evaluations;
    this.tag = surface.tag;
    return result;
  }

  valueAt(limitState: LimitState, { u }: FormSuccess): number {
    const surface = new Surface({ ...this.family, limitState }, this.index);
    const g = surface.at(Float64Array.from(u))?.g ?? NaN;
    this.evaluations += surface.evaluations;
    return g;
  }

  table<Row extends { readonly status: string; readonly message?: string }>(
    rows: readonly Row[],
    warnings: readonly string[] = [],
  ): Tabulated<Row> {
    const failed = rows.find(({ status }) => status !== 'converged');
    const entry = { tag: this.tag, evaluations: this.evaluations, warnings: [...this.warnings, ...warnings], rows };
    return failed ? { ...entry, status: 'incomplete', message: failed.message } : { ...entry, status: 'converged' };
  }
}
