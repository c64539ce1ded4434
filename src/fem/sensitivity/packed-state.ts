import type { State } from '../state/store.js';

/** From `start` up to `end` in a snapshot of the store. */
export interface Range {
  readonly start: number;
  readonly end: number;
}

/** From this length on, a run of slots is copied faster as a whole than one by one. */
const LONG_RUN = 32;

/** Some slots of one block of the store, with the block's place in a snapshot. */
interface Scatter {
  readonly block: State;
  readonly offset: number;
  readonly slots: Int32Array;
}

/** Consecutive slots of the store, with their place in a snapshot. */
interface Run extends State {
  readonly offset: number;
}

/** The slots of the store that lie outside some ranges. */
export class Layout {
  readonly scatters: Scatter[] = [];
  readonly runs: Run[] = [];
  readonly size: number = 0;

  constructor(blocks: readonly State[], omitted: readonly Range[]) {
    const gaps = omitted.toSorted((a, b) => a.start - b.start);
    let [offset, next] = [0, 0];
    for (const block of blocks) {
      const { trial, committed } = block;
      const slots: number[] = [];
      for (let from = 0; from < trial.length;) {
        const gap = gaps[next]?.start < offset + trial.length ? gaps[next++] : undefined;
        const to = gap ? gap.start - offset : trial.length;
        if (to - from < LONG_RUN) for (let slot = from; slot < to; slot++) slots.push(slot);
        else
          this.runs.push({
            offset: offset + from,
            trial: trial.subarray(from, to),
            committed: committed.subarray(from, to),
          });
        this.size += to - from;
        from = gap ? gap.end - offset : to;
      }
      if (slots.length > 0) this.scatters.push({ block, offset, slots: new Int32Array(slots) });
      offset += trial.length;
    }
  }
}

/** A copy of the slots of a Layout, side by side: the scattered ones, and then the runs. */
export class PackedState {
  readonly values: Float64Array;
  private readonly runValues: Float64Array[];

  constructor(readonly layout: Layout) {
    this.values = new Float64Array(layout.size);
    let at = layout.scatters.reduce((sum, { slots }) => sum + slots.length, 0);
    this.runValues = layout.runs.map(({ trial }) => this.values.subarray(at, (at += trial.length)));
  }

  /** Becomes both the committed and the trial state. */
  enter(): void {
    const { values, runValues } = this;
    const { scatters, runs } = this.layout;
    for (let s = 0, at = 0; s < scatters.length; s++) {
      const { slots, block } = scatters[s];
      const { trial, committed } = block;
      for (let i = 0; i < slots.length; i++) trial[slots[i]] = committed[slots[i]] = values[at++];
    }
    for (let r = 0; r < runs.length; r++) {
      runs[r].trial.set(runValues[r]);
      runs[r].committed.set(runValues[r]);
    }
  }

  /** Copies one side of the store. */
  take(side: keyof State): void {
    const { values, runValues } = this;
    const { scatters, runs } = this.layout;
    const isTrial = side === 'trial';
    for (let s = 0, at = 0; s < scatters.length; s++) {
      const { slots, block } = scatters[s];
      const source = isTrial ? block.trial : block.committed;
      for (let i = 0; i < slots.length; i++) values[at++] = source[slots[i]];
    }
    for (let r = 0; r < runs.length; r++) runValues[r].set(isTrial ? runs[r].trial : runs[r].committed);
  }

  /** Takes its values from a snapshot of the whole store. */
  pack(snapshot: Float64Array): this {
    const { scatters, runs } = this.layout;
    let at = 0;
    for (const { offset, slots } of scatters) for (const slot of slots) this.values[at++] = snapshot[offset + slot];
    this.runValues.forEach((run, r) => run.set(snapshot.subarray(runs[r].offset, runs[r].offset + run.length)));
    return this;
  }

  /** Writes its values into a snapshot of the whole store, and returns that. */
  unpack(snapshot: Float64Array): Float64Array {
    const { scatters, runs } = this.layout;
    let at = 0;
    for (const { offset, slots } of scatters) for (const slot of slots) snapshot[offset + slot] = this.values[at++];
    this.runValues.forEach((run, r) => snapshot.set(run, runs[r].offset));
    return snapshot;
  }
}
