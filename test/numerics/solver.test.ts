import fc from 'fast-check';
import { EigenvalueDecomposition, LuDecomposition, Matrix } from 'ml-matrix';
import { describe, expect, it } from 'vitest';
import { multiply } from '../../src/numerics/linear/sparse.js';
import {
  assemble,
  diagonalOn,
  fromRows,
  lattice,
  latticeValues,
  memories,
  planeFrame,
  solverFor,
  spring,
  toRows,
  uniforms,
  type System,
} from '../support/matrices.js';

function solved({ pattern, values }: System, load: number[]) {
  const solver = solverFor(pattern);
  expect(solver.factor(values)).toBe(-1);
  const x = Float64Array.from(load);
  solver.solve(x);
  return [...x];
}

const singularAt = ({ pattern, values }: System) => solverFor(pattern).factor(values);

/** The largest error in recovering a known solution. */
function recoveryError({ pattern, values }: System, solver = solverFor(pattern)) {
  const x = new Float64Array(pattern.size).map((_, i) => Math.cos(i));
  const b = new Float64Array(pattern.size);
  multiply(pattern, values, x, b);
  expect(solver.factor(values)).toBe(-1);
  solver.solve(b);
  return b.reduce((worst, value, i) => Math.max(worst, Math.abs(value - x[i])), 0);
}

/** Random entries on a chain with random cross-links. */
function randomSystem(size: number, seed: number, symmetric: boolean, diagonal: number) {
  const random = uniforms(seed);
  const entry = () => (random() < 0.5 ? -1 : 1) * (0.5 + random());
  const pieces = Array.from({ length: 2 * size }, (_, e) => {
    const [i, upper] = [e % size, entry()];
    const j = (i + 1 + (e < size ? 0 : Math.floor(random() * (size - 1)))) % size;
    return {
      equations: [i, j],
      matrix: [
        [diagonal * entry(), upper],
        [symmetric ? upper : entry(), 0],
      ],
    };
  });
  return assemble(size, pieces);
}

describe('the linear solver', () => {
  it.for([30, 400])('has twins that keep factors of their own, with %d equations', (size) => {
    const system = randomSystem(size, 5, true, 9);
    const doubled = { ...system, values: system.values.map((value) => 2 * value) };
    const solver = solverFor(system.pattern);
    expect(recoveryError(system, solver)).toBeLessThan(1e-8);
    for (const heap of [memories.next(), undefined])
      expect(recoveryError(doubled, solver.twin(heap))).toBeLessThan(1e-8);
    const [x, b] = [new Float64Array(size).fill(1), new Float64Array(size)];
    multiply(system.pattern, system.values, x, b);
    solver.solve(b);
    expect(Math.max(...b.map((value) => Math.abs(value - 1)))).toBeLessThan(1e-8);
  });

  it('agrees with dense LU and eigenvalues from ml-matrix on indefinite and unsymmetric matrices', () => {
    const cases = [
      fc.integer({ min: 2, max: 40 }),
      fc.nat(1e6),
      fc.boolean(),
      fc.constantFrom(0, 1e-13, 1e-6, 1, 9),
    ] as const;
    const property = fc.property(...cases, (size, seed, symmetric, diagonal) => {
      const system = randomSystem(size, seed, symmetric, diagonal);
      const solver = solverFor(system.pattern);
      const dense = new Matrix(toRows(system));
      expect(recoveryError(system, solver)).toBeLessThan(1e-9);
      expect(solver.determinantSign()).toBe(Math.sign(new LuDecomposition(dense).determinant));
      if (!symmetric) expect(solver.negativePivots()).toBeUndefined();
      else if (diagonal >= 1 || solver.negativePivots() !== undefined) {
        expect(solver.negativePivots()).toBe(
          new EigenvalueDecomposition(dense).realEigenvalues.filter((v) => v < 0).length,
        );
      }
    });
    fc.assert(property, { seed: 1, numRuns: 200 });
  });

  it('follows one pattern through every kind of matrix, and leaves the values alone', () => {
    const rows = [
      [
        [2, 1],
        [1, 3],
      ],
      [
        [2, 1],
        [0, 3],
      ],
      [
        [0, 1],
        [1, 0],
      ],
      [
        [2, 1],
        [1, 3],
      ],
      [
        [1e-14, 1],
        [1, 1],
      ],
      [
        [1, 2],
        [2, 1],
      ],
    ];
    const solver = solverFor(fromRows(rows[0]).pattern);
    for (const matrix of [...rows, ...rows.toReversed()]) {
      const system = fromRows(matrix);
      expect(recoveryError(system, solver)).toBeLessThan(1e-14);
      expect(toRows(system)).toEqual(matrix);
      expect(solver.factor(Float64Array.of(1, 1, 1, 1))).toBeGreaterThanOrEqual(0);
      expect(solver.determinantSign()).toBe(0);
      expect(recoveryError(system, solver)).toBeLessThan(1e-14);
    }
  });

  it('solves no equations', () => {
    expect(solved(assemble(0, []), [])).toEqual([]);
  });

  it.each([
    [1, 1e12],
    [1e3, 1e14],
    [1e4, 1e18],
    [1e6, 1e20],
  ])('solves a spring of %d in series with a link of %d', (k, link) => {
    const [, tip] = solved(assemble(2, [spring([0, -1], k), spring([0, 1], link)]), [0, 1]);
    expect(Math.abs(tip / (1 / k + 1 / link) - 1)).toBeLessThan((Number.EPSILON * link) / k);
  });

  it('loses nothing to a penalty on a support, or to units', () => {
    const [, tip, apart] = solved(
      assemble(3, [spring([0, -1], 1e20), spring([0, 1], 1e-3), spring([2, -1], 1e-30)]),
      [0, 1, 1],
    );
    expect(tip).toBeCloseTo(1e3, 10);
    expect(apart / 1e30).toBeCloseTo(1, 14);
  });
});

