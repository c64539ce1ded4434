// The format strings of `binary format` and `binary scan`.
import { TclError } from '../../errors.js';
import { double, expected, integer, toInteger, tryNumber, type Value } from '../../value.js';
import { floatOf } from '../../numbers.js';

export interface Field {
  readonly letter: string;
  readonly unsigned: boolean;
  /** Infinity for `*`. */
  readonly count: number | undefined;
}

export function* fieldsOf(template: string): Generator<Field> {
  for (const [, letter, unsigned, count] of template.matchAll(/([^ ])(u?)(\*|\d*)/g)) {
    if (!/[aAbBhHcsStiInwWmfrRdqQxX@]/.test(letter)) throw new TclError(`bad field specifier "${letter}"`);
    if (letter === '@' && count === '') throw new TclError('missing count for "@" field specifier');
    yield {
      letter,
      unsigned: unsigned !== '',
      count: count === '' ? undefined : count === '*' ? Infinity : Number(count),
    };
  }
}

export function missingArgument(): TclError {
  return new TclError('not enough arguments for all format specifiers');
}

export interface NumberLayout {
  readonly size: number;
  read(bytes: Buffer, unsigned: boolean): Value;
  write(value: Value): Buffer;
}

const SIZES: Readonly<Record<string, number>> = { c: 1, s: 2, t: 2, i: 4, n: 4, w: 8, m: 8, f: 4, r: 4, d: 8, q: 8 };
const LARGEST_FLOAT = 3.4028234663852886e38;

function realBytes(value: Value, size: number): Buffer {
  const number = tryNumber(value);
  if (number === undefined) throw expected('floating-point number', value);
  const bytes = Buffer.alloc(size);
  if (size === 8) bytes.writeDoubleLE(floatOf(number));
  else bytes.writeFloatLE(Math.max(Math.min(floatOf(number), LARGEST_FLOAT), -LARGEST_FLOAT));
  return bytes;
}

/** A capital letter is big-endian. The machine's own order is taken to be little-endian. */
export function numberLayout(letter: string): NumberLayout | undefined {
  const size = SIZES[letter.toLowerCase()];
  if (size === undefined) return undefined;
  const real = /[frdq]/i.test(letter);
  const ordered = (bytes: Buffer): Buffer => (letter < 'a' ? Buffer.from(bytes).reverse() : bytes);
  return {
    size,
    read(stored, unsigned) {
      const bytes = ordered(stored);
      if (real) return double(size === 8 ? bytes.readDoubleLE() : bytes.readFloatLE());
      if (size === 8) return integer(unsigned ? bytes.readBigUInt64LE() : bytes.readBigInt64LE());
      return unsigned ? bytes.readUIntLE(0, size) : bytes.readIntLE(0, size);
    },
    write(value) {
      if (real) return ordered(realBytes(value, size));
      const bytes = Buffer.alloc(8);
      bytes.writeBigUInt64LE(BigInt.asUintN(64, BigInt(toInteger(value))));
      return ordered(bytes.subarray(0, size));
    },
  };
}

/** For bits (`b`) and hexadecimal digits (`h`): how many make a byte, and their order in it. A capital puts the high one first. */
export function digitLayout(letter: string): { radix: number; perByte: number; order(digits: string): string } {
  const bits = letter.toLowerCase() === 'b';
  return {
    radix: bits ? 2 : 16,
    perByte: bits ? 8 : 2,
    order: (digits) => (letter < 'a' ? digits : [...digits].reverse().join('')),
  };
}
