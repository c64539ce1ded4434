import type { BatchValues, LimitState } from '../../reliability/limit-state.js';
import type { Evaluation } from './evaluation.js';
import type { CompiledFormula } from './expression.js';
import { Formulas } from './formulas.js';
import { PointFailure } from './rerun.js';

/** A script's limit-state functions, evaluated in its own session. */
export class ScriptLimitState implements LimitState {
  readonly dimension: number;
  private readonly expressions: readonly CompiledFormula[];
  private readonly formulas: Formulas | undefined;

  constructor(
    private readonly evaluation: Evaluation,
    readonly tags: readonly number[],
  ) {
    this.dimension = evaluation.inputs.links.length;
    this.expressions = tags.map((tag) => evaluation.expressionOf(tag));
    this.formulas = evaluation.areFormulas(this.expressions) ? new Formulas(evaluation, this.expressions) : undefined;
  }

  /** Whether a point costs so little that sending it elsewhere would cost more. */
  get isFormula(): boolean {
    return this.formulas !== undefined;
  }

  evaluate(points: Float64Array): BatchValues {
    const width = this.tags.length;
    const values = new Float64Array((points.length / this.dimension) * width).fill(NaN);
    const failures = new Map<number, string>();
    this.announce();
    this.formulas?.begin(points, values);
    for (let i = nextOpen(values, 0); i < values.length; i = nextOpen(values, i)) {
      const k = Math.floor(i / width);
      const failure = this.evaluatePoint(points, k, values);
      if (failure) {
        failures.set(k, failure.cause);
        values.fill(NaN, k * width, (k + 1) * width);
      }
      i = (k + 1) * width;
    }
    return { values, failures };
  }

  /** Tells the evaluator's script if one limit state alone is wanted. */
  announce(): void {
    if (this.tags.length === 1) this.evaluation.announce(this.tags[0]);
  }

  private evaluatePoint(points: Float64Array, k: number, values: Float64Array): PointFailure | undefined {
    const { dimension, evaluation, formulas } = this;
    if (formulas) return formulas.at(points, k, () => this.readRow(k, values));
    return evaluation.rerun.at(points.subarray(k * dimension, (k + 1) * dimension), () => {
      const failure = this.readRow(k, values);
      evaluation.demandAnalysis(this.expressions);
      return failure;
    });
  }

  private readRow(k: number, values: Float64Array): PointFailure | undefined {
    const { expressions } = this;
    for (let i = 0; i < expressions.length; i++) {
      const g = expressions[i].value();
      if (!Number.isFinite(g)) return new PointFailure(`${expressions[i].title} is not finite`);
      values[k * expressions.length + i] = g;
    }
    return undefined;
  }
}

/** The place of the next value that is not finite, or the length. */
function nextOpen(values: Float64Array, from: number): number {
  let i = from;
  while (i < values.length && Number.isFinite(values[i])) i++;
  return i;
}
