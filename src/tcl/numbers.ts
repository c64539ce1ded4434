/** A double that a bare JavaScript number cannot stand for: a whole number, an infinity or NaN. */
export class Double {
  constructor(readonly value: number) {}
}

/**
 * A Tcl number. A bare `number` is an integer when it is whole (and then safe, and never -0), else a finite double.
 * A `bigint` lies outside the safe range.
 */
export type Numeric = number | bigint | Double;

/** A Tcl double. */
export function double(x: number): number | Double {
  return x > Math.floor(x) ? x : new Double(x);
}

/** A Tcl integer of any size. */
export function integer(n: bigint): number | bigint {
  return n >= -9007199254740991n && n <= 9007199254740991n ? Number(n) : n;
}

export function isInteger(n: Numeric | undefined): n is number | bigint {
  return typeof n === 'number' ? Math.floor(n) === n : typeof n === 'bigint';
}

/** The nearest double. */
export function floatOf(n: Numeric): number {
  return typeof n === 'number' ? n : typeof n === 'bigint' ? Number(n) : n.value;
}

const SHORT_DECIMAL = /^-?[1-9]\d{0,14}$/;
const FLOAT = /^[+-]?(?:(?:\d+\.\d*|\.\d+)(?:e[+-]?\d+)?|\d+e[+-]?\d+)$/i;
const INTEGER = /^([+-]?)(?:(0x[\da-f]+|0b[01]+|0o[0-7]+|[1-9]\d*|0)|0([0-7]+))$/i;
const NOT_FINITE = /^([+-]?)(?:(inf(?:inity)?)|nan(?:\([\da-f ]+\))?)$/i;
const POSSIBLE_START = /^[\d+\-. \t-\r]|^(?:inf|nan)/i;
const PADDED = /^[ \t-\r]*([^ \t-\r]+)[ \t-\r]*$/;

/** Most numbers in a model are tags: up to nine digits, with no sign or leading zero. */
export function smallInteger(text: string): number | undefined {
  const { length } = text;
  if (length === 0 || length > 9 || (length > 1 && text.charCodeAt(0) === 0x30)) return undefined;
  let n = 0;
  for (let i = 0; i < length; i++) {
    const digit = text.charCodeAt(i) - 0x30;
    if (digit < 0 || digit > 9) return undefined;
    n = 10 * n + digit;
  }
  return n;
}

/** Reads a number by Tcl 8.6's rules: a leading zero means octal, and white space may surround it. */
export function parseNumber(text: string): Numeric | undefined {
  const small = smallInteger(text);
  if (small !== undefined) return small;
  if (SHORT_DECIMAL.test(text)) return Number(text);
  if (FLOAT.test(text)) return double(Number(text));
  if (!POSSIBLE_START.test(text)) return undefined;
  const whole = INTEGER.exec(text);
  if (whole) {
    const magnitude = BigInt(whole[2] ?? `0o${whole[3]}`);
    return integer(whole[1] === '-' ? -magnitude : magnitude);
  }
  const special = NOT_FINITE.exec(text);
  if (special) return new Double(special[2] === undefined ? NaN : special[1] === '-' ? -Infinity : Infinity);
  const bare = PADDED.exec(text)?.[1];
  return bare === undefined || bare === text ? undefined : parseNumber(bare);
}

/** Whether a text that is no number fails only for an 8 or a 9 after a leading zero. */
export function looksLikeBadOctal(text: string): boolean {
  return /^\s*[+-]?0[oO]?\d+\s*$/.test(text);
}

/** Prints a double as Tcl does: the shortest digits that read back, or `precision` digits (`tcl_precision`). */
export function formatDouble(x: number, precision = 0): string {
  const size = Math.abs(x);
  if (precision === 0 && size >= 1e-4 && size < 1e17) return Number.isInteger(x) ? `${x}.0` : String(x);
  if (x === 0) return Object.is(x, -0) ? '-0.0' : '0.0';
  if (!Number.isFinite(x)) return Number.isNaN(x) ? 'NaN' : x > 0 ? 'Inf' : '-Inf';
  const [mantissa, power] = (precision === 0 ? size.toExponential() : roundToDigits(size, precision)).split('e');
  const digits = mantissa.replace('.', '').replace(/0+$/, '');
  const exponent = Number(power);
  const sign = x < 0 ? '-' : '';
  if (exponent < -4 || exponent > 16) {
    const fraction = digits.length > 1 ? `.${digits.slice(1)}` : '';
    return `${sign}${digits[0]}${fraction}e${power[0]}${power.slice(1).padStart(precision === 0 ? 1 : 2, '0')}`;
  }
  if (exponent < 0) return `${sign}0.${'0'.repeat(-exponent - 1)}${digits}`;
  return `${sign}${digits.slice(0, exponent + 1).padEnd(exponent + 1, '0')}.${digits.slice(exponent + 1) || '0'}`;
}

/** Exponential notation with exact ties going to the even digit, where JavaScript rounds them up. */
function roundToDigits(size: number, count: number): string {
  const [exact, power] = size.toExponential(100).split('e');
  const isTie = /^50*$/.test(exact.slice(count + 1));
  const kept = exact.slice(0, count + 1);
  return isTie && /[02468]\.?$/.test(kept) ? `${kept}e${power}` : size.toExponential(count - 1);
}
