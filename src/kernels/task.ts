// Tasks: a kernel with its record, which runs as WebAssembly if the record lies in a kernel memory.
import type { Arena } from './arena.js';
import { type FieldType, type Kernel, signatureOf } from './kernel.js';
import type { Heap } from './memory.js';
import type { Task } from './subset.js';

/** A function of the host, which kernels can call as they call each other. */
export function hostTask(body: (x: number) => boolean | void): Task {
  return { run: (x = 0) => body(x) !== false };
}

/** In memory a task is its kind and the address of its record. One of the host has kind 0 and an index instead. */
const TASK_BYTES = 8;

export class KernelTask<R> implements Task {
  /** Whether it and all that it runs is WebAssembly, so that another thread can run it. */
  isNative = false;
  /** Where it lies in the heap, or 0 while it runs as TypeScript. */
  address = 0;
  readonly heap: Heap | undefined;
  private record: R | undefined = undefined;
  /** The array last lent, and its address. Asking an array for that takes as long as a small task. */
  private work: Float64Array | undefined = undefined;
  private workAddress = 0;

  constructor(
    private readonly kernel: Kernel<R>,
    private readonly arena: Arena,
  ) {
    this.heap = arena.heap;
  }

  /**
   * Gives it a record. WebAssembly gets a copy of its numbers and the addresses of its arrays and tasks, so bind it
   * again after a number has changed or a list has been replaced. Bind the tasks within it first.
   */
  bind(record: R): this {
    const { arena, heap } = this;
    const signature = heap && signatureOf(this.kernel.name);
    this.record = record;
    if (!signature) return this;
    const writer = new RecordWriter(arena, heap);
    const task = this.address || arena.address(TASK_BYTES);
    this.isNative = false;
    if (task === 0) return this;
    if (this.address !== 0 && heap.memory.ints[task / 4] === 0) return this;
    if (writer.writeRecord(task + 4, signature.record, record)) {
      heap.memory.ints[task / 4] = signature.kind;
      this.isNative = writer.isNative;
      this.record = undefined;
    } else heap.memory.ints.set([0, writer.hostIndex(this)], task / 4);
    this.address = task;
    return this;
  }

  run(x = 0, work?: Float64Array): boolean {
    if (this.record !== undefined) return this.kernel.body(this.record, x, work!) !== false;
    if (work !== this.work) this.workAddress = (this.work = work)?.byteOffset ?? 0;
    return this.heap!.run(this.address, x, this.workAddress);
  }
}

type Layout = readonly (readonly [string, FieldType])[];

/** Copies values into a heap, over an earlier copy where there is one. Its methods fail if an array lies elsewhere. */
class RecordWriter {
  isNative = true;

  constructor(
    private readonly arena: Arena,
    private readonly heap: Heap,
  ) {}

  hostIndex(task: Task): number {
    return this.hostOf(task).index;
  }

  /** Writes a record, and its address at `at`. */
  writeRecord(at: number, layout: Layout, record: unknown): boolean {
    const { memory } = this.heap;
    const start = memory.ints[at / 4] >>> 0 || this.arena.address(8 * layout.length);
    if (!this.setAddress(at, start)) return false;
    for (let f = 0; f < layout.length; f++) {
      if (!this.write(start + 8 * f, layout[f][1], (record as Record<string, unknown>)[layout[f][0]])) return false;
    }
    return true;
  }

  private write(at: number, type: FieldType, value: unknown): boolean {
    const { memory } = this.heap;
    if (type === 'real') memory.reals[at / 8] = value as number;
    else if (type === 'int' || type === 'boolean' || value === undefined) memory.ints[at / 4] = Number(value ?? 0);
    else if (type === 'array') {
      const { buffer, byteOffset, length } = value as Float64Array;
      // An empty array still differs from none.
      return length === 0 ? this.setAddress(at, 8) : memory.holds(buffer) && this.setAddress(at, byteOffset);
    } else if (type === 'task') return this.setAddress(at, this.addressOf(value as Task));
    else if ('record' in type && Object.isFrozen(value)) return this.writeShared(at, type.record, value);
    else if ('record' in type) return this.writeRecord(at, type.record, value);
    else return this.writeList(at, type.list, value as readonly unknown[]);
    return true;
  }

  /** A frozen record is copied once for the arena. */
  private writeShared(at: number, layout: Layout, record: unknown): boolean {
    const { arena, heap } = this;
    const { address, isNative } = arena.shared(record, () => {
      const [writer, cell] = [new RecordWriter(arena, heap), arena.address(4)];
      const isWritten = cell !== 0 && writer.writeRecord(cell, layout, record);
      return { address: isWritten ? heap.memory.ints[cell / 4] : 0, isNative: writer.isNative };
    });
    this.isNative &&= isNative;
    return this.setAddress(at, address);
  }

  /** A list is its length and its capacity, and then its items. */
  private writeList(at: number, type: FieldType, items: readonly unknown[]): boolean {
    const { memory } = this.heap;
    let start = memory.ints[at / 4] >>> 0;
    if (start === 0 || memory.ints[start / 4 + 1] < items.length) {
      start = this.arena.address(8 + 8 * items.length);
      if (!this.setAddress(at, start)) return false;
      memory.ints[start / 4 + 1] = items.length;
    }
    memory.ints[start / 4] = items.length;
    for (let i = 0; i < items.length; i++) if (!this.write(start + 8 + 8 * i, type, items[i])) return false;
    return true;
  }

  private setAddress(at: number, address: number): boolean {
    this.heap.memory.ints[at / 4] = address;
    return address !== 0;
  }

  private addressOf(task: Task): number {
    const isHere = task instanceof KernelTask && task.heap === this.heap && task.address !== 0;
    this.isNative &&= isHere && task.isNative;
    return isHere ? task.address : this.hostOf(task).address;
  }

  private hostOf(task: Task): { address: number; index: number } {
    const { arena, heap } = this;
    const enter = (): { address: number; index: number } => {
      const [address, index] = [arena.address(TASK_BYTES), heap.addHost(task)];
      if (address !== 0) heap.memory.ints[address / 4 + 1] = index;
      return { address, index };
    };
    return arena.shared(task, enter, ({ index }) => heap.removeHost(index));
  }
}
