/** Below this, five terms of the binomial series give (1 + u)^-p to round-off, at a fraction of the cost of a power. */
const SERIES_LIMIT = 1e-3;

function inverseRoot(u: number, p: number): number {
  return 1 - p * u * (1 - (p + 1) * 0.5 * u * (1 - (p + 2) * (1 / 3) * u * (1 - (p + 3) * 0.25 * u)));
}

/** |x|^R, by a logarithm, which costs half as much as `**`. */
export function powerOfSize(x: number, R: number): number {
  return Math.exp(R * Math.log(Math.abs(x)));
}

/**
 * The secant (1 + t)^(-1/R) of Menegotto and Pinto's transition x / (1 + |x|^R)^(1/R), given t = |x|^R.
 * The transition's slope is this divided by 1 + t.
 */
export function transitionSecant(x: number, t: number, R: number): number {
  if (t < SERIES_LIMIT) return inverseRoot(t, 1 / R);
  if (t > 1 / SERIES_LIMIT) return inverseRoot(1 / t, 1 / R) / Math.abs(x);
  return Math.exp(-Math.log(1 + t) / R);
}
