// C's %g and %e for a row of numbers, written straight into bytes. Recorders print millions, and a string for each
// would cost more than the analysis. What cannot be rounded surely in floating point is left to printf.ts.
import { formatE, formatG } from './printf.js';
import { productError } from './product-error.js';

export interface Digits {
  readonly precision: number;
  /** `%e` in place of `%g`. */
  readonly scientific: boolean;
}

const [PLUS, MINUS, POINT, ZERO, LETTER_E] = [43, 45, 46, 48, 101];

/** The digits are held in two integers of nine each. */
const [MOST_DIGITS, BILLION] = [18, 1e9];
/** Between these sizes, no product below overflows or underflows. */
const [SMALLEST, LARGEST] = [1e-240, 1e240];
const MOST_POWER = 260;

/** 10^k at k + MOST_POWER, as the nearest double and what that lacks. Each is worked out when it is first needed. */
const powers = new Float64Array(2 * MOST_POWER + 1);
const remainders = new Float64Array(powers.length);

function findPower(k: number): void {
  const shift = 120 - Math.floor(k * Math.log2(10));
  const scaled = k < 0 ? (1n << BigInt(shift)) / 10n ** BigInt(-k) : (10n ** BigInt(k)) << BigInt(shift);
  powers[k + MOST_POWER] = Number(scaled) * 2 ** -shift;
  remainders[k + MOST_POWER] = Number(scaled - BigInt(Number(scaled))) * 2 ** -shift;
}

function placeOfPower(k: number): number {
  if (powers[k + MOST_POWER] === 0) findPower(k);
  return k + MOST_POWER;
}

const bits = new DataView(new ArrayBuffer(8));

/** The power of ten of the first digit. */
function exponentOf(size: number): number {
  bits.setFloat64(0, size, true);
  // 78913 / 2^18 is log10(2), so this is the exponent or one more.
  const guess = ((((bits.getInt32(4, true) >> 20) - 1023) * 78913) >> 18) + 1;
  const place = placeOfPower(guess);
  return size - powers[place] < remainders[place] ? guess - 1 : guess;
}

/** Writes the digits `from` up to `to` of a number that starts at `at`. Those from `whole` on leave room for a point. */
function writeDigits(bytes: Uint8Array, at: number, digits: number, from: number, to: number, whole: number): void {
  for (let k = to - 1, left = digits; k >= from; k--) {
    const tens = (left / 10) | 0;
    bytes[at + k + ((whole - 1 - k) >>> 31)] = ZERO + left - 10 * tens;
    left = tens;
  }
}

function writeExponent(bytes: Uint8Array, at: number, exponent: number): number {
  const size = Math.abs(exponent);
  const length = size < 100 ? 2 : 3;
  bytes[at] = LETTER_E;
  bytes[at + 1] = exponent < 0 ? MINUS : PLUS;
  writeDigits(bytes, at + 2, size, 0, length, length);
  return at + 2 + length;
}

/** Writes a number with `count` digits, and returns where it ends; or -1 if it is too near a tie or out of range. */
function writeQuickly(
  values: Float64Array,
  i: number,
  count: number,
  scientific: boolean,
  bytes: Uint8Array,
  start: number,
): number {
  const x = values[i];
  const size = Math.abs(x);
  let exponent = 0;
  let high = 0;
  let low = 0;
  if (size !== 0) {
    if (!(size > SMALLEST && size < LARGEST)) return -1;
    exponent = exponentOf(size);
    const place = placeOfPower(count - 1 - exponent);
    let scaled = size * powers[place];
    if (count > 9) {
      high = (scaled / BILLION) | 0;
      scaled = scaled - high * BILLION + (productError(size, powers[place], scaled) + size * remainders[place]);
    }
    const rounded = Math.floor(scaled + 0.5);
    // `scaled` is below about a billion, so it is wrong by less than 3e-7.
    if (Math.abs(scaled - rounded) > 0.499999) return -1;
    low = rounded | 0;
    if (count > 9 && (low < 0 || low >= BILLION)) {
      high += low < 0 ? -1 : 1;
      low += low < 0 ? BILLION : -BILLION;
    }
    // 9.9999996 has become 10.0000.
    if ((count > 9 ? high : low) === powers[placeOfPower(count > 9 ? count - 9 : count)]) {
      high = (high / 10) | 0;
      low = (low / 10) | 0;
      exponent++;
    }
  }
  bytes[start] = MINUS;
  bits.setFloat64(0, x, true);
  let at = start + (bits.getInt32(4, true) >>> 31);
  const isFixed = !scientific && exponent >= -4 && exponent < count;
  let whole = isFixed ? exponent + 1 : 1;
  if (whole > 0) bytes[at + whole] = POINT;
  else {
    bytes[at] = bytes[at + 2] = bytes[at + 3] = bytes[at + 4] = ZERO;
    bytes[at + 1] = POINT;
    at += 1 - whole;
    whole = 0;
  }
  const highCount = count > 9 ? count - 9 : 0;
  writeDigits(bytes, at, low, highCount, count, whole);
  writeDigits(bytes, at, high, 0, highCount, whole);
  let end = at + count + 1;
  if (!scientific) while (bytes[end - 1] === ZERO) end--;
  if (bytes[end - 1] === POINT) end--;
  return isFixed ? end : writeExponent(bytes, end, exponent);
}

/** The most bytes that `printRow` touches for each number. */
export function roomPerNumber({ precision }: Digits): number {
  return precision + 10;
}

/** Writes the numbers from `start` on, each followed by the separator's byte. Returns where they end. */
export function printRow(
  values: Float64Array,
  digits: Digits,
  separator: number,
  bytes: Buffer,
  start: number,
): number {
  const { precision, scientific } = digits;
  const count = scientific ? precision + 1 : Math.max(precision, 1);
  let at = start;
  for (let i = 0; i < values.length; i++) {
    const end = count <= MOST_DIGITS ? writeQuickly(values, i, count, scientific, bytes, at) : -1;
    at = end >= 0 ? end : at + bytes.write((scientific ? formatE : formatG)(values[i], precision), at, 'latin1');
    bytes[at++] = separator;
  }
  return at;
}
