import { demand } from '../base/errors.js';
import type { Block, Heap, KernelMemory } from './memory.js';

const FIRST_BLOCK = 1 << 10;
const LARGEST_BLOCK = 1 << 18;
const NO_REALS = new Float64Array(0);

/**
 * Hands out arrays in a kernel memory, or in ordinary buffers where there is none. The garbage collector does not see
 * into that memory, so whoever makes an arena that dies before its model must `release` it.
 */
export class Arena {
  /** The count of bytes handed out. `rewind` returns to an earlier count. */
  size = 0;
  private readonly blocks: { readonly block: Block; used: number }[] = [];
  private readonly memory: KernelMemory | undefined;
  private readonly common = new Map<unknown, unknown>();
  private readonly onRewind: { readonly since: number; readonly undo: () => void }[] = [];

  constructor(readonly heap: Heap | undefined) {
    this.memory = heap?.memory;
  }

  /** All zero. */
  reals(length: number): Float64Array {
    if (length === 0) return NO_REALS;
    const start = this.take(8 * length);
    return new Float64Array(this.latest.buffer, start, length);
  }

  copyOf(values: ArrayLike<number>): Float64Array {
    const copy = this.reals(values.length);
    copy.set(values);
    return copy;
  }

  integers(length: number): Int32Array {
    const start = this.take(4 * length);
    return new Int32Array(this.latest.buffer, start, length);
  }

  /** Whether its tasks can be lent this array. */
  reaches(array: Float64Array | Int32Array): boolean {
    return this.memory?.holds(array.buffer) ?? true;
  }

  /** An array that its tasks can be lent. */
  workArray(length: number): Float64Array {
    const array = this.reals(Math.max(length, 1));
    demand(this.reaches(array), 'the model is too large: it needs over 4 GB of memory');
    return array.subarray(0, length);
  }

  /** The address of some zero bytes, or 0 if they could not be had in the kernel memory. */
  address(bytes: number): number {
    const start = this.take(bytes);
    return this.memory?.holds(this.latest.buffer) ? start : 0;
  }

  /** What `make` gave for this key, for as long as the arrays that it took are not rewound. Then `drop` is called. */
  shared<T>(key: unknown, make: () => T, drop?: (value: T) => void): T {
    if (this.common.has(key)) return this.common.get(key) as T;
    const since = this.size;
    const value = make();
    this.common.set(key, value);
    this.onRewind.push({ since, undo: () => this.common.delete(key) && drop?.(value) });
    return value;
  }

  /** All that it has handed out within the kernel memory. */
  inHeap(): Int32Array[] {
    const held = this.blocks.filter(({ block }) => this.memory?.holds(block.buffer));
    return held.map(({ block, used }) => new Int32Array(block.buffer, block.start, used / 4));
  }

  /** Takes back the latest arrays, until `size` bytes remain. Their owners must be gone. */
  rewind(size: number): void {
    while (this.size > size) {
      const last = this.blocks[this.blocks.length - 1];
      const freed = Math.min(last.used, this.size - size);
      this.size -= freed;
      last.used -= freed;
      const { buffer, start } = last.block;
      if (this.memory?.holds(buffer)) this.memory.clear(start + last.used, freed);
      else new Uint8Array(buffer, start + last.used, freed).fill(0);
      if (last.used === 0) this.memory?.give(last.block, 0);
      if (last.used === 0) this.blocks.pop();
    }
    while (this.onRewind.length > 0 && this.onRewind.at(-1)!.since >= size) this.onRewind.pop()!.undo();
  }

  release(): void {
    this.rewind(0);
  }

  private get latest(): Block {
    return this.blocks[this.blocks.length - 1].block;
  }

  private take(wanted: number): number {
    const bytes = 8 * Math.ceil(wanted / 8);
    let last = this.blocks.at(-1);
    if (!last || last.used + bytes > last.block.size) {
      const size = Math.max(roundUp(bytes), Math.min(LARGEST_BLOCK, FIRST_BLOCK * 4 ** this.blocks.length));
      last = { block: this.memory?.take(size) ?? { buffer: new ArrayBuffer(size), start: 0, size }, used: 0 };
      this.blocks.push(last);
    }
    this.size += bytes;
    return last.block.start + (last.used += bytes) - bytes;
  }
}

/** Blocks come in few sizes, so that one that is given back soon finds a taker. Pages that stay untouched cost nothing. */
function roundUp(bytes: number): number {
  const unit = 2 ** Math.max(3, Math.ceil(Math.log2(bytes)) - 3);
  return unit * Math.ceil(bytes / unit);
}
