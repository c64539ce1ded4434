import type { Expression, Word } from '../../../../grammar/index.js';
import type { Frame } from '../../frame.js';
import type { Namespace } from '../../namespace.js';
import type { Value } from '../../value.js';
import { Arithmetic } from './arithmetic.js';
import { End, Machine, NONE } from './machine.js';

/** One expression on a machine of its own. It gives undefined where the general code must take over. */
export class Formula {
  private readonly machine = new Machine();
  /** Pairs: an input's number, and its register. */
  private readonly inputs: number[] = [];
  private result = NONE;

  /** `inputOf` numbers the words that can be inputs. There is no formula for a tree that holds any other. */
  static of(tree: Expression, namespace: Namespace, inputOf: (word: Word) => number | undefined): Formula | undefined {
    if (tree.kind === 'word' || tree.kind === 'literal') return undefined;
    const formula = new Formula();
    formula.result = new Arithmetic(formula.machine, namespace, (word) => formula.input(inputOf(word))).result(tree);
    return formula.result === NONE ? undefined : formula;
  }

  private input(number: number | undefined): number {
    if (number === undefined) return NONE;
    const { inputs } = this;
    for (let i = 0; i < inputs.length; i += 2) if (inputs[i] === number) return inputs[i + 1];
    const register = this.machine.allocate();
    inputs.push(number, register);
    return register;
  }

  /** Evaluates with inputs that are slots. */
  fromSlots({ slots }: Frame): Value | undefined {
    const { inputs, machine } = this;
    for (let i = 0; i < inputs.length; i += 2)
      if (!machine.load(inputs[i + 1], slots[inputs[i]]?.value)) return undefined;
    return this.run();
  }

  /** Evaluates with inputs that are places in an array. */
  fromValues(values: readonly Value[]): Value | undefined {
    const { inputs, machine } = this;
    for (let i = 0; i < inputs.length; i += 2) if (!machine.load(inputs[i + 1], values[inputs[i]])) return undefined;
    return this.run();
  }

  private run(): Value | undefined {
    return this.machine.run(0) === End.Done ? this.machine.valueOf(this.result) : undefined;
  }
}
