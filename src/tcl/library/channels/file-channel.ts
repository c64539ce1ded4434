import { detectEncoding } from '../../../base/decode.js';
import type { OpenFile } from '../../../base/host.js';
import { systemError } from '../../../base/system-error.js';
import { checkStringLength } from '../../limits.js';
import { detectedEncoding } from '../encodings.js';
import { TclChannel } from './channel.js';

export interface Access {
  readonly readable: boolean;
  readonly writable: boolean;
  /** Every write goes to the end. */
  readonly appends: boolean;
}

/** Reading starts with a small chunk, since a study reads thousands of files of a few lines. */
const [FIRST_CHUNK, CHUNK] = [1 << 11, 1 << 16];
/** In milliseconds. A slow loop would take hours to fill a chunk, and a kill would lose it. */
const LONGEST_WAIT = 500;
/** How much of a file is read to tell its encoding. */
const SAMPLE = 1 << 22;
const [LF, CR, CTRL_Z] = [10, 13, 26];

/** A channel on a file. Unless a script sets the encoding, it is detected, and a byte-order mark is skipped. */
export class FileChannel extends TclChannel {
  /** Bytes that were read ahead, from the file position `start`; `at` is the next to be used. */
  private buffer: Buffer = Buffer.alloc(0);
  private start = 0;
  private at = 0;
  private unwritten = '';
  /** When the oldest of that text must be written. */
  private due = 0;
  private hasWritten = false;
  /** Where the text lies in the file, between a byte-order mark and a closing Ctrl-Z, while the encoding is ours. */
  private detected: { readonly name: string; readonly from: number; readonly to: number } | undefined;

  constructor(
    private readonly file: OpenFile,
    private readonly access: Access,
    private readonly beforeRead: () => void,
    private readonly now: () => number,
  ) {
    super(access.readable, access.writable);
  }

  private detect(): void {
    const size = this.file.size();
    if (size === 0) return;
    const sample = Buffer.allocUnsafe(Math.min(size, SAMPLE));
    const bytes = sample.subarray(0, this.file.read(sample, 0));
    // A sample must not end inside a character.
    const name = detectEncoding(
      size > SAMPLE ? bytes.subarray(0, bytes.findLastIndex((byte) => byte < 0x40) & ~1) : bytes,
    );
    this.encoding = detectedEncoding(name);
    const mark = this.encoding.encode('\ufeff');
    const from = name.startsWith('utf') && bytes.subarray(0, mark.length).equals(mark) ? mark.length : 0;
    const last = bytes.findLastIndex((byte) => byte !== LF && byte !== CR && byte !== 0);
    const closed = size <= SAMPLE && bytes[last] === CTRL_Z && !name.startsWith('utf-16') && !this.writable;
    this.detected = { name, from, to: closed ? last : Infinity };
  }

  /** Reads on, and returns whether there was more. */
  private fill(): boolean {
    this.flush();
    this.beforeRead();
    if (!this.encoding) this.detect();
    const { from = 0, to = Infinity } = this.detected?.name === this.encoding?.name ? (this.detected ?? {}) : {};
    if (this.tell() < from) this.moveTo(from);
    const kept = this.buffer.length - this.at;
    const position = this.start + this.buffer.length;
    checkStringLength(kept);
    const grown = Buffer.allocUnsafe(kept + Math.max(FIRST_CHUNK, Math.min(position, CHUNK), kept));
    this.buffer.copy(grown, 0, this.at);
    let count = Math.max(Math.min(this.file.read(grown.subarray(kept), position), to - position), 0);
    const stop = this.eofCharacters[0] === '' ? -1 : grown.subarray(kept, kept + count).indexOf(this.eofCharacters[0]);
    if (stop >= 0) count = stop;
    this.start += this.at;
    this.at = 0;
    this.buffer = grown.subarray(0, kept + count);
    return count > 0;
  }

  /** Whether so many bytes lie ahead, after reading more if need be. */
  private has(count: number): boolean {
    while (this.buffer.length - this.at < count) if (!this.fill()) return false;
    return true;
  }

