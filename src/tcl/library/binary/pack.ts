import { TclError } from '../../errors.js';
import type { Interp } from '../../interp.js';
import { checkStringLength } from '../../limits.js';
import { list, peekList, toText, type Value } from '../../value.js';
import { bytesOf, textOf } from '../encodings.js';
import { digitLayout, fieldsOf, missingArgument, numberLayout, type Field } from './fields.js';

/** The bytes of one field, as characters. */
function packField({ letter, count }: Field, value: Value): string {
  const layout = numberLayout(letter);
  if (layout) {
    const items = count === undefined ? [value] : peekList(value).slice(0, count);
    if (count !== undefined && count < Infinity && items.length < count) {
      throw new TclError('number of elements in list does not match count');
    }
    return items.map((item) => textOf(layout.write(item))).join('');
  }
  const whole = toText(value);
  const length = count === Infinity ? whole.length : (count ?? 1);
  checkStringLength(length);
  const text = whole.slice(0, length);
  if (letter === 'a' || letter === 'A') return textOf(bytesOf(text)).padEnd(length, letter === 'a' ? '\0' : ' ');
  const { radix, perByte, order } = digitLayout(letter);
  if (!(radix === 2 ? /^[01]*$/ : /^[\da-f]*$/i).test(text)) {
    throw new TclError(`expected ${radix === 2 ? 'binary' : 'hexadecimal'} string but got "${whole}" instead`);
  }
  return text
    .padEnd(Math.ceil(length / perByte) * perByte, '0')
    .replace(new RegExp(`.{${perByte}}`, 'g'), (digits) => String.fromCharCode(parseInt(order(digits), radix)));
}

export function binaryFormat([template, ...values]: readonly Value[]): Value {
  let result = '';
  let at = 0;
  const put = (bytes: string): void => {
    result = at === result.length ? result + bytes : result.slice(0, at) + bytes + result.slice(at + bytes.length);
    at += bytes.length;
  };
  for (const field of fieldsOf(toText(template))) {
    const { letter, count = 1 } = field;
    if (letter === 'X') at = Math.max(at - count, 0);
    else if (letter === '@') {
      at = count === Infinity ? result.length : count;
      checkStringLength(at);
      result = result.padEnd(at, '\0');
    } else if (letter === 'x') {
      if (count === Infinity) throw new TclError('cannot use "*" in format string with "x"');
      checkStringLength(count);
      put('\0'.repeat(count));
    } else if (values.length === 0) throw missingArgument();
    else put(packField(field, values.shift()!));
  }
  return result;
}

/** The value of one field and its count of bytes; undefined if the bytes run out. */
function unpackField({ letter, count, unsigned }: Field, bytes: Buffer): [Value, number] | undefined {
  const layout = numberLayout(letter);
  const digits = /[bh]/i.test(letter) ? digitLayout(letter) : undefined;
  const perByte = digits?.perByte ?? 1 / (layout?.size ?? 1);
  const length = count === Infinity ? Math.floor(bytes.length * perByte) : (count ?? 1);
  const size = Math.ceil(length / perByte);
  if (size > bytes.length) return undefined;
  if (layout) {
    const item = (i: number): Value => layout.read(bytes.subarray(i * layout.size, (i + 1) * layout.size), unsigned);
    return [count === undefined ? item(0) : list(Array.from({ length }, (_, i) => item(i))), size];
  }
  const used = bytes.subarray(0, size);
  if (!digits) {
    const end = letter === 'A' ? used.findLastIndex((byte) => byte !== 0 && byte !== 32) + 1 : size;
    return [textOf(used.subarray(0, end)), size];
  }
  const groups = Array.from(used, (byte) => digits.order(byte.toString(digits.radix).padStart(perByte, '0')));
  return [groups.join('').slice(0, length), size];
}

export function binaryScan([value, template, ...names]: readonly Value[], interp: Interp): Value {
  const bytes = bytesOf(value);
  let at = 0;
  let done = 0;
  for (const field of fieldsOf(toText(template))) {
    const { letter, count = 1 } = field;
    if ('xX@'.includes(letter)) {
      at = Math.min(Math.max(letter === '@' ? count : letter === 'x' ? at + count : at - count, 0), bytes.length);
      continue;
    }
    if (done === names.length) throw missingArgument();
    const found = unpackField(field, bytes.subarray(at));
    if (!found) break;
    interp.setVariable(toText(names[done++]), found[0]);
    at += found[1];
  }
  return done;
}
