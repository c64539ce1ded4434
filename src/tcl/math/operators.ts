import type { BinaryOperator, UnaryOperator } from '../../../grammar/index.js';
import { TclError } from '../errors.js';
import { MAX_INTEGER_BITS } from '../limits.js';
import { Double, floatOf, integer, isInteger, looksLikeBadOctal, type Numeric } from '../numbers.js';
import { isEmpty, list, peekList, Text, toBoolean, toText, tryBoolean, tryNumber, type Value } from '../value.js';
import { floatPower } from './power.js';

type Whole = number | bigint;

export function arithmeticError(kind: string, message: string, detail = message): TclError {
  return new TclError(message, list(['ARITH', kind, detail]));
}

export function domainError(): TclError {
  return arithmeticError('DOMAIN', 'domain error: argument not in valid range');
}

export function tooLarge(): TclError {
  return arithmeticError('IOVERFLOW', 'integer value too large to represent');
}

/** The double that a computation gave. NaN never becomes a result. */
export function checked(x: number): number | Double {
  if (x > Math.floor(x)) return x;
  if (Number.isNaN(x)) throw domainError();
  return new Double(x);
}

function badOperand(value: Value, operator: string): TclError {
  const number = tryNumber(value);
  const text = toText(value);
  let kind = text === '' ? 'empty string' : looksLikeBadOctal(text) ? 'invalid octal number' : 'non-numeric string';
  if (number !== undefined) kind = `${Number.isNaN(floatOf(number)) ? 'non-numeric ' : ''}floating-point value`;
  const error = arithmeticError('DOMAIN', `can't use ${kind} as operand of "${operator}"`, kind);
  if (number instanceof Double && Number.isNaN(number.value))
    return error.withHint('the operand is NaN, as the square root of a negative number is');
  return text === ''
    ? error
    : error.withHint(`the operand is "${text.length > 60 ? `${text.slice(0, 60)}...` : text}"`);
}

function numeric(value: Value, operator: string): Numeric {
  if (typeof value === 'number') return value;
  const number = tryNumber(value);
  if (number === undefined || (number instanceof Double && Number.isNaN(number.value)))
    throw badOperand(value, operator);
  return number;
}

function whole(value: Value, operator: string): Whole {
  const number = tryNumber(value);
  if (!isInteger(number)) throw badOperand(value, operator);
  return number;
}

/** An operator that is exact on integers, and otherwise works on doubles. */
function arithmetic(
  operator: string,
  onDoubles: (x: number, y: number) => number,
  onIntegers: (m: Whole, n: Whole) => Whole,
): (a: Value, b: Value) => Numeric {
  return (a, b) => {
    const m = numeric(a, operator);
    const n = numeric(b, operator);
    return isInteger(m) && isInteger(n) ? onIntegers(m, n) : checked(onDoubles(floatOf(m), floatOf(n)));
  };
}

/** An operation on integers, done in doubles while that is exact. */
function exactly(small: (m: number, n: number) => number, large: (m: bigint, n: bigint) => bigint) {
  return (m: Whole, n: Whole): Whole => {
    const result = typeof m === 'number' && typeof n === 'number' ? small(m, n) : NaN;
    // Adding zero turns -0 into 0.
    return Number.isSafeInteger(result) ? result + 0 : integer(large(BigInt(m), BigInt(n)));
  };
}

const sum = (x: number, y: number): number => x + y;
const difference = (x: number, y: number): number => x - y;
const product = (x: number, y: number): number => x * y;

const floorRemainder = exactly(
  (m, n) => (m % n !== 0 && m < 0 !== n < 0 ? (m % n) + n : m % n),
  (m, n) => ((m % n) + n) % n,
);
const floorQuotient = exactly(
  (m, n) => (m - (m % n)) / n - (m % n !== 0 && m < 0 !== n < 0 ? 1 : 0),
  (m, n) => m / n - (m % n !== 0n && m < 0n !== n < 0n ? 1n : 0n),
);

