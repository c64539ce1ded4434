// The three products with an element's strain matrices B, one for each point: strains, forces and Bᵀ D B.
//
// An element's *geometry* is one array. It starts with each point's measure, and goes on with slots, which each hold one
// number for every point. A Pattern says which slot is added to which entry of B. So the zeros of B are neither stored nor
// multiplied, and a gradient that B holds several times is stored once.
import {
  add,
  both,
  gather,
  type int,
  type Ints,
  mul,
  pairAt,
  type Reals,
  realsFrom,
  setPair,
  total,
} from '../../../kernels/subset.js';

/** All elements of a type share it. */
export interface StrainPattern {
  readonly pointCount: int;
  /** The size of B. */
  readonly order: int;
  readonly columns: int;
  /**
   * The entries of row i are those from `byRow[i]` up to `byRow[i + 1]` of the same array. Each is two numbers: its
   * column, and where its slot starts in the geometry. `byColumn` is alike.
   */
  readonly byRow: Ints;
  readonly byColumn: Ints;
  /** Whether B is the three plane strains of a displacement field, with each column's slope in the slot of that number. */
  readonly isPlane: boolean;
}

/** Points are taken four at a time, so a geometry ends with this many spare numbers. */
export const SPARE = 3;

/** @inline */
export function paddedPoints(B: StrainPattern): int {
  return (B.pointCount + 3) & ~3;
}

/** Rows of a stiffness are taken eight numbers at a time. */
function paddedColumns(B: StrainPattern): int {
  return (B.columns + 7) & ~7;
}

/** The scratch that any of the products needs. */
export function scratchSize(B: StrainPattern): int {
  return B.order * paddedColumns(B) * (B.pointCount + 1);
}

/** Writes strain i of point p at `i * paddedPoints + p`. */
export function formStrains(B: StrainPattern, geometry: Reals, u: Reals, out: Reals): void {
  const { order, byRow } = B;
  const padded = paddedPoints(B);
  for (let p = 0; p < padded; p += 4) {
    for (let row = 0; row < order; row++) {
      const end = byRow[row + 1];
      let low = both(0);
      let high = low;
      for (let k = byRow[row]; k < end; k += 2) {
        const unknown = both(u[byRow[k]]);
        const at = byRow[k + 1] + p;
        low = add(low, mul(unknown, pairAt(geometry, at)));
        high = add(high, mul(unknown, pairAt(geometry, at + 2)));
      }
      setPair(out, row * padded + p, low);
      setPair(out, row * padded + p + 2, high);
    }
  }
}

/** Gathers the points' stresses, which lie `stride` apart, for `formForces`. Each is multiplied by its point's volume. */
export function weighStresses(
  B: StrainPattern,
  geometry: Reals,
  thickness: number,
  stresses: Reals,
  stride: int,
  out: Reals,
): void {
  const { order, pointCount } = B;
  const padded = paddedPoints(B);
  for (let p = 0; p < padded; p++) {
    const weight = thickness * geometry[p];
    for (let row = 0; row < order; row++)
      out[row * padded + p] = p < pointCount ? weight * stresses[p * stride + row] : 0;
  }
}

/** Writes the forces on the unknowns from `from` up to `to`, in their places. */
export function formForces(B: StrainPattern, geometry: Reals, weighed: Reals, from: int, to: int, out: Reals): void {
  const { byColumn } = B;
  const padded = paddedPoints(B);
  for (let column = from; column < to; column++) {
    const end = byColumn[column + 1];
    let low = both(0);
    let high = low;
    for (let p = 0; p < padded; p += 4) {
      for (let k = byColumn[column]; k < end; k += 2) {
        const stress = byColumn[k] * padded + p;
        const at = byColumn[k + 1] + p;
        low = add(low, mul(pairAt(weighed, stress), pairAt(geometry, at)));
        high = add(high, mul(pairAt(weighed, stress + 2), pairAt(geometry, at + 2)));
      }
    }
    out[column] = total(add(low, high));
  }
}

/**
 * Writes each point's volume times D B into `scratch`, for `formStiffness`. The points' D lie `stride` apart. Columns
 * before `from`, which is a multiple of eight, are left out. Returns whether it pays to use the symmetry of all D.
 */
