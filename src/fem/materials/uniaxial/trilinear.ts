import { first, type Pair, pair } from '../../../kernels/subset.js';
import { NEARLY_FLAT } from './point.js';

/**
 * One side of a backbone of three lines, mirrored into the positive quadrant. Past the last point it goes on if it is
 * rising, and is level otherwise.
 */
export interface Trilinear {
  readonly s1: number;
  readonly e1: number;
  readonly s2: number;
  readonly e2: number;
  readonly s3: number;
  readonly e3: number;
}

export function firstSlope({ s1, e1 }: Trilinear): number {
  return s1 / e1;
}

export function secondSlope({ s1, e1, s2, e2 }: Trilinear): number {
  return (s2 - s1) / (e2 - e1);
}

export function thirdSlope({ s2, e2, s3, e3 }: Trilinear): number {
  return (s3 - s2) / (e3 - e2);
}

/** The stress and the slope. */
export function onTrilinear(b: Trilinear, e: number): Pair {
  if (e <= b.e1) return pair(firstSlope(b) * Math.max(e, 0), firstSlope(b));
  if (e <= b.e2) return pair(b.s1 + secondSlope(b) * (e - b.e1), secondSlope(b));
  const slope = thirdSlope(b);
  return e <= b.e3 || slope > 0 ? pair(b.s2 + slope * (e - b.e2), slope) : pair(b.s3, NEARLY_FLAT * firstSlope(b));
}

/** The area below it, up to the last point. */
export function areaOf({ s1, e1, s2, e2, s3, e3 }: Trilinear): number {
  return 0.5 * (e1 * s1 + (e2 - e1) * (s1 + s2) + (e3 - e2) * (s2 + s3));
}

/** Where the falling line that `e` lies on reaches zero stress; Infinity if the backbone keeps some strength there. */
export function endOfStrength(b: Trilinear, e: number): number {
  if (e <= b.e1) return Infinity;
  const slope = e <= b.e2 ? secondSlope(b) : thirdSlope(b);
  if (slope >= 0) return Infinity;
  const zero = e <= b.e2 ? b.e1 - b.s1 / slope : b.e2 - b.s2 / slope;
  return first(onTrilinear(b, zero)) > 1e-12 * b.s1 ? Infinity : zero;
}