function divisor(n: Whole): Whole {
  if (n === 0) throw arithmeticError('DIVZERO', 'divide by zero');
  return n;
}

function bitLength(n: Whole): number {
  const size = Math.abs(Number(n));
  return Number.isFinite(size) ? Math.log2(size) : n.toString(16).length * 4;
}

const addAny = arithmetic(
  '+',
  sum,
  exactly(sum, (m, n) => m + n),
);
const subtractAny = arithmetic(
  '-',
  difference,
  exactly(difference, (m, n) => m - n),
);
const multiplyAny = arithmetic(
  '*',
  product,
  exactly(product, (m, n) => {
    if (bitLength(m) + bitLength(n) > MAX_INTEGER_BITS) throw tooLarge();
    return m * n;
  }),
);
const divideAny = arithmetic(
  '/',
  (x, y) => x / y,
  (m, n) => floorQuotient(m, divisor(n)),
);

/** The size of a number that is at hand; NaN where there is text to read, or an integer that no double equals. */
function magnitudeOf(value: Value): number {
  if (typeof value === 'number') return value;
  const number = value instanceof Text ? value.number : value;
  return typeof number === 'number' ? number : number instanceof Double ? number.value : NaN;
}

// The quick paths rest on this: a sum or product with a fraction is a double, whatever its operands were.

export function tclAdd(a: Value, b: Value): Numeric {
  const x = magnitudeOf(a) + magnitudeOf(b);
  return x > Math.floor(x) || (isSmall(a) && isSmall(b)) ? x : addAny(a, b);
}

export function tclSubtract(a: Value, b: Value): Numeric {
  const x = magnitudeOf(a) - magnitudeOf(b);
  return x > Math.floor(x) || (isSmall(a) && isSmall(b)) ? x : subtractAny(a, b);
}

export function tclMultiply(a: Value, b: Value): Numeric {
  const x = magnitudeOf(a) * magnitudeOf(b);
  return x > Math.floor(x) || (x !== 0 && (x | 0) === x && isSmall(a) && isSmall(b)) ? x : multiplyAny(a, b);
}

export function divide(a: Value, b: Value): Numeric {
  const x = magnitudeOf(a);
  const y = magnitudeOf(b);
  const quotient = x / y;
  const isFloating = x > Math.floor(x) || y > Math.floor(y) || a instanceof Double || b instanceof Double;
  return isFloating && quotient > Math.floor(quotient) ? quotient : divideAny(a, b);
}

/** Whether a value is an integer of 32 bits. */
function isSmall(value: Value): boolean {
  return typeof value === 'number' && (value | 0) === value;
}

function checkZeroPower(base: Whole, exponent: Whole): void {
  if (base === 0 && exponent < 0) throw arithmeticError('DOMAIN', 'exponentiation of zero by negative power');
}

const power = arithmetic(
  '**',
  (x, y) => {
    checkZeroPower(x, y);
    return floatPower(x, y);
  },
  (base, exponent) => {
    checkZeroPower(base, exponent);
    if (exponent === 0 || base === 1) return 1;
    if (base === -1) return BigInt(exponent) % 2n === 0n ? 1 : -1;
    if (exponent < 0 || base === 0) return 0;
    const bits = bitLength(base) * Number(exponent);
    if (bits > MAX_INTEGER_BITS) throw new TclError('exponent too large');
    return bits < 52 ? floatPower(Number(base), Number(exponent)) : integer(BigInt(base) ** BigInt(exponent));
  },
);

function shift(operator: '<<' | '>>') {
  return (a: Value, b: Value): Whole => {
    const m = whole(a, operator);
    const count = whole(b, operator);
    if (count < 0) throw new TclError('negative shift argument');
    if (m === 0) return 0;
    if (operator === '>>') return count > MAX_INTEGER_BITS ? (m < 0 ? -1 : 0) : integer(BigInt(m) >> BigInt(count));
    if (bitLength(m) + Number(count) > MAX_INTEGER_BITS) throw tooLarge();
    return integer(BigInt(m) << BigInt(count));
  };
}