  /** The code unit that starts so many bytes ahead. */
  private unitAt(offset: number): number {
    const { lineFeed } = this.activeEncoding;
    const index = this.at + offset;
    if (lineFeed.length === 1) return this.buffer[index];
    return lineFeed[0] === 0 ? this.buffer.readUInt16BE(index) : this.buffer.readUInt16LE(index);
  }

  /** The count of bytes of the line end that starts so many bytes ahead; 0 if none does. */
  private lineEndAt(offset: number, unit: number): number {
    const code = this.unitAt(offset);
    const style = this.inputTranslation;
    if (code === LF) return style === 'auto' || style === 'lf' ? unit : 0;
    if (code !== CR || style === 'lf') return 0;
    if (style !== 'cr' && this.has(offset + 2 * unit) && this.unitAt(offset + unit) === LF) return 2 * unit;
    return style === 'crlf' ? 0 : unit;
  }

  private take(count: number): string {
    const bytes = this.buffer.subarray(this.at, this.at + count);
    this.at += bytes.length;
    return this.activeEncoding.decode(bytes);
  }

  /** How many of the bytes at hand are printable ASCII or tabs, which need no decoding. */
  private plainLength(): number {
    const { buffer, at } = this;
    let end = at;
    while (end < buffer.length && ((buffer[end] >= 0x20 && buffer[end] < 0x7f) || buffer[end] === 9)) end++;
    return end - at;
  }

  readLine(): string | undefined {
    this.eof = !this.has(1);
    if (this.eof) return undefined;
    const unit = this.activeEncoding.lineFeed.length;
    const plain = unit === 1 ? this.plainLength() : 0;
    for (let length = plain; this.has(length + unit); length += unit) {
      const end = unit === 1 && this.buffer[this.at + length] > CR ? 0 : this.lineEndAt(length, unit);
      if (end === 0) continue;
      const line = length === plain ? this.buffer.toString('latin1', this.at, (this.at += length)) : this.take(length);
      this.at += end;
      return line;
    }
    this.eof = true;
    return this.take(Infinity);
  }

  read(count = Infinity): string {
    let length = 0;
    let left = count;
    if (count === Infinity) this.has(Infinity);
    for (; count < Infinity && left > 0 && this.has(length + 1); left--) {
      const size = this.activeEncoding.sizeAt(this.buffer[this.at + length]);
      length +=
        (this.has(length + size) && size <= 2 && this.lineEndAt(length, this.activeEncoding.lineFeed.length)) || size;
    }
    this.eof = left > 0;
    const text = this.take(this.eof ? Infinity : length);
    const style = this.inputTranslation;
    return style === 'lf' ? text : text.replace({ auto: /\r\n?/g, cr: /\r/g, crlf: /\r\n/g }[style], '\n');
  }

  write(text: string): void {
    if (this.buffer.length > 0) this.moveTo(this.tell());
    const now = this.now();
    if (this.unwritten === '') this.due = now + LONGEST_WAIT;
    this.unwritten += this.translateOutput(text);
    this.hasWritten = true;
    const due = now >= this.due || this.buffering === 'none' || (this.buffering === 'line' && text.includes('\n'));
    if (due || this.unwritten.length >= CHUNK) this.flush();
  }

  flush(): void {
    const { failure } = this;
    this.failure = undefined;
    if (failure) throw failure;
    if (this.unwritten === '') return;
    const bytes = this.activeEncoding.encode(this.unwritten);
    this.unwritten = '';
    this.file.write(bytes, this.access.appends ? undefined : this.start);
    this.start = this.access.appends ? this.file.size() : this.start + bytes.length;
  }

  private moveTo(position: number): void {
    this.buffer = this.buffer.subarray(0, 0);
    this.at = 0;
    this.start = position;
  }

  tell(): number {
    this.flush();
    return this.start + this.at;
  }

  seek(offset: number, origin: 'start' | 'current' | 'end'): void {
    const here = this.tell();
    const position = offset + (origin === 'start' ? 0 : origin === 'current' ? here : this.file.size());
    if (position < 0) throw systemError('EINVAL');
    this.moveTo(position);
    this.eof = false;
  }

  truncate(size: number): void {
    this.moveTo(this.tell());
    this.file.truncate(size);
  }

  close(): void {
    try {
      if (this.hasWritten) this.write(this.eofCharacters[1]);
      this.flush();
    } finally {
      this.file.close();
    }
  }
}
