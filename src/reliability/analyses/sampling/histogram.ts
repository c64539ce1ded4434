const BINS = 256;

/**
 * Counts in a fixed number of equal bins, whose width doubles whenever a value falls outside them.
 * Bin k covers start + k·width up to start + (k + 1)·width. The width is 0 until two values differ.
 */
export interface Histogram {
  start: number;
  width: number;
  counts: number[];
}

export function emptyHistogram(): Histogram {
  return { start: 0, width: 0, counts: [] };
}

export function addToHistogram(histogram: Histogram, value: number): void {
  let bin = (value - histogram.start) / histogram.width;
  if (!(bin >= 0 && bin < BINS)) {
    if (!(Math.abs(value) < 1e300)) return;
    bin = makeRoom(histogram, value);
  }
  histogram.counts[bin | 0]++;
}

/** Returns the value's bin. */
function makeRoom(histogram: Histogram, value: number): number {
  if (histogram.counts.length === 0)
    Object.assign(histogram, { start: value, counts: new Array<number>(BINS).fill(0) });
  if (histogram.width === 0) {
    if (value === histogram.start) return 0;
    histogram.width = Math.max(Math.abs(value - histogram.start) / BINS, Number.MIN_VALUE);
  }
  for (;;) {
    const { start, width, counts } = histogram;
    const bin = (value - start) / width;
    if (bin >= 0 && bin < BINS) return bin;
    const shift = bin < 0 ? BINS : 0;
    const merged = counts.map(() => 0);
    counts.forEach((count, k) => (merged[(k + shift) >> 1] += count));
    Object.assign(histogram, { start: start - shift * width, width: 2 * width, counts: merged });
  }
}

/** Without the empty bins at the ends. */
export function trimmed({ start, width, counts }: Histogram): Readonly<Histogram> {
  const first = Math.max(
    0,
    counts.findIndex((count) => count > 0),
  );
  return {
    start: start + first * width,
    width,
    counts: counts.slice(first, counts.findLastIndex((count) => count > 0) + 1),
  };
}
