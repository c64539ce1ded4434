// What lsort and lsearch share: how elements compare, and which part of each is compared.
import { TclError } from '../../errors.js';
import { toIndex } from '../../indices.js';
import { peekList, toDouble, toInteger, toList, toText, type Value } from '../../value.js';
import { compareTexts, lowerCase } from '../text/characters.js';

export type Collation = '-ascii' | '-dictionary' | '-integer' | '-real';
export type Key = string | number | bigint;

export interface Ordering {
  key(value: Value): Key;
  compare(a: Key, b: Key): number;
}

const isDigit = (character: string): boolean => character >= '0' && character <= '9';

/** The span of a number without its leading zeros. */
function significant(text: string, start: number): [number, number] {
  while (text[start] === '0' && isDigit(text.charAt(start + 1))) start++;
  let end = start;
  while (isDigit(text.charAt(end))) end++;
  return [start, end];
}

/** Numbers compare by value. Letter case and leading zeros only break ties. */
function compareDictionary(a: string, b: string): number {
  let tie = 0;
  let i = 0;
  let j = 0;
  while (i < a.length && j < b.length) {
    if (isDigit(a[i]) && isDigit(b[j])) {
      const [startA, endA] = significant(a, i);
      const [startB, endB] = significant(b, j);
      const order = endA - startA - (endB - startB) || compareTexts(a.slice(startA, endA), b.slice(startB, endB));
      if (order !== 0) return order;
      tie ||= startA - i - (startB - j);
      [i, j] = [endA, endB];
      continue;
    }
    if (a[i] !== b[j]) {
      const order = compareTexts(lowerCase(a[i]), lowerCase(b[j]));
      if (order !== 0) return order;
      tie ||= a[i] === lowerCase(a[i]) ? 1 : -1;
    }
    i++;
    j++;
  }
  return a.length - i - (b.length - j) || tie;
}

const compareKeys = (a: Key, b: Key): number => (a < b ? -1 : a > b ? 1 : 0);

export function ordering(collation: Collation, ignoreCase: boolean): Ordering {
  switch (collation) {
    case '-dictionary':
      return { key: toText, compare: (a, b) => compareDictionary(String(a), String(b)) };
    case '-integer':
      return { key: toInteger, compare: compareKeys };
    case '-real':
      return { key: toDouble, compare: compareKeys };
    default:
      return { key: ignoreCase ? (value) => lowerCase(toText(value)) : toText, compare: compareKeys };
  }
}

/** The indices of an `-index` option, checked. */
export function indexPath(option: Value | undefined): readonly Value[] {
  if (option === undefined)
    throw new TclError('"-index" option must be followed by list index', 'TCL ARGUMENT MISSING');
  const path = toList(option);
  const last = 2 ** 31;
  for (const index of path) {
    const position = toIndex(index, last);
    if (position < 0 || position > last) {
      throw new TclError(
        `index "${toText(index)}" cannot select an element from any list`,
        'TCL VALUE INDEXOUTOFRANGE',
      );
    }
  }
  return path;
}

/** The part of a nested list that a path of indices selects. `positions` receives the indices as numbers. */
export function select(value: Value, path: readonly Value[], positions?: number[]): Value {
  for (const index of path) {
    const items = peekList(value);
    const position = toIndex(index, items.length - 1);
    if (position < 0 || position >= items.length) {
      throw new TclError(
        `element ${position} missing from sublist "${toText(value)}"`,
        'TCL OPERATION LSORT INDEXFAILED',
      );
    }
    positions?.push(position);
    value = items[position];
  }
  return value;
}
