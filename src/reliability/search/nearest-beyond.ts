import { addScaled, dot } from '../../numerics/vector.js';

/** The points u with normal·u ≥ offset. The normal is a unit vector. */
export interface HalfSpace {
  readonly normal: Float64Array;
  readonly offset: number;
}

const MOST_SWEEPS = 300;

/** The point nearest the origin that lies in all the half-spaces, by Hildreth's ascent on their multipliers. */
export function nearestBeyond(planes: readonly HalfSpace[]): Float64Array {
  const u = new Float64Array(planes[0].normal.length);
  const multipliers = planes.map(() => 0);
  for (let sweep = 0, moved = Infinity; sweep < MOST_SWEEPS && moved > 1e-9; sweep++) {
    moved = 0;
    planes.forEach(({ normal, offset }, k) => {
      const change = Math.max(-multipliers[k], offset - dot(normal, u));
      multipliers[k] += change;
      addScaled(u, change, normal);
      moved += Math.abs(change);
    });
  }
  return u;
}
