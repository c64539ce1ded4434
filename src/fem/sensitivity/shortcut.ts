import type { State } from '../state/store.js';
import type { LinearisedSection } from './linearised-section.js';
import { load, placeOf, save } from './snapshot.js';

/** The slots of one block of the store that no linearisation covers, with the block's place in a snapshot. */
interface Uncovered {
  readonly block: State;
  readonly offset: number;
  readonly slots: Int32Array;
  /** A variant's values of them, side by side, since reading them scattered over its snapshot is slow. */
  readonly values: Float64Array;
}

/** The sections that one variant takes through their linearisations, and the rest of the store, which it copies. */
export class Shortcut {
  /** The change of each of their fibres' history. */
  readonly histories: Float64Array;
  private blocks: readonly State[] = [];
  private uncovered: Uncovered[] = [];
  /** Whether `uncovered` holds newer values than the snapshot. */
  private packed = false;

  constructor(readonly sections: readonly LinearisedSection[] = []) {
    this.histories = new Float64Array(sections.reduce((sum, section) => sum + section.fiberCount, 0));
  }

  /** Makes a snapshot both the committed and the trial state, and lets the linearisations stand in. */
  enter(snapshot: Float64Array, blocks: readonly State[]): void {
    const { sections, histories } = this;
    if (sections.length === 0) {
      this.blocks = blocks;
      load(snapshot, blocks, 'trial');
      return load(snapshot, blocks, 'committed');
    }
    if (!this.packed) this.pack(snapshot, blocks);
    for (const { block, slots, values } of this.uncovered) {
      const { trial, committed } = block;
      for (let i = 0; i < slots.length; i++) trial[slots[i]] = committed[slots[i]] = values[i];
    }
    for (let s = 0, at = 0; s < sections.length; at += sections[s++].fiberCount) sections[s].enter(histories, at);
  }

  /** Takes the trial state as the variant's. The snapshot is up to date only after `unpack`. */
  save(snapshot: Float64Array): void {
    const { sections, histories } = this;
    if (sections.length === 0) return save(this.blocks, 'trial', snapshot);
    for (const { block, slots, values } of this.uncovered) {
      const { trial } = block;
      for (let i = 0; i < slots.length; i++) values[i] = trial[slots[i]];
    }
    for (let s = 0, at = 0; s < sections.length; at += sections[s++].fiberCount) sections[s].advance(histories, at);
  }

  leave(): void {
    for (const { section } of this.sections) section.standIn = undefined;
  }

  /** Hands the values back to the snapshot, which may then be read or changed. */
  unpack(snapshot: Float64Array): void {
    if (!this.packed) return;
    this.packed = false;
    for (const { offset, slots, values } of this.uncovered) {
      for (let i = 0; i < slots.length; i++) snapshot[offset + slots[i]] = values[i];
    }
  }

  /** Fills in the fibres that `save` leaves out of a snapshot. */
  expand(snapshot: Float64Array, baseline: Float64Array, blocks: readonly State[]): void {
    let at = 0;
    for (const section of this.sections) {
      section.expand(snapshot, baseline, this.histories.subarray(at), (part) => placeOf(part, blocks));
      at += section.fiberCount;
    }
  }

  private pack(snapshot: Float64Array, blocks: readonly State[]): void {
    if (blocks.length !== this.blocks.length || blocks.some((block, b) => block !== this.blocks[b]))
      this.survey(blocks);
    this.packed = true;
    for (const { offset, slots, values } of this.uncovered) {
      for (let i = 0; i < slots.length; i++) values[i] = snapshot[offset + slots[i]];
    }
  }

  private survey(blocks: readonly State[]): void {
    const covered = this.sections.flatMap((section) => section.ranges(blocks)).sort((a, b) => a.start - b.start);
    let next = 0;
    this.blocks = blocks;
    this.uncovered = blocks.map((block) => {
      const offset = placeOf(block.trial, blocks);
      const slots: number[] = [];
      for (let at = offset; at < offset + block.trial.length;) {
        if (at === covered[next]?.start) at = covered[next++].end;
        else slots.push(at++ - offset);
      }
      return { block, offset, slots: new Int32Array(slots), values: new Float64Array(slots.length) };
    });
  }
}
