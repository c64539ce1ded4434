import type { State } from '../state/store.js';
import type { LinearisedSection } from './linearised-section.js';
import { placeOf } from './snapshot.js';

/** A run of one block of the store, with the block's place in a snapshot. */
interface Span {
  readonly block: State;
  readonly offset: number;
  readonly start: number;
  readonly end: number;
}

/** Above this length a run is copied in one call. */
const LONG = 200;

/** The sections that one variant takes through their linearisations, and the rest of the store, which it copies. */
export class Shortcut {
  /** The change of each of their fibres' history. */
  readonly histories: Float64Array;
  private spans: Span[] = [];
  private spanned: readonly State[] = [];

  constructor(readonly sections: readonly LinearisedSection[] = []) {
    this.histories = new Float64Array(sections.reduce((sum, section) => sum + section.fiberCount, 0));
  }

  /** Makes a snapshot both the committed and the trial state, and lets the linearisations stand in. */
  enter(snapshot: Float64Array, blocks: readonly State[]): void {
    for (const { block, offset, start, end } of this.spansOf(blocks)) {
      const { trial, committed } = block;
      if (end - start > LONG) {
        const run = snapshot.subarray(offset + start, offset + end);
        trial.set(run, start);
        committed.set(run, start);
      } else for (let i = start; i < end; i++) trial[i] = committed[i] = snapshot[offset + i];
    }
    const { sections, histories } = this;
    for (let s = 0, at = 0; s < sections.length; at += sections[s++].fiberCount) sections[s].enter(histories, at);
  }

  /** Takes the trial state into the snapshot and the histories. */
  save(snapshot: Float64Array): void {
    for (const { block, offset, start, end } of this.spans) {
      const { trial } = block;
      if (end - start > LONG) snapshot.set(trial.subarray(start, end), offset + start);
      else for (let i = start; i < end; i++) snapshot[offset + i] = trial[i];
    }
    const { sections, histories } = this;
    for (let s = 0, at = 0; s < sections.length; at += sections[s++].fiberCount) sections[s].advance(histories, at);
  }

  leave(): void {
    for (const { section } of this.sections) section.standIn = undefined;
  }

  /** Fills in the fibres that `save` leaves out of a snapshot. */
  expand(snapshot: Float64Array, baseline: Float64Array, blocks: readonly State[]): void {
    let at = 0;
    for (const section of this.sections) {
      section.expand(snapshot, baseline, this.histories.subarray(at), (part) => placeOf(part, blocks));
      at += section.fiberCount;
    }
  }

  private spansOf(blocks: readonly State[]): Span[] {
    if (blocks.length === this.spanned.length && blocks.every((block, b) => block === this.spanned[b]))
      return this.spans;
    const skipped = this.sections.flatMap(({ laws }) => laws.map(({ trial }) => trial));
    skipped.sort((a, b) => a.byteOffset - b.byteOffset);
    this.spanned = blocks;
    this.spans = blocks.flatMap((block) => {
      const offset = placeOf(block.trial, blocks);
      const gaps = skipped.filter(({ buffer }) => buffer === block.trial.buffer);
      const starts = [0, ...gaps.map((gap) => gap.byteOffset / gap.BYTES_PER_ELEMENT + gap.length)];
      const ends = [...gaps.map((gap) => gap.byteOffset / gap.BYTES_PER_ELEMENT), block.trial.length];
      return starts.map((start, i) => ({ block, offset, start, end: ends[i] })).filter(({ start, end }) => start < end);
    });
    return this.spans;
  }
}
