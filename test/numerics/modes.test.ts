import fc from 'fast-check';
import { EigenvalueDecomposition, inverse, Matrix } from 'ml-matrix';
import { describe, expect, it } from 'vitest';
import { highestModes, lowestModes, type Modes } from '../../src/numerics/eigen/modes.js';
import { multiply } from '../../src/numerics/linear/sparse.js';
import { dot } from '../../src/numerics/vector.js';
import {
  assemble,
  diagonalOn,
  fromRows,
  lattice,
  latticeValues,
  planeFrame,
  spring,
  uniforms,
  type System,
  memories,
  solverFor,
} from '../support/matrices.js';

function problemOf({ pattern, values: stiffness }: System, mass: Float64Array) {
  return { pattern, stiffness, mass, solver: solverFor(pattern), heap: memories.next(), poll: () => {} };
}

const ascending = (values: number[]) => values.sort((a, b) => a - b);
const range = (n: number) => Array.from({ length: n }, (_, i) => i);
const unit = ({ pattern }: System) => diagonalOn(pattern, () => 1);

/** Checks mass-orthonormality, and each equation's residual against the size of its own terms. */
function checked({ pattern, values: k }: System, m: Float64Array, modes: Modes) {
  const times = (a: Float64Array, x: Float64Array) => {
    const y = new Float64Array(x.length);
    multiply(pattern, a, x, y);
    return y;
  };
  let worst = 0;
  modes.vectors.forEach((mode, a) => {
    const [force, inertia] = [times(k, mode), times(m, mode)];
    const terms = k.map((value, s) => Math.abs(value) + (1 + Math.abs(modes.values[a])) * m[s]);
    const scale = times(
      terms,
      mode.map(() => 1),
    ).map((sum) => sum * Math.max(...mode.map(Math.abs)));
    force.forEach((f, i) => (worst = Math.max(worst, Math.abs(f - modes.values[a] * inertia[i]) / scale[i])));
    modes.vectors.forEach((other, b) => (worst = Math.max(worst, Math.abs(dot(other, inertia) - +(a === b)))));
  });
  expect(worst).toBeLessThan(1e-10);
  return modes;
}

const lowest = (system: System, m: Float64Array, count: number) =>
  checked(system, m, lowestModes(problemOf(system, m), count));
const highest = (system: System, m: Float64Array, count: number) =>
  checked(system, m, highestModes(problemOf(system, m), count));

function expectValues({ values }: Modes, expected: number[], floor = 0) {
  expect(values).toHaveLength(expected.length);
  values.forEach((value, i) =>
    expect(Math.abs(value - expected[i])).toBeLessThanOrEqual(1e-10 * Math.abs(expected[i]) + floor),
  );
}

