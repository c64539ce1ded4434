import { BOOLEAN_WORD } from '../../grammar/index.js';
import { TclDict, TclList } from './collections.js';
import { TclError } from './errors.js';
import { quoteElement, splitList } from './list-syntax.js';
import { Double, floatOf, formatDouble, isInteger, looksLikeBadOctal, parseNumber, type Numeric } from './numbers.js';
import { Span } from './source.js';

export { double, integer } from './numbers.js';

/**
 * A Tcl value; immutable. Any string is one, and so is a safe integer. Make doubles with `double`. Text may come in any
 * of these forms, so read values with `toText` and its kin, never by their JavaScript type.
 */
export type Value = string | Numeric | TclList | TclDict | Text;

/** A string that remembers what it has been read as, and where a script spelt it. */
export class Text {
  /** Null once the text has proved to be no number. */
  number: Numeric | null | undefined = undefined;
  list: TclList | undefined = undefined;
  dict: TclDict | undefined = undefined;
  /** Belongs to the compiler. */
  compiled: unknown = undefined;

  constructor(
    readonly text: string,
    readonly origin: Span | undefined = undefined,
  ) {}
}

/** A list that takes over the array. */
export function list(items: readonly Value[]): TclList {
  return new TclList(items as Value[]);
}

export function dict(entries: Iterable<readonly [string, Value]>): TclDict {
  return new TclDict(new Map(entries));
}

/** Up to 15 digits, numbers spelt like this print as they were spelt. */
const USUAL_SPELLING = /^(?:0|-?[1-9]\d*|-?(?:[1-9]\d*|0(?!\.0000))\.(?:0|\d*[1-9]))$/;

/** The value for a word that may be read many times: a number is read once, and keeps its spelling. */
export function literalValue(text: string): Value {
  const first = text.charAt(0);
  if (!((first >= '0' && first <= '9') || first === '-' || first === '+' || first === '.')) return text;
  return text.length <= 15 && USUAL_SPELLING.test(text) ? parseNumber(text)! : new Text(text);
}

/** A number with a string form other than the usual one. */
export function spelt(number: Numeric, text: string): Text {
  const value = new Text(text);
  value.number = number;
  return value;
}

export function toText(value: Value): string {
  if (typeof value === 'string') return value;
  if (typeof value === 'number') return Number.isInteger(value) ? String(value) : formatDouble(value);
  if (typeof value === 'bigint') return String(value);
  if (value instanceof Double) return formatDouble(value.value);
  if (value instanceof Text) return value.text;
  return (value.text ??= peekList(value)
    .map((item, i) => quoteElement(toText(item), i === 0))
    .join(' '));
}

/** Whether the text is empty, found without making it. */
export function isEmpty(value: Value): boolean {
  if (value instanceof TclList) return value.peek().length === 0;
  if (value instanceof TclDict) return value.peek().size === 0;
  return value === '' || (value instanceof Text && value.text === '');
}

/** The number that a value spells, NaN included. */
export function tryNumber(value: Value): Numeric | undefined {
  if (typeof value === 'number' || value instanceof Double || typeof value === 'bigint') return value;
  if (typeof value === 'string') return parseNumber(value);
  if (value instanceof Text) {
    if (value.number === undefined) value.number = parseNumber(value.text) ?? null;
    return value.number ?? undefined;
  }
  const items = peekList(value);
  return items.length === 1 ? parseNumber(toText(value)) : undefined;
}

/** Undefined for NaN and for what is no number. */
export function tryDouble(value: Value): number | undefined {
  if (typeof value === 'number') return value;
  const number = tryNumber(value);
  const x = number === undefined ? NaN : floatOf(number);
  return Number.isNaN(x) ? undefined : x;
}

/** Undefined for what is not a safe integer; `1.0` is none. */
export function tryInt(value: Value): number | undefined {
  const number = typeof value === 'number' ? value : tryNumber(value);
  return typeof number === 'number' && Math.floor(number) === number ? number : undefined;
}

export function tryBoolean(value: Value): boolean | undefined {
  const x = tryDouble(value);
  if (x !== undefined) return x !== 0;
  const word = BOOLEAN_WORD.exec(toText(value));
  return word ? word[1] !== undefined : undefined;
}

