import { Arena } from '../../kernels/arena.js';
import { copyTask } from '../../kernels/copy.js';
import type { Heap } from '../../kernels/memory.js';
import type { Task } from '../../kernels/subset.js';
import { type Copy, PackedLayout } from './packed-state.js';

/** Numbers that change during an analysis: the values being tried, beside those last converged. */
export interface State {
  readonly trial: Float64Array;
  readonly committed: Float64Array;
}

interface Chunk extends State {
  /** The size of the arena before it. */
  readonly mark: number;
  /** The allocated parts of the two arrays. */
  inUse: State | undefined;
  used: number;
}

/** The kernels that copy all of a store. */
interface Copiers {
  readonly commit: Task;
  readonly revert: Task;
  readonly layout: PackedLayout;
}

const FIRST_CHUNK = 1 << 6;
const LARGEST_CHUNK = 1 << 18;

/**
 * Holds the state of every component of a domain in a few long arrays, so that commit, revert and a snapshot are
 * array copies and no component can forget a field. Chunks never move, so components keep views into them.
 */
export class StateStore {
  private readonly chunks: Chunk[] = [];
  readonly nothing: State = { trial: new Float64Array(0), committed: new Float64Array(0) };
  /** The count of numbers allocated. */
  size = 0;
  private readonly arena: Arena;
  /** They hold for as long as nothing is allocated or taken back. */
  private bound: Copiers | undefined = undefined;
  private readonly taskArena: Arena;

  constructor(heap?: Heap) {
    this.arena = new Arena(heap);
    this.taskArena = new Arena(heap);
  }

  /** Room for `size` numbers, all zero. */
  allocate(size: number): State {
    const start = this.reserve(size);
    const { trial, committed } = this.latest;
    return { trial: trial.subarray(start, start + size), committed: committed.subarray(start, start + size) };
  }

  /** The same without views. Returns where the numbers start in the arrays of `latest`. */
  reserve(size: number): number {
    if (size === 0) return 0;
    let chunk = this.chunks.at(-1);
    if (!chunk || chunk.used + size > chunk.trial.length) chunk = this.addChunk(size);
    chunk.used += size;
    chunk.inUse = this.bound = undefined;
    this.size += size;
    return chunk.used - size;
  }

  get latest(): State {
    return this.chunks.at(-1) ?? this.nothing;
  }

  /** Takes back the latest allocations, until `size` numbers remain. Their owners must be gone. */
  truncate(size: number): void {
    while (this.size > size) {
      const chunk = this.chunks[this.chunks.length - 1];
      const freed = Math.min(chunk.used, this.size - size);
      chunk.used -= freed;
      chunk.trial.fill(0, chunk.used, chunk.used + freed);
      chunk.committed.fill(0, chunk.used, chunk.used + freed);
      chunk.inUse = this.bound = undefined;
      this.size -= freed;
      this.taskArena.release();
      if (chunk.used === 0) this.arena.rewind(this.chunks.pop()!.mark);
    }
  }

  /** Sets the trial state to zero. */
  clear(): void {
    for (const chunk of this.chunks) usedPart(chunk).trial.fill(0);
  }

  commit(): void {
    this.copiers.commit.run();
  }

  revert(): void {
    this.copiers.revert.run();
  }

  /** Copies between the store and a snapshot of its size, which should lie in the same heap. */
  copy(job: Copy, snapshot: Float64Array): void {
    this.copiers.layout.copy(job, snapshot);
  }

  /** Everything allocated, in the order of allocation. */
  blocks(): State[] {
    return this.chunks.map(usedPart);
  }

  private get copiers(): Copiers {
    return (this.bound ??= this.bind());
  }

  private bind(): Copiers {
    const [arena, blocks] = [this.taskArena, this.blocks()];
    const copying = (from: keyof State, to: keyof State): Task =>
      copyTask(
        arena,
        blocks.map((block) => [block[from], block[to]]),
      );
    arena.release();
    return {
      commit: copying('trial', 'committed'),
      revert: copying('committed', 'trial'),
      layout: new PackedLayout(arena, blocks),
    };
  }

  private addChunk(size: number): Chunk {
    const { arena } = this;
    const length = Math.max(size, Math.min(LARGEST_CHUNK, FIRST_CHUNK * 4 ** this.chunks.length));
    const chunk = {
      mark: arena.size,
      trial: arena.reals(length),
      committed: arena.reals(length),
      inUse: undefined,
      used: 0,
    };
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
