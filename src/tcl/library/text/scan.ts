import { TclError } from '../../errors.js';
import { parseNumber, floatOf } from '../../numbers.js';
import { double, integer, list, toText, type Value } from '../../value.js';
import { withUsage } from '../table.js';
import { isSpace } from './characters.js';
import { mixedSpecifiers, positionOutOfRange } from './format.js';

interface Conversion {
  /** The result's place; undefined for `%*`. */
  readonly slot: number | undefined;
  readonly width: number;
  readonly size: string;
  readonly letter: string;
  /** What stands between the brackets of `%[...]`. */
  readonly set: string;
}

/** A conversion, or a character that stands for itself. */
type Item = Conversion | string;

interface Template {
  readonly items: readonly Item[];
  /** The count of results. */
  readonly slots: number;
}

const ITEM = /%%|%(?:(\*)|(\d+)\$)?(\d*)(ll|[lLh]|)(?:\[(\^?\]?[^\]]*)(\]?)|([^]?))|[^]/g;

const fault = (message: string, code: string): TclError => new TclError(message, `TCL FORMAT ${code}`);

function checkConversion({ size, letter }: Conversion, hasWidth: boolean): void {
  if (!/^[ndiouxXbcsfeEgG[]$/.test(letter)) throw fault(`bad scan conversion character "${letter || '\0'}"`, 'BADTYPE');
  if (letter === 'c' && hasWidth) throw fault('field width may not be specified in %c conversion', 'BADWIDTH');
  if ('cns['.includes(letter) && size !== '' && size !== 'h') {
    throw fault(`field size modifier may not be specified in %${letter} conversion`, 'BADSIZE');
  }
  if (letter === 'u' && size === 'll') throw fault('unsigned bignum scans are invalid', 'BADUNSIGNED');
}

function parseTemplate(template: string, variables: number): Template {
  const taken = new Set<number>();
  let positional: boolean | undefined;
  let slots = variables;
  const assign = (position: string | undefined): number => {
    if ((positional ??= position !== undefined) !== (position !== undefined)) throw mixedSpecifiers();
    const slot = positional ? Number(position) - 1 : taken.size;
    if (slot < 0 || slot >= (variables || 1e6)) {
      throw positional
        ? positionOutOfRange()
        : fault('different numbers of variable names and field specifiers', 'FIELDVARMISMATCH');
    }
    if (taken.has(slot)) throw fault('variable is assigned by multiple "%n$" conversion specifiers', 'POLYASSIGNED');
    taken.add(slot);
    slots = Math.max(slots, slot + 1);
    return slot;
  };
  const items = [...template.matchAll(ITEM)].map(([text, skip, position, width, size, set, close, letter]): Item => {
    if (size === undefined) return text[0];
    const slot = skip ? undefined : assign(position);
    const conversion = { slot, width: Number(width) || Infinity, size, letter: letter ?? '[', set: set ?? '' };
    checkConversion(conversion, width !== '');
    if (close === '') throw fault('unmatched [ in format string', 'BRACKET');
    return conversion;
  });
  if (taken.size < variables) throw fault('variable is not assigned by any conversion specifiers', 'UNASSIGNED');
  return { items, slots };
}

/** A loop over a file's lines uses one template again and again. */
class LastTemplate {
  private key = '';
  private parsed: Template = { items: [], slots: 0 };

  parse(template: string, variables: number): Template {
    const key = `${variables} ${template}`;
    if (key !== this.key) this.parsed = parseTemplate(template, variables);
    this.key = key;
    return this.parsed;
  }
}

function setTest(set: string): (character: string) => boolean {
  const negated = set.startsWith('^');
  const ranges = [...set.slice(negated ? 1 : 0).matchAll(/([^])(?:-([^]))?/g)].map(([, a, b = a]) => [a, b].sort());
  return (character) => ranges.some(([low, high]) => low <= character && character <= high) !== negated;
}

const DECIMAL = /^[+-]?\d+/;
const HEXADECIMAL = /^[+-]?(?:0x(?=[\da-f]))?[\da-f]+/i;
const INTEGERS: Readonly<Record<string, RegExp>> = {
  d: DECIMAL,
  u: DECIMAL,
  o: /^[+-]?[0-7]+/,
  x: HEXADECIMAL,
  X: HEXADECIMAL,
  b: /^[+-]?(?:0b(?=[01]))?[01]+/i,
  i: /^[+-]?(?:0x[\da-f]+|0[0-7]*|\d+)/i,
};
const REAL = /^[+-]?(?:(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?|inf(?:inity)?)/i;
const PREFIXES: Readonly<Record<string, string>> = { o: '0o', x: '0x', X: '0x', b: '0b' };

function readInteger(text: string, { letter, size }: Conversion): Value {
  if (letter === 'd' && text.length < 16) return Number(text) + 0;
  let digits = text.replace(/^[+-]/, '');
  if (letter === 'i') digits = digits.replace(/^0(?=\d)/, '0o');
  else if (letter in PREFIXES) digits = PREFIXES[letter] + digits.replace(letter === 'b' ? /^0b/i : /^0x/i, '');
  const n = text[0] === '-' ? -BigInt(digits) : BigInt(digits);
  if (size === 'll') return integer(n);
  // What fits 64 bits wraps around, and what does not sticks at the end of the range.
  const bounded = n >= 2n ** 64n ? 2n ** 63n - 1n : n <= -(2n ** 64n) ? -(2n ** 63n) : n;
  return integer((letter === 'u' ? BigInt.asUintN : BigInt.asIntN)(64, bounded));
}

/** The value at the start of a field, and its length; undefined if there is none. */
function readField(field: string, conversion: Conversion): [Value, number] | undefined {
  const { letter } = conversion;
  if (letter === 'c') return [field.charCodeAt(0), 1];
  if (letter === 's' || letter === '[') {
    const accepts = letter === 's' ? (character: string) => !isSpace(character) : setTest(conversion.set);
    let length = 0;
    while (length < field.length && accepts(field[length])) length++;
    return length === 0 ? undefined : [field.slice(0, length), length];
  }
  const text = (INTEGERS[letter] ?? REAL).exec(field)?.[0];
  if (text === undefined) return undefined;
  if (letter in INTEGERS) return [readInteger(text, conversion), text.length];
  return [double(/inf/i.test(text) ? floatOf(parseNumber(text)!) : Number(text)), text.length];
}

/** Fills `results`, and returns whether the input ended too soon. */
function match(input: string, items: readonly Item[], results: (Value | undefined)[]): boolean {
  let at = 0;
  const skipSpaces = (): void => {
    while (at < input.length && isSpace(input[at])) at++;
  };
  for (const item of items) {
    if (typeof item === 'string') {
      if (isSpace(item)) skipSpaces();
      else if (at === input.length) return true;
      else if (input[at++] !== item) return false;
      continue;
    }
    if (!'nc['.includes(item.letter)) skipSpaces();
    if (item.letter !== 'n' && at === input.length) return true;
    const field = input.slice(at, at + item.width);
    const found = item.letter === 'n' ? ([at, 0] as const) : readField(field, item);
    if (!found) return item.letter !== '[' && (item.letter in INTEGERS ? /^[+-]$/ : /^[+-]?\.?$/).test(field);
    if (item.slot !== undefined) results[item.slot] = found[0];
    at += found[1];
  }
  return false;
}

export const scan = withUsage(
  'scan string format ?varName ...?',
  2,
  Infinity,
  ([input, template, ...names], interp) => {
    const { items, slots } = interp.part(LastTemplate).parse(toText(template), names.length);
    const results = new Array<Value | undefined>(slots).fill(undefined);
    const ended = match(toText(input), items, results);
    const count = results.filter((value) => value !== undefined).length;
    if (names.length === 0) return ended && count === 0 ? '' : list(results.map((value) => value ?? ''));
    results.forEach((value, i) => value !== undefined && interp.setVariable(toText(names[i]), value));
    return ended && count === 0 ? -1 : count;
  },
);
