import { productError } from '../../base/product-error.js';

/** A whole power by squaring, carrying each product's rounding error along. */
function wholePower(x: number, n: number): number {
  const count = Math.abs(n);
  let high = x;
  let low = 0;
  for (let bit = 30 - Math.clz32(count); bit >= 0; bit--) {
    const square = high * high;
    low = productError(high, high, square) + 2 * high * low;
    high = square;
    if ((count >> bit) & 1) {
      const product = high * x;
      low = productError(high, x, product) + low * x;
      high = product;
    }
  }
  if (n > 0) return high + low;
  const quotient = 1 / high;
  const unit = quotient * high;
  return quotient + quotient * (1 - unit - productError(quotient, high, unit) - quotient * low);
}

/**
 * C's `pow`. JavaScript's is often a unit in the last place off for whole exponents, where users would see it:
 * it gives 9.999999999999999e-6 for `pow(10,-5)`.
 */
export function floatPower(x: number, y: number): number {
  if (y === 2) return x * x;
  if (y === 0.5 && x > 0) return Math.sqrt(x);
  if (Number.isInteger(y) && y !== 0 && Math.abs(y) <= 1024) {
    const result = wholePower(x, y);
    if (Math.abs(result) > 1e-280 && Math.abs(result) < 1e280) return result;
  }
  return Math.abs(x) === 1 && !Number.isFinite(y) ? 1 : Math.pow(x, y);
}
