import { Arena } from '../../kernels/arena.js';
import type { Domain } from '../domain/domain.js';
import type { State } from '../state/store.js';
import type { LinearisedSection } from './fibers/linearised-section.js';
import { PackedLayout, PackedState } from '../state/packed-state.js';

export const NO_SECTIONS: readonly LinearisedSection[] = [];

/** The copies of the store that a run keeps, for as long as its blocks and the linearised sections stay the same. */
export class StateCopies {
  /** The model's converged state when the variants last followed it. Its values are a snapshot of the whole store. */
  readonly model: PackedState;
  /** The model's trial state, while variants use the store. */
  readonly spare: PackedState;
  /** The state of a variant without effect at the end of the latest step. */
  readonly idle: PackedState;
  private readonly arena: Arena;
  private readonly layouts = new Map<readonly LinearisedSection[], PackedLayout>();

  constructor(
    private readonly domain: Domain,
    private readonly linearised: readonly LinearisedSection[],
    readonly blocks: readonly State[] = domain.store.blocks(),
  ) {
    this.arena = new Arena(domain.heap);
    this.model = this.newState(linearised);
    this.spare = this.newState(linearised);
    this.idle = this.newState(NO_SECTIONS);
  }

  /** Whether the store has grown or shrunk. */
  get isOutgrown(): boolean {
    const blocks = this.domain.store.blocks();
    return blocks.length !== this.blocks.length || blocks.some((block, b) => block !== this.blocks[b]);
  }

  /** Room for all of the store but the fibres of those linearised sections that are not `exposed`. */
  newState(exposed: readonly LinearisedSection[]): PackedState {
    const { arena, blocks, layouts } = this;
    if (!layouts.has(exposed)) {
      const own = new Set(exposed);
      const omitted = this.linearised.flatMap((section) => (own.has(section) ? [] : section.ranges(blocks)));
      layouts.set(exposed, new PackedLayout(arena, blocks, omitted));
    }
    return new PackedState(layouts.get(exposed)!);
  }

  release(): void {
    this.arena.release();
  }
}
