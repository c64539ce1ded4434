import { isUtf8 } from 'node:buffer';
import onDemand from './on-demand.cjs';

/** Tcl's name for each of chardet's answers. Editors on Windows save in its code pages, and not in their ISO cousins. */
const CODE_PAGES: Readonly<Record<string, readonly string[]>> = {
  'utf-8': ['UTF-8'],
  cp932: ['Shift_JIS'],
  cp936: ['GB18030'],
  cp949: ['EUC-KR'],
  cp950: ['Big5'],
  cp1250: ['windows-1250', 'ISO-8859-2'],
  cp1251: ['windows-1251'],
  cp1252: ['windows-1252', 'ISO-8859-1'],
  cp1253: ['windows-1253', 'ISO-8859-7'],
  cp1254: ['windows-1254', 'ISO-8859-9'],
  cp1256: ['windows-1256'],
};

/** chardet gives this confidence to any encoding in which the bytes are merely valid. */
const NO_EVIDENCE = 10;

export function asBuffer(bytes: Uint8Array): Buffer {
  return Buffer.from(bytes.buffer, bytes.byteOffset, bytes.byteLength);
}

/** Tcl's name for the encoding that a file appears to have. */
export function detectEncoding(bytes: Uint8Array): string {
  const head = asBuffer(bytes).toString('latin1', 0, 4);
  if (/^(\xff\xfe|([^\0]\0){2})/.test(head)) return 'utf-16le';
  if (/^(\xfe\xff|(\0[^\0]){2})/.test(head)) return 'utf-16be';
  if (isUtf8(bytes)) return 'utf-8';
  // chardet sees only the words that are not ASCII, since a script's commands would make any file look English.
  const words = asBuffer(bytes)
    .toString('latin1')
    .match(/[a-z]{0,20}[\x80-\xff][\x40-\xff]*/gi)!;
  const sample = words.join(' ').slice(0, 4096);
  for (const { name, confidence } of onDemand.chardet().analyse(Buffer.from(sample, 'latin1'))) {
    const page = Object.keys(CODE_PAGES).find((one) => CODE_PAGES[one].includes(name));
    if (page && confidence > NO_EVIDENCE) return page;
  }
  // It cannot tell from a word or two.
  return /[\xa1-\xfe]{4}/.test(sample) ? 'cp936' : 'cp1252';
}

/** The characters that bytes stand for, a byte-order mark included. */
export function decodeAs(bytes: Uint8Array, encoding: string): string {
  if (encoding === 'utf-8') return asBuffer(bytes).toString();
  return onDemand.iconv().decode(bytes, encoding, { stripBOM: false });
}

/** Turns every kind of line end into \n. CR CR LF is what a second conversion makes of CR LF. */
export function unifyLineEnds(text: string): string {
  return text.includes('\r') ? text.replace(/\r\r\n|\r\n?/g, '\n') : text;
}

/** The text of a file as its author saw it, with \n for each line end, and without byte-order marks or a closing Ctrl-Z. */
export function decodeText(bytes: Uint8Array): string {
  const lines = unifyLineEnds(decodeAs(bytes, detectEncoding(bytes)));
  // Files that were joined have a mark at the start of each part.
  const text = lines.includes('\ufeff') ? lines.replace(/^\ufeff+/gm, '') : lines;
  const end = text.indexOf('\x1a');
  // eslint-disable-next-line no-control-regex
  return end >= 0 && /^[\x1a\0\s]*$/.test(text.slice(end)) ? text.slice(0, end) : text;
}
