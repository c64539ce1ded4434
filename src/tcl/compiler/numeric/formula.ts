import type { Expression, Word } from '../../../../grammar/index.js';
import type { CallFrame } from '../../frame.js';
import type { Namespace } from '../../namespace.js';
import type { Value } from '../../value.js';
import { Arithmetic } from './arithmetic.js';
import { End, Machine, NONE } from './machine.js';

/** One expression on a machine of its own. */
class Assembled {
  readonly machine = new Machine();
  /** Pairs: an input's number, and its register. */
  readonly inputs: number[] = [];
  readonly result: number;

  constructor(tree: Expression, namespace: Namespace, inputOf: (word: Word) => number | undefined) {
    this.result = new Arithmetic(this.machine, namespace, (word) => this.input(inputOf(word))).result(tree);
  }

  private input(number: number | undefined): number {
    if (number === undefined) return NONE;
    const { inputs } = this;
    for (let i = 0; i < inputs.length; i += 2) if (inputs[i] === number) return inputs[i + 1];
    const register = this.machine.allocate();
    inputs.push(number, register);
    return register;
  }

  run(): Value | undefined {
    return this.machine.run(0) === End.Done ? this.machine.valueOf(this.result) : undefined;
  }
}

/**
 * The quick way to evaluate an expression. It gives undefined where the general code must take over: also at its first
 * use, since many expressions have no second.
 */
export class Formula {
  private assembled: Assembled | undefined = undefined;
  private uses = 0;

  /** `inputOf` numbers the words that can be inputs. A tree that holds any other is left to the general code. */
  constructor(
    private tree: Expression | undefined,
    private readonly namespace: Namespace,
    private readonly inputOf: (word: Word) => number | undefined,
  ) {}

  /** Evaluates with inputs that are slots. */
  fromSlots({ slots }: CallFrame): Value | undefined {
    const assembled = this.assembled ?? this.assemble();
    if (!assembled) return undefined;
    const { inputs, machine } = assembled;
    for (let i = 0; i < inputs.length; i += 2)
      if (!machine.load(inputs[i + 1], slots[inputs[i]]?.value)) return undefined;
    return assembled.run();
  }

  /** Evaluates with inputs that are places in an array. */
  fromValues(values: readonly Value[]): Value | undefined {
    const assembled = this.assembled ?? this.assemble();
    if (!assembled) return undefined;
    const { inputs, machine } = assembled;
    for (let i = 0; i < inputs.length; i += 2) if (!machine.load(inputs[i + 1], values[inputs[i]])) return undefined;
    return assembled.run();
  }

  private assemble(): Assembled | undefined {
    const { tree } = this;
    if (!tree || this.uses++ === 0) return undefined;
    this.tree = undefined;
    if (tree.kind === 'word' || tree.kind === 'literal') return undefined;
    const assembled = new Assembled(tree, this.namespace, this.inputOf);
    return (this.assembled = assembled.result === NONE ? undefined : assembled);
  }
}
