// Deviators, for kernels: six-vectors whose shear components are scaled by √2, so that their dot product is the tensors'.
import { add, both, mul, type Pair, pairAt, type Reals, setPair, sub, total } from '../../../kernels/subset.js';

/** @inline */
export function dot(a: Reals, b: Reals): number {
  const some = add(mul(pairAt(a, 0), pairAt(b, 0)), mul(pairAt(a, 2), pairAt(b, 2)));
  return total(add(some, mul(pairAt(a, 4), pairAt(b, 4))));
}

/** @inline */
export function distance(a: Reals, b: Reals): number {
  const x = sub(pairAt(a, 0), pairAt(b, 0));
  const y = sub(pairAt(a, 2), pairAt(b, 2));
  const z = sub(pairAt(a, 4), pairAt(b, 4));
  return Math.sqrt(total(add(add(mul(x, x), mul(y, y)), mul(z, z))));
}

/**
 * out = base + factor · (to − from). `out` may be any of the others.
 * @inline
 */
export function step(out: Reals, base: Reals, factor: number, to: Reals, from: Reals): void {
  const scale: Pair = both(factor);
  setPair(out, 0, add(pairAt(base, 0), mul(scale, sub(pairAt(to, 0), pairAt(from, 0)))));
  setPair(out, 2, add(pairAt(base, 2), mul(scale, sub(pairAt(to, 2), pairAt(from, 2)))));
  setPair(out, 4, add(pairAt(base, 4), mul(scale, sub(pairAt(to, 4), pairAt(from, 4)))));
}

/** @inline */
export function addScaled(out: Reals, factor: number, a: Reals): void {
  const scale: Pair = both(factor);
  setPair(out, 0, add(pairAt(out, 0), mul(scale, pairAt(a, 0))));
  setPair(out, 2, add(pairAt(out, 2), mul(scale, pairAt(a, 2))));
  setPair(out, 4, add(pairAt(out, 4), mul(scale, pairAt(a, 4))));
}

/** Writes the unit vector from `from` towards `to`, and returns their distance. */
export function direction(out: Reals, to: Reals, from: Reals): number {
  const reach = distance(to, from);
  const scale = both(1 / reach);
  for (let i = 0; i < 6; i += 2) setPair(out, i, mul(scale, sub(pairAt(to, i), pairAt(from, i))));
  return reach;
}
