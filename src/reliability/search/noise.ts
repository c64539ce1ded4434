import { plusScaled } from '../../numerics/vector.js';
import type { Surface } from './surface.js';

/** Distances along the line. They are uneven and irrational, so that rounding errors form no pattern. */
const OFFSETS = [2, 11, 23, 53, 79, 131, 173].map((prime) => 0.002 * Math.sqrt(prime));

/** The scatter of G about a cubic on a short line, from fourth divided differences (after Moré and Wild, 2011). */
export function noiseAlong(surface: Surface, from: Float64Array, direction: Float64Array): number {
  const values = surface.values(OFFSETS.length, (k) => plusScaled(from, OFFSETS[k], direction));
  const squares = OFFSETS.slice(4).map((_, first) => {
    const window = OFFSETS.slice(first, first + 5);
    const weights = window.map((t) => 1 / window.reduce((product, other) => product * (t - other || 1), 1));
    return (weights.reduce((sum, weight, k) => sum + weight * values[first + k], 0) / Math.hypot(...weights)) ** 2;
  });
  return Math.sqrt(squares.reduce((sum, square) => sum + square) / squares.length);
}