describe('a large matrix', () => {
  it.each([
    ['symmetric', 0],
    ['unsymmetric', 0.3],
  ])('is solved when %s', (_, skew) => {
    const coupling = (r: number, c: number) => (r === c ? 2 : 0.4 + skew * (r - c));
    expect(recoveryError(lattice([9, 8, 7], 3, coupling))).toBeLessThan(1e-12);
  });

  it.each([0.5, 3.9, 4])('keeps its inertia when shifted by %d into the middle of its spectrum', (shift) => {
    const { pattern, values } = lattice([30, 21]);
    const identity = diagonalOn(pattern, () => 1);
    const solver = solverFor(pattern);
    expect(recoveryError({ pattern, values: values.map((k, s) => k - shift * identity[s]) }, solver)).toBeLessThan(
      1e-10,
    );
    expect(solver.negativePivots()).toBe(latticeValues([30, 21]).filter((value) => value < shift).length);
  });
});

describe('a singular matrix', () => {
  it('is found in a bar at any angle, though round-off leaves it a pivot', () => {
    const random = uniforms(4);
    for (let angle = 0.01; angle < 3; angle += 0.003) {
      const bar = () => spring([0, 1], 1e5 * random(), [Math.cos(angle), Math.sin(angle)]);
      expect(singularAt(assemble(2, [bar(), bar()]))).toBeGreaterThanOrEqual(0);
    }
  });

  it('is found when large and indefinite', () => {
    const { pattern, values } = lattice([13, 13]);
    const shift = diagonalOn(pattern, () => 4);
    expect(singularAt({ pattern, values: values.map((k, s) => k - shift[s]) })).toBeGreaterThanOrEqual(0);
  });

  it('names an equation without stiffness, or with an entry that is not finite', () => {
    expect(singularAt(assemble(3, [spring([0, -1], 1), spring([0, 2], 1)]))).toBe(1);
    for (const bad of [NaN, Infinity]) {
      expect(
        singularAt(assemble(3, [spring([0, -1], 1), spring([0, 1], 1), spring([1, 2], 1), spring([2, -1], bad)])),
      ).toBe(2);
    }
  });

  it('names an equation of the part that floats', () => {
    const pieces = [
      spring([0, -1], 1e-9),
      spring([0, 2], 1),
      spring([2, 4], 1e3),
      spring([1, 3], 0.1),
      spring([3, 5], 0.7e9),
    ];
    expect([1, 3, 5]).toContain(singularAt(assemble(6, pieces)));
  });

  it('is found in frames that turn about one pin, and not in frames on two', () => {
    const property = fc.property(
      fc.integer({ min: 1, max: 8 }),
      fc.integer({ min: 1, max: 4 }),
      fc.nat(1e6),
      (storeys, bays, seed) => {
        const onPins = (pins: number) => planeFrame(storeys, bays, uniforms(seed), (column) => (column < pins ? 2 : 0));
        expect(singularAt(onPins(1))).toBeGreaterThanOrEqual(0);
        expect(singularAt(onPins(2))).toBe(-1);
      },
    );
    fc.assert(property, { seed: 2, numRuns: 60 });
  });

  it('is found when unsymmetric, or with nothing on the diagonal', () => {
    expect(
      singularAt(
        fromRows([
          [0.1, 0.2, 0.3],
          [0.4, 0.5, 0.6],
          [0.7, 0.8, 0.9],
        ]),
      ),
    ).toBeGreaterThanOrEqual(0);
    expect([1, 2]).toContain(
      singularAt(
        fromRows([
          [0, 1, 2],
          [1, 0, 0],
          [2, 0, 0],
        ]),
      ),
    );
  });

  it('can still be solved for a load that does not move the mechanism', () => {
    const { pattern, values } = assemble(2, [spring([0, 1], 4)]);
    const solver = solverFor(pattern);
    expect(solver.factor(values)).toBeGreaterThanOrEqual(0);
    expect(solver.canSolve()).toBe(true);
    const x = Float64Array.of(-1, 1);
    solver.solve(x);
    expect(x[1] - x[0]).toBe(0.25);
  });
});
