import type { State } from './store.js';

/** Copies one side of some blocks of state, end to end, into `into`. */
export function save(blocks: readonly State[], side: keyof State, into: Float64Array): void {
  let at = 0;
  for (const block of blocks) {
    into.set(block[side], at);
    at += block[side].length;
  }
}

/** The reverse of `save`. */
export function load(from: Float64Array, blocks: readonly State[], side: keyof State): void {
  let at = 0;
  for (const block of blocks) {
    const target = block[side];
    target.set(from.subarray(at, (at += target.length)));
  }
}

export function snapshotOf(blocks: readonly State[], side: keyof State): Float64Array {
  const copy = new Float64Array(blocks.reduce((sum, block) => sum + block[side].length, 0));
  save(blocks, side, copy);
  return copy;
}

/** Where a part of the blocks' trial state starts in a copy of them. */
export function placeOf(part: Float64Array, blocks: readonly State[]): number {
  let at = 0;
  for (const { trial } of blocks) {
    const offset = (part.byteOffset - trial.byteOffset) / part.BYTES_PER_ELEMENT;
    if (trial.buffer === part.buffer && offset >= 0 && offset < trial.length) return at + offset;
    at += trial.length;
  }
  return at;
}
