// C's %f, %e and %g. JavaScript's own conversions are exact too, but they round a tie up where C rounds it to even,
// and they stop at 100 digits.

/** Significant digits, and the power of ten of the first. */
interface Decimal {
  readonly digits: string;
  readonly exponent: number;
}

/** x·10^places, rounded half to even in exact arithmetic. x is finite and not negative. */
function scaleExactly(x: number, places: number): bigint {
  let binaryPlaces = 0n;
  for (; !Number.isInteger(x); x *= 2) binaryPlaces++;
  const power = 10n ** BigInt(Math.abs(places));
  const numerator = places > 0 ? BigInt(x) * power : BigInt(x);
  const denominator = (places < 0 ? power : 1n) << binaryPlaces;
  const quotient = numerator / denominator;
  const excess = 2n * (numerator % denominator) - denominator;
  return excess > 0n || (excess === 0n && quotient % 2n === 1n) ? quotient + 1n : quotient;
}

/** Only an odd multiple of 2^-(places+1) can lie halfway between two decimals with that many places. */
function mayBeTie(x: number, places: number): boolean {
  // The general power and the remainder would each take as long as the printing.
  const scaled = x * (places >= 0 && places < 30 ? 2 << places : 2 ** (places + 1));
  return Number.isInteger(scaled) && !Number.isInteger(scaled / 2);
}

/** A double has at most 767 significant digits and 1074 decimal places. */
const mostDigits = 1100;

function toDecimal(x: number, count: number): Decimal {
  if (x === 0) return { digits: '0'.repeat(count), exponent: 0 };
  const text = x.toExponential(Math.min(count - 1, 100));
  const mark = text.indexOf('e');
  const exponent = Number(text.slice(mark + 1));
  if (count <= 101 && !mayBeTie(x, count - 1 - exponent)) return { digits: text[0] + text.slice(2, mark), exponent };
  const digits = scaleExactly(x, Math.min(count, mostDigits) - 1 - exponent).toString();
  return { digits: digits.padEnd(count, '0'), exponent };
}

function signOf(x: number): string {
  return x < 0 || Object.is(x, -0) ? '-' : '';
}

function nonFinite(x: number): string {
  return Number.isNaN(x) ? 'nan' : `${signOf(x)}inf`;
}

function scientific(digits: string, exponent: number): string {
  const size = Math.abs(exponent);
  const mantissa = digits.length > 1 ? `${digits[0]}.${digits.slice(1)}` : digits;
  return `${mantissa}${exponent < 0 ? 'e-' : 'e+'}${size < 10 ? '0' : ''}${size}`;
}

/** C's `%.{precision}f`. */
export function formatF(x: number, precision = 6): string {
  if (!Number.isFinite(x)) return nonFinite(x);
  const size = Math.abs(x);
  if (size < 1e21 && precision <= 100 && !mayBeTie(size, precision)) return signOf(x) + size.toFixed(precision);
  const places = Math.min(precision, mostDigits);
  const digits = String(scaleExactly(size, places)).padStart(places + 1, '0');
  if (places === 0) return signOf(x) + digits;
  return `${signOf(x)}${digits.slice(0, -places)}.${digits.slice(-places).padEnd(precision, '0')}`;
}

/** C's `%.{precision}e`. */
export function formatE(x: number, precision = 6): string {
  if (!Number.isFinite(x)) return nonFinite(x);
  const { digits, exponent } = toDecimal(Math.abs(x), precision + 1);
  return signOf(x) + scientific(digits, exponent);
}

/** C's `%.{precision}g`, which is also how C++ streams print. `keepZeros` keeps the trailing zeros, as `%#g` does. */
export function formatG(x: number, precision = 6, keepZeros = false): string {
  if (!Number.isFinite(x)) return nonFinite(x);
  const count = Math.max(precision, 1);
  const { digits, exponent } = toDecimal(Math.abs(x), count);
  let end = count;
  if (!keepZeros) while (end > 1 && digits.charCodeAt(end - 1) === 48) end--;
  const sign = signOf(x);
  if (exponent < -4 || exponent >= count) return sign + scientific(digits.slice(0, end), exponent);
  if (exponent < 0) return sign + '0.000'.slice(0, 1 - exponent) + digits.slice(0, end);
  const whole = sign + digits.slice(0, exponent + 1);
  return end > exponent + 1 ? `${whole}.${digits.slice(exponent + 1, end)}` : whole;
}
