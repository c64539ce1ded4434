// Expected values come from ml-matrix.
import { inverse, Matrix } from 'ml-matrix';
import { describe, expect, it } from 'vitest';
import {
  addCongruent,
  addTransposedVector,
  invert,
  multiplyMatrices,
  multiplyVector,
  solveInPlace,
} from '../../src/numerics/linear/dense.js';
import { uniforms } from '../support/matrices.js';

const random = uniforms(1);
const sample = (rows: number, columns: number) => Matrix.rand(rows, columns, { random }).sub(0.5);
const flat = (matrix: Matrix) => Float64Array.from(matrix.to1DArray());

function expectMatrix(actual: Float64Array, expected: Matrix) {
  expect([...actual]).toEqual(expected.to1DArray().map((value) => expect.closeTo(value, 9)));
}

describe.each([1, 2, 3, 4, 6, 12])('dense matrices of order %i', (n) => {
  it('inverts and solves, with a zero in the first pivot', () => {
    const a = sample(n, n);
    if (n > 1) a.set(0, 0, 0);
    const result = new Float64Array(n * n);
    expect(invert(flat(a), result, n)).toBe(true);
    expectMatrix(result, inverse(a));

    const b = sample(n, 2);
    const x = flat(b);
    expect(solveInPlace(flat(a), x, n, 2)).toBe(true);
    expectMatrix(x, inverse(a).mmul(b));
  });

  it.each([0, NaN, Infinity])('refuses a row of %d', (value) => {
    const a = sample(n, n).setRow(n - 1, new Array(n).fill(value));
    expect(invert(flat(a), new Float64Array(n * n), n)).toBe(false);
    expect(solveInPlace(flat(a), new Float64Array(n), n)).toBe(false);
  });

  it('multiplies', () => {
    const [b, d, k, x, s] = [sample(n, 5), sample(n, n), sample(5, 5), sample(5, 1), sample(n, 1)];
    const product = new Float64Array(n * 5);
    multiplyMatrices(flat(d), flat(b), product, n, n, 5);
    expectMatrix(product, d.mmul(b));

    const y = new Float64Array(n);
    multiplyVector(flat(b), flat(x), y, n, 5);
    expectMatrix(y, b.mmul(x));

    const force = flat(x);
    addTransposedVector(force, 3, flat(b), flat(s), n, 5);
    expectMatrix(force, b.transpose().mmul(s).mul(3).add(x));

    const stiffness = flat(k);
    addCongruent(stiffness, 3, flat(b), flat(d), n, 5);
    expectMatrix(stiffness, b.transpose().mmul(d).mmul(b).mul(3).add(k));
  });
});
