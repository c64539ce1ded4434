import { formatE, formatF, formatG } from '../../../base/printf.js';
import { TclError } from '../../errors.js';
import { checkStringLength } from '../../limits.js';
import { toDouble, toSafeInt, toInteger, toText, type Value } from '../../value.js';
import { withUsage } from '../table.js';

interface Field {
  readonly flags: string;
  readonly width: number;
  readonly precision: number | undefined;
  readonly size: string;
  readonly letter: string;
}

const SPECIFIER = /%(?:(\d+)\$)?([-#0 +]*)(\*|\d*)(?:(\.)(\*|\d*))?(h|ll?|)([^]?)/y;
const RADIXES: Readonly<Record<string, number>> = { d: 10, i: 10, u: 10, o: 8, x: 16, X: 16, b: 2 };

export function mixedSpecifiers(): TclError {
  return new TclError('cannot mix "%" and "%n$" conversion specifiers', 'TCL FORMAT MIXEDSPECTYPES');
}

export function positionOutOfRange(): TclError {
  return new TclError('"%n$" argument index out of range', 'TCL FORMAT INDEXRANGE');
}

function pad(text: string, { flags, width }: Field, filler = ' '): string {
  if (text.length >= width) return text;
  return flags.includes('-') ? text.padEnd(width, filler) : text.padStart(width, filler);
}

function plusSign(flags: string): string {
  return flags.includes('+') ? '+' : flags.includes(' ') ? ' ' : '';
}

function formatInteger(value: Value, field: Field): string {
  const { flags, width, precision, size, letter } = field;
  if (letter === 'd' && flags === '' && size === '' && precision === undefined && Number.isInteger(value))
    return pad(toText(value), field);
  const signed = letter === 'd' || letter === 'i' || size === 'll';
  if (letter === 'u' && size === 'll')
    throw new TclError('unsigned bignum format is invalid', 'TCL FORMAT BADUNSIGNED');
  let n = toInteger(value);
  if (size !== 'll' && (size === 'h' || typeof n === 'bigint' || (n < 0 && !signed))) {
    n = (signed ? BigInt.asIntN : BigInt.asUintN)(size === 'h' ? 16 : 64, BigInt(n));
  }
  let digits = (n < 0 ? -n : n).toString(RADIXES[letter]).padStart(precision ?? 0, '0');
  let prefix = n < 0 ? '-' : signed ? plusSign(flags) : '';
  if (flags.includes('#') && RADIXES[letter] !== 10)
    prefix += letter !== 'o' ? `0${letter}` : digits[0] === '0' ? '' : '0';
  if (flags.includes('0') && precision === undefined) digits = digits.padStart(width - prefix.length, '0');
  return pad(prefix + (letter === 'X' ? digits.toUpperCase() : digits), field);
}

function formatReal(x: number, field: Field): string {
  const { flags, width, precision = 6, letter } = field;
  const alternate = flags.includes('#');
  const style = letter === 'E' ? 'e' : letter === 'G' ? 'g' : letter;
  let text = style === 'g' ? formatG(x, precision, alternate) : (style === 'f' ? formatF : formatE)(x, precision);
  if (alternate && !text.includes('.')) text = text.replace(/\d+/, '$&.');
  if (style !== letter) text = text.toUpperCase();
  if (flags === '') return pad(text, field);
  if (text[0] !== '-') text = plusSign(flags) + text;
  if (!flags.includes('0') || flags.includes('-') || !Number.isFinite(x)) return pad(text, field);
  return text.replace(/\d/, (digit) => '0'.repeat(Math.max(width - text.length, 0)) + digit);
}

function convert(value: Value, field: Field): string {
  const { flags, precision, letter } = field;
  if (letter === '') throw new TclError('format string ended in middle of field specifier', 'TCL FORMAT INCOMPLETE');
  if (letter !== 's') checkStringLength(precision ?? 0);
  if ('feEgG'.includes(letter)) return formatReal(toDouble(value), field);
  if (letter in RADIXES) return formatInteger(value, field);
  const filler = flags.includes('0') ? '0' : ' ';
  if (letter === 's') return pad(toText(value).slice(0, precision), field, filler);
  if (letter !== 'c') throw new TclError(`bad field specifier "${letter}"`, 'TCL FORMAT BADTYPE');
  const code = toSafeInt(value);
  return pad(String.fromCodePoint(code >= 0 && code <= 0x10ffff ? code : 0xfffd), field, filler);
}

/** A specifier as it is written, with the text before it. A width or a precision of `*` is an argument. */
interface Specifier extends Field {
  readonly before: string;
  readonly position: number | undefined;
  readonly takesWidth: boolean;
  readonly takesPrecision: boolean;
}

interface Template {
  readonly specifiers: readonly Specifier[];
  readonly after: string;
}

function parseTemplate(text: string): Template {
  const specifiers: Specifier[] = [];
  let before = '';
  for (let done = 0; ;) {
    const start = text.indexOf('%', done);
    if (start < 0) return { specifiers, after: before + text.slice(done) };
    before += text.slice(done, start);
    if (text[start + 1] === '%') {
      before += '%';
      done = start + 2;
      continue;
    }
    SPECIFIER.lastIndex = start;
    const [whole, position, flags, width, point, precision, size, letter] = SPECIFIER.exec(text)!;
    specifiers.push({
      flags,
      width: Number(width),
      precision: point ? Number(precision) : undefined,
      size,
      letter,
      before,
      position: position === undefined ? undefined : Number(position),
      takesWidth: width === '*',
      takesPrecision: precision === '*',
    });
    before = '';
    done = start + whole.length;
  }
}

const MOST_TEMPLATES = 100;

class Templates {
  private readonly recent = new Map<string, Template>();

  of(text: string): Template {
    let template = this.recent.get(text);
    if (!template) {
      if (this.recent.size >= MOST_TEMPLATES) this.recent.clear();
      this.recent.set(text, (template = parseTemplate(text)));
    }
    return template;
  }
}

function withArguments(specifier: Specifier, take: () => Value): Field {
  const { flags, size, letter } = specifier;
  const width = specifier.takesWidth ? toSafeInt(take()) : specifier.width;
  const precision = specifier.takesPrecision ? Math.max(toSafeInt(take()), 0) : specifier.precision;
  return { flags: width < 0 ? `-${flags}` : flags, width: Math.abs(width), precision, size, letter };
}

export const format = withUsage('format formatString ?arg ...?', 1, Infinity, (args, interp) => {
  const { specifiers, after } = interp.part(Templates).of(toText(args[0]));
  const positional = specifiers[0]?.position !== undefined;
  let next = 1;
  const take = (): Value => {
    if (next >= 1 && next < args.length) return args[next++];
    if (positional) throw positionOutOfRange();
    throw new TclError('not enough arguments for all format specifiers', 'TCL FORMAT FIELDVARMISMATCH');
  };
  let result = '';
  for (const specifier of specifiers) {
    if (positional !== (specifier.position !== undefined)) throw mixedSpecifiers();
    next = specifier.position ?? next;
    const field = specifier.takesWidth || specifier.takesPrecision ? withArguments(specifier, take) : specifier;
    checkStringLength(field.width);
    result += specifier.before + convert(take(), field);
  }
  return result + after;
});
