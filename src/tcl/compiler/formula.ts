import type { BinaryOperator, Expression, Word } from '../../../grammar/index.js';
import type { Frame } from '../frame.js';
import { sizeOf } from '../math/operators.js';
import { floatPower } from '../math/power.js';
import type { Namespace } from '../namespace.js';
import { double, Double, parseNumber, type Numeric } from '../numbers.js';
import { Text, type Value } from '../value.js';

const ADD = 0;
const SUBTRACT = 1;
const MULTIPLY = 2;
const DIVIDE = 3;
const ABS = 4;
const POW = 5;
const CALL = 6;
const LESS = 7;
const AT_MOST = 8;

const OPERATIONS: Partial<Record<BinaryOperator, number>> = {
  '+': ADD,
  '-': SUBTRACT,
  '*': MULTIPLY,
  '/': DIVIDE,
  '<': LESS,
  '>': LESS,
  '<=': AT_MOST,
  '>=': AT_MOST,
};

/**
 * The quick way to evaluate plain arithmetic, which is what engineers' loops mostly hold: one pass over a list of
 * operations on unboxed numbers, with no call or allocation for each. It has no side effects and raises no errors. It
 * gives up at anything unusual (text, NaN, a large integer, a zero divisor), and the general code then starts afresh.
 */
export class Formula {
  /** The registers. The first only makes JavaScript store them all as doubles. */
  private readonly x = [NaN];
  /** 1 where a register holds an integer. */
  private readonly whole = [0];
  /** Pairs: an input's number, and its register. */
  private readonly inputs: number[] = [];
  /** Fours: an operation, the registers of its two operands, and the register of its result. */
  private readonly program: number[] = [];
  /** By the register of the result. */
  private readonly functions: ((x: number, y: number) => number)[] = [];
  private result = 0;

  /** `inputOf` numbers the words that can be inputs. There is no formula for a tree that holds any other. */
  static of(tree: Expression, namespace: Namespace, inputOf: (word: Word) => number | undefined): Formula | undefined {
    const formula = new Formula();
    formula.result = formula.assemble(tree, namespace, inputOf);
    return formula.result > 0 && formula.program.length > 0 ? formula : undefined;
  }

  /** The register of a node's value, or 0 when the node is not plain arithmetic. */
  private assemble(node: Expression, namespace: Namespace, inputOf: (word: Word) => number | undefined): number {
    const assemble = (child: Expression): number => this.assemble(child, namespace, inputOf);
    switch (node.kind) {
      case 'literal':
        return this.constant(parseNumber(node.text));
      case 'word':
        return this.input(inputOf(node.word));
      case 'group':
        return assemble(node.inner);
      case 'unary':
        return node.operator === '-' ? this.emit(MULTIPLY, this.constant(-1), assemble(node.operand)) : 0;
      case 'binary': {
        const [a, b] = [assemble(node.left), assemble(node.right)];
        const operation = OPERATIONS[node.operator];
        return node.operator.startsWith('>') ? this.emit(operation, b, a) : this.emit(operation, a, b);
      }
      case 'call': {
        const f = namespace.findCommand(`tcl::mathfunc::${node.name}`)?.behaviour.onDoubles;
        if (f?.length !== node.args.length) return 0;
        const [a, b] = node.args.map(assemble);
        const register = this.emit(f === Math.abs ? ABS : f === floatPower ? POW : CALL, a, b);
        this.functions[register] = f;
        return register;
      }
      case 'choice':
        return 0;
    }
  }

  private allocate(): number {
    this.whole.push(0);
    return this.x.push(0) - 1;
  }

  private constant(number: Numeric | undefined): number {
    const register = this.allocate();
    return this.load(register, number) ? register : 0;
  }

  private input(number: number | undefined): number {
    if (number === undefined) return 0;
    const { inputs } = this;
    for (let i = 0; i < inputs.length; i += 2) if (inputs[i] === number) return inputs[i + 1];
    const register = this.allocate();
    inputs.push(number, register);
    return register;
  }

  private emit(operation: number | undefined, a: number, b = a): number {
    if (operation === undefined || a === 0 || b === 0) return 0;
    const register = this.allocate();
    this.program.push(operation, a, b, register);
    return register;
  }

  private load(register: number, value: Value | undefined): boolean {
    const x = value === undefined ? NaN : sizeOf(value);
    this.x[register] = x;
    const isDouble = x > Math.floor(x) || (value instanceof Text ? value.number : value) instanceof Double;
    this.whole[register] = isDouble ? 0 : 1;
    return !Number.isNaN(x);
  }

  /** Evaluates with inputs that are slots. */
  fromSlots({ slots }: Frame): Numeric | undefined {
    const { inputs } = this;
    for (let i = 0; i < inputs.length; i += 2) if (!this.load(inputs[i + 1], slots[inputs[i]]?.value)) return undefined;
    return this.run();
  }

  /** Evaluates with inputs that are places in an array. */
  fromValues(values: readonly Value[]): Numeric | undefined {
    const { inputs } = this;
    for (let i = 0; i < inputs.length; i += 2) if (!this.load(inputs[i + 1], values[inputs[i]])) return undefined;
    return this.run();
  }

  private run(): Numeric | undefined {
    const { program, x, whole } = this;
    for (let i = 0; i < program.length; i += 4) {
      const a = x[program[i + 1]];
      const b = x[program[i + 2]];
      const target = program[i + 3];
      let isWhole = whole[program[i + 1]] & whole[program[i + 2]];
      let y: number;
      switch (program[i]) {
        case ADD:
          y = a + b;
          break;
        case SUBTRACT:
          y = a - b;
          break;
        case MULTIPLY:
          y = a * b;
          break;
        case DIVIDE:
          // A quotient of safe integers is never rounded across a whole number.
          y = isWhole ? Math.floor(a / b) : a / b;
          break;
        case ABS:
          y = Math.abs(a);
          break;
        case POW:
          // The plus signs tell the JIT compiler that y need never be boxed.
          y = +floatPower(a, b);
          isWhole = 0;
          break;
        case CALL:
          y = +this.functions[target](a, b);
          isWhole = 0;
          break;
        default:
          y = a < b || (a === b && program[i] === AT_MOST) ? 1 : 0;
          isWhole = 1;
      }
      if (!(Math.abs(y) <= (isWhole ? Number.MAX_SAFE_INTEGER : Infinity))) return undefined;
      // Adding zero turns -0 into 0.
      x[target] = isWhole ? y + 0 : y;
      whole[target] = isWhole;
    }
    const y = x[this.result];
    return whole[this.result] === 0 ? double(y) : (y | 0) === y ? y | 0 : y;
  }
}
