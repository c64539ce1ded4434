import { stacked } from '../../numerics/vector.js';
import type { LimitState } from '../limit-state.js';
import { failureAt, largestBatch } from '../problem.js';

export interface ValueColumns {
  /** Each function's values, in the order of the points. NaN marks a point without a value. */
  readonly columns: readonly Float64Array[];
  /** The first point without a value, and why it had none. */
  readonly firstFailure?: { readonly point: number; readonly reason: string };
}

/** All functions at any number of points in physical space, which are made on demand and evaluated in batches. */
export function evaluateRows(
  limitState: LimitState,
  count: number,
  pointAt: (k: number) => Float64Array,
): ValueColumns {
  const width = limitState.tags.length;
  const columns = limitState.tags.map(() => new Float64Array(count));
  const size = largestBatch(limitState.dimension);
  let firstFailure: ValueColumns['firstFailure'];
  for (let first = 0; first < count; first += size) {
    const batch = limitState.evaluate(
      stacked(Array.from({ length: Math.min(size, count - first) }, (_, k) => pointAt(first + k))),
    );
    batch.values.forEach((g, place) => {
      const k = Math.floor(place / width);
      columns[place % width][first + k] = Number.isFinite(g) ? g : NaN;
      if (!Number.isFinite(g)) firstFailure ??= { point: first + k, reason: failureAt(batch, k) };
    });
  }
  return { columns, firstFailure };
}
