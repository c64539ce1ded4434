export function dot(a: Float64Array, b: Float64Array): number {
  let sum = 0;
  for (let i = 0; i < a.length; i++) sum += a[i] * b[i];
  return sum;
}

export function sum(values: readonly number[]): number {
  return values.reduce((total, value) => total + value, 0);
}

/** The Euclidean norm. */
export function norm(a: Float64Array): number {
  return Math.sqrt(dot(a, a));
}

/** y += factor · x */
export function addScaled(y: Float64Array, factor: number, x: Float64Array): void {
  for (let i = 0; i < y.length; i++) y[i] += factor * x[i];
}

/** factor · x, as a new vector. */
export function scaled(factor: number, x: Float64Array): Float64Array {
  return x.map((value) => factor * value);
}

/** y + factor · x, as a new vector. */
export function plusScaled(y: Float64Array, factor: number, x: Float64Array): Float64Array {
  return y.map((value, i) => value + factor * x[i]);
}

/** The unit vector along x. */
export function normalised(x: Float64Array): Float64Array {
  return scaled(1 / norm(x), x);
}

export function distance(a: Float64Array, b: Float64Array): number {
  let squares = 0;
  for (let i = 0; i < a.length; i++) squares += (a[i] - b[i]) * (a[i] - b[i]);
  return Math.sqrt(squares);
}

/** What is left of x after its component along a unit vector is taken out. */
export function perpendicular(x: Float64Array, unit: Float64Array): Float64Array {
  return plusScaled(x, -dot(x, unit), unit);
}

/** Vectors of one length, row by row in one array. */
export function stacked(rows: readonly Float64Array[]): Float64Array {
  const all = new Float64Array(rows.length * (rows[0]?.length ?? 0));
  rows.forEach((row, i) => all.set(row, i * row.length));
  return all;
}

/** Whether two vectors have the same entries. */
export function same(a: ArrayLike<number>, b: ArrayLike<number>): boolean {
  if (a.length !== b.length) return false;
  for (let i = 0; i < a.length; i++) if (a[i] !== b[i]) return false;
  return true;
}
