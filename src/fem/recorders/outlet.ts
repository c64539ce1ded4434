import { InputError } from '../../base/errors.js';
import type { FileSystem } from '../../base/host.js';
import { systemReason } from '../../base/system-error.js';
import type { RowLayout, LayoutChoice } from './layouts.js';
import { extendFile, type FileEnd, type RowBuffer, RowBuffers } from './row-buffer.js';

/** Where a recorder's output goes. Text holds one byte per character. */
export interface Outlet {
  readonly path?: string;
  append(text: string): void;
  appendRow(layout: RowLayout, values: Float64Array): void;
  /** Shows an envelope's three rows as they stand, in case the next flush is long in coming. */
  summarise(rows: Float64Array): void;
  /** Puts all that was appended in place, and after it a tail that the next flush replaces. */
  flush(tail: string): void;
  /** Drops all that was appended since the last `keep`. */
  clear(): void;
  keep(): void;
  /** Moves what was kept to another file. It follows `clear`. */
  setAside(): void;
  /** If that was done, puts it back before what was appended since, less its first `skipped` bytes. */
  bringBack(skipped: number): boolean;
}

/** What another thread must know to write an outlet's rows. */
export interface OutletLabel {
  readonly path: string;
  readonly layout?: LayoutChoice;
}

export interface OutletOptions {
  readonly buffers?: RowBuffers;
  readonly layout?: LayoutChoice;
  /** Hears of a write that failed, which then does not throw. */
  readonly onLoss?: (message: string) => void;
}

const NOTHING = new Uint8Array(0);
/** Each write opens the file, so wide rows get a larger buffer. */
const [ROWS_PER_WRITE, AMPLE_ROOM] = [32, 1 << 18];

/** A buffered file. It is open only while it is written to, so that there is no limit to the count of recorders. */
export class FileOutlet implements Outlet {
  private readonly buffers: RowBuffers;
  private readonly label: Uint8Array;
  /** Only while something is waiting. The buffer then knows the file's end better than `end` does. */
  private buffer: RowBuffer | undefined;
  private end: FileEnd;
  /** The tail on disk, if it is known. */
  private tail: string | undefined = '';
  private base: number;
  private aside: { readonly path: string; readonly length: number } | undefined;
  /** After a failed write nothing more is added, so that the file has no gap in its middle. */
  private failed = false;

  constructor(
    private readonly files: FileSystem,
    readonly path: string,
    keepContents: boolean,
    private readonly options: OutletOptions = {},
  ) {
    this.buffers = options.buffers ?? new RowBuffers();
    this.label = Buffer.from(JSON.stringify({ path, layout: options.layout } satisfies OutletLabel));
    this.base = keepContents ? (files.status(path)?.size ?? 0) : 0;
    this.end = { length: this.base, hasTail: false };
    try {
      files.open(path, keepContents ? 'a' : 'w').close();
    } catch (error) {
      throw new InputError(this.complaint(error));
    }
  }

  append(text: string): void {
    if (!this.buffer?.append(text)) this.renew(text.length).append(text);
  }

  appendRow(layout: RowLayout, values: Float64Array): void {
    if (this.buffer?.appendRow(layout, values)) return;
    const room = layout.room(values.length);
    this.renew(Math.max(room, Math.min(ROWS_PER_WRITE * room, AMPLE_ROOM))).appendRow(layout, values);
  }

  summarise(rows: Float64Array): void {
    if (!this.buffer?.summarise(rows)) this.renew(rows.byteLength).summarise(rows);
  }

  flush(tail: string): void {
    const unsaved = this.release();
    if (this.failed || (unsaved.length === 0 && tail === this.tail)) return;
    try {
      extendFile(this.files, this.path, this.end, unsaved, tail);
      this.tail = tail;
    } catch (error) {
      this.failed = true;
      if (!this.options.onLoss) throw new InputError(this.complaint(error));
      this.options.onLoss(this.complaint(error));
    }
  }

  clear(): void {
    this.release();
    if (this.end.length === this.base && !this.end.hasTail) return;
    this.end = { length: this.base, hasTail: true };
    this.tail = undefined;
  }

  keep(): void {
    this.flush('');
    this.base = this.end.length;
  }

  setAside(): void {
    const { files, path } = this;
    if (this.aside || files.status(path)?.type !== 'file') return;
    this.flush('');
    // On disk, so that a kill loses nothing.
    const aside = { path: `${path}.${crypto.randomUUID().slice(0, 8)}.kept`, length: this.base };
    this.changeFile(() => {
      files.rename(path, aside.path);
      this.aside = aside;
      files.open(path, 'w').close();
    });
    this.end = { length: (this.base = 0), hasTail: false };
  }

  bringBack(skipped: number): boolean {
    const { files, path, aside } = this;
    if (!aside) return false;
    this.flush('');
    this.changeFile(() => {
      const since = files.status(path) ? Buffer.from(files.readFile(path)).toString('latin1', skipped) : '';
      files.rename(aside.path, path);
      this.aside = undefined;
      this.end = { length: (this.base = aside.length), hasTail: false };
      this.append(since);
    });
    return true;
  }

  private changeFile(change: () => void): void {
    try {
      change();
    } catch (error) {
      throw new InputError(this.complaint(error));
    }
  }

  private complaint(error: unknown): string {
    return `cannot write "${this.path}": ${systemReason(error)}`;
  }

  private renew(room: number): RowBuffer {
    if (this.buffer) this.flush('');
    const buffer = (this.buffer ??= this.buffers.take(room));
    // Without a label, the other thread leaves it alone.
    buffer.assign(this.failed ? NOTHING : this.label, this.end);
    return buffer;
  }

  /** Gives the bytes that are not yet on disk. */
  private release(): Uint8Array {
    const { buffer } = this;
    if (!buffer) return NOTHING;
    const { end, unsaved } = buffer.release();
    this.buffer = undefined;
    this.buffers.giveBack(buffer);
    this.end = end;
    this.tail = end.hasTail ? undefined : '';
    return unsaved;
  }
}

/** For a recorder without a file, which only `recorderValue` reads. */
export const nowhere: Outlet = {
  append() {},
  appendRow() {},
  summarise() {},
  flush() {},
  clear() {},
  keep() {},
  setAside() {},
  bringBack: () => false,
};
