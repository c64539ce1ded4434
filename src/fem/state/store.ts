import { type Memory, newMemory, type Routines } from '../../numerics/wasm.js';

/** Numbers that change during an analysis: the values being tried, beside those last converged. */
export interface State {
  readonly trial: Float64Array;
  readonly committed: Float64Array;
}

/** The memory of a chunk that WebAssembly can reach: the trial state, the committed one and an annex, of one length. */
export interface Arena {
  readonly memory: Memory;
  /** A component may keep what its routines need at the places of its state. */
  readonly annex: Float64Array;
  routines?: Routines;
}

interface Chunk extends State {
  readonly arena: Arena | undefined;
  /** The allocated parts of the two arrays. */
  inUse: State | undefined;
  used: number;
}

const FIRST_CHUNK = 1 << 6;
const LARGEST_CHUNK = 1 << 18;
/** Each arena takes gigabytes of the address space, so they are few and long. */
const SMALLEST_ARENA = 1 << 15;
const MOST_ARENAS = 64;

/**
 * Holds the state of every component of a domain in a few long arrays, so that commit, revert and a snapshot are
 * array copies and no component can forget a field. Chunks never move, so components keep views into them.
 */
export class StateStore {
  private readonly chunks: Chunk[] = [];
  private readonly nothing: State = { trial: new Float64Array(0), committed: new Float64Array(0) };
  /** The count of numbers allocated. */
  size = 0;
  /** Whether `reserve` may make one. */
  mayHaveArenas = false;

  /** Room for `size` numbers, all zero. */
  allocate(size: number): State {
    if (size === 0) return this.nothing;
    let chunk = this.chunks.at(-1);
    if (!chunk || chunk.used + size > chunk.trial.length)
      chunk = (chunk?.arena && this.addArena(size)) ?? this.addChunk(size);
    const start = chunk.used;
    chunk.used += size;
    chunk.inUse = undefined;
    this.size += size;
    return { trial: chunk.trial.subarray(start, chunk.used), committed: chunk.committed.subarray(start, chunk.used) };
  }

  /** Lets the next `size` numbers lie together in an arena, if one can be had, and gives that. */
  reserve(size: number): Arena | undefined {
    const chunk = this.chunks.at(-1);
    return chunk?.arena && chunk.used + size <= chunk.trial.length ? chunk.arena : this.addArena(size)?.arena;
  }

  /** Takes back the latest allocations, until `size` numbers remain. Their owners must be gone. */
  truncate(size: number): void {
    while (this.size > size) {
      const chunk = this.chunks[this.chunks.length - 1];
      const freed = Math.min(chunk.used, this.size - size);
      chunk.used -= freed;
      chunk.trial.fill(0, chunk.used, chunk.used + freed);
      chunk.committed.fill(0, chunk.used, chunk.used + freed);
      chunk.inUse = undefined;
      this.size -= freed;
      if (chunk.used === 0) this.chunks.pop();
    }
  }

  /** Sets the trial state to zero. */
  clear(): void {
    for (const chunk of this.chunks) usedPart(chunk).trial.fill(0);
  }

  commit(): void {
    for (const chunk of this.chunks) {
      const { trial, committed } = usedPart(chunk);
      committed.set(trial);
    }
  }

  revert(): void {
    for (const chunk of this.chunks) {
      const { trial, committed } = usedPart(chunk);
      trial.set(committed);
    }
  }

  /** Everything allocated, in the order of allocation. */
  blocks(): State[] {
    return this.chunks.map(usedPart);
  }

  private nextLength(size: number): number {
    return Math.max(size, Math.min(LARGEST_CHUNK, FIRST_CHUNK * 8 ** this.chunks.length));
  }

  private addChunk(size: number): Chunk {
    const length = this.nextLength(size);
    return this.add(new Float64Array(length), new Float64Array(length), undefined);
  }

  private addArena(size: number): Chunk | undefined {
    const length = Math.max(SMALLEST_ARENA, this.nextLength(size));
    const memory = this.mayHaveArenas && this.chunks.length < MOST_ARENAS ? newMemory(24 * length) : undefined;
    // A refusal costs several collections of garbage.
    if (!memory) return void (this.mayHaveArenas = false);
    const [trial, committed, annex] = [0, 1, 2].map((k) => new Float64Array(memory.buffer, 8 * k * length, length));
    return this.add(trial, committed, { memory, annex });
  }

  private add(trial: Float64Array, committed: Float64Array, arena: Arena | undefined): Chunk {
    const chunk = { trial, committed, arena, inUse: undefined, used: 0 };
    this.chunks.push(chunk);
    return chunk;
  }
}

function usedPart(chunk: Chunk): State {
  return (chunk.inUse ??= {
    trial: chunk.trial.subarray(0, chunk.used),
    committed: chunk.committed.subarray(0, chunk.used),
  });
}
