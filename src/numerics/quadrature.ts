const REACH = 3.2;
const FIRST_STEP = 0.2;
const MOST_LEVELS = 9;

/**
 * ∫ f from a to b, by Takahasi and Mori's tanh-sinh rule, whose step is halved until the relative tolerance is met.
 * Its points crowd towards the ends, so f may be steep there, but it must be finite.
 */
export function integrate(f: (x: number) => number, a: number, b: number, tolerance = 1e-11): number {
  const half = (b - a) / 2;
  const pairAt = (t: number): number => {
    const s = (Math.PI / 2) * Math.sinh(t);
    const gap = (2 * half) / (1 + Math.exp(2 * s));
    return ((Math.PI / 2) * Math.cosh(t) * (f(a + gap) + f(b - gap))) / Math.cosh(s) ** 2;
  };
  let sum = pairAt(0) / 2;
  let estimate = NaN;
  for (let level = 0, step = FIRST_STEP; level < MOST_LEVELS; level++, step /= 2) {
    for (let k = 1; k * step <= REACH; k += level === 0 ? 1 : 2) sum += pairAt(k * step);
    const previous = estimate;
    estimate = half * step * sum;
    if (Math.abs(estimate - previous) <= tolerance * Math.abs(estimate)) break;
  }
  return estimate;
}
