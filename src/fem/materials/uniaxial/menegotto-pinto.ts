/** Below this, five terms of the binomial series give (1 + u)^-p to round-off, at a fraction of the cost of a power. */
const SERIES_LIMIT = 1e-3;

function inverseRoot(u: number, p: number): number {
  return 1 - p * u * (1 - (p + 1) * 0.5 * u * (1 - (p + 2) * (1 / 3) * u * (1 - (p + 3) * 0.25 * u)));
}

/** e to minus this is lost when it is added to 1. */
const NEGLIGIBLE_EXPONENT = 38;

/**
 * |x|^R, for adding to a number near 1: by a logarithm, which costs half as much as `**`, and zero where it would be lost.
 * That is so for most elastic fibres, and is told by -log |x| > 8 (1 - q) / (1 + q) for q = |x|^(1/4) below 1.
 */
export function powerOfSize(x: number, R: number): number {
  const q = Math.sqrt(Math.sqrt(Math.abs(x)));
  return q < 1 && 8 * R * (1 - q) > NEGLIGIBLE_EXPONENT * (1 + q) ? 0 : Math.exp(R * Math.log(Math.abs(x)));
}

/**
 * The secant (1 + t)^(-1/R) of Menegotto and Pinto's transition x / (1 + |x|^R)^(1/R), given t = |x|^R.
 * The transition's slope is this divided by 1 + t.
 */
export function transitionSecant(x: number, t: number, R: number): number {
  // One expression, because two lanes that part at an `if` would start again, and find t twice.
  return t < SERIES_LIMIT
    ? inverseRoot(t, 1 / R)
    : t > 1 / SERIES_LIMIT
      ? inverseRoot(1 / t, 1 / R) / Math.abs(x)
      : Math.exp(-Math.log(1 + t) / R);
}
