// Many small changes of one state, kept as a few directions with a row of coefficients each: the change in column p is
// the sum of each direction times entry p of its row. Directions are advanced by running the real code on them.
import { add, both, type int, type Ints, mul, pairAt, type Reals, setPair } from '../../kernels/subset.js';

/** A direction's largest entry, as a part of its slot's scale, is kept between the first two and reset to the third. */
const SHORTEST = 1e-8;
const LONGEST = 2e-6;
const USUAL = 1e-7;

export interface EliminationShape {
  /** The length of a direction. */
  readonly size: int;
  /** The length of a row, which is even, and the distance from one row to the next. */
  readonly width: int;
  readonly rowStride: int;
  /** The magnitude of each slot of the state, and the part of it below which a change is round-off. */
  readonly scales: Reals;
  readonly noise: number;
  /** Scratch, one for each direction. */
  readonly pivots: Ints;
}

/** Adds a multiple of one row to another. */
export function addRow(to: Reals, start: int, factor: number, from: Reals, first: int, width: int): void {
  const factors = both(factor);
  for (let p = 0; p < width; p += 2) {
    setPair(to, start + p, add(pairAt(to, start + p), mul(factors, pairAt(from, first + p))));
  }
}

/** The slot in which a direction is largest beside its scale, or -1 if it is round-off in all. */
export function pivotOf({ size, scales, noise }: EliminationShape, directions: Reals, start: int): int {
  let pivot: int = -1;
  let largest = noise;
  for (let slot = 0; slot < size; slot++) {
    const entry = Math.abs(directions[start + slot]);
    if (entry <= largest * scales[slot]) continue;
    largest = entry / scales[slot];
    pivot = slot;
  }
  return pivot;
}

/**
 * Gaussian elimination among `count` directions, with the opposite operations on their rows, so that every column's
 * change stays as it is. Directions that the earlier ones account for are dropped. Returns how many remain.
 */
export function eliminate(shape: EliminationShape, directions: Reals, rows: Reals, count: int): int {
  const { size, width, rowStride, scales, noise, pivots } = shape;
  let kept: int = 0;
  for (let j = 0; j < count; j++) {
    const own = j * size;
    for (let i = 0; i < kept; i++) {
      const entry = directions[own + pivots[i]];
      if (Math.abs(entry) > noise * scales[pivots[i]]) {
        const factor = entry / directions[i * size + pivots[i]];
        for (let slot = 0; slot < size; slot++) directions[own + slot] -= factor * directions[i * size + slot];
        addRow(rows, i * rowStride, factor, rows, j * rowStride, width);
      }
      directions[own + pivots[i]] = 0;
    }
    const pivot = pivotOf(shape, directions, own);
    if (pivot < 0) continue;
    const length = Math.abs(directions[own + pivot]) / scales[pivot];
    if (kept !== j || length < SHORTEST || length > LONGEST) {
      const stretch = USUAL / length;
      const shrink = length / USUAL;
      for (let slot = 0; slot < size; slot++) directions[kept * size + slot] = stretch * directions[own + slot];
      for (let p = 0; p < width; p++) rows[kept * rowStride + p] = shrink * rows[j * rowStride + p];
    }
    pivots[kept++] = pivot;
  }
  return kept;
}
