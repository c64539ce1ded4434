import { asBuffer, decodeAs } from '../../base/decode.js';
import onDemand from '../../base/on-demand.cjs';
import { ensemble } from '../ensemble.js';
import { TclError } from '../errors.js';
import { list, toText, type Value } from '../value.js';
import { withUsage } from './table.js';

export interface Encoding {
  readonly name: string;
  /** The bytes of a line feed. No other character holds them at a multiple of their count. */
  readonly lineFeed: readonly number[];
  decode(bytes: Uint8Array): string;
  encode(text: string): Uint8Array;
  /** How many bytes the character has that starts with this one. */
  sizeAt(byte: number): number;
}

/** A Tcl string as bytes: the low byte of each character. */
export function bytesOf(value: Value): Buffer {
  return Buffer.from(toText(value), 'latin1');
}

export function textOf(bytes: Uint8Array): string {
  return asBuffer(bytes).toString('latin1');
}

/** One of iconv-lite's encodings, which it knows by Tcl's name. */
function codec(name: string, sizeAt: Encoding['sizeAt'] = () => 1, lineFeed = [10]): Encoding {
  const encode = (text: string): Uint8Array => onDemand.iconv().encode(text, name);
  return { name, lineFeed, sizeAt, decode: (bytes) => decodeAs(bytes, name), encode };
}

export const utf8: Encoding = {
  ...codec('utf-8', (byte) => (byte < 0xc2 || byte > 0xf4 ? 1 : byte < 0xe0 ? 2 : byte < 0xf0 ? 3 : 4)),
  encode: (text) => Buffer.from(text),
};

export const binaryEncoding: Encoding = { ...codec('binary'), decode: textOf, encode: bytesOf };

/** Each byte is the character of its number. iconv-lite, like a browser, would take these names for Windows-1252. */
function plainBytes(name: string, beyond: RegExp): Encoding {
  return { ...binaryEncoding, name, encode: (text) => bytesOf(text.replace(beyond, '?')) };
}

const utf16 = codec('utf-16le', () => 2, [10, 0]);
const doubleByte = (byte: number): number => (byte > 0x80 && byte < 0xff ? 2 : 1);
const shiftJis = (byte: number): number => ((byte > 0x80 && byte < 0xa0) || byte >= 0xe0 ? 2 : 1);

const KNOWN: readonly Encoding[] = [
  utf8,
  binaryEncoding,
  { ...utf8, name: 'identity' },
  { ...utf16, name: 'unicode' },
  utf16,
  codec('utf-16be', () => 2, [0, 10]),
  plainBytes('ascii', /[^\0-\x7f]/gu),
  plainBytes('iso8859-1', /[^\0-\xff]/gu),
  ...[2, 3, 4, 5, 6, 7, 8, 9, 10, 13, 14, 15].map((n) => codec(`iso8859-${n}`)),
  ...[866, 874, 1250, 1251, 1252, 1253, 1254, 1255, 1256, 1257, 1258].map((n) => codec(`cp${n}`)),
  ...['koi8-r', 'koi8-u', 'macRoman'].map((name) => codec(name)),
  ...['cp936', 'gb2312', 'euc-cn', 'cp950', 'big5', 'cp949', 'euc-kr'].map((name) => codec(name, doubleByte)),
  ...['cp932', 'shiftjis'].map((name) => codec(name, shiftJis)),
];

export function encodingNamed(name: string): Encoding {
  const found = KNOWN.find((one) => one.name === name);
  if (!found) throw new TclError(`unknown encoding "${name}"`, list(['TCL', 'LOOKUP', 'ENCODING', name]));
  return found;
}

/** One that was detected, and so has chardet's name. */
export function detectedEncoding(name: string): Encoding {
  const sizeAt = name === 'shift_jis' ? shiftJis : ['gb18030', 'euc-jp'].includes(name) ? doubleByte : undefined;
  return KNOWN.find((one) => one.name === name && name !== 'ascii') ?? codec(name, sizeAt);
}

const chosen = (args: readonly Value[]): Encoding => (args.length === 2 ? encodingNamed(toText(args[0])) : utf8);

export const encoding = ensemble('encoding', {
  convertfrom: withUsage('encoding convertfrom ?encoding? data', 1, 2, (args) =>
    chosen(args).decode(bytesOf(args.at(-1)!)),
  ),
  convertto: withUsage('encoding convertto ?encoding? data', 1, 2, (args) =>
    textOf(chosen(args).encode(toText(args.at(-1)!))),
  ),
  dirs: withUsage('encoding dirs ?dirList?', 0, 1, ([folders = '']) => folders),
  names: withUsage('encoding names', 0, 0, () =>
    list(KNOWN.map(({ name }) => name).filter((name) => name !== 'binary')),
  ),
  system: withUsage('encoding system ?encoding?', 0, 1, ([name], interp) => {
    if (name === undefined) return utf8.name;
    if (encodingNamed(toText(name)) !== utf8) {
      interp.monitor.notice('the system encoding stays utf-8; the encoding of each file is detected when it is read');
    }
    return '';
  }),
});