describe('modes', () => {
  it.each([
    [[1], 1],
    [[500], 5],
    [[150], 150],
    [[9, 9], 20],
    [[5, 5, 5], 17],
    [[4, 4, 4], 64],
  ])('of a lattice %j, %i from each end, repeated roots included', (sides, count) => {
    const system = lattice(sides);
    expectValues(lowest(system, unit(system), count), latticeValues(sides).slice(0, count));
    expectValues(highest(system, unit(system), count), latticeValues(sides).slice(-count));
  });

  it('agree with ml-matrix for indefinite K and a full M of any rank, and stop at that rank', () => {
    const property = fc.property(fc.integer({ min: 1, max: 24 }), fc.nat(1e6), fc.boolean(), (n, seed, definite) => {
      const random = uniforms(seed);
      const rank = 1 + Math.floor(random() * n);
      const [a, g] = [n, rank].map((columns) => Matrix.rand(n, columns, { random }).sub(0.5));
      const k = definite ? a.mmul(a.transpose()).add(Matrix.eye(n)) : Matrix.add(a, a.transpose());
      const flexibility = new EigenvalueDecomposition(g.transpose().mmul(inverse(k)).mmul(g), {
        assumeSymmetric: true,
      });
      const expected = ascending(flexibility.realEigenvalues.map((value) => 1 / value));
      const count = 1 + Math.floor(random() * (rank + 2));
      const mass = Float64Array.from(g.mmul(g.transpose()).to1DArray());
      const { values } = lowestModes(problemOf(fromRows(k.to2DArray()), mass), count);
      expect(values.map((value, i) => value / expected[i])).toEqual(
        range(Math.min(count, rank)).map(() => expect.closeTo(1, 7)),
      );
    });
    fc.assert(property, { seed: 3, numRuns: 100 });
  });

  it('condense massless equations', () => {
    const system = lattice([29]);
    const everyThird = diagonalOn(system.pattern, (i) => +(i % 3 === 2));
    const expected = latticeValues([9]).map((value) => value / 3);
    expectValues(lowest(system, everyThird, 20), expected);
    expectValues(highest(system, everyThird, 2), expected.slice(-2));
    expectValues(
      lowest(
        system,
        diagonalOn(system.pattern, () => 0),
        3,
      ),
      [],
    );
  });

  it.each([1e-9, 1e-16, 1e-24])('keep their accuracy beside token masses of %d', (token) => {
    const system = lattice([21]);
    const modes = lowest(
      system,
      diagonalOn(system.pattern, (i) => (i % 2 ? 1 : token / 100)),
      21,
    );
    expectValues(modes, [...latticeValues([10]).map((value) => value / 2), ...range(11).map(() => 200 / token)]);
  });

  it('include rigid-body modes', () => {
    const chain = assemble(
      41,
      range(39).map((i) => spring([i, i + 1], 1e7)),
    );
    const expected = [0, ...range(5).map((j) => 4e7 * Math.sin((j * Math.PI) / 80) ** 2)];
    expectValues(lowest(chain, unit(chain), 6), expected, 1e-7);

    const frame = planeFrame(3, 2, uniforms(1), () => 0);
    const { values } = lowest(
      frame,
      diagonalOn(frame.pattern, (i) => (i % 3 < 2 ? 25 : 0)),
      5,
    );
    expect(values.map((value) => Math.abs(value) < 1e-6)).toEqual([true, true, true, false, false]);
  });

  it('start with a negative eigenvalue however far off it is', () => {
    const chain = range(201).map((i) => spring([i - 1, i < 200 ? i : -1], 1));
    const system = assemble(201, [...chain, spring([200, -1], -1e9)]);
    expectValues(lowest(system, unit(system), 4), [-1e9, ...latticeValues([200]).slice(0, 3)]);
  });

  it('keep identical unconnected parts apart, positive and repeatable', () => {
    const system = assemble(
      30,
      range(30).map((i) => spring([i, -1], 4)),
    );
    const modes = lowest(system, unit(system), 30);
    expect(modes.vectors.map((mode) => [...mode])).toEqual(
      range(30).map((a) => range(30).map((i) => expect.closeTo(+(a === i), 12))),
    );
    expect(lowest(system, unit(system), 30)).toEqual(modes);
  });

  it('name the equation that makes the problem meaningless', () => {
    const system = assemble(4, [spring([0, -1], 1), spring([1, 2], 1)]);
    const failure = (masses: number[]) => () =>
      lowest(
        system,
        diagonalOn(system.pattern, (i) => masses[i]),
        1,
      );
    expect(failure([1, 1, 1, 0])).toThrow(
      expect.objectContaining({ equation: 3, fault: 'has neither stiffness nor mass' }),
    );
    expect(failure([1, 0, 0, 1])).toThrow(/equation [12] moves in a mechanism that has no mass/);
    expect(failure([1, -1, 1, 1])).toThrow('equation 1 has a negative mass');
    expect(failure([1, 1, NaN, 1])).toThrow(/equation 2 .* not finite/);
  });

  it('can be interrupted', () => {
    const system = lattice([50]);
    let polls = 0;
    const poll = () => {
      if (++polls === 5) throw new Error('stop');
    };
    expect(() => lowestModes({ ...problemOf(system, unit(system)), poll }, 5)).toThrow('stop');
  });
});
