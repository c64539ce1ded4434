import { double, Double } from '../../numbers.js';
import { Text, tryNumber, type Value } from '../../value.js';

export const enum Op {
  Add,
  Subtract,
  Multiply,
  Divide,
  /** A sum of integers, as `incr` makes. */
  Increment,
  Abs,
  Less,
  AtMost,
  Equal,
  Unequal,
  Copy,
  Act,
  /** Jumps if its operand is zero. Its target is a place in the program. */
  JumpUnless,
}

/** Bits that tell of a register. */
const enum Kind {
  Whole = 1,
  /** Its value is no bare number, and is kept beside the number that it spells. */
  Spelt = 2,
  Assigned = 4,
}

/** What `run` gives, unless it pauses. */
export const enum End {
  Done = -1,
  GaveUp = -2,
}

export type Operator = (x: number, y: number) => number;

const MOST = Number.MAX_SAFE_INTEGER;

/** For each comparison, as bits from the lowest: whether it holds when a is less than, equal to and more than b. */
const OUTCOMES = [0b001, 0b011, 0b010, 0b101];

/** The register that stands for what cannot be assembled. Every operation on it gives it again. */
export const NONE = 0;

/** After this many jumps backwards, a run pauses. */
export const TURNS_PER_RUN = 200;

/**
 * The quick way to do plain arithmetic, which is what engineers' loops mostly hold: one pass over a list of operations
 * on unboxed numbers, with no call or allocation for each. It has no side effects and raises no errors. It gives up at
 * anything unusual (text, NaN, a large integer, a zero divisor), and the general code then starts afresh.
 */
export class Machine {
  /** The registers; NaN for what is no number. The first also makes JavaScript store them all as doubles. */
  protected readonly x = [NaN];
  private readonly kinds: number[] = [Kind.Spelt];
  /** Those of registers that are spelt; undefined for a variable that is not set. */
  private readonly values: (Value | undefined)[] = [undefined];
  /** Fours: an operation, the registers of its two operands, and its target. */
  protected readonly program: number[] = [];
  /** By the register of the result. */
  private readonly actions: (() => boolean)[] = [];

  /** Where the next operation will be. */
  get place(): number {
    return this.program.length;
  }

  allocate(): number {
    this.kinds.push(0);
    this.values.push(undefined);
    return this.x.push(0) - 1;
  }

  constant(value: Value): number {
    const register = this.allocate();
    this.load(register, value);
    return register;
  }

  /** Adds an operation, and gives the register of its result. */
  emit(operation: Op, a: number, b = a, target = this.allocate()): number {
    if (a === NONE || b === NONE || target === NONE) return NONE;
    this.program.push(operation, a, b, target);
    return target;
  }

  /** Adds a function of one or two numbers. The result is a double, or with `ofIntegers`, an integer when both are. */
  emitCall(f: Operator, a: number, b = a, ofIntegers?: Operator): number {
    const { x, kinds } = this;
    const register = this.allocate();
    this.actions[register] = () => {
      const isWhole = ofIntegers ? kinds[a] & kinds[b] & Kind.Whole : 0;
      const y = isWhole ? ofIntegers!(x[a], x[b]) + 0 : f(x[a], x[b]);
      x[register] = y;
      kinds[register] = isWhole;
      return !Number.isNaN(x[a] + x[b]) && Math.abs(y) <= (isWhole ? MOST : Infinity);
    };
    return this.emit(Op.Act, a, b, register);
  }

  /** Adds a step on values of any kind. It gives a value for its register, or undefined to give up. */
  emitAction(action: () => Value | undefined): number {
    const register = this.allocate();
    this.actions[register] = () => {
      const value = action();
      this.load(register, value);
      return value !== undefined;
    };
    return this.emit(Op.Act, register, register, register);
  }

  /** Adds a jump that is taken when the register holds zero, or always. Without a place, `land` must follow. */
  emitJump(unless = this.constant(0), place = -1): number {
    return this.program.push(Op.JumpUnless, unless, unless, place) - 1;
  }

  /** Makes a jump lead to the next operation. */
  land(jump: number): void {
    this.program[jump] = this.place;
  }

