import type { BinaryOperator, Expression, Word } from '../../../../grammar/index.js';
import { TclError } from '../../errors.js';
import { floatPower } from '../../math/power.js';
import type { Namespace } from '../../namespace.js';
import { double, parseNumber } from '../../numbers.js';
import type { Value } from '../../value.js';
import { type Machine, NONE, Op } from './machine.js';

const OPERATIONS: Partial<Record<BinaryOperator, Op>> = {
  '+': Op.Add,
  '-': Op.Subtract,
  '*': Op.Multiply,
  '/': Op.Divide,
  '<': Op.Less,
  '>': Op.Less,
  '<=': Op.AtMost,
  '>=': Op.AtMost,
  '==': Op.Equal,
  '!=': Op.Unequal,
};

// NaN leaves a case to the general code.
const remainder = (m: number, n: number): number => ((m % n) * n < 0 ? (m % n) + n : m % n);
const power = (x: number, y: number): number => (x === 0 && y < 0 ? NaN : floatPower(x, y));
const wholePower = (m: number, n: number): number => (n < 0 ? NaN : floatPower(m, n));

const isTwo = (node: Expression): boolean => node.kind === 'literal' && node.text === '2';

/** Adds a call of a function that has no side effects, and does not keep its array. At an error, or without a value, the machine gives up. */
export function emitPure(
  machine: Machine,
  f: (args: readonly Value[]) => Value | undefined,
  registers: readonly number[],
): number {
  if (registers.includes(NONE)) return NONE;
  const args = registers.map((): Value => '');
  return machine.emitAction(() => {
    for (let i = 0; i < args.length; i++) {
      const value = machine.valueOf(registers[i]);
      if (value === undefined) return undefined;
      args[i] = value;
    }
    try {
      return f(args);
    } catch (thrown) {
      if (thrown instanceof TclError) return undefined;
      throw thrown;
    }
  });
}

/** Turns expressions into a machine's operations. Its methods give the register of the result, or NONE. */
export class Arithmetic {
  constructor(
    private readonly machine: Machine,
    private readonly namespace: Namespace,
    /** The register of a variable, a script or a string. */
    private readonly word: (word: Word) => number,
  ) {}

  /** The result of `expr`, which is a number without a spelling of its own. */
  result(node: Expression): number {
    const register = this.node(node);
    return node.kind === 'binary' || node.kind === 'unary' ? register : this.number(register);
  }

  /** Gives up unless the register holds a number. */
  number(register: number, target?: number): number {
    return this.machine.emit(Op.Multiply, register, this.machine.constant(1), target);
  }

  node(node: Expression): number {
    const { machine } = this;
    switch (node.kind) {
      case 'literal': {
        const number = parseNumber(node.text);
        return number === undefined ? NONE : machine.constant(number);
      }
      case 'word':
        return this.word(node.word);
      case 'group':
        return this.node(node.inner);
      case 'unary': {
        const operand = this.node(node.operand);
        if (node.operator === '!') return machine.emit(Op.Equal, operand, machine.constant(0));
        return node.operator === '~'
          ? NONE
          : machine.emit(Op.Multiply, operand, machine.constant(+`${node.operator}1`));
      }
      case 'binary':
        return this.binary(node.operator, node.left, node.right);
      case 'call':
        return this.call(node.name, node.args);
      case 'choice':
        return this.choice(
          node.test,
          () => this.node(node.yes),
          () => this.node(node.no),
        );
    }
  }

  private binary(operator: BinaryOperator, left: Expression, right: Expression): number {
    const { machine } = this;
    if (operator === '&&' || operator === '||') {
      const undecided = (): number => machine.emit(Op.Unequal, this.node(right), machine.constant(0));
      return operator === '&&'
        ? this.choice(left, undecided, () => machine.constant(0))
        : this.choice(left, () => machine.constant(1), undecided);
    }
    const a = this.node(left);
    const b = this.node(right);
    if (operator === '%') return machine.emitCall(() => NaN, a, b, remainder);
    if (operator === '**')
      return isTwo(right) ? machine.emit(Op.Multiply, a) : machine.emitCall(power, a, b, wholePower);
    const operation = OPERATIONS[operator];
    if (operation === undefined) return NONE;
    return operator.startsWith('>') ? machine.emit(operation, b, a) : machine.emit(operation, a, b);
  }

  private choice(test: Expression, yes: () => number, no: () => number): number {
    const { machine } = this;
    const condition = this.node(test);
    const toNo = machine.emitJump(condition);
    const result = this.number(yes());
    const toEnd = machine.emitJump();
    machine.land(toNo);
    const both = this.number(no(), result);
    machine.land(toEnd);
    return condition === NONE ? NONE : both;
  }

  private call(name: string, args: readonly Expression[]): number {
    const { machine } = this;
    const { onDoubles, pure } = this.namespace.findCommand(`tcl::mathfunc::${name}`)?.behaviour ?? {};
    const registers = args.map((arg) => this.node(arg));
    const [a, b] = registers;
    if (onDoubles?.length !== args.length) return pure ? emitPure(machine, pure, registers) : NONE;
    if (onDoubles === Math.abs) return machine.emit(Op.Abs, a);
    if (onDoubles !== floatPower || !isTwo(args[1])) return machine.emitCall(onDoubles, a, b);
    return machine.emit(Op.Multiply, machine.emit(Op.Multiply, a, machine.constant(double(1))), a);
  }
}
