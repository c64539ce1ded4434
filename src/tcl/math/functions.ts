import { pureCommand, type Behaviour } from '../command-table.js';
import { TclError } from '../errors.js';
import type { Interp } from '../interp.js';
import { double, Double, floatOf, integer, isInteger, type Numeric } from '../numbers.js';
import { expected, toBoolean, toDouble, toInteger, tryNumber, type Value } from '../value.js';
import { arithmeticError, checked, compare, tooLarge } from './operators.js';
import { floatPower } from './power.js';

function toNumber(value: Value, kind = 'number'): Numeric {
  const number = tryNumber(value);
  if (number === undefined || Number.isNaN(floatOf(number))) throw expected(kind, value);
  return number;
}

/** The integer that `round` makes of a double. An integer stays as it is. */
function toWhole(value: Value, round: (x: number) => number): number | bigint {
  const number = toNumber(value);
  if (isInteger(number)) return number;
  const x = round(floatOf(number));
  if (!Number.isFinite(x)) throw tooLarge();
  return Number.isSafeInteger(x) ? x + 0 : BigInt(x);
}

/** The low 64 bits of the integer part. */
function wide(value: Value): Numeric {
  const n = toWhole(value, Math.trunc);
  return typeof n === 'number' ? n : integer(BigInt.asIntN(64, n));
}

function integerRoot(value: Value): Numeric {
  if (floatOf(toNumber(value)) < 0) {
    throw arithmeticError('DOMAIN', 'square root of negative argument', 'domain error: argument not in valid range');
  }
  const n = BigInt(toWhole(value, Math.trunc));
  if (n === 0n) return 0;
  // Newton's iteration falls to the root from above.
  let root = 1n << BigInt(n.toString(16).length * 2);
  for (let next = (root + n / root) >> 1n; next < root; next = (root + n / root) >> 1n) root = next;
  return integer(root);
}

/** The nearest double on one side of an integer that no double equals. */
function directed(value: Value, side: 1 | -1): number {
  const n = tryNumber(value);
  if (typeof n !== 'bigint') return side > 0 ? Math.ceil(toDouble(value)) : Math.floor(toDouble(value));
  const dropped = BigInt(Math.max(0, (n < 0n ? -n : n).toString(2).length - 53));
  const x = side < 0 ? Number((n >> dropped) << dropped) : -Number((-n >> dropped) << dropped);
  return x === -side * Infinity ? -side * Number.MAX_VALUE : x;
}

const REAL = ['acos', 'asin', 'atan', 'cos', 'cosh', 'exp', 'log', 'log10', 'sin', 'sinh', 'tan', 'tanh'] as const;

const OF_ONE: Readonly<Record<string, (x: Value) => Value>> = {
  abs: (x) => {
    const n = toNumber(x);
    return typeof n === 'number' ? Math.abs(n) : n instanceof Double ? new Double(Math.abs(n.value)) : n < 0n ? -n : n;
  },
  bool: (x) => Number(toBoolean(x)),
  ceil: (x) => double(directed(x, 1)),
  double: (x) => double(toDouble(x)),
  entier: (x) => toWhole(x, Math.trunc),
  floor: (x) => double(directed(x, -1)),
  int: wide,
  isqrt: integerRoot,
  round: (x) => toWhole(x, (y) => Math.sign(y) * Math.round(Math.abs(y))),
  sqrt: (x) => {
    const y = toDouble(x);
    // As in Tcl 8.6, this alone may give NaN. It is an error to compute with that, or to return it from expr.
    return double(y === Infinity && isInteger(tryNumber(x)) ? floatOf(integerRoot(x)) : Math.sqrt(y));
  },
  wide,
};

const OF_TWO: Readonly<Record<string, (x: number, y: number) => number>> = {
  atan2: Math.atan2,
  fmod: (x, y) => x % y,
  hypot: (x, y) => {
    const plain = Math.sqrt(x * x + y * y);
    return plain > 1e-150 && plain < 1e150 ? plain : Math.hypot(x, y);
  },
  pow: floatPower,
};

function checkArity(name: string, args: readonly Value[], count: number): void {
  if (args.length === count) return;
  const fault = args.length < count ? 'not enough' : 'too many';
  throw new TclError(`${fault} arguments for math function "${name}"`, 'TCL WRONGARGS');
}

function ofOne(name: string, f: (x: Value) => Value, onDoubles?: (x: number) => number): Behaviour {
  return {
    onDoubles,
    ...pureCommand((args) => {
      checkArity(name, args, 1);
      return f(args[0]);
    }),
    inlineFunction: ([x, ...rest]) => (x !== undefined && rest.length === 0 ? (frame) => f(x(frame)) : undefined),
  };
}

function ofTwo(name: string, f: (x: number, y: number) => number): Behaviour {
  const apply = (x: Value, y: Value): Value => checked(f(toDouble(x), toDouble(y)));
  return {
    onDoubles: f,
    run: (args) => {
      checkArity(name, args, 2);
      return apply(args[0], args[1]);
    },
    inlineFunction: ([x, y, ...rest]) =>
      y !== undefined && rest.length === 0 ? (frame) => apply(x(frame), y(frame)) : undefined,
  };
}

function extreme(name: string, sign: number): Behaviour {
  return pureCommand((args) => {
    if (args.length === 0) throw new TclError(`not enough arguments to math function "${name}"`);
    const numbers = args.map((arg) => toNumber(arg, 'floating-point number'));
    return numbers.reduce((best, next) => (sign * compare(next, best) > 0 ? next : best));
  });
}

/** Where the sequence of `rand()` stands, once it has begun. */
export class RandomState {
  state: number | undefined = undefined;
}

/** Park and Miller's minimal standard generator, which gives tclsh's numbers after the same `srand`. */
function installRandom(interp: Interp): void {
  const modulus = 2147483647;
  const random = interp.part(RandomState);
  const seeded = (seed: number | bigint): number => {
    const bits = Number(BigInt.asUintN(31, BigInt(seed)));
    return bits === 0 || bits === modulus ? bits ^ 123459876 : bits;
  };
  const next = (): number => {
    random.state = ((random.state ?? seeded(Math.floor(interp.host.now() * 1000))) * 16807) % modulus;
    return random.state * (1 / modulus);
  };
  interp.define('tcl::mathfunc::rand', (args) => {
    checkArity('rand', args, 0);
    interp.effectGuard?.beforeRandom();
    return next();
  });
  interp.define('tcl::mathfunc::srand', (args) => {
    checkArity('srand', args, 1);
    interp.effectGuard?.beforeRandom();
    random.state = seeded(toInteger(args[0]));
    return next();
  });
}

export function installFunctions(interp: Interp): void {
  const install = (name: string, behaviour: Behaviour): unknown => interp.install(`tcl::mathfunc::${name}`, behaviour);
  for (const [name, f] of Object.entries(OF_ONE))
    install(name, ofOne(name, f, name === 'abs' || name === 'sqrt' ? Math[name] : undefined));
  for (const name of REAL) {
    const f = Math[name];
    install(
      name,
      ofOne(name, (x) => checked(f(toDouble(x))), f),
    );
  }
  for (const [name, f] of Object.entries(OF_TWO)) install(name, ofTwo(name, f));
  install('max', extreme('max', 1));
  install('min', extreme('min', -1));
  installRandom(interp);
  interp.root.descend('tcl::mathfunc')!.exportPatterns = ['*'];
}
