import { binary, reserved } from '#kernels';
import { once } from '../base/once.js';
import { FreeRanges } from './free-ranges.js';
import type { Task } from './subset.js';
import { KernelThreads } from './threads.js';

/** TypeScript declares WebAssembly only together with the browser's types. */
interface WasmMemory {
  readonly buffer: SharedArrayBuffer;
  grow(pages: number): number;
}

type Clear = (start: number, bytes: number) => void;

declare const WebAssembly: {
  Module: new (bytes: Uint8Array) => object;
  Memory: new (limits: { initial: number; maximum: number; shared: true }) => WasmMemory;
  Instance: new (module: object, imports: object) => { exports: { runTask: KernelMemory['run']; clear: Clear } };
};

const PAGE = 1 << 16;
const MOST_PAGES = 1 << 16;
/** A smaller block that is given back waits for a taker of its own size. */
const LARGE_BLOCK = 1 << 16;

/** Blocks start on cache lines. */
const aligned = (size: number): number => 64 * Math.ceil(size / 64);

const compiledModule = once(() => new WebAssembly.Module(Buffer.from(binary, 'base64')));

/** A run of bytes, all zero when it is handed out. */
export interface Block {
  readonly buffer: ArrayBufferLike;
  readonly start: number;
  readonly size: number;
}

/**
 * The memory in which kernels run, with an instance of their module. It is shared memory, so arrays that view it stay
 * valid when it grows.
 */
export class KernelMemory {
  /** Runs the task at an address. */
  readonly run: (task: number, x: number, work: number) => number;
  /** Zeroes bytes. On shared memory JavaScript's `fill` writes them one by one. */
  readonly clear: Clear;
  /** The host's functions that the running task may call. */
  hosts: readonly (Task | undefined)[] = [];
  /** All of it as doubles and as integers. They are replaced when it grows. */
  reals: Float64Array;
  ints: Int32Array;
  /** The end of the last byte that it has ever handed out. */
  used = reserved;
  private readonly buffers = new Set<ArrayBufferLike>();
  private readonly spare = new Map<number, Block[]>();
  private readonly free = new FreeRanges();

  private constructor(private readonly memory: WasmMemory) {
    const host = (index: number, x: number, work: number): number => {
      const { hosts } = this;
      const succeeded = hosts[index]!.run(x, work === 0 ? undefined : this.reals.subarray(work >>> 3));
      this.hosts = hosts;
      return succeeded ? 1 : 0;
    };
    const { exports } = new WebAssembly.Instance(compiledModule(), { env: { memory, host } });
    [this.run, this.clear] = [exports.runTask, exports.clear];
    [this.reals, this.ints] = this.views();
  }

  /** Undefined on a machine without WebAssembly, or with a limit on its address space. */
  static create(): KernelMemory | undefined {
    try {
      return new KernelMemory(new WebAssembly.Memory({ initial: 16, maximum: MOST_PAGES, shared: true }));
    } catch {
      return undefined;
    }
  }

  /** What another thread needs to run kernels in it. */
  get parts(): { module: object; memory: object } {
    return { module: compiledModule(), memory: this.memory };
  }

  /** Past its 4 GB it gives undefined. */
  take(size: number): Block | undefined {
    const reused = this.spare.get(size)?.pop();
    if (reused) return reused;
    const start = size >= LARGE_BLOCK ? this.free.placeFor(size, this.used) : this.used;
    const [end, length] = [start + aligned(size), this.ints.byteLength];
    if (start + size > length) {
      const needed = Math.ceil((start + size - length) / PAGE);
      if (!this.grow(Math.max(needed, length / PAGE)) && !this.grow(needed)) return undefined;
    }
    if (start < this.used) this.free.remove(start, end);
    this.used = Math.max(this.used, end);
    return { buffer: this.ints.buffer, start, size };
  }

  /** Takes back a block of which the first `used` bytes may have been written. Nothing may use it afterwards. */
  give(block: Block, used = block.size): void {
    if (!this.holds(block.buffer)) return;
    this.clear(block.start, used);
    if (block.size >= LARGE_BLOCK) this.free.add(block.start, block.start + aligned(block.size));
    else if (!this.spare.get(block.size)?.push(block)) this.spare.set(block.size, [block]);
  }

  holds(buffer: ArrayBufferLike): boolean {
    return this.buffers.has(buffer);
  }

  private grow(pages: number): boolean {
    try {
      this.memory.grow(pages);
    } catch {
      return false;
    }
    [this.reals, this.ints] = this.views();
    return true;
  }

  private views(): [Float64Array, Int32Array] {
    const { buffer } = this.memory;
    this.buffers.add(buffer);
    return [new Float64Array(buffer), new Int32Array(buffer)];
  }
}

/** One model's use of a memory, with the functions of the host that its kernels call. */
export class Heap {
  private readonly hosts: (Task | undefined)[] = [];
  private readonly vacant: number[] = [];

  constructor(
    readonly memory: KernelMemory,
    readonly threads: KernelThreads,
  ) {}

  run(task: number, x: number, work: number): boolean {
    const { memory } = this;
    // Storing a young object in an old one costs a call to the garbage collector.
    if (memory.hosts !== this.hosts) memory.hosts = this.hosts;
    return memory.run(task, x, work) !== 0;
  }

  /** Returns the index by which kernels call it. */
  addHost(task: Task): number {
    const index = this.vacant.pop() ?? this.hosts.length;
    this.hosts[index] = task;
    return index;
  }

  removeHost(index: number): void {
    this.hosts[index] = undefined;
    this.vacant.push(index);
  }
}

/**
 * A memory that has handed out more than this serves no further model. The first change of memory makes V8 compile the
 * whole step again, and without its direct calls into WebAssembly, so it should come late.
 */
const SHARED_UP_TO = 1 << 25;

/** V8 collects its garbage when ordinary buffers have grown by this much. */
const COLLECTED_AFTER = 1 << 26;

/**
 * Gives each new model a memory. Making one takes longer than building a small model, so small models follow each other
 * in the same. None reuses another's bytes, and the garbage collector frees a memory after its last model.
 */
export class MemorySupply {
  private latest: KernelMemory | undefined;
  private refused = false;
  /** The bytes of the memories that V8 has not been told of. */
  private dropped = 0;

  constructor(private readonly threads = new KernelThreads()) {}

  /** Undefined where kernels must run as TypeScript. */
  next(): Heap | undefined {
    if (!this.refused && !(this.latest && this.latest.used < SHARED_UP_TO)) {
      if (this.latest) this.drop(this.latest);
      this.latest = KernelMemory.create();
    }
    this.refused = !this.latest;
    return this.latest && new Heap(this.latest, this.threads);
  }

  /**
   * V8 does not count shared memory when it decides whether to collect, so a study could pile up its old models. It does
   * count an ordinary buffer, which takes no pages while it stays untouched.
   */
  private drop(memory: KernelMemory): void {
    this.threads.close();
    this.dropped += memory.used;
    if (this.dropped < COLLECTED_AFTER) return;
    this.dropped = 0;
    void new ArrayBuffer(COLLECTED_AFTER + PAGE);
  }
}
