import { plusScaled } from '../../../numerics/vector.js';
import type { Sample } from '../../../numerics/roots.js';
import type { Surface } from '../surface.js';

/** The line base + t·direction, with a guess at the root and at dG/dt there. */
export interface RootLine {
  readonly base: Float64Array;
  readonly direction: Float64Array;
  readonly guess: number;
  readonly slope: number;
}

export interface LineTolerances {
  /** A root is found when |G| is below `value`, or the next step is shorter than `step`. */
  readonly value: number;
  readonly step: number;
  readonly maxIterations: number;
  /** How far from the guess to look. */
  readonly reach: number;
}

/**
 * Where a line enters the failure domain, going forwards (`falling`) or backwards. A line that stays safe as far as
 * the search reaches falls at +∞, and one that stays failed at −∞.
 */
export interface Crossing {
  readonly at: number;
  readonly falling: boolean;
}

const LONGEST_STEP = 2;

/** Secant searches along many lines, advanced together so that each round is one batch. Undefined where one failed. */
export function crossingsOf(
  surface: Surface,
  lines: readonly RootLine[],
  tolerances: LineTolerances,
): (Crossing | undefined)[] {
  const crossings = lines.map((): Crossing | undefined => undefined);
  let open = lines.map((line, place) => ({ line, place, search: secantSearch(line, tolerances), at: NaN }));
  let values: Float64Array = new Float64Array(lines.length);
  while (open.length > 0) {
    const asking = open.filter((entry, k) => {
      const next = entry.search.next(values[k]);
      if (next.done) crossings[entry.place] = next.value;
      else entry.at = next.value;
      return !next.done;
    });
    values = surface.values(asking.length, (k) =>
      plusScaled(asking[k].line.base, asking[k].at, asking[k].line.direction),
    );
    open = asking;
  }
  return crossings;
}

/** Yields the places at which it needs G. */
function* secantSearch(
  { guess, slope }: RootLine,
  tolerances: LineTolerances,
): Generator<number, Crossing | undefined, number> {
  let [last, safe, failed]: (Sample | undefined)[] = [];
  let [at, wasZero] = [guess, false];
  for (let iteration = 0; iteration < tolerances.maxIterations; iteration++) {
    const value = yield at;
    if (Number.isNaN(value)) {
      at = (at + (last?.at ?? 0)) / 2;
      continue;
    }
    if (value === 0) {
      // This is the root, unless g is capped at zero. So look just beside it, and then well back on the safe side.
      failed = { at, value };
      if (safe && Math.abs(safe.at - at) < tolerances.step) return { at, falling: safe.at < at };
      const back = safe ? (safe.at - at) / 2 : Math.sign(slope) * LONGEST_STEP;
      at += wasZero ? back : 0.9 * tolerances.step * Math.sign(back);
      wasZero = true;
      if (Math.abs(at - guess) > tolerances.reach) return { at: -Infinity, falling: true };
      continue;
    }
    wasZero = false;
    const secant = last ? (value - last.value) / (at - last.at) : slope;
    // Before the root is bracketed, a slope of the unexpected sign is a bump to walk over.
    const trusted = secant * slope > 0;
    if (trusted) slope = secant;
    last = { at, value };
    if (value < 0) failed = last;
    else safe = last;

    let step = trusted ? -value / slope : -Math.sign(value * slope) * LONGEST_STEP;
    step = Math.max(-LONGEST_STEP, Math.min(LONGEST_STEP, step));
    if (safe && failed && !((at + step - safe.at) * (at + step - failed.at) <= 0))
      step = (safe.at + failed.at) / 2 - at;
    if (Math.abs(step) < tolerances.step || (trusted && Math.abs(value) < tolerances.value)) {
      return { at: at + step, falling: safe && failed ? safe.at < failed.at : slope < 0 };
    }
    at += step;
    if (Math.abs(at - guess) > tolerances.reach) return { at: value < 0 ? -Infinity : Infinity, falling: true };
  }
  return undefined;
}
