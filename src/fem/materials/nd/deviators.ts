// Deviators, for kernels: six-vectors whose shear components are scaled by √2, so that their dot product is the tensors'.
import { add, both, mul, pairAt, type Reals, setPair, sub, total } from '../../../kernels/subset.js';

/** @inline */
export function dot6(a: Reals, b: Reals): number {
  const some = add(mul(pairAt(a, 0), pairAt(b, 0)), mul(pairAt(a, 2), pairAt(b, 2)));
  return total(add(some, mul(pairAt(a, 4), pairAt(b, 4))));
}

/** @inline */
export function squaredDistance(a: Reals, b: Reals): number {
  const x = sub(pairAt(a, 0), pairAt(b, 0));
  const y = sub(pairAt(a, 2), pairAt(b, 2));
  const z = sub(pairAt(a, 4), pairAt(b, 4));
  return total(add(add(mul(x, x), mul(y, y)), mul(z, z)));
}

/** @inline */
export function distance6(a: Reals, b: Reals): number {
  return Math.sqrt(squaredDistance(a, b));
}

/**
 * out = base + factor · (to − from). `out` may be any of the others.
 * @inline
 */
export function step(out: Reals, base: Reals, factor: number, to: Reals, from: Reals): void {
  const scale = both(factor);
  setPair(out, 0, add(pairAt(base, 0), mul(scale, sub(pairAt(to, 0), pairAt(from, 0)))));
  setPair(out, 2, add(pairAt(base, 2), mul(scale, sub(pairAt(to, 2), pairAt(from, 2)))));
  setPair(out, 4, add(pairAt(base, 4), mul(scale, sub(pairAt(to, 4), pairAt(from, 4)))));
}

/** @inline */
export function addScaled6(out: Reals, factor: number, a: Reals): void {
  const scale = both(factor);
  setPair(out, 0, add(pairAt(out, 0), mul(scale, pairAt(a, 0))));
  setPair(out, 2, add(pairAt(out, 2), mul(scale, pairAt(a, 2))));
  setPair(out, 4, add(pairAt(out, 4), mul(scale, pairAt(a, 4))));
}

/** @inline */
export function subtract6(out: Reals, a: Reals, b: Reals): void {
  setPair(out, 0, sub(pairAt(a, 0), pairAt(b, 0)));
  setPair(out, 2, sub(pairAt(a, 2), pairAt(b, 2)));
  setPair(out, 4, sub(pairAt(a, 4), pairAt(b, 4)));
}

/**
 * out = α a + β b
 * @inline
 */
export function combine6(out: Reals, alpha: number, a: Reals, beta: number, b: Reals): void {
  const x = both(alpha);
  const y = both(beta);
  setPair(out, 0, add(mul(x, pairAt(a, 0)), mul(y, pairAt(b, 0))));
  setPair(out, 2, add(mul(x, pairAt(a, 2)), mul(y, pairAt(b, 2))));
  setPair(out, 4, add(mul(x, pairAt(a, 4)), mul(y, pairAt(b, 4))));
}
