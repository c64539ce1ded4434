import { type int, type Pair, pair } from '../../../kernels/subset.js';

/** Straight lines through points of growing x. The first and the last line go on without end. */
export interface Polyline {
  readonly x: readonly number[];
  readonly y: readonly number[];
}

/** The line that holds `at`. A corner belongs to the line before it. */
export function segmentAt({ x }: Polyline, at: number): int {
  let i: int = 0;
  while (i < x.length - 2 && at > x[i + 1]) i++;
  return i;
}

export function segmentSlope({ x, y }: Polyline, segment: int): number {
  return (y[segment + 1] - y[segment]) / (x[segment + 1] - x[segment]);
}

/** Its value and its slope. */
export function onPolyline(line: Polyline, at: number): Pair {
  const { x, y } = line;
  const segment = segmentAt(line, at);
  const slope = segmentSlope(line, segment);
  // Measuring from the nearer end keeps the round-off small on a very long line.
  const end = at - x[segment] > x[segment + 1] - at ? segment + 1 : segment;
  return pair(y[end] + slope * (at - x[end]), slope);
}

export function isGrowing(values: readonly number[]): boolean {
  return values.every((value, i) => i === 0 || value > values[i - 1]);
}
