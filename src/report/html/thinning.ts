/**
 * The positions to keep of a long curve. It is cut into equal runs, and each run keeps the points at which x and y are
 * least and greatest, so that no peak of a history and no tip of a loop is lost. Gaps stay too.
 */
export function keptPositions(x: ArrayLike<number>, y: ArrayLike<number>, most = 4000): number[] {
  const { length } = y;
  if (length <= most) return Array.from({ length }, (_, i) => i);
  const kept = new Set([0, length - 1]);
  const run = Math.ceil(length / Math.floor((most - 2) / 5));
  for (let start = 0; start < length; start += run) {
    const end = Math.min(length, start + run);
    let gap = -1;
    for (const values of [x, y]) {
      let [least, greatest] = [start, start];
      for (let i = start; i < end; i++) {
        if (!Number.isFinite(values[i])) gap = i;
        else {
          if (values[i] < values[least] || !Number.isFinite(values[least])) least = i;
          if (values[i] > values[greatest] || !Number.isFinite(values[greatest])) greatest = i;
        }
      }
      kept.add(least).add(greatest);
    }
    if (gap >= 0) kept.add(gap);
  }
  return [...kept].sort((a, b) => a - b);
}

export function thinned(x: ArrayLike<number>, y: ArrayLike<number>): { x: number[]; y: number[] } {
  const kept = keptPositions(x, y);
  return { x: kept.map((i) => x[i]), y: kept.map((i) => y[i]) };
}