/** Tcl's error for a value that is not of the wanted kind, such as `floating-point number`. */
export function expected(kind: string, value: Value): TclError {
  const text = toText(value);
  if (kind === 'integer') return new TclError(`expected integer but got "${text}"`, 'TCL VALUE INTEGER');
  if (tryNumber(value) !== undefined)
    return new TclError('floating point value is Not a Number', 'TCL VALUE DOUBLE NAN');
  const octal = looksLikeBadOctal(text) ? ' (looks like invalid octal number)' : '';
  return new TclError(`expected ${kind} but got "${text.slice(0, 50)}"${octal}`, 'TCL VALUE NUMBER');
}

export function toDouble(value: Value): number {
  const x = tryDouble(value);
  if (x === undefined) throw expected('floating-point number', value);
  return x;
}

/** An integer of any size. */
export function toInteger(value: Value): number | bigint {
  const number = tryNumber(value);
  if (!isInteger(number)) throw expected('integer', value);
  return number;
}

export function toSafeInt(value: Value): number {
  const n = toInteger(value);
  if (typeof n === 'number') return n;
  const message = 'integer value too large to represent';
  throw new TclError(message, list(['ARITH', 'IOVERFLOW', message]));
}

export function toBoolean(value: Value): boolean {
  if (typeof value === 'number') return value !== 0;
  const truth = tryBoolean(value);
  if (truth === undefined) throw expected('boolean value', value);
  return truth;
}

/** Elements that may be lists in their turn get a place to remember that, so a matrix given as text is split once. */
function elementsOf(text: string, kind: 'list' | 'dict'): Value[] {
  return splitList(text, kind).map((element) => (element.includes(' ') ? new Text(element) : element));
}

/** The value in its list form, which `with` edits in constant time. */
export function asList(value: Value): TclList {
  if (value instanceof TclList) return value;
  if (value instanceof Text) return (value.list ??= list(elementsOf(value.text, 'list')));
  if (value instanceof TclDict) return (value.list ??= list([...value.peek()].flat()));
  return list(typeof value === 'string' ? splitList(value) : [value]);
}

/** The elements, to keep. */
export function toList(value: Value): readonly Value[] {
  return asList(value).lend();
}

/** The elements, for a look: not to be kept, nor held while a script runs. It spares the next `lappend` a copy. */
export function peekList(value: Value): readonly Value[] {
  return asList(value).peek();
}

/** The value in its dict form, which `with` and `without` edit in constant time. */
export function asDict(value: Value): TclDict {
  if (value instanceof TclDict) return value;
  if (value instanceof TclList) return (value.dict ??= pairUp(value.peek()));
  if (value instanceof Text) return (value.dict ??= pairUp(elementsOf(value.text, 'dict')));
  return pairUp(splitList(toText(value), 'dict'));
}

function pairUp(items: readonly Value[]): TclDict {
  if (items.length % 2 === 1) throw new TclError('missing value to go with key', 'TCL VALUE DICTIONARY');
  const entries = new Map<string, Value>();
  for (let i = 0; i < items.length; i += 2) entries.set(toText(items[i]), items[i + 1]);
  return new TclDict(entries);
}

/** The entries, to keep. */
export function toDict(value: Value): ReadonlyMap<string, Value> {
  return asDict(value).lend();
}

/** The entries, for a look; see `peekList`. */
export function peekDict(value: Value): ReadonlyMap<string, Value> {
  return asDict(value).peek();
}

/** Where a script spelt a value, if it did so in braces or quotes. */
export function originOf(value: Value): Span | undefined {
  return value instanceof Text ? value.origin : undefined;
}

/** The elements of a list whose braced elements are scripts, each knowing where it was spelt. */
export function locatedElements(value: Value): readonly Value[] {
  const elements = toList(value);
  const origin = originOf(value);
  if (!origin) return elements;
  const starts: number[] = [];
  const spelling = origin.text.replace(/\\[^]/g, (pair) => (pair === '\\\n' ? '  ' : pair));
  const spelt = splitList(spelling, 'list', starts);
  if (spelt.length !== elements.length) return elements;
  return elements.map((element, i) => {
    if (spelling[starts[i] - 1] !== '{') return element;
    const start = origin.start + starts[i];
    return new Text(toText(element), new Span(origin.source, start, start + spelt[i].length));
  });
}

/** The words of a script that is one command without substitutions, as most scripts built for `eval` are. */
export function wordsOfPlainCommand(script: Value): readonly Value[] | undefined {
  if (script instanceof TclList) return script.lend();
  return typeof script === 'string' && !/[\n;$[\\{"#]/.test(script) ? splitList(script) : undefined;
}
