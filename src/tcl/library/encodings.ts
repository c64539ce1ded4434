import { asBuffer, decodeAs } from '../../base/decode.js';
import { ensemble } from '../ensemble.js';
import { TclError } from '../errors.js';
import { list, toText, type Value } from '../value.js';
import { command } from './table.js';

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

/** A code page of one or two bytes to a character. It is encoded by reversing its decoder. */
function codePage(name: string, decode: Encoding['decode'], sizeAt: Encoding['sizeAt'] = () => 1): Encoding {
  let codes: Map<string, string> | undefined;
  const reverse = (): Map<string, string> => {
    const table = new Map<string, string>();
    for (let lead = 0xff; lead >= 0x80; lead--) {
      const sequences = sizeAt(lead) === 1 ? [[lead]] : Array.from({ length: 0xbf }, (_, i) => [lead, 0x40 + i]);
      for (const bytes of sequences) table.set(decode(Uint8Array.from(bytes)), String.fromCharCode(...bytes));
    }
    table.delete('\ufffd');
    return table;
  };
  const encode = (text: string): Uint8Array =>
    bytesOf(text.replace(/[^\0-\x7f]/gu, (character) => (codes ??= reverse()).get(character) ?? '?'));
  return { name, lineFeed: [10], decode, encode, sizeAt };
}

function utf16(name: string, order: 'utf-16le' | 'utf-16be'): Encoding {
  const big = order === 'utf-16be';
  const ordered = (bytes: Buffer): Buffer => (big ? bytes.swap16() : bytes);
  return {
    name,
    lineFeed: big ? [0, 10] : [10, 0],
    decode: (bytes) => ordered(Buffer.from(bytes.subarray(0, bytes.length & ~1))).toString('utf16le'),
    encode: (text) => ordered(Buffer.from(text, 'utf16le')),
    sizeAt: () => 2,
  };
}

export const utf8: Encoding = {
  name: 'utf-8',
  lineFeed: [10],
  decode: (bytes) => asBuffer(bytes).toString('utf8'),
  encode: (text) => Buffer.from(text),
  sizeAt: (byte) => (byte < 0xc2 || byte > 0xf4 ? 1 : byte < 0xe0 ? 2 : byte < 0xf0 ? 3 : 4),
};

export const binaryEncoding: Encoding = { ...codePage('binary', textOf), encode: bytesOf };

const doubleByte = (byte: number): number => (byte > 0x80 && byte < 0xff ? 2 : 1);
const shiftJis = (byte: number): number => ((byte > 0x80 && byte < 0xa0) || byte >= 0xe0 ? 2 : 1);

function standard(name: string, label: string, sizeAt?: Encoding['sizeAt']): Encoding {
  return codePage(name, (bytes) => new TextDecoder(label).decode(bytes), sizeAt);
}

const KNOWN: readonly Encoding[] = [
  utf8,
  binaryEncoding,
  { ...utf8, name: 'identity' },
  utf16('unicode', 'utf-16le'),
  utf16('utf-16le', 'utf-16le'),
  utf16('utf-16be', 'utf-16be'),
  { ...codePage('ascii', textOf), encode: (text) => bytesOf(text.replace(/[^\0-\x7f]/gu, '?')) },
  codePage('iso8859-1', textOf),
  codePage('cp1252', (bytes) => decodeAs(bytes, 'cp1252')),
  ...[2, 3, 4, 5, 6, 7, 8, 9, 10, 13, 14, 15].map((n) => standard(`iso8859-${n}`, `iso-8859-${n}`)),
  ...[874, 1250, 1251, 1253, 1254, 1255, 1256, 1257, 1258].map((n) => standard(`cp${n}`, `windows-${n}`)),
  ...['cp866', 'koi8-r', 'koi8-u'].map((name) => standard(name, name)),
  standard('macRoman', 'macintosh'),
  ...['cp936', 'gb2312', 'euc-cn'].map((name) => standard(name, 'gbk', doubleByte)),
  ...['cp950', 'big5'].map((name) => standard(name, 'big5', doubleByte)),
  ...['cp949', 'euc-kr'].map((name) => standard(name, 'euc-kr', doubleByte)),
  ...['cp932', 'shiftjis'].map((name) => standard(name, 'shift_jis', shiftJis)),
];

export function encodingNamed(name: string): Encoding {
  const found = KNOWN.find((one) => one.name === name);
  if (!found) throw new TclError(`unknown encoding "${name}"`, list(['TCL', 'LOOKUP', 'ENCODING', name]));
  return found;
}

const chosen = (args: readonly Value[]): Encoding => (args.length === 2 ? encodingNamed(toText(args[0])) : utf8);

export const encoding = ensemble('encoding', {
  convertfrom: command('encoding convertfrom ?encoding? data', 1, 2, (args) =>
    chosen(args).decode(bytesOf(args.at(-1)!)),
  ),
  convertto: command('encoding convertto ?encoding? data', 1, 2, (args) =>
    textOf(chosen(args).encode(toText(args.at(-1)!))),
  ),
  dirs: command('encoding dirs ?dirList?', 0, 1, ([folders = '']) => folders),
  names: command('encoding names', 0, 0, () => list(KNOWN.map(({ name }) => name).filter((name) => name !== 'binary'))),
  system: command('encoding system ?encoding?', 0, 1, ([name], interp) => {
    if (name === undefined) return utf8.name;
    if (encodingNamed(toText(name)) !== utf8) {
      interp.monitor.notice('the system encoding stays utf-8; the encoding of each file is detected when it is read');
    }
    return '';
  }),
});