function bitwise(operator: string, small: (m: number, n: number) => number, large: (m: bigint, n: bigint) => bigint) {
  const operate = exactly((m, n) => ((m | 0) === m && (n | 0) === n ? small(m, n) : NaN), large);
  return (a: Value, b: Value): Whole => operate(whole(a, operator), whole(b, operator));
}

/** Negative, zero or positive; NaN when either is NaN. Values that are not both numbers compare as strings. */
export function compare(a: Value, b: Value): number {
  const gap = magnitudeOf(a) - magnitudeOf(b);
  return Number.isNaN(gap) ? compareAny(a, b) : gap;
}

function compareAny(a: Value, b: Value): number {
  // A list or a string that grows in a loop is often compared with "", which must not cost its length.
  if (isEmpty(a) || isEmpty(b)) return Number(isEmpty(b)) - Number(isEmpty(a));
  const m = tryNumber(a);
  const n = m === undefined ? undefined : tryNumber(b);
  const x = n === undefined ? toText(a) : m instanceof Double ? m.value : m!;
  const y = n === undefined ? toText(b) : n instanceof Double ? n.value : n;
  return x < y ? -1 : x > y ? 1 : x <= y ? 0 : NaN;
}

function isSameText(a: Value, b: Value): boolean {
  return isEmpty(a) || isEmpty(b) ? isEmpty(a) === isEmpty(b) : toText(a) === toText(b);
}

function contains(item: Value, items: Value): boolean {
  const text = toText(item);
  return peekList(items).some((other) => toText(other) === text);
}

export const BINARY: Readonly<Record<BinaryOperator, (a: Value, b: Value) => Numeric>> = {
  '+': tclAdd,
  '-': tclSubtract,
  '*': tclMultiply,
  '/': divide,
  '%': (a, b) => floorRemainder(whole(a, '%'), divisor(whole(b, '%'))),
  '**': power,
  '<<': shift('<<'),
  '>>': shift('>>'),
  '&': bitwise(
    '&',
    (m, n) => m & n,
    (m, n) => m & n,
  ),
  '|': bitwise(
    '|',
    (m, n) => m | n,
    (m, n) => m | n,
  ),
  '^': bitwise(
    '^',
    (m, n) => m ^ n,
    (m, n) => m ^ n,
  ),
  '<': (a, b) => Number(compare(a, b) < 0),
  '>': (a, b) => Number(compare(a, b) > 0),
  '<=': (a, b) => Number(compare(a, b) <= 0),
  '>=': (a, b) => Number(compare(a, b) >= 0),
  '==': (a, b) => Number(compare(a, b) === 0),
  '!=': (a, b) => Number(compare(a, b) !== 0),
  eq: (a, b) => Number(isSameText(a, b)),
  ne: (a, b) => Number(!isSameText(a, b)),
  in: (a, b) => Number(contains(a, b)),
  ni: (a, b) => Number(!contains(a, b)),
  '&&': (a, b) => Number(toBoolean(a) && toBoolean(b)),
  '||': (a, b) => Number(toBoolean(a) || toBoolean(b)),
};

export const UNARY: Readonly<Record<UnaryOperator, (a: Value) => Numeric>> = {
  '+': (a) => numeric(a, '+'),
  '-': (a) => {
    const n = numeric(a, '-');
    return typeof n === 'number' ? 0 - n : typeof n === 'bigint' ? -n : new Double(-n.value);
  },
  '~': (a) => tclSubtract(-1, whole(a, '~')),
  '!': (a) => {
    const truth = tryBoolean(a);
    if (truth === undefined) throw badOperand(a, '!');
    return Number(!truth);
  },
};
