// The failing stretches of many lines at once. Each line is a coroutine that asks for one value at a time, so that
// one request of every line goes into each batch.
import { plusScaled } from '../../../numerics/vector.js';
import { fails } from '../../limit-state.js';
import type { Surface } from '../../search/surface.js';

/** The points origin + t·direction, to be looked at for rising t. */
export interface Line {
  readonly origin: Float64Array;
  readonly direction: Float64Array;
  readonly grid: readonly number[];
  /** g at the first point of the grid, if it is known; NaN for no value. */
  readonly first?: number;
}

/** It reaches ±∞ if it holds an end of the grid. */
export interface Stretch {
  readonly from: number;
  readonly to: number;
  /** False if it fails only in that its points have no value. */
  readonly valued: boolean;
  /** Whether g jumps where the stretch begins, or is capped or has no value beyond it. */
  readonly jumps: boolean;
}

interface Probe {
  readonly t: number;
  readonly g: number;
}

type Asking<T> = Generator<number, T, number>;

/** A shift of a crossing by this much changes a probability of 10⁻⁶ by 0.5%. The last interpolation does far better. */
const TOLERANCE = 1e-3;
/** A change of g within the tolerance is a jump if it is this share of that between two points of the grid. */
const JUMP = 0.01;

/** False position with the Illinois rule; bisection where an end has no value or progress is slow. */
function* crossing(a: Probe, b: Probe): Asking<{ t: number; valued: boolean; jumps?: boolean }> {
  const range = Math.abs(a.g - b.g);
  let valued = a.g <= 0 || b.g <= 0;
  let [weightOfA, interpolated] = [1, false];
  for (let iteration = 0; ; iteration++) {
    const interpolate = (ga: number): number => b.t + ((a.t - b.t) * b.g) / (b.g - ga);
    const [guess, width] = [interpolate(a.g), Math.abs(a.t - b.t)];
    const smooth = iteration < 6 && Number.isFinite(guess) && a.g !== 0 && b.g !== 0;
    if (width < TOLERANCE) {
      const isCapped = (a.g === 0 || b.g === 0) && iteration > 6;
      return { t: (a.t + b.t) / 2, valued, jumps: isCapped || !(Math.abs(a.g - b.g) < JUMP * range) };
    }
    // An exact zero is the crossing, unless g stays at zero there. A look just beside it tells which.
    const beside = b.g === 0 && interpolated ? b.t + 0.9 * TOLERANCE * Math.sign(a.t - b.t) : undefined;
    const t = beside ?? (smooth ? interpolate(weightOfA * a.g) : (a.t + b.t) / 2);
    interpolated = smooth;
    const next = { t, g: yield t };
    valued ||= next.g <= 0;
    const sameSide = fails(next.g) === fails(b.g);
    // The slope towards the nearer end tells how far the root still is, where the far end's would not.
    const near = Math.abs(a.t - t) < Math.abs(b.t - t) ? a : b;
    const remaining = (next.g * (near.t - t)) / (next.g - near.g);
    if (smooth && next.g !== 0 && Math.abs(remaining) < TOLERANCE && Math.abs(next.g) < 0.5 * Math.abs(near.g))
      return { t: t + remaining, valued };
    [a, b, weightOfA] = sameSide ? [a, next, weightOfA / 2] : [b, next, 1];
  }
}

function* scan({ grid, first }: Line): Asking<Stretch[]> {
  const stretches: Stretch[] = [];
  let last: Probe = { t: grid[0], g: first ?? (yield grid[0]) };
  let [from, valued, jumps] = [-Infinity, last.g <= 0, false];
  for (const t of grid.slice(1)) {
    const next = { t, g: yield t };
    if (fails(next.g) !== fails(last.g)) {
      const found = yield* crossing(last, next);
      if (fails(next.g)) [from, valued, jumps] = [found.t, found.valued, found.jumps ?? false];
      else stretches.push({ from, to: found.t, valued: valued || found.valued, jumps });
    }
    valued ||= next.g <= 0;
    last = next;
  }
  return fails(last.g) ? [...stretches, { from, to: Infinity, valued, jumps }] : stretches;
}

/** Where each line fails or has no value. A stretch that lies between two points of the grid is missed. */
export function failingStretches(surface: Surface, lines: readonly Line[]): Stretch[][] {
  const scans = lines.map(scan);
  const states = scans.map((one) => one.next());
  for (;;) {
    const open = states.flatMap((state, k) => (state.done ? [] : [{ k, t: state.value }]));
    if (open.length === 0) return states.map(({ value }) => value as Stretch[]);
    const values = surface.values(open.length, (j) => {
      const { k, t } = open[j];
      return plusScaled(lines[k].origin, t, lines[k].direction);
    });
    open.forEach(({ k }, j) => (states[k] = scans[k].next(values[j])));
  }
}
