/** A function's value at a point. */
export interface Sample {
  readonly at: number;
  readonly value: number;
}

export interface RootTolerances {
  /** The width of the bracket that is narrow enough. */
  readonly width?: number;
  /** The size of the function that is small enough. */
  readonly value?: number;
  readonly maxIterations?: number;
}

/**
 * The root between two samples of opposite sign, by Chandrupatla's (1997) blend of inverse quadratic interpolation
 * and bisection. The function is called only at new points, since it may be a whole analysis. Returns the best
 * sample found; its value is NaN if the function's was.
 */
export function bracketedRoot(
  f: (x: number) => number,
  first: Sample,
  second: Sample,
  tolerances: RootTolerances = {},
): Sample {
  const { width = 0, value = 0, maxIterations = 200 } = tolerances;
  let [a, b] = [first, second];
  let best = Math.abs(a.value) < Math.abs(b.value) ? a : b;
  const secant = a.value / (a.value - b.value);
  let t = secant > 0 && secant < 1 ? secant : 0.5;
  for (let iteration = 0; iteration < maxIterations; iteration++) {
    const margin = (2 * Number.EPSILON * Math.abs(best.at) + width / 2) / Math.abs(b.at - a.at);
    if (Math.abs(best.value) <= value || !(margin < 0.5)) break;
    const at = a.at + Math.min(1 - margin, Math.max(margin, t)) * (b.at - a.at);
    const next = { at, value: f(at) };
    if (Number.isNaN(next.value)) return next;
    const sameSide = next.value < 0 === a.value < 0;
    const c = sameSide ? a : b;
    [a, b] = [next, sameSide ? b : a];
    best = Math.abs(a.value) < Math.abs(b.value) ? a : b;
    t = interpolatedFraction(a, b, c);
  }
  return best;
}

/** Where between a and b the inverse parabola through three samples is zero, or the middle if it is not monotone. */
function interpolatedFraction(a: Sample, b: Sample, c: Sample): number {
  const xi = (a.at - b.at) / (c.at - b.at);
  const phi = (a.value - b.value) / (c.value - b.value);
  if (!(phi * phi < xi && (1 - phi) ** 2 < 1 - xi)) return 0.5;
  const near = ((a.value / (b.value - a.value)) * c.value) / (b.value - c.value);
  const far = ((a.value / (c.value - a.value)) * b.value) / (c.value - b.value);
  return near + ((c.at - a.at) / (b.at - a.at)) * far;
}

/** The root of a cheap function between two points, or NaN when its sign is the same at both. */
export function rootBetween(f: (x: number) => number, low: number, high: number, tolerances?: RootTolerances): number {
  const first = { at: low, value: f(low) };
  const second = { at: high, value: f(high) };
  if (!(Math.sign(first.value) * Math.sign(second.value) <= 0)) return NaN;
  const root = bracketedRoot(f, first, second, tolerances);
  return Number.isNaN(root.value) ? NaN : root.at;
}

/**
 * The root of an increasing function of a variable of order one, by Newton's method. Steps that leave the bracket
 * found so far, or that an overflow has spoilt, give way to bisection or to doubling.
 */
export function increasingRoot(f: (x: number) => { value: number; slope: number }, guess: number): number {
  let [low, high, x, reach] = [-Infinity, Infinity, guess, 2];
  for (let iteration = 0; iteration < 200; iteration++) {
    const { value, slope } = f(x);
    if (value === 0) break;
    if (value < 0) low = x;
    else high = x;
    const step = -value / slope;
    if (Number.isFinite(slope) && Math.abs(step) < 1e-11 && Math.abs(value) < 1e-6) return x + step;
    if (x + step > low && x + step < high && Math.abs(step) <= reach) x += step;
    else if (Number.isFinite(high - low)) x = (low + high) / 2;
    else x -= Math.sign(value) * (reach *= 2);
    if (x === low || x === high) break;
  }
  return x;
}