export function weighModuli(
  B: StrainPattern,
  geometry: Reals,
  thickness: number,
  moduli: Reals,
  stride: int,
  from: int,
  scratch: Reals,
): boolean {
  if (B.isPlane) {
    weighPlaneModuli(B, geometry, thickness, moduli, stride, scratch);
    return false;
  }
  const { order, pointCount, columns, byColumn } = B;
  const width = paddedColumns(B);
  const dense = realsFrom(scratch, pointCount * order * width);
  let isSymmetric = width - from > 8;
  for (let p = 0; p < pointCount; p++) {
    const D = realsFrom(moduli, p * stride);
    const weight = thickness * geometry[p];
    for (let k = 0; k < order * width; k += 2) setPair(dense, k, both(0));
    for (let column = from; column < columns; column++) {
      const end = byColumn[column + 1];
      for (let k = byColumn[column]; k < end; k += 2)
        dense[byColumn[k] * width + column] += geometry[byColumn[k + 1] + p];
    }
    for (let row = 0; row < order; row++) {
      for (let q = 0; isSymmetric && q < row; q++) isSymmetric = D[row * order + q] === D[q * order + row];
      for (let j = from; j < width; j += 8) {
        combineRows(
          realsFrom(D, row * order),
          order,
          weight,
          realsFrom(dense, j),
          width,
          realsFrom(scratch, (p * order + row) * width + j),
        );
      }
    }
  }
  return isSymmetric;
}

/**
 * A plane element's B is so small that spreading it out would cost more than the product.
 * @unroll
 */
function weighPlaneModuli(
  B: StrainPattern,
  geometry: Reals,
  thickness: number,
  moduli: Reals,
  stride: int,
  out: Reals,
): void {
  const { pointCount, columns } = B;
  const width = paddedColumns(B);
  for (let p = 0; p < pointCount; p++) {
    const D = realsFrom(moduli, p * stride);
    const weight = thickness * geometry[p];
    for (let column = 0; column < columns; column += 2) {
      const ddx = both(weight * geometry[(1 + column) * pointCount + p]);
      const ddy = both(weight * geometry[(2 + column) * pointCount + p]);
      for (let row = 0; row < 3; row++) {
        const product = add(mul(ddx, gather(D, 3 * row, 3 * row + 2)), mul(ddy, gather(D, 3 * row + 2, 3 * row + 1)));
        setPair(out, (3 * p + row) * width + column, product);
      }
    }
  }
}

/**
 * Writes eight numbers: the sum of `count` rows that lie `width` apart, each times its factor and the weight.
 * @inline
 */
export function combineRows(factors: Reals, count: int, weight: number, rows: Reals, width: int, out: Reals): void {
  let a = both(0);
  let b = a;
  let c = a;
  let d = a;
  for (let q = 0; q < count; q++) {
    if (factors[q] === 0) continue;
    const factor = both(weight * factors[q]);
    const row = realsFrom(rows, q * width);
    a = add(a, mul(factor, pairAt(row, 0)));
    b = add(b, mul(factor, pairAt(row, 2)));
    c = add(c, mul(factor, pairAt(row, 4)));
    d = add(d, mul(factor, pairAt(row, 6)));
  }
  setPair(out, 0, a);
  setPair(out, 2, b);
  setPair(out, 4, c);
  setPair(out, 6, d);
}

/** Writes the rows and columns of Bᵀ D B from `from` on, in their places. It may spoil seven numbers after the matrix. */
export function formStiffness(
  B: StrainPattern,
  geometry: Reals,
  weighed: Reals,
  isSymmetric: boolean,
  from: int,
  out: Reals,
): void {
  const { order, pointCount, columns: n, byColumn } = B;
  const width = paddedColumns(B);
  for (let i = from; i < n; i++) {
    const end = byColumn[i + 1];
    const start = isSymmetric ? i & ~7 : from;
    for (let j = from; j < start; j++) out[i * n + j] = out[j * n + i];
    for (let j = start; j < n; j += 8) {
      let a = both(0);
      let b = a;
      let c = a;
      let d = a;
      for (let k = byColumn[i]; k < end; k += 2) {
        const slot = byColumn[k + 1];
        let at = byColumn[k] * width + j;
        for (let p = 0; p < pointCount; p++, at += order * width) {
          if (geometry[slot + p] === 0) continue;
          const factor = both(geometry[slot + p]);
          a = add(a, mul(factor, pairAt(weighed, at)));
          b = add(b, mul(factor, pairAt(weighed, at + 2)));
          c = add(c, mul(factor, pairAt(weighed, at + 4)));
          d = add(d, mul(factor, pairAt(weighed, at + 6)));
        }
      }
      setPair(out, i * n + j, a);
      setPair(out, i * n + j + 2, b);
      setPair(out, i * n + j + 4, c);
      setPair(out, i * n + j + 6, d);
    }
  }
}
