// Rows on their way to a file, in memory that a second thread can see. The interpreter's thread may be busy for minutes
// in one factorisation, so the command's main thread writes whatever has been waiting.
import type { FileSystem } from '../../base/host.js';
import type { RowLayout } from './layouts.js';

/** What a file holds: `length` bytes for good, and after them perhaps a tail, which the next write replaces. */
export interface FileEnd {
  length: number;
  hasTail: boolean;
}

/** Adds bytes to a file, and then a new tail. If it fails, `end` is left so that it can be tried again. */
export function extendFile(files: FileSystem, path: string, end: FileEnd, bytes: Uint8Array, tail: string): void {
  const file = files.open(path, 'a');
  try {
    if (end.hasTail && file.size() > end.length) file.truncate(end.length);
    end.length = file.size();
    end.hasTail = true;
    if (bytes.length > 0) file.write(bytes);
    if (tail !== '') file.write(Buffer.from(tail, 'latin1'));
  } finally {
    file.close();
  }
  end.length += bytes.length;
  end.hasTail = tail !== '';
}

// The integers at the start of the memory.
const [LOCK, FILLED, SAVED, LABEL_SIZE, SUMMARY_SIZE, SUMMARY_IS_NEW, HAS_TAIL] = [0, 1, 2, 3, 4, 5, 6];
// In bytes: where the file's length, the label and the text start. A summary lies at the very end.
const [LENGTH_AT, LABEL_AT, TEXT_AT] = [32, 40, 4096];
const LEAST_SIZE = 1 << 15;

/** Text, and the numbers of a summary such as an envelope. Only appending needs no lock, since one thread alone does it. */
export class RowBuffer {
  private readonly cells: Int32Array;
  private readonly numbers: Float64Array;
  private readonly bytes: Buffer;
  /** In bytes; these two are kept only by the thread that fills the buffer. */
  private filled = TEXT_AT;
  private limit = 0;

  constructor(readonly memory: SharedArrayBuffer | ArrayBuffer) {
    this.cells = new Int32Array(memory, 0, LENGTH_AT / 4);
    this.numbers = new Float64Array(memory);
    this.bytes = Buffer.from(memory);
  }

  /** Starts on a file. The label tells the other thread which file that is. */
  assign(label: Uint8Array, end: FileEnd): void {
    const { cells } = this;
    const fits = label.length <= TEXT_AT - LABEL_AT;
    this.lock();
    cells[FILLED] = cells[SAVED] = this.filled = TEXT_AT;
    cells[SUMMARY_SIZE] = cells[SUMMARY_IS_NEW] = 0;
    cells[LABEL_SIZE] = fits ? label.length : 0;
    if (fits) this.bytes.set(label, LABEL_AT);
    this.limit = this.bytes.length;
    this.setEnd(end);
    this.unlock();
  }

  /** Returns false if there is no room. */
  append(text: string): boolean {
    if (this.filled + text.length > this.limit) return false;
    this.filled += this.bytes.write(text, this.filled, 'latin1');
    Atomics.store(this.cells, FILLED, this.filled);
    return true;
  }

  /** Returns false if there may be no room. */
  appendRow(layout: RowLayout, values: Float64Array): boolean {
    if (this.filled + layout.room(values.length) > this.limit) return false;
    this.filled = layout.row(values, this.bytes, this.filled);
    Atomics.store(this.cells, FILLED, this.filled);
    return true;
  }

  /** Replaces the summary. Returns false if there is no room. */
  summarise(values: Float64Array): boolean {
    const start = this.bytes.length - values.byteLength;
    if (start < this.filled) return false;
    this.lock();
    this.limit = start;
    this.numbers.set(values, start / 8);
    this.cells[SUMMARY_SIZE] = values.length;
    this.cells[SUMMARY_IS_NEW] = 1;
    this.unlock();
    return true;
  }

  /** Ends the work on a file, and tells what is left to write. The bytes are valid until the next `assign`. */
  release(): { end: FileEnd; unsaved: Uint8Array } {
    this.lock();
    this.cells[LABEL_SIZE] = 0;
    this.unlock();
    return { end: this.end(), unsaved: this.bytes.subarray(this.cells[SAVED], this.filled) };
  }

  /** For the other thread: calls `write` if something is waiting. If that throws, it goes on waiting. */
  save(write: (label: string, end: FileEnd, bytes: Uint8Array, summary: Float64Array) => void): void {
    const { cells, bytes, numbers } = this;
    // The lock is held only for an instant, unless its thread has died.
    if (!this.lock(100)) return;
    const end = this.end();
    try {
      const filled = Atomics.load(cells, FILLED);
      if (cells[LABEL_SIZE] === 0 || (filled === cells[SAVED] && cells[SUMMARY_IS_NEW] === 0)) return;
      const label = bytes.toString('utf8', LABEL_AT, LABEL_AT + cells[LABEL_SIZE]);
      write(label, end, bytes.subarray(cells[SAVED], filled), numbers.subarray(numbers.length - cells[SUMMARY_SIZE]));
      cells[SAVED] = filled;
      cells[SUMMARY_IS_NEW] = 0;
    } finally {
      this.setEnd(end);
      this.unlock();
    }
  }

  private end(): FileEnd {
    return { length: this.numbers[LENGTH_AT / 8], hasTail: this.cells[HAS_TAIL] !== 0 };
  }

  private setEnd({ length, hasTail }: FileEnd): void {
    this.numbers[LENGTH_AT / 8] = length;
    this.cells[HAS_TAIL] = Number(hasTail);
  }

  /** Waits a millisecond at a time, which spares `unlock` the cost of waking anyone. */
  private lock(tries = Infinity): boolean {
    for (let left = tries; left > 0; left--) {
      if (Atomics.compareExchange(this.cells, LOCK, 0, 1) === 0) return true;
      Atomics.wait(this.cells, LOCK, 1, 1);
    }
    return false;
  }

  private unlock(): void {
    Atomics.store(this.cells, LOCK, 0);
  }
}

/** Buffers are lent from one flush to the next, so there are only as many as there are files with rows waiting. */
export class RowBuffers {
  private readonly idle = new Map<number, RowBuffer[]>();

  /** `share` hands each new buffer's memory to the other thread, if there is one. */
  constructor(private readonly share?: (memory: SharedArrayBuffer) => void) {}

  /** One with room for so many bytes. */
  take(room: number): RowBuffer {
    let size = LEAST_SIZE;
    while (size < room) size *= 2;
    size += TEXT_AT;
    const used = this.idle.get(size)?.pop();
    if (used) return used;
    if (!this.share) return new RowBuffer(new ArrayBuffer(size));
    const memory = new SharedArrayBuffer(size);
    this.share(memory);
    return new RowBuffer(memory);
  }

  giveBack(buffer: RowBuffer): void {
    const size = buffer.memory.byteLength;
    if (!this.idle.get(size)?.push(buffer)) this.idle.set(size, [buffer]);
  }
}
