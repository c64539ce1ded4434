import { literalText, parseExpression, type Word } from '../../../grammar/index.js';
import { Arithmetic } from '../../tcl/compiler/numeric/arithmetic.js';
import { NONE } from '../../tcl/compiler/numeric/machine.js';
import { asTclError, toText, type Value } from '../../tcl/index.js';
import type { Evaluation } from './evaluation.js';
import type { CompiledFormula } from './expression.js';
import { describeError, errorClass, PointFailure } from './rerun.js';
import { BatchMachine } from '../../tcl/compiler/numeric/batch-machine.js';

/** A smaller batch does not repay the register machine. */
const FEWEST_FOR_MACHINE = 32;

/** A formula on Tcl's register machine, which takes the random variables straight from the points of a batch. */
interface Program {
  readonly machine: BatchMachine;
  /** The Tcl variables that it reads besides the random ones. */
  readonly constants: { readonly register: number; readonly read: () => Value }[];
  readonly result: number;
}

/** The variable or element that a word substitutes, if it does nothing else and its index is literal. */
function variableIn(word: Word): string | undefined {
  const [part] = word.parts;
  if (word.kind !== 'bare' || part?.kind !== 'variable') return undefined;
  if (!part.index) return part.name;
  const index = literalText({ ...word, parts: part.index });
  return index === undefined ? undefined : `${part.name}(${index})`;
}

/** Limit states that are formulas of the variables. They touch no model. */
export class Formulas {
  private readonly dimension: number;
  private readonly show: (points: Float64Array, offset: number) => void;
  private programs: (Program | undefined)[] | undefined;

  constructor(
    private readonly evaluation: Evaluation,
    private readonly expressions: readonly CompiledFormula[],
  ) {
    this.dimension = evaluation.inputs.links.length;
    this.show = evaluation.inputs.setterFor(expressions.map(({ text }) => text));
  }

  /** Starts a batch, and fills in the values that are plain arithmetic. Those left NaN or infinite are for `at`. */
  begin(points: Float64Array, values: Float64Array): void {
    const { dimension, expressions } = this;
    this.evaluation.inputs.showParameters(false);
    if (points.length < FEWEST_FOR_MACHINE * dimension) return;
    this.programs ??= expressions.map(({ text }) => this.assemble(text));
    this.programs.forEach((program, i) => {
      if (!program || !this.loadConstants(program, points)) return;
      program.machine.runRows(points, dimension, program.result, values.subarray(i), expressions.length);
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

  private assemble(text: string): Program | undefined {
    const { inputs, scope, session } = this.evaluation;
    const tree = parseExpression(text);
    if (tree.kind === 'fault') return undefined;
    const machine = new BatchMachine();
    const constants: Program['constants'] = [];
    const places = new Map(inputs.links.flatMap(({ names }, place) => names.map((name) => [name, place] as const)));
    const registerOf = (word: Word): number => {
      const name = variableIn(word);
      if (name === undefined) return NONE;
      const place = places.get(name.replace(/^::/, ''));
      if (place !== undefined) return machine.input(place);
      const register = machine.allocate();
      constants.push({ register, read: scope.compile(text.slice(word.start, word.end)) });
      return register;
    };
    const result = new Arithmetic(machine, session.interp.root, registerOf).result(tree);
    return result === NONE ? undefined : { machine, constants, result };
  }

  /** They must be the same at two points, since a variable may be an alias of a random one, or have a trace. */
  private loadConstants({ machine, constants }: Program, points: Float64Array): boolean {
    try {
      const [first, last] = [0, points.length - this.dimension].map((offset) => {
        this.show(points, offset);
        return constants.map(({ read }) => read());
      });
      return constants.every(
        ({ register }, i) => toText(first[i]) === toText(last[i]) && machine.load(register, first[i]),
      );
    } catch (thrown) {
      // The whole expression will raise it again, in its own name.
      if (asTclError(thrown)) return false;
      throw thrown;
    }
  }
}
