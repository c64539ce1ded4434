import { InputError } from '../../base/errors.js';
import type { FileSystem } from '../../base/host.js';
import { systemReason } from '../../base/system-error.js';

/** Where a recorder's output goes. Text holds one byte per character. */
export interface Outlet {
  readonly path?: string;
  append(text: string): void;
  /** Puts all that was appended in place, and after it a tail that the next flush replaces. */
  flush(tail: string): void;
  /** Drops all that was appended. */
  clear(): void;
}

const BUFFER_SIZE = 1 << 15;

/** A buffered file. It is open only while it is written to, so that there is no limit to the count of recorders. */
export class FileOutlet implements Outlet {
  /** Bytes, since a string that grows for many steps costs the garbage collector more than the analysis costs. */
  private buffer = Buffer.alloc(0);
  private pending = 0;
  /** What is on disk: the length without the tail, and the tail. A tail of undefined asks for a rewrite. */
  private length = 0;
  private tail: string | undefined = '';
  private readonly base: number;

  constructor(
    private readonly files: FileSystem,
    readonly path: string,
    keepContents: boolean,
  ) {
    this.base = this.length = keepContents ? (files.status(path)?.size ?? 0) : 0;
    this.write(keepContents ? 'a' : 'w', '');
  }

  append(text: string): void {
    const needed = this.pending + text.length;
    if (needed > this.buffer.length) this.buffer = Buffer.concat([this.buffer], needed + Math.min(needed, BUFFER_SIZE));
    this.pending += this.buffer.write(text, this.pending, 'latin1');
    if (this.pending >= BUFFER_SIZE) this.flush('');
  }

  flush(tail: string): void {
    if (this.pending > 0 || tail !== this.tail) this.write('a', tail);
  }

  clear(): void {
    this.pending = 0;
    if (this.length !== this.base) this.tail = undefined;
    this.length = this.base;
  }

  private write(mode: string, tail: string): void {
    const { pending } = this;
    this.pending = 0;
    try {
      const file = this.files.open(this.path, mode);
      try {
        if (this.tail !== '' && file.size() > this.length) file.truncate(this.length);
        this.length = file.size() + pending;
        if (pending > 0) file.write(this.buffer.subarray(0, pending));
        if (tail !== '') file.write(Buffer.from(tail, 'latin1'));
      } finally {
        file.close();
      }
    } catch (error) {
      throw new InputError(`cannot write "${this.path}": ${systemReason(error)}`);
    } finally {
      this.tail = tail;
    }
  }
}

/** For a recorder without a file, which only `recorderValue` reads. */
export const nowhere: Outlet = { append() {}, flush() {}, clear() {} };
