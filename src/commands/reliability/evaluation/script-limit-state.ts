import { asTclError } from '../../../tcl/index.js';
import type { BatchValues, DirectGradient, LimitState } from '../../../reliability/limit-state.js';
import type { Evaluation } from './evaluation.js';
import type { Expression } from './expression.js';
import { ownGradient } from './gradient.js';
import { describeError, errorClass, PointFailure } from './rerun.js';

/** So many points of a formula pass between two looks at Ctrl-C. */
const POLL_INTERVAL = 1024;

/** A script's limit-state functions, evaluated in its own session. */
export class ScriptLimitState implements LimitState {
  readonly dimension: number;
  private readonly expressions: readonly Expression[];
  /** Present when the functions are formulas, which need no model. */
  private readonly show: ((points: Float64Array, offset: number) => void) | undefined;

  constructor(
    private readonly evaluation: Evaluation,
    readonly tags: readonly number[],
    /** What is read of each function after a run; its value, unless an analysis wants something else. */
    private readonly read = (expression: Expression): number => expression.value(),
  ) {
    const { inputs } = evaluation;
    this.dimension = inputs.links.length;
    this.expressions = tags.map((tag) => evaluation.expressionOf(tag));
    const texts = this.expressions.map(({ text }) => text);
    this.show = evaluation.areFormulas(this.expressions) ? inputs.showerFor(texts) : undefined;
  }

  evaluate(points: Float64Array): BatchValues {
    const { dimension, show } = this;
    const width = this.tags.length;
    const count = points.length / dimension;
    const values = new Float64Array(count * width);
    const failures = new Map<number, string>();
    if (show) this.evaluation.inputs.showParameters(false);
    for (let k = 0; k < count; k++) {
      const failure = show ? this.formulasAt(points, k, values, show) : this.modelAt(points, k, values);
      if (!failure) continue;
      failures.set(k, failure.cause);
      values.fill(NaN, k * width, (k + 1) * width);
    }
    return { values, failures };
  }

  /** NaN stands for a derivative that only finite differences can give. */
  gradient(point: Float64Array, index: number): DirectGradient {
    return ownGradient(this.evaluation, this.tags[index], point);
  }

  private formulasAt(
    points: Float64Array,
    k: number,
    values: Float64Array,
    show: NonNullable<typeof this.show>,
  ): PointFailure | undefined {
    if (k % POLL_INTERVAL === 0) this.evaluation.session.monitor.poll();
    show(points, k * this.dimension);
    try {
      return this.readRow(k, values);
    } catch (thrown) {
      const error = asTclError(thrown);
      if (error && errorClass(error) === 'ARITH') return new PointFailure(describeError(error));
      throw thrown;
    }
  }

  private modelAt(points: Float64Array, k: number, values: Float64Array): PointFailure | undefined {
    const { dimension, evaluation } = this;
    return evaluation.rerun.at(points.subarray(k * dimension, (k + 1) * dimension), () => {
      const failure = this.readRow(k, values);
      evaluation.demandAnalysis(this.expressions);
      return failure;
    });
  }

  private readRow(k: number, values: Float64Array): PointFailure | undefined {
    const { expressions } = this;
    for (let i = 0; i < expressions.length; i++) {
      const g = this.read(expressions[i]);
      if (!Number.isFinite(g)) return new PointFailure(`${expressions[i].title} is not finite`);
      values[k * expressions.length + i] = g;
    }
    return undefined;
  }
}