  /** Tells whether the value is a number that operations can use. */
  load(register: number, value: Value | undefined): boolean {
    if (typeof value !== 'number') return this.loadObject(register, value);
    this.x[register] = value;
    this.kinds[register] = value > Math.floor(value) ? 0 : Kind.Whole;
    return true;
  }

  private loadObject(register: number, value: Value | undefined): boolean {
    const number = value instanceof Text || typeof value === 'string' ? tryNumber(value) : value;
    const x = typeof number === 'number' ? number : number instanceof Double ? number.value : NaN;
    const isWhole = typeof number === 'number' && Math.floor(x) === x;
    this.x[register] = x;
    this.kinds[register] = value instanceof Double ? 0 : Kind.Spelt | (isWhole ? Kind.Whole : 0);
    this.values[register] = value;
    return !Number.isNaN(x);
  }

  valueOf(register: number): Value | undefined {
    const kind = this.kinds[register];
    const y = this.x[register];
    if (kind & Kind.Spelt) return this.values[register];
    return (kind & Kind.Whole) === 0 ? double(y) : (y | 0) === y ? y | 0 : y;
  }

  /** Whether a `Copy` has written the register since it was loaded. */
  isAssigned(register: number): boolean {
    return (this.kinds[register] & Kind.Assigned) !== 0;
  }

  /** Gives an `End`, or the place from which to go on. It is kept small, for the JIT compiler to finish it early. */
  run(start: number): number {
    const { program, x, kinds, values, actions } = this;
    let turns = TURNS_PER_RUN;
    for (let i = start; i < program.length; i += 4) {
      const operation: Op = program[i];
      const first = program[i + 1];
      const second = program[i + 2];
      const target = program[i + 3];
      const a = x[first];
      const b = x[second];
      let isWhole = kinds[first] & kinds[second] & Kind.Whole;
      let y: number;
      switch (operation) {
        case Op.Add:
          y = a + b;
          break;
        case Op.Subtract:
          y = a - b;
          break;
        case Op.Multiply:
          y = a * b;
          break;
        case Op.Divide:
          y = a / b;
          // A quotient of safe integers is never rounded across a whole number.
          if (isWhole) y = Math.floor(y);
          break;
        case Op.Increment:
          if (!isWhole) return End.GaveUp;
          y = a + b;
          break;
        case Op.Abs:
          y = Math.abs(a);
          break;
        case Op.Less:
        case Op.AtMost:
        case Op.Equal:
        case Op.Unequal:
          if (a !== a || b !== b) return End.GaveUp;
          y = (OUTCOMES[operation - Op.Less] >> (+(a >= b) + +(a > b))) & 1;
          isWhole = Kind.Whole;
          break;
        case Op.Copy:
          if (kinds[first] & Kind.Spelt && (values[target] = values[first]) === undefined) return End.GaveUp;
          x[target] = a;
          kinds[target] = kinds[first] | Kind.Assigned;
          continue;
        case Op.Act:
          if (!actions[target]()) return End.GaveUp;
          continue;
        default:
          if (a !== a) return End.GaveUp;
          if (a !== 0) continue;
          if (target <= i && --turns === 0) return target;
          i = target - 4;
          continue;
      }
      if (isWhole) {
        if (!(y <= MOST && y >= -MOST)) return End.GaveUp;
        // This turns -0 into 0.
        y += 0;
      } else if (y !== y) return End.GaveUp;
      x[target] = y;
      kinds[target] = isWhole;
    }
    return End.Done;
  }
}

/**
 * Runs every operation, with a pause. V8 throws optimised code away at each branch that it has not seen before, and would
 * otherwise compile `run` again for each new kind of expression, which takes longer than most scripts' loops.
 */
export function rehearse(): void {
  const machine = new Machine();
  const [count, one, half, text] = [0, 1, 0.5, '+1'].map((value) => machine.constant(value));
  for (let operation = Op.Add; operation <= Op.Copy; operation++)
    for (const operand of operation === Op.Increment ? [text] : [text, half]) machine.emit(operation, operand, one);
  machine.emitCall(Math.sqrt, half);
  machine.emitAction(() => 0);
  machine.emit(Op.Increment, count, one, count);
  machine.emitJump(machine.emit(Op.Less, machine.constant(TURNS_PER_RUN), count), 0);
  machine.run(machine.run(0));
}
