// Small dense matrices, stored by rows. Nothing here allocates, and no result may share storage with an operand.
// Kernels may call those that take `Reals`.
import type { int, Reals } from '../../kernels/subset.js';

/** Writes the inverse of the n × n matrix a. False when a pivot is zero or not finite; `inverse` is then undefined. */
export function invert(a: Float64Array, inverse: Float64Array, n: number): boolean {
  if (n === 1) {
    inverse[0] = 1 / a[0];
    return isUsable(inverse[0]);
  }
  if (n === 2) return invert2(a, inverse);
  if (n === 3) return invert3(a, inverse);
  for (let i = 0; i < n * n; i++) inverse[i] = a[i];
  return gaussJordan(inverse, n, 0);
}

/** Overwrites b, which has n rows, with the solution of A X = B, and destroys a. False when A is singular. */
export function solveInPlace(a: Float64Array, b: Float64Array, n: number, columns = 1): boolean {
  for (let k = 0; k < n; k++) {
    const p = pivotRow(a, n, k);
    swapRows(a, n, k, p);
    swapRows(b, columns, k, p);
    const reciprocal = 1 / a[k * n + k];
    if (!isUsable(reciprocal)) return false;
    for (let i = k + 1; i < n; i++) {
      const l = a[i * n + k] * reciprocal;
      for (let j = k + 1; j < n; j++) a[i * n + j] -= l * a[k * n + j];
      for (let j = 0; j < columns; j++) b[i * columns + j] -= l * b[k * columns + j];
    }
  }
  for (let i = n - 1; i >= 0; i--) {
    for (let j = 0; j < columns; j++) {
      let sum = b[i * columns + j];
      for (let k = i + 1; k < n; k++) sum -= a[i * n + k] * b[k * columns + j];
      b[i * columns + j] = sum / a[i * n + i];
    }
  }
  return true;
}

/** y = A x, for A of rows × columns. */
export function multiplyVector(a: Reals, x: Reals, y: Reals, rows: int, columns: int): void {
  for (let i = 0; i < rows; i++) {
    let sum = 0;
    for (let j = 0; j < columns; j++) sum += a[i * columns + j] * x[j];
    y[i] = sum;
  }
}

/** y += factor · Aᵀ x, for A of rows × columns. */
export function addTransposedVector(y: Reals, factor: number, a: Reals, x: Reals, rows: int, columns: int): void {
  for (let i = 0; i < rows; i++) {
    const weight = factor * x[i];
    for (let j = 0; j < columns; j++) y[j] += weight * a[i * columns + j];
  }
}

/** C = A B, for A of rows × inner and B of inner × columns. */
export function multiplyMatrices(
  a: Float64Array,
  b: Float64Array,
  c: Float64Array,
  rows: number,
  inner: number,
  columns: number,
): void {
  for (let i = 0; i < rows; i++) {
    for (let j = 0; j < columns; j++) {
      let sum = 0;
      for (let k = 0; k < inner; k++) sum += a[i * inner + k] * b[k * columns + j];
      c[i * columns + j] = sum;
    }
  }
}

/** K += factor · Bᵀ D B, for B of rows × columns and any D of rows × rows. Zeros in B and D save work. */
export function addCongruent(k: Reals, factor: number, b: Reals, d: Reals, rows: int, columns: int): void {
  for (let i = 0; i < columns; i++) {
    const row = i * columns;
    // Rows of B are added to a row of K three at a time, which saves most of the loads and stores of K.
    let held: int = 0;
    let first = 0;
    let second = 0;
    let firstRow: int = 0;
    let secondRow: int = 0;
    for (let q = 0, own = 0; q < rows; q++, own += columns) {
      let weight = 0;
      for (let p = 0; p < rows; p++) weight += b[p * columns + i] * d[p * rows + q];
      if (weight === 0) continue;
      weight *= factor;
      if (held === 2) {
        for (let j = 0; j < columns; j++) {
          k[row + j] += first * b[firstRow + j] + second * b[secondRow + j] + weight * b[own + j];
        }
        held = 0;
      } else if (held++ === 0) {
        first = weight;
        firstRow = own;
      } else {
        second = weight;
        secondRow = own;
      }
    }
    if (held === 1) for (let j = 0; j < columns; j++) k[row + j] += first * b[firstRow + j];
    if (held === 2) for (let j = 0; j < columns; j++) k[row + j] += first * b[firstRow + j] + second * b[secondRow + j];
  }
}

function isUsable(reciprocal: number): boolean {
  return reciprocal !== 0 && Number.isFinite(reciprocal);
}

function invert2(a: Float64Array, inverse: Float64Array): boolean {
  const r = 1 / (a[0] * a[3] - a[1] * a[2]);
  inverse[0] = a[3] * r;
  inverse[1] = -a[1] * r;
  inverse[2] = -a[2] * r;
  inverse[3] = a[0] * r;
  return isUsable(r);
}

function invert3(a: Float64Array, inverse: Float64Array): boolean {
  const c0 = a[4] * a[8] - a[5] * a[7];
  const c1 = a[5] * a[6] - a[3] * a[8];
  const c2 = a[3] * a[7] - a[4] * a[6];
  const r = 1 / (a[0] * c0 + a[1] * c1 + a[2] * c2);
  inverse[0] = c0 * r;
  inverse[1] = (a[2] * a[7] - a[1] * a[8]) * r;
  inverse[2] = (a[1] * a[5] - a[2] * a[4]) * r;
  inverse[3] = c1 * r;
  inverse[4] = (a[0] * a[8] - a[2] * a[6]) * r;
  inverse[5] = (a[2] * a[3] - a[0] * a[5]) * r;
  inverse[6] = c2 * r;
  inverse[7] = (a[1] * a[6] - a[0] * a[7]) * r;
  inverse[8] = (a[0] * a[4] - a[1] * a[3]) * r;
  return isUsable(r);
}

/** Inverts in place from step k on. Recursion keeps the interchanges, which must be undone last to first. */
function gaussJordan(a: Float64Array, n: number, k: number): boolean {
  if (k === n) return true;
  const p = pivotRow(a, n, k);
  swapRows(a, n, k, p);
  const reciprocal = 1 / a[k * n + k];
  if (!isUsable(reciprocal)) return false;
  a[k * n + k] = 1;
  for (let j = 0; j < n; j++) a[k * n + j] *= reciprocal;
  for (let i = 0; i < n; i++) {
    const l = a[i * n + k];
    if (i === k || l === 0) continue;
    a[i * n + k] = 0;
    for (let j = 0; j < n; j++) a[i * n + j] -= l * a[k * n + j];
  }
  if (!gaussJordan(a, n, k + 1)) return false;
  if (p !== k) for (let i = 0; i < n; i++) swap(a, i * n + k, i * n + p);
  return true;
}

function pivotRow(a: Float64Array, n: number, k: number): number {
  let best = k;
  for (let i = k + 1; i < n; i++) if (Math.abs(a[i * n + k]) > Math.abs(a[best * n + k])) best = i;
  return best;
}

function swapRows(a: Float64Array, columns: number, i: number, k: number): void {
  if (i !== k) for (let j = 0; j < columns; j++) swap(a, i * columns + j, k * columns + j);
}

function swap(a: Float64Array, i: number, j: number): void {
  const held = a[i];
  a[i] = a[j];
  a[j] = held;
}
