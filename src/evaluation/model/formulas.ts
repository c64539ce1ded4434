import { asTclError } from '../../tcl/index.js';
import { type ColumnFormula, compileColumns } from './columns.js';
import type { Evaluation } from './evaluation.js';
import type { CompiledFormula } from './expression.js';
import { describeError, errorClass, PointFailure } from './rerun.js';

/** A smaller batch does not repay computing by columns. */
const FEWEST_FOR_COLUMNS = 32;

/** Limit states that are formulas of the variables. They touch no model. */
export class Formulas {
  private readonly dimension: number;
  private readonly show: (points: Float64Array, offset: number) => void;
  private columns: (ColumnFormula | undefined)[] | undefined;

  constructor(
    private readonly evaluation: Evaluation,
    private readonly expressions: readonly CompiledFormula[],
  ) {
    this.dimension = evaluation.inputs.links.length;
    this.show = evaluation.inputs.setterFor(expressions.map(({ text }) => text));
  }

  /** Starts a batch, and fills in what it can of the values. The others are for `at`. */
  begin(points: Float64Array, values: Float64Array): void {
    const { dimension, expressions } = this;
    const count = points.length / dimension;
    this.evaluation.inputs.showParameters(false);
    if (count < FEWEST_FOR_COLUMNS) return;
    this.columns ??= this.compile();
    const column = expressions.length === 1 ? values : new Float64Array(count);
    this.columns.forEach((formula, i) => {
      const constants = formula && this.constantsOf(formula, points);
      if (!constants) return;
      formula.compute({ points, dimension, constants }, column);
      if (column !== values) for (let k = 0; k < count; k++) values[k * expressions.length + i] = column[k];
    });
  }

  /** What `read` gives with Tcl's variables at one point of a batch. */
  at<T>(points: Float64Array, k: number, read: () => T): T | PointFailure {
    this.show(points, k * this.dimension);
    try {
      return read();
    } catch (thrown) {
      const error = asTclError(thrown);
      if (error && errorClass(error) === 'ARITH') return new PointFailure(describeError(error));
      throw thrown;
    }
  }

  private compile(): (ColumnFormula | undefined)[] {
    const { inputs, scope, session } = this.evaluation;
    const places = new Map(inputs.links.flatMap(({ names }, place) => names.map((name) => [name, place] as const)));
    const surroundings = {
      interp: session.interp,
      placeOf: (name: string) => places.get(name.replace(/^::/, '')),
      compile: (text: string) => scope.compile(text),
    };
    return this.expressions.map(({ text }) => compileColumns(text, surroundings));
  }

  /** They are read at two points, since a variable may be an alias of a random one, or have a trace. */
  private constantsOf({ constants }: ColumnFormula, points: Float64Array): number[] | undefined {
    try {
      const [first, last] = [0, points.length - this.dimension].map((offset) => {
        this.show(points, offset);
        return constants.map((read) => read() ?? NaN);
      });
      return first.every((value, i) => value === last[i]) ? first : undefined;
    } catch (thrown) {
      // The whole expression will raise it again, in its own name.
      if (asTclError(thrown)) return undefined;
      throw thrown;
    }
  }
}
