import { isAscii, isUtf8 } from 'node:buffer';

/** The encodings that we tell apart, under Tcl's names where it has them. */
export type DetectedEncoding = 'utf-8' | 'utf-16le' | 'utf-16be' | 'cp1252' | 'cp936';

/** Windows-1252 from 0x80 to 0x9f, where it differs from Latin-1. Some releases of Node 20 decode it as Latin-1. */
export const cp1252High = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ';

export function asBuffer(bytes: Uint8Array): Buffer {
  return Buffer.from(bytes.buffer, bytes.byteOffset, bytes.byteLength);
}

/** By its mark or, without one, by the zero bytes that ASCII text has in every other place. */
function utf16Order(bytes: Uint8Array): DetectedEncoding | undefined {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return 'utf-16le';
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return 'utf-16be';
  const length = Math.min(bytes.length, 2048);
  if (length < 4 || bytes.length % 2 === 1) return undefined;
  const zeros = [0, 0];
  for (let i = 0; i < length; i++) if (bytes[i] === 0) zeros[i % 2]++;
  if (zeros[1] > length / 4 && zeros[0] < length / 32) return 'utf-16le';
  return zeros[0] > length / 4 && zeros[1] < length / 32 ? 'utf-16be' : undefined;
}

function isLetter(byte: number | undefined): boolean {
  return byte !== undefined && (byte | 32) >= 97 && (byte | 32) <= 122;
}

/**
 * Chinese text is made of pairs of high bytes, mostly from GB 2312's punctuation and common characters. In western
 * text a high byte stands alone, or two stand inside a word (Größe, ação).
 */
function legacyEncoding(bytes: Uint8Array): DetectedEncoding {
  let chineseLead = 0;
  for (let i = 0; i < bytes.length; i++) {
    if (bytes[i] < 0x80) continue;
    if (!(bytes[i + 1] >= 0xa1 && bytes[i] >= 0xa1)) chineseLead--;
    else {
      const inWord = bytes[i] >= 0xc0 && bytes[i + 1] >= 0xc0 && isLetter(bytes[i - 1]) && isLetter(bytes[i + 2]);
      const rare = bytes[i] > 0xd7 && !(bytes[i - 1] >= 0x80 || bytes[i + 2] >= 0x80);
      chineseLead += inWord || rare ? -1 : 1;
      i++;
    }
  }
  return chineseLead > 0 ? 'cp936' : 'cp1252';
}

export function detectEncoding(bytes: Uint8Array): DetectedEncoding {
  const marked = bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf;
  return utf16Order(bytes) ?? (marked || isUtf8(bytes) ? 'utf-8' : legacyEncoding(bytes));
}

/** The characters that bytes stand for, with nothing dropped. */
export function decodeAs(bytes: Uint8Array, encoding: DetectedEncoding): string {
  if (encoding === 'utf-8') return asBuffer(bytes).toString(isAscii(bytes) ? 'latin1' : 'utf8');
  if (encoding === 'cp1252') {
    return asBuffer(bytes)
      .toString('latin1')
      .replace(/[\x80-\x9f]/g, (character) => cp1252High[character.charCodeAt(0) - 0x80]);
  }
  return new TextDecoder(encoding === 'cp936' ? 'gbk' : encoding, { ignoreBOM: true }).decode(bytes);
}

/** A file that passed through two editors may be UTF-8 but for a few lines. */
function decodeLegacy(bytes: Uint8Array, encoding: DetectedEncoding): string {
  const lines = asBuffer(bytes)
    .toString('latin1')
    .split(/(?<=\n)/)
    .map((line) => Buffer.from(line, 'latin1'));
  const invalid = lines.filter((line) => !isUtf8(line));
  const unicodeCount = lines.filter((line) => !isAscii(line)).length - invalid.length;
  if (unicodeCount < invalid.length) return decodeAs(bytes, encoding);
  const stray = legacyEncoding(Buffer.concat(invalid));
  return lines.map((line) => decodeAs(line, isUtf8(line) ? 'utf-8' : stray)).join('');
}

/** Turns every kind of line end into \n. CR CR LF is what a second conversion makes of CR LF. */
export function unifyLineEnds(text: string): string {
  return text.includes('\r') ? text.replace(/\r\r\n|\r\n?/g, '\n') : text;
}

/**
 * The text of a file as its author saw it: in UTF-8, UTF-16, Windows-1252 or GBK, with \n for each line end, and
 * without byte-order marks or a closing Ctrl-Z.
 */
export function decodeText(bytes: Uint8Array): string {
  const encoding = detectEncoding(bytes);
  const decoded = encoding.startsWith('cp') ? decodeLegacy(bytes, encoding) : decodeAs(bytes, encoding);
  // Files that were joined have a mark at the start of each part.
  const lines = unifyLineEnds(decoded);
  const text = lines.includes('\ufeff') ? lines.replace(/^\ufeff+/gm, '') : lines;
  const end = text.indexOf('\x1a');
  // eslint-disable-next-line no-control-regex
  return end >= 0 && /^[\x1a\0\s]*$/.test(text.slice(end)) ? text.slice(0, end) : text;
}
