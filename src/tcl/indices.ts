import { TclError } from './errors.js';
import { floatOf, isInteger, looksLikeBadOctal, parseNumber } from './numbers.js';
import { toText, tryNumber, type Value } from './value.js';

const SUM = /^(?:end|\s*([+-]?\w+))([+-])([+-]?\w+\s*)$/;

function wholeNumber(text: string): number | undefined {
  const number = parseNumber(text);
  return isInteger(number) ? Number(number) : undefined;
}

/** Reads an index such as `3`, `end-1` or `2+1`, where `end` stands for `last`. It may lie out of range. */
export function tryIndex(value: Value, last: number): number | undefined {
  if (value === 'end') return last;
  const number = tryNumber(value);
  if (number !== undefined) return isInteger(number) ? floatOf(number) : undefined;
  const text = toText(value);
  if (text !== '' && 'end'.startsWith(text)) return last;
  const sum = SUM.exec(text);
  if (!sum) return undefined;
  const base = sum[1] === undefined ? last : wholeNumber(sum[1]);
  const offset = wholeNumber(sum[3]);
  if (base === undefined || offset === undefined) return undefined;
  return sum[2] === '+' ? base + offset : base - offset;
}

export function toIndex(value: Value, last: number): number {
  const index = tryIndex(value, last);
  if (index !== undefined) return index;
  const text = toText(value);
  const octal = looksLikeBadOctal(text.replace(/^end-/, '')) ? ' (looks like invalid octal number)' : '';
  throw new TclError(
    `bad index "${text}": must be integer?[+-]integer? or end?[+-]integer?${octal}`,
    'TCL VALUE INDEX',
  );
}
