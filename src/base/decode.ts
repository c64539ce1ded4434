import { isUtf8 } from 'node:buffer';
import onDemand from './on-demand.cjs';

export function asBuffer(bytes: Uint8Array): Buffer {
  return Buffer.from(bytes.buffer, bytes.byteOffset, bytes.byteLength);
}

/** The encoding that a file appears to have. chardet would take UTF-8 with a single accent for Latin-1, so it is not asked. */
export function detectEncoding(bytes: Uint8Array): string {
  // In UTF-16 without a mark, one of the first two bytes is zero.
  if (isUtf8(bytes) && (bytes[0] === 0) === (bytes[1] === 0)) return 'utf-8';
  return (
    onDemand
      .chardet()
      .detect(bytes.subarray(0, 1 << 17))
      ?.toLowerCase() ?? 'binary'
  );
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
