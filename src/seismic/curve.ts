import { demand } from '../base/errors.js';
import { sum } from '../numerics/vector.js';

/** Points joined by straight lines. */
export interface Curve {
  readonly x: readonly number[];
  readonly y: readonly number[];
}

export function largestMagnitude(values: readonly number[]): number {
  return values.reduce((most, value) => Math.max(most, Math.abs(value)), 0);
}

export function clamp(value: number, lowest: number, highest: number): number {
  return Math.min(highest, Math.max(lowest, value));
}

/** `count` equal steps from `first` to `last`, both included. */
export function evenlySpaced(first: number, last: number, count: number): number[] {
  return Array.from({ length: count + 1 }, (_, i) => (i === count ? last : first + ((last - first) * i) / count));
}

export function demandRising(values: readonly number[], plural: string): void {
  const i = values.findIndex((value, k) => k > 0 && !(value > values[k - 1]));
  demand(i < 0, `the ${plural} must increase, but ${values[i]} follows ${values[i - 1]}`);
}

/** Splits x₁ y₁ x₂ y₂ …. `pair` says what one pair holds. */
export function curveOfPairs(numbers: readonly number[], pair: string): Curve {
  demand(numbers.length > 0 && numbers.length % 2 === 0, `expected pairs of ${pair}, got ${numbers.length} numbers`);
  return { x: numbers.filter((_, i) => i % 2 === 0), y: numbers.filter((_, i) => i % 2 === 1) };
}

/** The value of a curve whose x rises. It is level beyond its ends. */
export function curveAt({ x, y }: Curve, at: number): number {
  const i = x.findIndex((edge) => edge >= at);
  if (i <= 0) return y[i === 0 ? 0 : y.length - 1];
  return y[i - 1] + ((y[i] - y[i - 1]) * (at - x[i - 1])) / (x[i] - x[i - 1]);
}

/** The running integral of equally spaced values, by trapezoids. */
export function runningIntegral(values: readonly number[], step: number): number[] {
  let total = 0;
  return values.map((value, i) => (i === 0 ? 0 : (total += (step * (values[i - 1] + value)) / 2)));
}

/** The least-squares line through some points. */
export function fitLine({ x, y }: Curve): { intercept: number; slope: number } {
  const [meanX, meanY] = [sum(x) / x.length, sum(y) / y.length];
  const slope = sum(x.map((at, i) => (at - meanX) * (y[i] - meanY))) / sum(x.map((at) => (at - meanX) ** 2));
  return { intercept: meanY - slope * meanX, slope };
}
